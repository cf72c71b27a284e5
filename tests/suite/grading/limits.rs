//! How programs are run: the limits, one build for each, and faults of the set-up.

use super::*;

const SLOW_DOUBLE: &str =
    "que s valga 0 para i desde 1 hasta 80000000: que s valga s + i y repetir leer numero a n mostrar n * 2";

#[test]
fn a_memory_hog_harms_only_itself() {
    let count = "definir f con n: si pasa que \"n es 0\" devolver 0 listo devolver 1 + f(n - 1) listo";
    let scratch = with_cases(&[
        ("class/doubling.pr", "que t valga 'ab' mientras que \"1 es 1\": que t valga t + t y repetir"),
        ("class/greedy.pr", &format!("que l valga [0] * 10000000 que l[1] valga 1 {DOUBLE} + l[0]")),
        ("class/modest.pr", &format!("que l valga [0] * 1500000 que l[1] valga 1 {DOUBLE} + l[0]")),
        ("class/recursive.pr", &format!("{count} {DOUBLE} + f(50000) - 50000")),
        ("class/runaway.pr", &format!("{count} mostrar f(-1)")),
    ]);
    assert_eq!(
        marks(&scratch, "class --cases cases --memory-limit 16"),
        "student,1,2,passed,total\ndoubling,error,error,0,2\ngreedy,error,error,0,2\nmodest,pass,pass,2,2\n\
         recursive,pass,pass,2,2\nrunaway,error,error,0,2\n"
    );
}

#[test]
fn a_class_has_a_memory_limit_by_default() {
    let scratch =
        with_cases(&[("class/a.pr", &format!("que l valga [0] * 100000000 que l[1] valga 1 {DOUBLE} + l[0]"))]);
    assert!(scratch.shell("$T --test class --cases cases").fails(1, &[]).out.contains("no queda memoria"));
}

#[test]
fn a_time_out_shows_what_had_been_printed() {
    let scratch = with_files(&[
        ("a.pr", "mostrar 'uno' mostrar 'dos' mientras que \"1 es 1\": que x valga 1 y repetir"),
        ("a.out", "uno\ndos\n"),
        ("b.svm", "push 5\nprint\nagain:\nb again\n"),
        ("b.out", "5"),
    ]);
    for setting in ["", "PATH=/nowhere"] {
        let report = scratch.shell(&format!("{setting} $T --test . --time-limit 0.3")).fails(1, &[]).out;
        let start = "timed out: it ran past the time limit of 0.3 s\n  it had printed:\n";
        has_and_lacks(&report, &[&format!("a.pr: {start}  uno\n  dos\n"), &format!("b.svm: {start}  5\n")], &[]);
    }
}

#[test]
fn waiting_for_a_processor_does_not_count() {
    let scratch = with_files(&[("t/a.pr", "mostrar 1"), ("t/a.out", "1")]);
    write_compiler(&scratch, r#"for last; do :; done; printf '#!/bin/sh\nsleep 1; echo 1' >"$last"; chmod +x "$last""#);
    assert_eq!(scratch.shell("$T --test t --cc bin/cc --time-limit 0.3").ok(), "1 passed, 0 failed\n");
}

#[test]
fn warnings_do_not_count_as_output() {
    let scratch = with_files(&[("t/a.pr", "mostrar 1 mostrar x"), ("t/a.out", "1\n(FAILS)")]);
    assert_eq!(marks(&scratch, "t --output-limit 0"), "student,a,passed,total\nt,pass,1,1\n");
}

#[test]
fn a_program_is_built_at_most_once_and_a_slow_one_always() {
    let scratch = with_cases(&[("class/a.pr", DOUBLE), ("class/b.pr", SLOW_DOUBLE), ("class/c.pr", SLOW_DOUBLE)]);
    let real = scratch.shell("command -v cc").ok();
    write_compiler(&scratch, &format!("echo >>'{}'; exec {} \"$@\"", scratch.path("builds").display(), real.trim()));
    // By default, the third build is of a trial program.
    for choice in ["", "--cc bin/cc"] {
        let command = format!("rm -f builds; PATH=$PWD/bin:$PATH $T --test class --cases cases {choice}");
        assert_eq!(scratch.shell(&command).ok(), "6 passed, 0 failed\n");
        assert_eq!(scratch.read("builds").len(), 3);
    }
}

#[test]
fn a_fault_of_the_set_up_gives_no_marks() {
    let scratch = with_cases(&[("class/ana.pr", DOUBLE), ("marks.csv", "last week's")]);
    let killed_program = r#"for last; do :; done; printf '#!/bin/sh\nkill -9 $$' >"$last"; chmod +x "$last""#;
    let faults = [
        ("echo no space left >&2; exit 1", "CC=cc TMPDIR=$PWD", "no space left"),
        ("kill -9 $$", "CC=cc TMPDIR=$PWD", "the C compiler failed"),
        (killed_program, "", "killed"),
        ("", "TMPDIR=/nowhere", "cannot"),
    ];
    for (compiler, setting, words) in faults {
        write_compiler(&scratch, compiler);
        let command = format!("{setting} PATH=$PWD/bin:$PATH $T --test class --cases cases --report marks.csv");
        assert_eq!(scratch.shell(&command).fails(2, &[words]).out, "");
        assert_eq!(scratch.read("marks.csv"), "last week's");
    }
}

/// Puts a compiler in `bin/cc` that does something else for a program with a certain word.
fn write_picky_compiler(scratch: &Scratch, word: &str, otherwise: &str) {
    let real = scratch.shell("command -v cc").ok();
    let find = format!("for last; do case $last in *.c) grep -q {word} \"$last\" && found=yes;; esac; done");
    write_compiler(scratch, &format!("{find}; if [ $found ]; then {otherwise}; else exec {} \"$@\"; fi", real.trim()));
}

#[test]
fn a_program_that_the_c_compiler_cannot_take_runs_as_bytecode() {
    let crashing = r#"printf '#!/bin/sh\nkill -SEGV $$' >"$last"; chmod +x "$last""#;
    for otherwise in ["echo internal compiler error >&2; exit 1", crashing] {
        let scratch = with_cases(&[("class/a.pr", DOUBLE), ("class/b.pr", "leer numero a rarito mostrar 2 * rarito")]);
        write_picky_compiler(&scratch, "rarito", otherwise);
        assert_eq!(scratch.shell("TMPDIR=$PWD $T --test class --cases cases --cc bin/cc").ok(), "4 passed, 0 failed\n");
    }
}

#[test]
fn identical_programs_get_one_mark() {
    let program = "leer numero a rarito mostrar 2 * rarito";
    let scratch = with_cases(&[("class/a.pr", program), ("class/b.pr", program), ("class/c.pr", program)]);
    let short_of_memory = r#"printf '#!/bin/sh\necho no queda memoria >&2; exit 70' >"$last"; chmod +x "$last""#;
    write_picky_compiler(&scratch, "rarito", short_of_memory);
    assert_eq!(scratch.shell("PATH=$PWD/bin:$PATH $T --test class --cases cases").ok(), "6 passed, 0 failed\n");
}
