//! Turns five university teaching languages into one readable, self-contained C file.
//!
//! The command line is the supported interface, and [`run`] is that command line as a function.
//! `docs/architecture.md` is a guide to the modules.

// The playground has no use for some of the core, such as the files that a C compiler is given.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

// Where the lint below is denied, a `_ =>` arm would give a new kind of statement, operation or value an answer that
// nobody has thought about. Without one, rustc lists the places to visit.
#[deny(clippy::wildcard_enum_match_arm)]
mod analysis;
mod bytecode;
mod c;
mod cancellation;
#[cfg(not(target_family = "wasm"))]
mod cli;
mod compile;
mod diagnostic;
mod flowchart;
#[cfg(fuzzing)]
pub mod fuzzing;
#[cfg(not(target_family = "wasm"))]
mod grade;
mod graphviz;
mod html;
mod inspect;
#[deny(clippy::wildcard_enum_match_arm)]
mod interpret;
#[deny(clippy::wildcard_enum_match_arm)]
mod ir;
mod judge;
mod lang;
#[cfg(not(target_family = "wasm"))]
mod lsp;
mod mend;
mod passes;
#[deny(clippy::wildcard_enum_match_arm)]
mod runtime;
#[cfg(not(target_family = "wasm"))]
mod similarity;
mod source;
#[deny(clippy::wildcard_enum_match_arm)]
mod svm;
mod symbols;
mod syntax;
#[cfg(not(target_family = "wasm"))]
mod system;
#[cfg(not(target_family = "wasm"))]
mod toolchain;
mod trace;
mod view;
#[cfg(target_family = "wasm")]
mod web;
mod wording;

#[cfg(not(target_family = "wasm"))]
pub use cli::run;
