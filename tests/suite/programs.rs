//! The examples and the programs in `tests/programs`, against their `.out` files and under every C compiler.

use std::path::{Path, PathBuf};

use crate::support::*;

fn all() -> Vec<PathBuf> {
    [programs_in("examples"), programs_in("tests/programs")].concat()
}

fn beside(program: &Path, extension: &str) -> String {
    std::fs::read_to_string(program.with_extension(extension)).unwrap_or_default()
}

/// The output and the exit status that a program's `.out` file asks for.
fn expectation(program: &Path) -> (String, i32) {
    let expected = std::fs::read_to_string(program.with_extension("out")).unwrap();
    match (expected.strip_suffix("(FAILS)\n"), expected.rsplit_once("(EXIT ")) {
        (Some(output), _) => (output.to_owned(), 70),
        (_, Some((output, status))) => (output.to_owned(), status.trim_end_matches(")\n").parse().unwrap()),
        _ => (expected, 0),
    }
}

fn run_one(program: &Path, style: &str, compiler: &str, flags: &[&str]) {
    let scratch = Scratch::new();
    let c = scratch.transpile(&["--style", style, program.to_str().unwrap()]).ok();
    let ran = scratch.execute(&c, compiler, flags, &beside(program, "in"));
    assert_eq!((ran.out, ran.status), expectation(program), "{program:?} {style}\n{}", ran.err);
}

fn run_all(compiler: &str, flags: &[&str]) {
    in_parallel(&all(), |program| STYLES.iter().for_each(|style| run_one(program, style, compiler, flags)));
}

/// The styles take turns here. The tests that name a compiler try them all.
#[test]
fn print_what_they_should_as_strict_c99() {
    let turns: Vec<_> = all().into_iter().zip(STYLES.into_iter().cycle()).collect();
    in_parallel(&turns, |(program, style)| run_one(program, style, "cc", &STRICT));
}

#[test]
fn print_what_they_should_when_interpreted() {
    in_parallel(&all(), |program| {
        let run = |flags: &[&str]| {
            Scratch::new().feed(&[flags, &[program.to_str().unwrap()]].concat(), &beside(program, "in"))
        };
        let ran = run(&["--interpret"]);
        assert_eq!(ran, run(&["--interpret", "--reference"]), "{program:?}");
        assert_eq!((ran.out, ran.status), expectation(program), "{program:?}\n{}", ran.err);
    });
}

#[test]
fn examples_print_what_they_should_when_built() {
    let mut command = Scratch::new().command(BINARY, &["--style", "fast", "--test"]);
    command.current_dir(project("")).args(language_folders("examples"));
    let report = run(&mut command, b"").ok();
    assert_eq!(
        report,
        format!("{} passed, 0 failed\n", programs_in("examples").len() + 1),
        "the one more is in SVM assembly"
    );
}

#[test]
#[ignore = "needs gcc and its sanitizers"]
fn are_clean_under_gcc() {
    run_all("gcc", &[&STRICT[..], &SANITIZE].concat());
    run_all("gcc", &[&STRICT[..], &["-O2"]].concat());
}

#[test]
#[ignore = "needs clang"]
fn are_clean_under_clang() {
    run_all("clang", &[&STRICT[..], &["-O2"]].concat());
}

#[test]
#[ignore = "needs tcc"]
fn run_under_tcc() {
    run_all("tcc", &[]);
}

#[test]
fn each_file_of_the_runtime_compiles_alone() {
    let files: Vec<PathBuf> = project("c_runtime").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    in_parallel(&files, |file| {
        if file.extension().unwrap() == "c" {
            run(Scratch::new().command("cc", &STRICT).args(["-fsyntax-only", "-Wno-unused"]).arg(file), b"").ok();
        }
    });
}

#[test]
fn are_recognised_without_their_extension() {
    for program in all() {
        let scratch = Scratch::with("program.txt", std::fs::read(&program).unwrap());
        let tree = |name: &str| scratch.transpile(&["--emit", "ast", name]).ok();
        assert_eq!(tree("program.txt"), tree(program.to_str().unwrap()), "{program:?}");
    }
}

#[test]
fn print_the_same_after_formatting() {
    let scratch = Scratch::new();
    for program in programs_in("tests/programs") {
        let name = program.file_name().unwrap().to_str().unwrap();
        scratch.write(name, scratch.transpile(&["--format", program.to_str().unwrap()]).ok());
        for extension in ["in", "out"] {
            scratch.write(Path::new(name).with_extension(extension).to_str().unwrap(), beside(&program, extension));
        }
        scratch.transpile(&["--format", "--check", name]).ok();
    }
    run(scratch.command(BINARY, &["--test", "."]).env("CFLAGS", "-O0"), b"").ok();
}

#[test]
fn examples_are_in_canonical_layout() {
    let examples = programs_in("examples");
    assert_eq!(run(Scratch::new().command(BINARY, &["--format", "--check"]).args(examples), b"").ok(), "");
}
