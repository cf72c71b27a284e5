//! IR to C. One generator serves all styles: `tagged` is the case where every value is a `Value`.
//!
//! `generate` writes the program's lines. `runtime` cuts up `c_runtime`, and `file` puts the pieces that those lines use
//! around them. `text` is C as such, with no knowledge of the IR.

mod file;
mod generate;
mod names;
mod repr;
mod runtime;
mod text;

pub use file::{FUNCTION_SUFFIX, Translation};
pub use runtime::header;
pub use text::scan;

use crate::ir::{FALLBACK_STYLE, Program, Style};
use crate::source::Source;
use generate::{Generator, Role, Unit};

#[derive(Clone, Copy)]
pub struct Options {
    pub style: Style,
    /// Whether to add `#line` directives, and keep names as a debugger's user would type them.
    pub debug: bool,
}

/// Translates a program that has been through all the passes.
pub fn translate(program: &Program, source: &Source, options: Options) -> Translation {
    let mut unit = Generator::new(program, Role::Main, options, Unit::new(program, source)).write();
    if let Some(fallback) = &program.fallback {
        unit = Generator::new(fallback, Role::Fallback, Options { style: FALLBACK_STYLE, ..options }, unit).write();
    }
    unit.describe_structs();
    Translation::new(unit, program, options)
}
