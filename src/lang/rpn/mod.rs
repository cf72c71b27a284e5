//! rpn-lang, a calculator language in prefix notation with dynamic scope.

mod ast;
mod calls;
mod check;
mod errors;
mod format;
mod habits;
mod lexer;
mod lower;
mod notation;
mod notes;
mod phrasebook;
mod symbols;
super::grammar!("/lang/rpn/grammar.rs");

use super::{Language, Parsed};
use crate::diagnostic::{Diagnostics, Speech};
use crate::ir::Program;
use crate::source::Source;
use crate::symbols::Symbols;
use crate::syntax::tree::Node;

pub static LANGUAGE: Language = Language {
    name: "rpn",
    title: "rpn-lang",
    extensions: &["rpn"],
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

    fn symbols(&self, _: &Source, classic: bool) -> Symbols {
        symbols::symbols(self, &check::check(self, classic, &mut Diagnostics::default()))
    }

    fn lower(&self, source: &Source, classic: bool, diagnostics: &mut Diagnostics) -> Option<Program> {
        let analysis = check::check(self, classic, diagnostics);
        diagnostics.accept(analysis).map(|analysis| lower::lower(self, &analysis, source))
    }
}
