//! SimplanPlus: static types, nested functions, pointers and an effect analysis.

mod ast;
mod bare;
mod check;
mod errors;
mod format;
mod habits;
mod lexer;
mod lower;
mod phrasebook;
mod symbols;
super::grammar!("/lang/simplan/grammar.rs");

use super::{Effects, Language, Parsed};
use crate::diagnostic::{Diagnostics, Speech};
use crate::ir::Program;
use crate::source::Source;
use crate::symbols::Symbols;
use crate::syntax::tree::Node;
use crate::syntax::{Lexed, Parser};

pub static LANGUAGE: Language = Language {
    name: "simplan",
    title: "SimplanPlus",
    extensions: &["simplan", "simplanplus", "slp"],
    speech: Speech::English,
    lex: lexer::lex,
    parse,
    dialect: &errors::DIALECT,
    evidence: lexer::evidence,
    layout: format::STYLE,
    phrasebook: phrasebook::PHRASEBOOK,
    has_machine: true,
};

fn parse(source: &Source, lexed: &Lexed, diagnostics: &mut Diagnostics) -> Option<Box<dyn Parsed>> {
    let is_bare = bare::is_bare(source, &lexed.tokens);
    let empty = lexed.tokens.is_empty().then(errors::empty_program);
    if let Some(error) = is_bare.then(|| empty.or_else(|| bare::other_years_form(&lexed.tokens))).flatten() {
        diagnostics.push(error);
        diagnostics.is_beyond_mending = true;
        return None;
    }
    let body =
        Parser::new(source, &lexed.tokens, &errors::DIALECT, diagnostics).run(|parser, input| match is_bare {
            true => grammar::BareParser::new().parse(parser, input),
            false => grammar::BracedParser::new().parse(parser, input),
        })?;
    Some(Box::new(ast::Program { body, is_bare }))
}

impl Parsed for ast::Program {
    fn tree(&self, source: &Source) -> Node {
        format::Viewer { source }.program(self)
    }

    fn symbols(&self, source: &Source, _: bool) -> Symbols {
        symbols::symbols(&check::resolve(self, source, &mut Diagnostics::default()))
    }

    fn lower(&self, source: &Source, classic: bool, diagnostics: &mut Diagnostics) -> Option<Program> {
        let checked = check::check(self, source, false, diagnostics)?;
        diagnostics.accept(()).map(|()| lower::lower(&self.body, &checked, classic))
    }

    fn effects(&self, source: &Source, diagnostics: &mut Diagnostics) -> Option<Effects> {
        check::check(self, source, true, diagnostics).map(|checked| checked.effects)
    }
}
