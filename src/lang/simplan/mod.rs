//! SimplanPlus: static types, nested functions, pointers and an effect analysis.

mod ast;
mod check;
mod errors;
mod format;
mod habits;
mod lexer;
mod lower;
super::grammar!("/lang/simplan/grammar.rs");

use super::{Language, Parsed};
use crate::diagnostic::{Diagnostics, Speech};
use crate::ir::Program;
use crate::source::Source;
use crate::syntax::tree::Node;

pub static LANGUAGE: Language = Language {
    name: "simplan",
    title: "SimplanPlus",
    extensions: &["simplan", "simplanplus", "slp"],
    speech: Speech::English,
    lex: lexer::lex,
    parse: super::parse_with!(),
    dialect: &errors::DIALECT,
    evidence: lexer::evidence,
    layout: format::STYLE,
    has_machine: true,
};

impl Parsed for ast::Block {
    fn tree(&self, source: &Source) -> Node {
        Node::new("program", self.span, [format::Viewer { source }.block(self)])
    }

    fn lower(&self, source: &Source, classic: bool, diagnostics: &mut Diagnostics) -> Option<Program> {
        let checked = check::check(self, source, false, diagnostics)?;
        diagnostics.accept(()).map(|()| lower::lower(self, &checked, classic))
    }

    fn effects(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<String> {
        check::check(self, source, true, diagnostics).map(|checked| checked.effects)
    }
}
