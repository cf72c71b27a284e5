//! Advice: each mistake draws one piece, and the same thing done on purpose draws none.

use crate::support::*;

/// What is said of a program with `¶` for its line breaks. `--strict` has to accept it.
fn advice_on(program: &str) -> String {
    let scratch = Scratch::with("p.pr", program.replace('¶', "\n"));
    let ran = scratch.transpile(&["--check", "--strict", "--message-format=short", "p.pr"]);
    assert_eq!(ran.status, 0, "{program}\n{}", ran.err);
    ran.err
}

#[test]
fn a_mistake_draws_one_piece() {
    let entry = |program: &str| {
        let said = advice_on(program);
        assert_eq!(said.matches(": consejo: ").count(), 1, "{program}\n{said}");
        format!("{program}\n    {said}")
    };
    let programs = std::fs::read_to_string(project("tests/mistakes/advised.txt")).unwrap();
    insta::assert_snapshot!(programs.lines().map(entry).collect::<String>());
}

#[test]
fn what_is_meant_draws_none() {
    for program in std::fs::read_to_string(project("tests/mistakes/meant.txt")).unwrap().lines() {
        assert_eq!(advice_on(program), "", "{program}");
    }
}

#[test]
fn the_examples_and_the_benchmarks_draw_none() {
    let folders = ["examples/prose", "benches/everyday", "benches/programs", "benches/growth"];
    let files =
        folders.iter().flat_map(|folder| project(folder).read_dir().unwrap()).map(|entry| entry.unwrap().path());
    for program in files.filter(|path| path.extension().unwrap() == "pr") {
        assert_eq!(advice_on(&std::fs::read_to_string(&program).unwrap()), "", "{program:?}");
    }
}

#[test]
fn it_is_drawn_as_a_warning_is_and_the_program_runs() {
    let ran = Scratch::with("p.pr", "mostrar 1 / 2 * 8").transpile(&["--interpret", "--strict", "p.pr"]);
    assert!(ran.err.starts_with("consejo: ") && ran.err.contains("^^^^^"), "{}", ran.err);
    assert_eq!(ran.ok(), "0\n");
}
