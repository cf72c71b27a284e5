//! Advice: a legal program that probably does not do what its author meant. Each rule says what happens and what to
//! write, and keeps quiet where the thing could well be on purpose.

mod lost;
mod reach;
mod values;

use super::ast::Body;
use crate::diagnostic::Diagnostics;
use crate::ir::Ty;
use crate::source::{Source, Span};

pub fn advise(program: &Body, source: &Source, type_of: &dyn Fn(Span) -> Ty, diagnostics: &mut Diagnostics) {
    lost::advise(program, source, diagnostics);
    values::advise(program, source, type_of, diagnostics);
}
