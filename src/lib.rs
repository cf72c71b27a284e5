//! Turns five university teaching languages into one readable, self-contained C file.
//!
//! The command line is the supported interface, and [`run`] is that command line as a function.
//! `docs/architecture.md` is a guide to the modules.

mod analysis;
mod c;
mod cli;
mod compile;
mod diagnostic;
#[cfg(fuzzing)]
pub mod fuzzing;
mod html;
mod interpret;
mod ir;
mod lang;
mod mend;
mod passes;
mod source;
mod svm;
mod syntax;
mod toolchain;

pub use cli::run;
