//! The report's three checks, and then the search for what they miss. Each runs only if those before it found nothing.

mod cells;
mod effects;
mod names;
mod types;

use std::collections::HashMap;

pub use names::{Names, resolve};

use super::ast::{Program, Type};
use crate::diagnostic::Diagnostics;
use crate::lang::Effects;
use crate::source::{Source, Span};

pub struct Checked<'a> {
    pub names: Names<'a>,
    /// The type of each expression that is printed, and of each `if` that gives a value.
    pub types: HashMap<Span, Type>,
    /// The working of the effect analysis, if it was asked for.
    pub effects: Effects,
}

/// Gives a result even if the effect analysis reports errors.
pub fn check<'a>(
    program: &'a Program,
    source: &Source,
    lists_effects: bool,
    diagnostics: &mut Diagnostics,
) -> Option<Checked<'a>> {
    let names = resolve(program, source, diagnostics);
    diagnostics.accept(())?;
    let types = types::check(program, &names, diagnostics);
    diagnostics.accept(())?;
    let effects = effects::analyse(&program.body, &names, source, lists_effects, diagnostics);
    if !diagnostics.has_errors() {
        cells::analyse(&program.body, &names, diagnostics);
    }
    Some(Checked { names, types, effects })
}
