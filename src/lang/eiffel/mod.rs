//! Mini Eiffel: static types, nested functions, arrays, pointers and four parameter modes.

mod ast;
mod check;
mod errors;
mod format;
mod habits;
mod lexer;
mod lower;
mod phrasebook;
mod symbols;
super::grammar!("/lang/eiffel/grammar.rs");

use super::{Language, Parsed};
use crate::diagnostic::{Diagnostics, Speech};
use crate::ir::Program;
use crate::source::Source;
use crate::symbols::Symbols;
use crate::syntax::tree::Node;

pub static LANGUAGE: Language = Language {
    name: "eiffel",
    title: "Mini Eiffel",
    extensions: &["me", "e"],
    speech: Speech::English,
    lex: lexer::lex,
    parse: super::parse_with!(),
    dialect: &errors::DIALECT,
    evidence: lexer::evidence,
    layout: format::STYLE,
    phrasebook: phrasebook::PHRASEBOOK,
    has_machine: false,
};

impl Parsed for ast::Body {
    fn tree(&self, source: &Source) -> Node {
        format::Viewer { source }.body("program", self)
    }

    fn symbols(&self, source: &Source, _: bool) -> Symbols {
        symbols::symbols(&check::check(self, source, &mut Diagnostics::default()))
    }

    fn lower(&self, source: &Source, _: bool, diagnostics: &mut Diagnostics) -> Option<Program> {
        let facts = check::check(self, source, diagnostics);
        diagnostics.accept(facts).map(|facts| lower::lower(self, &facts))
    }
}
