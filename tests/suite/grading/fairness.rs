//! A student's marks depend on their files, and on nothing else.

use std::collections::HashMap;

use super::*;

const WORKS: [&[(&str, &str)]; 12] = [
    &[("p.pr", DOUBLE)],
    &[("p.pr", TRIPLE)],
    &[("p.txt", DOUBLE), ("notas.txt", "Hay que leer un número.")],
    &[("p.pr", DOUBLE), ("p (1).pr", DOUBLE)],
    &[("p.pr", DOUBLE), ("p (1).pr", TRIPLE)],
    &[("p.pr", ""), ("otro.pr", "mostrar 2")],
    &[("p.pr", "leer numero a n mostrar 42 / (n - 1) * 21")],
    &[("p.pr", "mostrar (2")],
    &[("p.pr", "definir f con n: devolver 1 + f(n) listo mostrar f(1)")],
    &[("p.lisp", "(BLOCK (INPUT n) (PRINT (ADD n n)))")],
    &[("p.me", "writeInt(2 * readInt())")],
    &[("informe.md", "# Informe")],
];

const NAMES: [&str; 12] = [
    "Ana",
    "ana",
    "Álvaro Núñez",
    "=1+1",
    "p",
    "cases",
    "a.pr",
    "tres.bak",
    "O'Neil & <hijos>",
    "李雷",
    "-x",
    "zz top",
];

#[test]
fn marks_do_not_depend_on_names_classmates_order_or_compiler() {
    let mut seen: HashMap<usize, String> = HashMap::new();
    for seed in crate::random::seeds("0..12") {
        let mut dice = fastrand::Rng::with_seed(seed as u64);
        let (mut names, size) = (NAMES, 1 + dice.usize(..8));
        dice.shuffle(&mut names);
        let class: Vec<(&str, usize)> = names[..size].iter().map(|&name| (name, dice.usize(..WORKS.len()))).collect();
        let layout = dice.usize(..3);
        let mut files = Vec::new();
        for (number, (name, work)) in (100..).zip(&class) {
            files.extend(WORKS[*work].iter().map(|(file, text)| match layout {
                0 => (format!("{name}/{file}"), *text),
                1 => (format!("{name}_{number}_assignsubmission_file/{file}"), *text),
                _ => (format!("{name}_{number}_9{number}_{file}"), *text),
            }));
        }
        dice.shuffle(&mut files);
        let files: Vec<(&str, &str)> = files.iter().map(|(name, text)| (name.as_str(), *text)).collect();
        let scratch = with_cases(&[]);
        scratch.write("class.zip", zipped(&files));
        files.iter().for_each(|(name, text)| scratch.write(&format!("class/{name}"), text));

        let (setting, place) = (["PATH=/nowhere", ""][seed % 2], dice.choice(["class", "class.zip"]).unwrap());
        scratch.shell(&format!("{setting} $T --test {place} --cases cases --memory-limit 32 --report marks.csv"));
        let marks = scratch.read("marks.csv");
        assert_eq!(marks.lines().count(), 1 + size, "seed {seed}\n{marks}");
        for (name, work) in class {
            let results = marks.lines().find_map(|row| row.trim_start_matches('\'').strip_prefix(&format!("{name},")));
            let results = results.unwrap_or_else(|| panic!("seed {seed}: no row for {name}\n{marks}"));
            assert_eq!(seen.entry(work).or_insert(results.to_owned()), results, "seed {seed}, {name}");
        }
    }
}
