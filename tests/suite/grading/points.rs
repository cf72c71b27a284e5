//! `grading.toml`.

use super::*;

pub fn with_two_exercises(scheme: &str) -> Scratch {
    with_files(&[
        ("cases/grading.toml", scheme),
        ("cases/doble/1.in", "1"),
        ("cases/doble/1.out", "2"),
        ("cases/doble/2.in", "0"),
        ("cases/doble/2.out", "0"),
        ("cases/doble/3.in", "4321"),
        ("cases/doble/3.out", "8642"),
        ("cases/saludo/1.out", "Hola"),
        ("class/Ana Ruiz_11_assignsubmission_file/ejercicio1.pr", "leer numero a n mostrar 'El doble es ' + n * 2"),
        ("class/Ana Ruiz_11_assignsubmission_file/saludo.pr", "mostrar 'HOLA'"),
        ("class/Luis Paz_12_assignsubmission_file/doble.pr", TRIPLE),
    ])
}

pub const SCHEME: &str = r#"
out_of = 10
ignore = ["case"]

[exercise.doble]
points = 4
hidden = ["2", 3]
names = ["ejercicio1"]
compare = "values"
"#;

#[test]
fn points_make_a_mark() {
    let scratch = with_two_exercises(SCHEME);
    let luis = "Luis Paz,fail,pass,fail,missing,1,4,2.67\n";
    assert_eq!(
        quick_marks(&scratch, "class --cases cases").0,
        format!("Ana Ruiz,pass,pass,pass,pass,4,4,10.00\n{luis}")
    );
    assert!(scratch.read("marks.csv").contains("saludo/1,passed,total,mark\n"));
    let (overridden, _) = quick_marks(&scratch, "class --cases cases --compare exact");
    assert_eq!(overridden, format!("Ana Ruiz,fail,fail,fail,pass,1,4,2.00\n{luis}"));
}

#[test]
fn one_exercise_has_its_keys_at_the_top() {
    let scratch =
        with_cases(&[("cases/grading.toml", "\u{feff}points = 3\r\nhidden = ['2']"), ("class/a.pr", "mostrar 2")]);
    assert_eq!(quick_marks(&scratch, "class --cases cases").0, "a,pass,fail,1,2,1.50\n");
}

#[test]
fn a_mistake_is_pointed_at() {
    let schemes = [
        "out_off = 10",
        "compare = 'number'",
        "time_limit = 0",
        "points = 2",
        "out_of = -1",
        "[exercise.dobel]",
        "[exercise.doble]\nhidden = ['1', '4']",
        "[exercise.doble]\nout_of = 3",
        "[exercise.doble]\npoints = nan",
        "[exercise.doble\n",
    ];
    let errors =
        schemes.map(|scheme| with_two_exercises(scheme).shell("$T --test class --cases cases").fails(2, &[]).err);
    insta::assert_snapshot!(errors.join("\n"));
}
