//! `--cases`: who the students are, and which of their files is run.

use super::*;

#[test]
fn gives_every_kind_of_result() {
    let scratch = with_cases(&[
        ("class/right.pr", DOUBLE),
        ("class/wrong.pr", "mostrar 2"),
        ("class/typo.pr", "mostrar (2"),
        ("class/crash.pr", "leer numero a n mostrar 2 / (n - 1)"),
        ("class/endless.pr", "mientras que \"1 es 1\": que x valga 1 y repetir"),
        ("class/essay/report.pdf", "%PDF-1.4"),
        ("class/two/first.pr", DOUBLE),
        ("class/two/final/second.txt", TRIPLE),
    ]);
    let arguments = "class --cases cases --time-limit 0.3";
    insta::assert_snapshot!(marks(&scratch, arguments) + "\n" + &scratch.shell(&format!("$T --test {arguments}")).out);
}

#[test]
fn takes_a_download_as_it_unzips() {
    let scratch = with_cases(&[
        ("zip/Task 1/Zoe Ruiz_11_assignsubmission_file/a.txt", DOUBLE),
        ("zip/Task 1/Zoe Ruiz_11_assignsubmission_file/LEEME.txt", "Hay que leer un numero y mostrar el doble."),
        ("zip/Task 1/Zoe Ruiz_11_assignsubmission_onlinetext/onlinetext.html", "<p>Hola</p>"),
        ("zip/Task 1/A\u{301}lvaro_12_assignsubmission_file_/src/MAIN.PR", DOUBLE),
        ("zip/Task 1/A\u{301}lvaro_12_assignsubmission_file_/src/MAIN.PR~", "mostrar 0"),
        ("zip/Task 1/A\u{301}lvaro_12_assignsubmission_file_/__MACOSX/src/._MAIN.PR", "\0\0\0\0"),
        ("zip/Task 1/de_la_Cruz_13_assignsubmission_file_mine.pr", DOUBLE),
        ("zip/Task 1/Eva_14_assignsubmission_file/p.pr", DOUBLE),
        ("zip/Task 1/Eva_15_assignsubmission_file/p.pr", ""),
        ("zip/Task 1/j.perez.pr.txt", DOUBLE),
        ("zip/Task 1/m.sanchez/p", DOUBLE),
        ("zip/__MACOSX/Task 1/._x", ""),
    ]);
    // An old Windows archive spells `José` in one byte a letter.
    scratch.shell(r#"cp "zip/Task 1/j.perez.pr.txt" "zip/Task 1/$(printf 'Jos\351').pr""#).ok();
    let students = ["Álvaro", "de_la_Cruz", "Eva (14)", "Eva (15)", "j.perez", "José", "m.sanchez", "Zoe Ruiz"];
    let results = |name| if name == "Eva (15)" { "rejected,rejected,0" } else { "pass,pass,2" };
    let rows = students.map(|name| format!("{name},{},2\n", results(name))).concat();
    assert_eq!(marks(&scratch, "zip --cases cases"), format!("student,1,2,passed,total\n{rows}"));
}

#[test]
fn with_several_exercises_a_program_is_named_after_one() {
    let scratch = with_files(&[
        ("class/cases/doble/10.in", "5"),
        ("class/cases/doble/10.out", "10"),
        ("class/cases/doble/9.in", "4"),
        ("class/cases/doble/9.out", "8"),
        ("class/cases/Uno/a.out", "1"),
        ("class/ana/DOBLE.pr", DOUBLE),
        ("class/ana/uno.lisp", "(PRINT 1)"),
        ("class/ana/draft.pr", "mostrar"),
        ("class/bea/doble/main.pr", DOUBLE),
        ("class/bea/one.pr", "mostrar 1"),
        ("class/uno/doble.pr", DOUBLE),
        ("class/uno/old/doble.pr", TRIPLE),
        ("class/earlier.csv", "student"),
    ]);
    assert_eq!(
        marks(&scratch, "class --cases class/cases"),
        "student,Uno/a,doble/9,doble/10,passed,total\nana,pass,pass,pass,3,3\n\
         bea,missing,pass,pass,2,3\nuno,missing,unclear,unclear,0,3\n"
    );
}

#[test]
fn a_folder_round_the_class_is_entered() {
    let both = "a,pass,pass,2,2\nb,fail,fail,0,2\n";
    for (right, wrong) in [("TP1/a/p.pr", "TP1/b/p.txt"), ("TP1/a.pr", "TP1/b.pr"), ("x/TP1/a.pr", "x/TP1/b/p.pr")] {
        let scratch = with_cases(&[(&format!("class/{right}"), DOUBLE), (&format!("class/{wrong}"), TRIPLE)]);
        let (rows, notes) = quick_marks(&scratch, "class --cases cases");
        assert_eq!(rows, both);
        has_and_lacks(&notes, &["the students are those inside", "TP1`"], &[]);
    }
    // The folder of a class's only student is not.
    for other in ["LEEME.txt", "p (1).pr", "old/p.pr", "empty.pr"] {
        let text = if other.contains("p.") || other.contains('(') { DOUBLE } else { "" };
        let scratch = with_cases(&[("class/ana/p.pr", DOUBLE), (&format!("class/ana/{other}"), text)]);
        assert_eq!(quick_marks(&scratch, "class --cases cases").0, "ana,pass,pass,2,2\n", "{other}");
    }
}

#[test]
fn two_students_never_share_a_row() {
    let scratch = with_cases(&[
        ("A/ana/p.pr", DOUBLE),
        ("A/a.uno", DOUBLE),
        ("A/a.dos", TRIPLE),
        ("A/tres.bak/p.pr", DOUBLE),
        ("A/eva.pr", DOUBLE),
        ("A/eva.pdf", "%PDF-1.4\0\0\0\0"),
        ("B/ana/p.txt", "leer numero a n mostrar (n"),
        ("B/eva/informe.md", "# Informe"),
    ]);
    assert_eq!(
        quick_marks(&scratch, "A B --cases cases").0,
        "a.dos,fail,fail,0,2\na.uno,pass,pass,2,2\nana (A),pass,pass,2,2\nana (B),rejected,rejected,0,2\n\
         eva,pass,pass,2,2\ntres.bak,pass,pass,2,2\n"
    );
}

#[test]
fn an_exercise_is_a_word_of_the_name() {
    let scratch =
        with_files(&[("cases/suma/1.out", "1"), ("cases/máximo/1.out", "2"), ("cases/suma_lista/1.out", "3")]);
    type Files<'f> = &'f [(&'f str, &'f str)];
    let students: [(&str, Files, &str); 9] = [
        ("a", &[("suma (1).pr", "1"), ("maximo.pr", "2"), ("SumaLista.pr", "3")], "pass,pass,pass,3"),
        ("b", &[("suma-1.pr", "1"), ("ruiz_MÁXIMO.txt", "2")], "pass,pass,missing,2"),
        ("c", &[("tp suma/main.pr", "1"), ("sumatoria.pr", "9")], "missing,pass,missing,1"),
        ("d", &[("suma_lista.pr", "3")], "missing,missing,pass,1"),
        ("e", &[("suma.pr", "1"), ("suma (1).pr", "1"), ("copia/suma.pr", "1")], "missing,pass,missing,1"),
        ("f", &[("suma.pr", ""), ("suma (2).pr", "1")], "missing,pass,missing,1"),
        ("g", &[("suma.pr", "1"), ("suma (1).pr", "7")], "missing,unclear,missing,0"),
        ("h", &[("suma.pr", "1"), ("suma_vieja.pr", "7")], "missing,pass,missing,1"),
        ("i", &[("suma.pr", "")], "missing,rejected,missing,0"),
    ];
    for (student, files, _) in students {
        for (name, printed) in files {
            let program = if printed.is_empty() { String::new() } else { format!("mostrar {printed}") };
            scratch.write(&format!("class/{student}/{name}"), program);
        }
    }
    let (rows, notes) = quick_marks(&scratch, "class --cases cases");
    assert_eq!(rows, students.map(|(student, _, results)| format!("{student},{results},3\n")).concat());
    has_and_lacks(&notes, &["`class/c/sumatoria.pr`", "`class/h/suma_vieja.pr`"], &["class/a/"]);
}

#[test]
fn a_file_that_cannot_be_read_matters_only_if_it_could_be_the_program() {
    let scratch = with_cases(&[("class/ana/p.pr", DOUBLE), ("class/bea/.keep", "")]);
    // Reading this fails for every user, which no permission can bring about.
    let unreadable = if cfg!(target_os = "linux") { "/proc/self/mem" } else { "nowhere" };
    scratch.shell(&format!("ln -s {unreadable} class/ana/notas.txt; ln -s {unreadable} class/bea/p.pr")).ok();
    assert_eq!(quick_marks(&scratch, "class --cases cases").0, "ana,pass,pass,2,2\nbea,unclear,unclear,0,2\n");
}

#[test]
fn a_case_that_nobody_passes_is_pointed_out() {
    let scratch = with_cases(&[("class/a.pr", DOUBLE), ("class/b.pr", TRIPLE), ("cases/2.out", "43")]);
    let report = scratch.shell("PATH=/nowhere $T --test class --cases cases").out;
    has_and_lacks(&report, &["nobody passes the case `2`", "  input:\n    21\n"], &["the case `1`"]);
}

#[test]
fn a_mistake_in_the_command_is_explained() {
    let scratch = with_cases(&[("class/ana.pr", DOUBLE), ("class.zip", "PK"), ("empty/.keep", "")]);
    let refused = |arguments: &str, words: &[&str]| _ = scratch.shell(&format!("$T {arguments}")).fails(2, words);
    refused("--test cases --cases class", &["no cases in `class`"]);
    refused("--test empty --cases cases", &["no submissions"]);
    refused("--test class.zip --cases cases", &["`class.zip`", "damaged"]);
    refused("--test class --cases nowhere", &["`nowhere`"]);
    refused("--test class", &["--cases"]);
    refused("--run class/ana.pr --cases cases", &["--cases"]);
    refused("class/ana.pr --compare spaces", &["--test"]);
    scratch.write("cases/3.in", "3");
    scratch.shell("$T --test class/ana.pr --cases cases").fails(0, &["`cases/3.in` is the input of no"]);
    scratch.write("cases/other/1.out", "3");
    refused("--test class --cases cases", &["both", "`other`"]);
}

#[test]
#[ignore = "needs script"]
fn a_terminal_gets_progress_and_a_table() {
    let scratch = with_cases(&[("class/Íñigo Fernández de la Torre.pr", DOUBLE), ("class/b\x1b[2J.pr", "mostrar (")]);
    let tables = [80, 50].map(|width| {
        let command = format!("stty cols {width} rows 24; $T --test class --cases cases --color never");
        let screen = scratch.shell(&format!("TERM=xterm script -qc '{command}' /dev/null")).out;
        has_and_lacks(&screen, &["0/4 tests"], &["\x1b[2J"]);
        screen[screen.find("student ").unwrap()..].replace('\r', "")
    });
    insta::assert_snapshot!(tables.join("\n"));
}

#[test]
fn the_example_class_gets_the_marks_in_the_manual() {
    let (scratch, class) = (Scratch::new(), project("examples/class"));
    let marks = marks(&scratch, &format!("'{0}/submissions' --cases '{0}/cases' --time-limit 0.3", class.display()));
    let manual = std::fs::read_to_string(project("docs/grading.md")).unwrap();
    assert!(manual.replace("\n   ", "\n").contains(&marks), "{marks}");
}
