//! Differential tests: random programs that are valid and terminate must behave alike however they are built.
//!
//! `SEEDS=first..end` chooses the programs, and `BUILDS` how many of the builds each one gets.

mod careless;
mod eiffel;
mod lisp;
mod prose;
mod rpn;
mod simplan;

use crate::support::{Ran, SANITIZE, STRICT, STYLES, Scratch, in_parallel};

const INPUT: &str = "3\n-7\n12\n0\n5\n1\n2\n9\n4\n100\n";

/// The choices that a generator makes.
pub struct Dice(fastrand::Rng);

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

    /// Mostly small, and sometimes about to overflow.
    pub fn integer(&mut self) -> String {
        if self.one_in(14) {
            self.pick(&["9223372036854775807", "4294967296", "4611686018427387904", "2147483648"]).to_owned()
        } else {
            self.below(10).to_string()
        }
    }
}

#[derive(Clone, Debug)]
struct Build {
    compiler: &'static str,
    style: &'static str,
    flags: Vec<&'static str>,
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

/// Each program gets the next few of `rotated`, and all of `always`.
fn compare(extension: &str, generate: fn(&mut Dice) -> String, seeds: &str, always: &[Build], rotated: &[Build]) {
    let seeds = setting("SEEDS", seeds);
    let (first, end) = seeds.split_once("..").expect("SEEDS is first..end");
    let seeds: Vec<usize> = (first.parse().unwrap()..end.parse().unwrap()).collect();
    let count: usize = setting("BUILDS", "2").parse().unwrap();
    in_parallel(&seeds, |&seed| {
        let (name, program) =
            (format!("random.{extension}"), generate(&mut Dice(fastrand::Rng::with_seed(seed as u64))));
        let scratch = Scratch::with(&name, &program);
        let classic = if seed % 7 == 0 { &["--classic"][..] } else { &[] };
        let transpile = |flags: &[&str]| scratch.transpile(&[flags, classic, &[&name]].concat());
        let attempt = || {
            let c = STYLES.map(|style| transpile(&["--style", style]).ok());
            let chosen = always.iter().chain(rotated.iter().cycle().skip(seed * count).take(count));
            let runs = chosen.map(|build| {
                (build, scratch.execute(&c[usize::from(build.style == "typed")], build.compiler, &build.flags, INPUT))
            });
            let runs: Vec<(&Build, Ran)> = runs.collect();
            let reference = &runs[0].1;
            assert!([0, 3, 70].contains(&reference.status), "{reference:?}");
            for (build, ran) in &runs {
                assert_eq!((&ran.out, ran.status), (&reference.out, reference.status), "{build:?}\n{}", ran.err);
            }
            if extension == "simplan" {
                let machine = transpile(&["--svm"]);
                assert_eq!((&machine.out, machine.status), (&reference.out, reference.status), "SVM\n{}", machine.err);
            }
            // The formatted program has the same tree.
            let shape = |tree: String| {
                tree.lines().map(|line| line.split("  (line").next().unwrap().to_owned()).collect::<Vec<_>>()
            };
            let before = shape(transpile(&["--emit", "ast"]).ok());
            scratch.write(&name, transpile(&["--format"]).ok());
            assert_eq!(shape(transpile(&["--emit", "ast"]).ok()), before);
            transpile(&["--format", "--check"]).ok();
        };
        if let Err(panic) = std::panic::catch_unwind(std::panic::AssertUnwindSafe(attempt)) {
            eprintln!("seed {seed} {classic:?}:\n{program}");
            std::panic::resume_unwind(panic);
        }
    });
}

macro_rules! languages {
    ($($language:ident $extension:literal)*) => {$(
        #[test]
        fn $language() {
            compare($extension, $language::generate, "0..8", &[], &builds(&["cc"], &[]));
        })*

        mod every_compiler {
            use super::*;
            $(
            #[test]
            #[ignore = "needs gcc, clang and tcc"]
            fn $language() {
                let quick = STYLES.map(|style| Build { compiler: "tcc", style, flags: Vec::new() });
                compare($extension, super::$language::generate, "100..124", &quick, &builds(&["gcc", "clang"], &SANITIZE));
            })*
        }
    };
}

languages!(careless "pr" prose "pr" rpn "rpn" lisp "lisp" simplan "simplan" eiffel "me");
