//! prose, a Spanish scripting language that reads like sentences.

mod advice;
mod ast;
mod built_in;
mod check;
mod errors;
mod format;
mod habits;
mod lexer;
mod lower;
mod phrasebook;
mod symbols;
mod unset;
super::grammar!("/lang/prose/grammar.rs");

use super::{Language, Parsed};
use crate::diagnostic::{Diagnostics, Speech};
use crate::ir::{Program, Ty};
use crate::source::{Source, Span};
use crate::symbols::Symbols;
use crate::syntax::tree::Node;

pub static LANGUAGE: Language = Language {
    name: "prose",
    title: "prose",
    extensions: &["pr", "prose"],
    speech: Speech::Spanish,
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

    fn advise(&self, source: &Source, type_of: &dyn Fn(Span) -> Ty, diagnostics: &mut Diagnostics) {
        advice::advise(self, source, type_of, diagnostics);
    }

    fn symbols(&self, _: &Source, _: bool) -> Symbols {
        symbols::symbols(self)
    }

    fn lower(&self, source: &Source, classic: bool, diagnostics: &mut Diagnostics) -> Option<Program> {
        check::check(self, source, classic, diagnostics);
        diagnostics.accept(()).map(|()| lower::lower(self, classic))
    }
}
