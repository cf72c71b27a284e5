//! Differential tests: every build of a random program, and its bytecode, has to do what the reference interpreter does.
//!
//! `SEEDS=first..end` chooses the programs. `docs/testing.md` has the other settings.

mod bare;
mod careless;
mod cells;
mod eiffel;
mod grown;
mod lisp;
mod loops;
mod prose;
mod reach;
mod records;
mod referee;
mod rpn;
mod shrink;
mod sieves;
mod simplan;
mod tables;

use std::sync::Mutex;

use crate::editor::renaming;
use crate::support::{SANITIZE, STRICT, STYLES, Scratch, in_parallel};
use crate::trace::Recorded;
use crate::{control_flow, flowchart};
use referee::{BYTECODE, Build, Trial};

/// The choices that a generator makes.
pub struct Dice(fastrand::Rng);

/// What a word of a pattern may stand for: simple things, and compound ones.
type Choices = [&'static [&'static str]; 2];

impl Dice {
    pub fn below(&mut self, end: usize) -> usize {
        self.0.usize(..end)
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<Item: Clone>(&mut self, items: &[Item]) -> Item {
        items[self.below(items.len())].clone()
    }

    /// Replaces each word of a pattern that has choices, and so on in what it chose. Only the first of the two lists
    /// is chosen from at depth 0.
    pub fn fill(&mut self, pattern: &str, depth: usize, choices: fn(&str) -> Option<Choices>) -> String {
        let mut filled = String::new();
        for word in pattern.split_inclusive(|character: char| !character.is_alphabetic()) {
            let kind = word.trim_end_matches(|character: char| !character.is_alphabetic());
            let Some(lists) = choices(kind) else {
                filled += word;
                continue;
            };
            let chosen = self.pick(&lists[..=usize::from(depth > 0)]);
            let chosen = self.pick(chosen);
            filled += &(self.fill(chosen, depth.saturating_sub(1), choices) + &word[kind.len()..]);
        }
        filled
    }

    /// Mostly a space. A message then shows which line's operation came first.
    pub fn gap(&mut self) -> &'static str {
        if self.one_in(12) { "\n" } else { " " }
    }

    /// How many links a chain has: more than go into one C expression.
    pub fn links(&mut self) -> usize {
        17 + self.below(20)
    }

    /// Mostly small, and sometimes about to overflow.
    pub fn integer(&mut self) -> String {
        if self.one_in(14) {
            self.pick(&["9223372036854775807", "4294967296", "4611686018427387904", "2147483648"]).to_owned()
        } else {
            self.below(10).to_string()
        }
    }
}

fn builds(compilers: &[&'static str], sanitizers: &[&'static str]) -> Vec<Build> {
    let levels = [[&["-O0"], sanitizers].concat(), vec!["-O2"]];
    let mut builds = Vec::new();
    for &compiler in compilers {
        for level in &levels {
            builds.extend(STYLES.map(|style| Build { compiler, style, flags: [&STRICT[..], level].concat() }));
        }
    }
    builds
}

fn setting(name: &str, default: &str) -> String {
    std::env::var(name).unwrap_or(default.to_owned())
}

type Generator = fn(&mut Dice) -> String;

fn program_for(seed: usize, generate: Generator) -> String {
    generate(&mut Dice(fastrand::Rng::with_seed(seed as u64)))
}

pub fn seeds(default: &str) -> Vec<usize> {
    let seeds = setting("SEEDS", default);
    let (first, end) = seeds.split_once("..").expect("SEEDS is first..end");
    (first.parse().unwrap()..end.parse().unwrap()).collect()
}

/// Each program gets all of `always`, and one in `EVERY` also gets the next of `rotated`.
fn compare(extension: &str, generate: Generator, default_seeds: &str, always: &[Build], rotated: &[Build]) {
    let every: usize = setting("EVERY", "1").parse().unwrap();
    let failures = Mutex::new(Vec::new());
    let (seeds, without_referee) = (seeds(default_seeds), Mutex::new(Vec::new()));
    in_parallel(&seeds, |&seed| {
        let trial = Trial { extension, classic: seed % 7 == 0 };
        let program = program_for(seed, generate);
        let builds = always.iter().chain((seed % every == 0).then(|| &rotated[seed / every % rotated.len()]));
        let expected = match trial.interpret(&program) {
            Ok(expected) => expected,
            Err(why) => return without_referee.lock().unwrap().push((seed, why)),
        };
        for build in builds {
            if let Some(difference) = trial.difference(&program, build, &expected) {
                return failures.lock().unwrap().push((seed, trial, build, difference));
            }
        }
    });

    // Now and then a generator's program runs out of time or memory. Any other is rejected or crashes, and none may.
    let without_referee = without_referee.into_inner().unwrap();
    for (seed, why) in &without_referee {
        eprintln!("seed {seed} is not compared: {why:.200}");
        assert!(why.starts_with("status -1") || why.starts_with("status 70"), "{}", program_for(*seed, generate));
    }
    assert!(without_referee.len() <= seeds.len() / 100);

    let mut failures = failures.into_inner().unwrap();
    failures.sort_by_key(|failure| failure.0);
    for (seed, trial, build, difference) in failures.iter().take(setting("SHRUNK", "1").parse().unwrap()) {
        let difference_in = |program: &str| trial.difference(program, build, &trial.interpret(program).ok()?);
        let still_fails = |program: &str| difference_in(program).is_some_and(|other| other.kind == difference.kind);
        let small = shrink::shrink(&program_for(*seed, generate), still_fails);
        let details = difference_in(&small).map_or(difference.details.clone(), |difference| difference.details);
        eprintln!("==== seed {seed}, {trial:?}, {build:?}\n{small}\n---- {}\n{details}", difference.kind);
    }
    for (seed, _, build, difference) in &failures {
        let complaint = difference.details.lines().find(|line| line.to_lowercase().contains("error")).unwrap_or("");
        eprintln!("seed {seed}, {} {}: {} {complaint:.150}", build.compiler, build.style, difference.kind);
    }
    assert!(failures.is_empty(), "{} programs disagree with the interpreter", failures.len());
}

fn format_keeps_the_tree(extension: &str, generate: Generator) {
    in_parallel(&seeds("0..8"), |&seed| {
        let name = format!("random.{extension}");
        let scratch = Scratch::with(&name, program_for(seed, generate));
        let shape = || {
            let tree = scratch.transpile(&["--emit", "ast", &name]).ok();
            tree.lines().map(|line| line.split("  (line").next().unwrap().to_owned()).collect::<Vec<_>>()
        };
        let before = shape();
        scratch.write(&name, scratch.transpile(&["--format", &name]).ok());
        assert_eq!(shape(), before, "seed {seed}");
        scratch.transpile(&["--format", "--check", &name]).ok();
    });
}

fn trace_is_the_run(extension: &str, generate: Generator) {
    in_parallel(&seeds("0..4"), |&seed| {
        let name = format!("random.{extension}");
        let scratch = Scratch::with(&name, program_for(seed, generate));
        let classic: &[&str] = if seed % 7 == 0 { &["--classic"] } else { &[] };
        let run = |action: &[&str]| scratch.feed(&[action, classic, &[&name]].concat(), referee::INPUT);
        let recorded = Recorded::from_page(&run(&["--emit", "trace", "--time-limit", "0.5"]).ok());
        recorded.agrees_with(&run(&["--interpret"]), &format!("seed {seed}:\n{}", scratch.read(&name)));
        if extension == "simplan" {
            let on_svm = Recorded::from_page(&run(&["--emit", "trace", "--time-limit", "0.5", "--svm"]).ok());
            on_svm.agrees_with(&run(&["--svm"]), &format!("seed {seed}"));
        }
    });
}

fn views_are_right(extension: &str, generate: Generator) {
    in_parallel(&seeds("0..4"), |&seed| {
        let (name, program) = (format!("random.{extension}"), program_for(seed, generate));
        let (scratch, context) = (Scratch::with(&name, &program), format!("seed {seed}:\n{program}"));
        let view = |kind: &str| scratch.transpile(&["--emit", kind, &name]).ok();
        flowchart::is_tidy(&view("flowchart"), &context);
        control_flow::meets_the_definition(&view("cfg"), &context);
        view("symbols");
    });
}

fn renaming_keeps_the_output(extension: &str, generate: Generator) {
    in_parallel(&seeds("0..3"), |&seed| {
        renaming::keeps_the_output(&format!("random.{extension}"), &program_for(seed, generate), referee::INPUT, 8);
    });
}

#[test]
fn the_svm_agrees_with_the_interpreter() {
    in_parallel(&seeds("0..60"), |&seed| {
        let scratch = Scratch::with("p.simplan", program_for(seed, [simplan::generate, bare::generate][seed % 2]));
        let [machine, interpreter] = ["--svm", "--interpret"].map(|action| scratch.transpile(&[action, "p.simplan"]));
        assert_eq!((machine.out, machine.status), (interpreter.out, interpreter.status), "seed {seed}");
    });
}

macro_rules! languages {
    ($($language:ident $extension:literal $generate:path,)*) => {$(
        #[test]
        fn $language() {
            compare($extension, $generate, "0..9", &[BYTECODE], &builds(&["cc"], &[]));
        })*

        mod formatted {
            use super::*;
            $(
            #[test]
            fn $language() {
                format_keeps_the_tree($extension, $generate);
            })*
        }

        mod traced {
            use super::*;
            $(
            #[test]
            fn $language() {
                trace_is_the_run($extension, $generate);
            })*
        }

        mod drawn {
            use super::*;
            $(
            #[test]
            fn $language() {
                views_are_right($extension, $generate);
            })*
        }

        mod renamed {
            use super::*;
            $(
            #[test]
            fn $language() {
                renaming_keeps_the_output($extension, $generate);
            })*
        }

        mod every_compiler {
            use super::*;
            $(
            #[test]
            #[ignore = "needs gcc, clang and tcc"]
            fn $language() {
                let quick = STYLES.map(|style| Build { compiler: "tcc", style, flags: Vec::new() });
                let always = [&quick[..], &[BYTECODE]].concat();
                compare($extension, $generate, "100..112", &always, &builds(&["gcc", "clang"], &SANITIZE));
            })*
        }

        mod as_bytecode {
            use super::*;
            $(
            #[test]
            #[ignore = "takes a minute"]
            fn $language() {
                compare($extension, $generate, "200..300", &[], &[BYTECODE]);
            })*
        }
    };
}

languages! {
    careless "pr" careless::generate,
    prose "pr" prose::generate,
    prose_grown "pr" grown::prose::generate,
    prose_loops "pr" loops::prose,
    prose_records "pr" records::generate,
    prose_sieves "pr" sieves::generate,
    prose_tables "pr" tables::generate,
    rpn "rpn" rpn::generate,
    lisp "lisp" lisp::generate,
    simplan "simplan" simplan::generate,
    simplan_bare "simplan" bare::generate,
    eiffel "me" eiffel::generate,
    eiffel_grown "me" grown::eiffel::generate,
    eiffel_loops "me" loops::eiffel,
}
