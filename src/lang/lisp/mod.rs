//! The LISP-like course language: integers, one global scope, no functions.

mod ast;
mod check;
mod errors;
mod format;
mod habits;
mod lexer;
mod lower;
mod phrasebook;
mod symbols;
super::grammar!("/lang/lisp/grammar.rs");

use super::{Language, Parsed};
use crate::diagnostic::{Diagnostics, Speech};
use crate::ir::Program;
use crate::source::{Source, Span};
use crate::symbols::Symbols;
use crate::syntax::tree::Node;

pub static LANGUAGE: Language = Language {
    name: "lisp",
    title: "the LISP-like language",
    extensions: &["lisp"],
    speech: Speech::English,
    lex: lexer::lex,
    parse: super::parse_with!(check::check),
    dialect: &errors::DIALECT,
    evidence: lexer::evidence,
    layout: format::STYLE,
    phrasebook: phrasebook::PHRASEBOOK,
    has_machine: false,
};

impl Parsed for Vec<ast::Form> {
    fn tree(&self, source: &Source) -> Node {
        Node::block("program", Span::NONE, self.iter().map(|form| format::node(form, source)))
    }

    fn symbols(&self, source: &Source, _: bool) -> Symbols {
        symbols::symbols(self, source)
    }

    fn lower(&self, source: &Source, _: bool, _: &mut Diagnostics) -> Option<Program> {
        Some(lower::lower(self, source))
    }
}
