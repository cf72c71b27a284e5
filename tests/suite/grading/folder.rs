//! One author's folder, where each program stands beside its case.

use super::*;

#[test]
fn says_why_each_test_fails() {
    let scratch = Scratch::new();
    for (name, program, expected) in [
        ("a_input.pr", "leer texto a t mostrar t", "ñ\r\n"),
        ("b_wrong.pr", "mostrar 1 mostrar 2 mostrar 3", "1\n5\n3\n"),
        ("c_endless.lisp", "(BLOCK (PRINT 7) (WHILE TRUE (SET x 1)))", ""),
        ("d_flood.lisp", "(WHILE TRUE (PRINT 1234567))", ""),
        ("e_rejected.me", "x := 1", "(REJECTED)\n"),
        ("f_not_rejected.me", "writeInt(1 / 0)", "(REJECTED)\n"),
        ("g_fails.simplan", "{ print 1; print 1 / 0; }", "1\n(FAILS)\n"),
        ("course/FAIL_Late.txt", "(BLOCK (PRINT 1) (PRINT x))", "1\n(ERROR in evaluator: any text)"),
        ("course/FAIL_Empty.txt", "", "(ERROR in parser)\n"),
        ("course/FAIL_None.txt", "(PRINT 1)", "1\n(ERROR)\n"),
    ] {
        scratch.write(&format!("work/{name}"), program);
        scratch.write(&format!("work/{}.out", name.split('.').next().unwrap()), expected);
    }
    scratch.write("work/a_input.in", "ñ\n");
    scratch.write("work/no_expectation.pr", "mostrar");
    let ran = scratch.transpile(&["--test", "work", "--time-limit", "0.5", "--output-limit", "400"]).fails(1, &[]);
    let report: Vec<&str> = ran.out.lines().filter(|line| *line != "  1234567").collect();
    insta::assert_snapshot!(report.join("\n"));

    scratch.write("none/p.pr", "mostrar 1");
    scratch.transpile(&["--test", "none"]).fails(2, &["no tests"]);
}

#[test]
fn nothing_passes_by_being_absent() {
    let scratch =
        with_files(&[("t/a.out", "1"), ("t/a.pr", "mostrar 1"), ("t/b.out", "1"), ("t/c.out", ""), ("t/c.pr", " \n")]);
    for litter in ["b.pr~", "b.pr.bak", "#b.pr#", ".b.pr.swp", "._b.pr", "b.orig", "__MACOSX/b.pr", "__MACOSX/b.out"] {
        scratch.write(&format!("t/{litter}"), "mostrar 1");
    }
    let ran = scratch.transpile(&["--test", "t"]).fails(1, &[]);
    has_and_lacks(&ran.out, &["FAIL t/b.out: missing", "the file is empty", "1 passed, 2 failed"], &[]);
}

#[test]
fn backups_notes_and_executables_are_no_tests() {
    let scratch = with_files(&[("a.pr", "mostrar 1"), ("b.pr", "mostrar 1"), ("b.out", "1"), ("b.pr~", "mostrar 2")]);
    scratch.write("b.txt", "Hay que mostrar un uno, y listo.");
    assert_eq!(
        scratch.shell("$T --build a.pr -o a.out && $T --build b.pr && $T --test .").ok(),
        "1 passed, 0 failed\n"
    );
}

#[test]
fn names_match_in_any_letter_case_and_files_in_any_encoding() {
    let scratch =
        with_files(&[("t/a.PR", DOUBLE), ("t/a.IN", "4"), ("t/a.Out", "8"), ("t/B.pr", DOUBLE), ("t/b.out", "6")]);
    scratch.write("t/b.in", b"\xff\xfe3\0\r\0\n\0");
    scratch.write("t/an\u{303}o.pr", "mostrar 'ñ'");
    scratch.write("t/año.out", b"\xf1\r\n");
    assert_eq!(scratch.transpile(&["--test", "t"]).ok(), "3 passed, 0 failed\n");
}

#[test]
fn a_file_in_no_clear_language_is_rejected() {
    let scratch = with_files(&[("t/a", ""), ("t/a.out", "(ERROR)"), ("t/b.prog", "?!"), ("t/b.out", "(REJECTED)")]);
    assert_eq!(scratch.transpile(&["--test", "t"]).ok(), "2 passed, 0 failed\n");
}

#[test]
fn a_folder_of_the_first_format_still_passes() {
    let scratch = with_files(&[
        ("t/both.pr", "mostrar 1"),
        ("t/both.lisp", "(PRINT 1)"),
        ("t/both.txt", "{ print 1; }"),
        ("t/both.c", "int main(void) { return 0; }"),
        ("t/both.out", "1\n\n\n"),
        ("t/x.pr", "mostrar 'small'"),
        ("t/x.out", "small"),
        ("t/X.pr", "mostrar 'capital'"),
        ("t/X.out", "capital"),
        ("t/deep/er/v1.2.pr", "mostrar 1 terminar con 3"),
        ("t/deep/er/v1.2.out", "1\r\n(EXIT 3)\r\n"),
        ("t/deep/bare", "(PRINT (DIV 1 0))"),
        ("t/deep/bare.out", "(FAILS)"),
        ("t/code.svm", "push 5\nprint\nhalt\n"),
        ("t/code.out", "5"),
    ]);
    assert_eq!(scratch.transpile(&["--test", "t"]).ok(), "8 passed, 0 failed\n");
}
