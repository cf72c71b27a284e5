//! IR to C. One generator serves all styles: `tagged` is the case where every value is a `Value`.

mod calls;
mod declarations;
mod effort;
mod expr;
mod fast;
mod file;
mod function;
mod generator;
mod list;
mod literal;
mod loops;
mod names;
mod operation;
mod place;
mod quotes;
mod repr;
mod runtime;
pub mod scan;
mod signature;
mod sites;
mod stmt;
mod switches;
mod translation;
mod tree;
mod typed;
mod warnings;

pub use runtime::header;
pub use translation::Translation;

use crate::ir::{Program, Style};
use crate::source::Source;

#[derive(Clone, Copy)]
pub struct Options {
    pub style: Style,
    /// Whether to add `#line` directives, and keep names as a debugger's user would type them.
    pub debug: bool,
}

/// Translates a program that has been through all the passes.
pub fn translate(program: &Program, source: &Source, options: Options) -> Translation {
    generator::Generator::new(program, source, options).translate()
}
