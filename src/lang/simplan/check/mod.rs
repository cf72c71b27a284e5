//! The report's three checks, and then the search for what they miss. Each runs only if those before it found nothing.

mod cells;
mod effects;
mod names;
mod types;

use std::collections::HashSet;

pub use names::Names;

use super::ast::Block;
use crate::diagnostic::Diagnostics;
use crate::source::{Source, Span};

pub struct Checked<'a> {
    pub names: Names<'a>,
    /// The operands of `print` that are booleans.
    pub printed_bools: HashSet<Span>,
    /// The working of the effect analysis, if it was asked for.
    pub effects: String,
}

/// Gives a result even if the effect analysis reports errors.
pub fn check<'a>(
    program: &'a Block,
    source: &Source,
    lists_effects: bool,
    diagnostics: &mut Diagnostics,
) -> Option<Checked<'a>> {
    let names = names::resolve(program, source, diagnostics);
    diagnostics.accept(())?;
    let printed_bools = types::check(program, &names, diagnostics);
    diagnostics.accept(())?;
    let effects = effects::analyse(program, &names, source, lists_effects, diagnostics);
    if !diagnostics.has_errors() {
        cells::analyse(program, &names, diagnostics);
    }
    Some(Checked { names, printed_bools, effects })
}
