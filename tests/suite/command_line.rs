//! The command line: files, exit statuses and the C compiler.

use crate::support::*;

const HELLO: &str = "mostrar 'hola'\n";

#[test]
fn builds_an_executable_named_after_the_program() {
    let scratch = Scratch::with("año 1/game.pr", HELLO);
    scratch.write("plain", HELLO);
    assert_eq!(
        scratch.shell("$T --build 'año 1/game.pr' && ./game && $T --build plain && ./plain.out").ok(),
        "hola\nhola\n"
    );
    assert_eq!(scratch.shell("$T --build - -o other < plain && ./other && $T --run - < plain").ok(), "hola\nhola\n");
    assert_eq!(scratch.read("plain"), HELLO);
}

#[test]
fn never_overwrites_the_source() {
    let scratch = Scratch::with("p.pr", HELLO);
    scratch.shell("ln -s p.pr soft; ln p.pr hard").ok();
    for arguments in ["p.pr -o ./p.pr", "--build p.pr -o soft", "--format p.pr -o hard", "- -o p.pr < p.pr"] {
        scratch.shell(&format!("$T {arguments}")).fails(2, &["source"]);
    }
    assert_eq!(scratch.read("p.pr"), HELLO);
}

#[test]
fn a_name_that_build_chose_replaces_only_an_executable() {
    let scratch = Scratch::with("prog1", HELLO);
    scratch.write("game.pr", HELLO);
    for content in ["hola\n", "", "#!/bin/sh\nmake\n", &"MZ ".repeat(50)] {
        for (program, output) in [("prog1", "prog1.out"), ("game.pr", "game"), ("- < prog1", "a.out")] {
            scratch.write(output, content);
            scratch.shell(&format!("chmod +x {output}; CFLAGS=-O0 $T --build {program}")).fails(2, &[output, "-o"]);
            assert_eq!(scratch.read(output), content);
        }
    }
    assert_eq!(scratch.shell("$T --build game.pr -o game && $T --build game.pr && ./game").ok(), "hola\n");
}

#[test]
fn a_failure_leaves_the_output_as_it_was() {
    let scratch = Scratch::with("bad.pr", "mostrar (");
    scratch.write("good.pr", HELLO);
    scratch.write("kept", "old");
    assert_eq!(scratch.transpile(&["bad.pr"]).fails(1, &["bad.pr:1"]).out, "");
    scratch.transpile(&["bad.pr", "-o", "kept"]).fails(1, &[]);
    scratch.shell("TMPDIR=. $T --build good.pr -o kept --cc false").fails(2, &["C compiler failed"]);
    assert_eq!(scratch.read("kept"), "old");
}

#[test]
fn wrong_usage_is_status_2_and_names_its_cause() {
    let scratch = Scratch::with("p.pr", HELLO);
    scratch.write("notes.txt", "Dear students, the exam is on Monday.");
    scratch.write("noise.pr", [0, 159, 146, 150, 1, 2, 3, 0, 0, 4, 255]);
    for (arguments, cause) in [
        ("missing.pr", "no such file"),
        (".", "folder"),
        ("noise.pr", "binary"),
        ("notes.txt", "--lang"),
        ("--lang cobol p.pr", "prose"),
        ("--build --run p.pr", "cannot be used with"),
        ("p.pr p.pr", "one program"),
        ("--svm p.pr", "SimplanPlus"),
        ("p.pr -o nowhere/p.c", "nowhere/p.c"),
        ("--build p.pr --cc no-such-cc", "no-such-cc"),
    ] {
        scratch.shell(&format!("$T {arguments}")).fails(2, &[cause]);
    }
    scratch.shell("PATH=/nowhere $T --build p.pr").fails(2, &["no C compiler", "apt install"]);
    scratch.shell("PATH=/nowhere CC=gcc $T --run p.pr").fails(2, &["cannot find the C compiler `gcc`"]);
}

#[test]
fn without_a_c_compiler_programs_are_interpreted() {
    let scratch = Scratch::with("p.pr", "leer numero a n mostrar n * 2 terminar con 1");
    let ran = scratch.shell("echo 21 | PATH=/nowhere $T --run p.pr").fails(1, &["no C compiler", "interpreter"]);
    assert_eq!((ran.out.as_str(), ran.err.lines().count()), ("42\n", 1));

    let files = [("p.in", "4"), ("p.out", "8\n(EXIT 1)"), ("q.lisp", "(PRINT)"), ("q.out", "(REJECTED)")];
    files.into_iter().for_each(|(name, content)| scratch.write(name, content));
    let ran = scratch.shell("PATH=/nowhere $T --test .").fails(0, &["no C compiler", "interpreter"]);
    assert_eq!((ran.out.as_str(), ran.err.lines().count()), ("2 passed, 0 failed\n", 1));
}

#[test]
fn a_program_with_a_syntax_error_is_still_recognised() {
    for (program, word) in [
        ("que x valga\nmostrar x", "se esperaba"),
        ("a = 1;\nb = a + 2;", "+ a 2"),
        ("(BLOCK (PRINT 1)", "never closed"),
        ("(print 1)", "upper case"),
        ("// sum\n{ int x = 1 print x; }", "`;`"),
        ("x : int\nx = 1", ":="),
    ] {
        Scratch::with("p.txt", program).transpile(&["p.txt"]).fails(1, &[word]);
    }
}

#[test]
fn checks_several_programs_and_gives_the_worst_status() {
    let scratch = Scratch::with("a.pr", "mostrar");
    scratch.write("b.lisp", "(PRINT 007)");
    scratch.write("c.pr", HELLO);
    assert_eq!(scratch.transpile(&["--check", "c.pr"]).ok(), "");
    let ran = scratch.transpile(&["--check", "--message-format", "short", "a.pr", "b.lisp", "c.pr"]).fails(1, &[]);
    let starts: Vec<&str> = ran.err.lines().map(|line| line.split(" error: ").next().unwrap()).collect();
    assert_eq!(starts, ["a.pr:1:8:", "b.lisp:1:8:"]);
    assert!(!ran.err.contains('\x1b') && scratch.transpile(&["--color", "always", "a.pr"]).err.contains('\x1b'));
}

#[test]
fn honours_cc_and_cflags_of_several_words() {
    let scratch = Scratch::with("p.pr", HELLO);
    scratch.write("wrapper", "#!/bin/sh\necho \"$@\" >> log\nexec \"$@\"\n");
    let script = "chmod +x wrapper; CC='./wrapper cc -DONE' CFLAGS='-w -DTWO \"-DTHREE=a b\"' $T --run p.pr";
    assert_eq!(scratch.shell(script).ok(), "hola\n");
    assert!(scratch.read("log").contains("cc -DONE -O2") && scratch.read("log").contains("-w -DTWO -DTHREE=a b"));
}

#[test]
#[ignore = "needs ccache"]
fn builds_through_ccache() {
    let script = "CCACHE_DIR=cache CC='ccache gcc' CFLAGS='-Wall -O1' $T --run p.pr";
    assert_eq!(Scratch::with("p.pr", HELLO).shell(script).ok(), "hola\n");
}

#[test]
fn keeps_the_c_when_its_compiler_fails() {
    let scratch = Scratch::with("p.pr", HELLO);
    let ran = scratch.shell("TMPDIR=$PWD CFLAGS=-Dmain=1 $T --build p.pr").fails(2, &["error", "kept"]);
    assert!(std::fs::read_to_string(ran.err.trim().rsplit(": ").next().unwrap()).unwrap().contains("hola"));
}

#[test]
fn a_closed_pipe_is_no_error_and_a_full_disk_is() {
    let scratch = Scratch::with("p.pr", HELLO.repeat(5000));
    assert_eq!(scratch.shell("$T p.pr | head -c 1").err, "");
    scratch.write("p.pr", HELLO);
    if cfg!(target_os = "linux") {
        scratch.shell("$T p.pr > /dev/full").fails(2, &["cannot write"]);
        scratch.shell("$T --run p.pr > /dev/full").fails(70, &["p.pr:1"]);
    }
}

#[test]
fn strict_rejects_a_program_that_draws_a_warning() {
    for (name, program) in [
        ("p.pr", "si pasa \"1 es 2\" mostrar x listo que x valga 1"),
        ("p.rpn", "if (< 1 0) { << x; } x = 1;"),
        ("p.lisp", "(IF FALSE (PRINT x) (SET x 1))"),
        ("p.simplan", "{ return; print 1; }"),
        ("p.me", "1 + 2"),
    ] {
        let scratch = Scratch::with(name, program);
        assert_ne!(scratch.transpile(&["--check", name]).fails(0, &[]).err, "", "{name}");
        for action in ["--check", "--run", "--interpret", "--build", "--emit=c", "--emit=html"] {
            let ran = scratch.transpile(&["--strict", action, name]).fails(1, &["error"]);
            has_and_lacks(&ran.err, &[], &["warning", "aviso"]);
            assert_eq!(ran.out, "");
        }
        scratch.write("p.out", "");
        assert!(scratch.transpile(&["--strict", "--test", "."]).fails(1, &[]).out.contains("1 failed"));
    }
    assert_eq!(Scratch::with("p.pr", "mostrar 1").transpile(&["--strict", "--run", "p.pr"]).ok(), "1\n");
}

#[test]
fn classic_restores_the_first_implementations() {
    for (name, program, modern, classic) in [
        ("p.pr", "mostrar 3.9 mostrar 'abcdef' / 2", "3.9\n[ab, cd, ef]\n", "3.900000\n[abc, def]\n"),
        ("p.rpn", "x = 1; if (< 0 1) { x = 2; } << x;", "x = 2.0\n", "x = 1.0\n"),
        ("p.simplan", "{ print 1 < 2; }", "true\n", "Print: 1\n"),
    ] {
        let scratch = Scratch::with(name, program);
        assert_eq!(scratch.transpile(&["--run", name]).ok(), modern);
        assert_eq!(scratch.transpile(&["--run", "--classic", name]).ok(), classic);
    }
    let scratch =
        Scratch::with("p.pr", "si pasa \"no 1 es 1 o bien 2 es 2\" listo si pasa \"(no 1 es 1) o bien 2 es 2\" listo");
    assert_eq!(scratch.transpile(&["--check", "--classic", "p.pr"]).err.matches("aviso").count(), 1);
    assert_eq!(scratch.transpile(&["--check", "p.pr"]).err, "");
}

#[test]
fn has_help_a_version_and_completions() {
    let scratch = Scratch::new();
    assert!(scratch.transpile(&["--help"]).ok().contains("Examples:"));
    assert_eq!(scratch.transpile(&["--version"]).ok(), format!("transpile {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish"] {
        assert!(scratch.transpile(&["--completions", shell]).ok().contains("no-runtime"));
    }
}
