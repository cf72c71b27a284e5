//! The table of languages. A front end turns text into the IR, and knows nothing of C or of the others.

mod detect;
mod eiffel;
mod lisp;
mod prose;
mod rpn;
mod simplan;

pub use detect::detect;

use crate::diagnostic::{Diagnostics, Speech};
use crate::ir::{Program, Ty};
use crate::source::{Source, Span};
use crate::symbols::{Phrase, Symbols};
use crate::syntax::tree::Node;
use crate::syntax::{Dialect, Lexed, layout};

pub static LANGUAGES: [&Language; 5] =
    [&prose::LANGUAGE, &rpn::LANGUAGE, &lisp::LANGUAGE, &simplan::LANGUAGE, &eiffel::LANGUAGE];

pub struct Language {
    /// What `--lang` calls it.
    pub name: &'static str,
    pub title: &'static str,
    pub extensions: &'static [&'static str],
    pub speech: Speech,
    pub lex: fn(&Source, &mut Diagnostics) -> Lexed,
    pub parse: ParseFn,
    pub dialect: &'static Dialect,
    /// How many signs of this language, and of no other, a text shows.
    pub evidence: fn(&Source, &Lexed) -> usize,
    pub layout: layout::Style,
    pub phrasebook: &'static [Phrase],
    /// Whether it has an effect analysis, and compiles to the SVM.
    pub has_machine: bool,
}

type ParseFn = fn(&Source, &Lexed, &mut Diagnostics) -> Option<Box<dyn Parsed>>;

/// A program without syntax errors.
pub trait Parsed {
    fn tree(&self, source: &Source) -> Node;

    /// Checks the program and, if it is right, lowers it.
    fn lower(&self, source: &Source, classic: bool, diagnostics: &mut Diagnostics) -> Option<Program>;

    /// Points out where a right program probably does not do what was meant. `type_of` knows what stands at a span.
    fn advise(&self, _source: &Source, _type_of: &dyn Fn(Span) -> Ty, _diagnostics: &mut Diagnostics) {}

    /// What its names mean, as far as that can be told if it has errors.
    fn symbols(&self, source: &Source, classic: bool) -> Symbols;

    /// For a language that has an effect analysis.
    fn effects(&self, _source: &Source, _diagnostics: &mut Diagnostics) -> Option<Effects> {
        None
    }
}

/// What an effect analysis has found, as text.
#[derive(Default)]
pub struct Effects {
    /// All of its working.
    pub listing: String,
    /// Each function's summary, by the name in its definition.
    pub summaries: Vec<(Span, String)>,
}

pub fn by_name(name: &str) -> Option<&'static Language> {
    LANGUAGES.into_iter().find(|language| language.name == name)
}

pub fn by_extension(extension: &str) -> Option<&'static Language> {
    LANGUAGES.into_iter().find(|language| language.extensions.iter().any(|own| own.eq_ignore_ascii_case(extension)))
}

/// The language of a file's extension, or else that of its text.
pub fn of_file(source: &Source) -> Option<&'static Language> {
    by_extension(source.extension()).or_else(|| detect(source))
}

/// Declares a front end's generated parser as its module `grammar`.
macro_rules! grammar {
    ($path:literal) => {
        lalrpop_util::lalrpop_mod!(
            #[allow(clippy::all, unused)]
            grammar,
            $path
        );
    };
}
use grammar;

/// A `ParseFn` made of a front end's `grammar`, the `DIALECT` in its `errors`, and any further check of syntax.
macro_rules! parse_with {
    ($($check:path)?) => {
        |source, lexed, diagnostics| {
            let parser = crate::syntax::Parser::new(source, &lexed.tokens, &errors::DIALECT, diagnostics);
            let tree = parser.run(|parser, input| grammar::ProgramParser::new().parse(parser, input))?;
            $($check(&tree, source, diagnostics);)?
            diagnostics.accept(Box::new(tree))
        }
    };
}
use parse_with;
