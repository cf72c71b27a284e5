//! `--similar`.

use fastrand::Rng;

use super::*;

/// The ways in which students do each part of one exercise: read some marks, and print their mean, the best one, how
/// many pass, and all of them in order. `$L` and its kin are names.
const PARTS: [&[&str]; 5] = [
    &[
        "leer numero a $N\nque $L valga []\npara $I desde 1 hasta $N:\nleer numero a $X\nagregar $X a $L\ny repetir",
        "que $L valga []\nleer entero a $N\nmientras que \"largo($L) es menor a $N\":\nleer numero a $X\nanexar $X a $L\ny repetir",
        "leer numero a $N\nque $L valga [0] * $N\npara $I desde 0 hasta $N - 1:\nleer numero a $X\nque $L[$I] valga $X\ny repetir",
        "leer numero a $N\nque $L valga []\nque $I valga 0\nmientras que \"$I es menor a $N\":\nleer numero a $X\nque $L valga $L + [$X]\n+$I\ny repetir",
    ],
    &[
        "que $R valga 0\npara cada $X en $L:\nque $R valga $R + $X\ny repetir\nque $R valga $R / largo($L)",
        "que $T valga 0.0\npara $I desde 0 hasta largo($L) - 1:\nque $T valga $T + $L[$I]\ny repetir\nque $R valga $T / largo($L)",
        "que $T valga 0\nque $I valga 0\nmientras que \"$I es menor a largo($L)\":\nque $T valga $L[$I] + $T\n+$I\ny repetir\nque $R valga $T / $I",
        "que $R valga 0\npara cada $X en $L:\nque $R valga $R + $X / largo($L)\ny repetir",
    ],
    &[
        "que $R valga $L[0]\npara cada $X en $L:\nsi pasa que \"$X es mayor a $R\":\nque $R valga $X\nlisto\ny repetir",
        "que $R valga 0\npara cada $X en $L:\nque $R valga maximo($R, $X)\ny repetir",
        "que $T valga 0\npara $I desde 1 hasta largo($L) - 1:\nsi pasa que \"$L[$T] es menor a $L[$I]\":\nque $T valga $I\nlisto\ny repetir\nque $R valga $L[$T]",
        "que $R valga -1\npara $I desde 0 hasta largo($L) - 1:\nsi pasa que \"$L[$I] es mayor o igual a $R\":\nque $R valga $L[$I]\nlisto\ny repetir",
    ],
    &[
        "que $R valga 0\npara cada $X en $L:\nsi pasa que \"$X es mayor o igual a 6\":\n+$R\nlisto\ny repetir",
        "que $R valga largo($L)\npara cada $X en $L:\nsi pasa que \"$X es menor a 6\":\ndecrementar $R\nlisto\ny repetir",
        "que $T valga []\npara $I desde 0 hasta largo($L) - 1:\nsi pasa que \"$L[$I] es mayor a 5\":\nagregar $I a $T\nlisto\ny repetir\nque $R valga largo($T)",
        "que $R valga 0\nque $I valga largo($L)\nmientras que \"$I es mayor a 0\":\ndecrementar $I\nsi pasa que \"6 es menor o igual a $L[$I]\":\n+$R\nlisto\ny repetir",
    ],
    &[
        "que $R valga ordenar($L)",
        "que $R valga $L\npara $I desde 1 hasta largo($R):\npara $X desde 0 hasta largo($R) - 2:\nsi pasa que \"$R[$X] es mayor a $R[$X + 1]\":\nque $T valga $R[$X]\nque $R[$X] valga $R[$X + 1]\nque $R[$X + 1] valga $T\nlisto\ny repetir\ny repetir",
        "que $R valga $L\npara $I desde 0 hasta largo($R) - 1:\npara $X desde $I + 1 hasta largo($R) - 1:\nsi pasa que \"$R[$X] es menor a $R[$I]\":\nque $T valga $R[$I]\nque $R[$I] valga $R[$X]\nque $R[$X] valga $T\nlisto\ny repetir\ny repetir",
        "que $R valga []\npara $I desde 0 hasta 10:\npara cada $X en $L:\nsi pasa que \"$X es $I\":\nagregar $X a $R\nlisto\ny repetir\ny repetir",
    ],
];

/// One solution. `thought` chooses what it does, and `looks` all that a copier would change.
fn solution(thought: u64, looks: u64) -> String {
    let (mut thought, mut looks) = (Rng::with_seed(thought), Rng::with_seed(looks));
    let mut words = ["notas", "valor", "aux", "k", "dato", "cuenta", "res", "tmp", "j", "lista", "actual", "total"];
    looks.shuffle(&mut words);
    let (mut functions, mut top) = (Vec::new(), Vec::new());
    for (part, ways) in PARTS.iter().enumerate() {
        let way = thought.choice(ways.iter()).unwrap();
        let name = format!("f{part}_{}", looks.u16(..));
        let result = if part == 0 {
            top.push(format!("mostrar 'texto {}'\n{way}", looks.u16(..)));
            continue;
        } else if thought.bool() {
            functions.push(format!("definir {name} con $L:\n{way}\ndevolver $R\nlisto"));
            format!("{name}($L)")
        } else {
            top.push((*way).to_owned());
            "$R".to_owned()
        };
        let label = format!("'texto {}'", looks.u16(..));
        let ways_to_show =
            [format!("{label} + {result}"), format!("{label}, {result}"), format!("{label}\nmostrar {result}")];
        top.push(format!("mostrar {}", thought.choice(ways_to_show).unwrap()));
    }
    looks.shuffle(&mut functions);
    let mut program = String::new();
    for line in functions.iter().chain(&top).flat_map(|text| text.lines()) {
        let line = match line.strip_prefix('+') {
            Some(name) if looks.bool() => format!("incrementar {name}"),
            Some(name) => format!("que {name} valga {name} + 1"),
            None if looks.bool() => line.replace(" valga ", " sea ").replace("si pasa que", "si pasa"),
            None => line.to_owned(),
        };
        program += &format!("{}{line}{}\n", " ".repeat(looks.usize(..5)), ["", "", "\n", " # listo"][looks.usize(..4)]);
    }
    ["$N", "$L", "$I", "$X", "$R", "$T"]
        .into_iter()
        .zip(words)
        .fold(program, |text, (mark, word)| text.replace(mark, word))
}

/// `STUDENTS=500 SEEDS=0..5` tries other classes. `--nocapture` shows the counts.
#[test]
fn disguised_copies_come_first() {
    let size: u64 = std::env::var("STUDENTS").map_or(100, |count| count.parse().unwrap());
    for seed in crate::random::seeds("0..1").into_iter().map(|seed| seed as u64 * 10_000) {
        let scratch = Scratch::new();
        for number in 0..size - 10 {
            scratch.write(&format!("class/s{number:03}.pr"), solution(seed + number, seed + number));
        }
        for number in 0..10 {
            let mut copy = solution(seed + number, seed + number + 5000);
            // Half of the copiers add something of their own.
            if number % 2 == 1 {
                copy = format!("mostrar 'Trabajo 1'\n{copy}mostrar 'Fin'\n");
            }
            scratch.write(&format!("class/s{number:03} copy.pr"), copy);
        }
        scratch.shell("$T --check class/*.pr").ok();
        let start = std::time::Instant::now();
        let pairs = scratch.transpile(&["--similar", "class"]).ok();
        let is_copy = |line: &&str| matches!(line.split('\t').collect::<Vec<_>>()[..], [_, one, other] if other == format!("{one} copy"));
        let found = pairs.lines().take(10).filter(is_copy).count();
        eprintln!(
            "{found} of 10 copies are among the first 10 of {} pairs, in {:?}",
            pairs.lines().count(),
            start.elapsed()
        );
        assert!(found >= 8 || size > 100, "{pairs:.600}");
    }
}

#[test]
fn what_everyone_has_and_what_is_too_short_do_not_count() {
    let scratch = Scratch::new();
    for number in 0..6 {
        scratch.write(&format!("class/s{number}.pr"), format!("{}mostrar {}", solution(1, number), number / 2));
    }
    let ran = scratch.transpile(&["--similar", "class"]).fails(0, &["no two programs"]);
    assert_eq!(ran.out, "");
}

#[test]
fn each_exercise_is_compared_apart_and_shown_side_by_side() {
    let scratch = with_files(&[("cases/uno/1.out", "1"), ("cases/dos/1.out", "2")]);
    for (file, thought, looks) in
        [("<b>ana/uno", 1, 1), ("bea/uno", 1, 2), ("cris/dos", 1, 3), ("dani/uno", 7, 4), ("dani/dos", 8, 4)]
    {
        scratch.write(&format!("class/{file}.pr"), solution(thought, looks));
    }
    // A copy is found though it has an error.
    scratch.write("class/eva/dos.pr", solution(8, 4) + "mostrar (");
    let pairs = scratch.transpile(&["--similar", "class", "--cases", "cases", "-o", "alike.html"]).ok();
    assert!(pairs.starts_with("100%\t<b>ana\tbea\tuno\n"), "{pairs}");
    has_and_lacks(&pairs, &["dani\teva\tdos"], &["ana\tcris"]);
    has_and_lacks(
        &scratch.read("alike.html"),
        &["a reason to look, not a verdict", "<mark>", "&lt;b&gt;ana"],
        &["<b>ana"],
    );
}
