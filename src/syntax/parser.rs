//! The state that every LALRPOP grammar's actions work on: errors so far, and how deep things nest.

use lalrpop_util::{ErrorRecovery, ParseError};

use super::habit::Habit;
use super::mistake::{Group, Mistake};
use super::{Name, Tok, Token};
use crate::diagnostic::{Diagnostic, Diagnostics, Speech};
use crate::source::{Source, Span};

/// Deeper programs are refused, so that every later stage can recurse freely.
const NESTING_LIMIT: usize = 200;

/// Ends a parse whose reason for failing has been reported.
#[derive(Debug)]
pub struct Abort;

pub type Recovery = ErrorRecovery<u32, Tok, Abort>;
/// The tokens, in the form that LALRPOP takes.
type Input<'s> = std::iter::Map<std::slice::Iter<'s, Token>, fn(&Token) -> (u32, Tok, u32)>;
pub type Failure = ParseError<u32, Tok, Abort>;

/// Tokens that open something, and the token that closes it.
pub type Pair = (&'static [&'static str], &'static str);

/// What a language tells the shared parser about itself.
pub struct Dialect {
    pub speech: Speech,
    pub pairs: &'static [Pair],
    /// Operators that nest by standing in front of one another.
    pub prefixes: &'static [&'static str],
    /// Whether the opener between these tokens only adds to a flat run of `else if`.
    pub continues_run: fn(&[Token], &[Token]) -> bool,
    /// Sets of expected tokens that a message names in one phrase.
    pub groups: &'static [Group],
    /// A better message for a mistake that the language knows well.
    pub explain: fn(&Mistake) -> Option<Diagnostic>,

    // The rest is for `mend`.
    pub habits: &'static [Habit],
    /// The words that a misspelt name may be meant as.
    pub keywords: fn() -> Vec<&'static str>,
    /// Tokens that are often left out.
    pub forgotten: &'static [&'static str],
    /// Tokens that start a line inside a block, and may be indented as its heading is.
    pub middles: &'static [&'static str],
    /// The bracket that starts a block, if one does.
    pub block_opener: Option<&'static str>,
    /// A right line of each kind, to stand in for one that is wrong.
    pub stand_ins: &'static [&'static str],
    /// The same for a part of a line.
    pub fillers: &'static [&'static str],
    /// What a block that is cut short may still need before its closer.
    pub last_statements: &'static [&'static str],
}

impl Dialect {
    pub const PLAIN: Dialect = Dialect {
        speech: Speech::English,
        pairs: &[(&["("], ")"), (&["{"], "}")],
        prefixes: &[],
        continues_run: |_, _| false,
        groups: &[],
        explain: |mistake| mistake.keyword_as_name(),
        habits: &[],
        keywords: Vec::new,
        forgotten: &[],
        middles: &[],
        block_opener: None,
        stand_ins: &[],
        fillers: &[],
        last_statements: &[],
    };

    /// What closes a token, if it opens anything.
    pub fn closer_of(&self, token: &Token) -> Option<&'static str> {
        self.pairs.iter().find(|(openers, _)| token.is_any(openers)).map(|&(_, closer)| closer)
    }

    pub fn never_closed(&self, source: &Source, opener: Span, closer: &str) -> Diagnostic {
        let (speech, opened) = (self.speech, source.excerpt(opener));
        let message = match opened.as_str() {
            "(" => speech.pick("this parenthesis is never closed", "falta cerrar este paréntesis").to_owned(),
            _ => speech.pick(format!("this `{opened}` is never closed"), format!("falta cerrar este `{opened}`")),
        };
        let help = speech.pick(format!("end it with `{closer}`"), format!("escriba `{closer}` donde termina"));
        Diagnostic::error(opener, message).help(help)
    }

    pub fn closes(&self, token: &Token) -> bool {
        self.pairs.iter().any(|(_, closer)| token.is(closer))
    }
}

pub struct Parser<'s> {
    pub source: &'s Source,
    tokens: &'s [Token],
    dialect: &'static Dialect,
    diagnostics: &'s mut Diagnostics,
    /// Start and depth of each finished construct that is not yet part of a larger one.
    nests: Vec<(u32, usize)>,
}

impl<'s> Parser<'s> {
    pub fn new(source: &'s Source, tokens: &'s [Token], dialect: &'static Dialect, out: &'s mut Diagnostics) -> Self {
        Parser { source, tokens, dialect, diagnostics: out, nests: Vec::new() }
    }

    /// Runs a grammar, and gives its tree if the program has no mistake.
    pub fn run<Tree>(mut self, grammar: impl FnOnce(&mut Self, Input<'s>) -> Result<Tree, Failure>) -> Option<Tree> {
        self.refuse_long_runs().ok()?;
        let input = self.tokens.iter().map((|token| (token.span.start, token.tok, token.span.end)) as fn(&Token) -> _);
        match grammar(&mut self, input) {
            Ok(tree) => self.diagnostics.accept(tree),
            Err(failure) => {
                self.describe(failure);
                None
            }
        }
    }

    /// The parser reduces nothing until something closes, so a flood of openers is caught beforehand.
    fn refuse_long_runs(&mut self) -> Result<(), Failure> {
        let Dialect { prefixes, continues_run, .. } = self.dialect;
        let (mut open, mut prefix_run) = (0_usize, 0);
        for (index, token) in self.tokens.iter().enumerate() {
            prefix_run = if token.is_any(prefixes) { prefix_run + 1 } else { 0 };
            if self.dialect.closer_of(token).is_some() {
                open += usize::from(!continues_run(&self.tokens[..index], &self.tokens[index + 1..]));
            } else if self.dialect.closes(token) {
                open = open.saturating_sub(1);
            }
            // This count is rough, so the exact one in `nest` gets the borderline cases.
            self.limit_depth(open.max(prefix_run) / 2, token.span)?;
        }
        Ok(())
    }

    pub fn limit_depth(&mut self, depth: usize, span: Span) -> Result<(), Failure> {
        if depth <= NESTING_LIMIT {
            return Ok(());
        }
        let speech = self.dialect.speech;
        let message = speech.pick(
            format!("the program is nested too deeply: the limit is {NESTING_LIMIT} levels"),
            format!("el programa está demasiado anidado: el límite es de {NESTING_LIMIT} niveles"),
        );
        let help = speech.pick("split it into smaller steps", "divídalo en pasos más pequeños");
        self.diagnostics.push(Diagnostic::error(span, message).help(help));
        self.diagnostics.is_beyond_mending = true;
        Err(ParseError::User { error: Abort })
    }

    /// Counts a construct as one level around everything inside it.
    pub fn nest(&mut self, start: u32, end: u32) -> Result<Span, Failure> {
        self.nest_before(start, u32::MAX, end)
    }

    /// The same for one link of a flat run: what starts at `tail` is beside it, not inside.
    pub fn nest_before(&mut self, start: u32, tail: u32, end: u32) -> Result<Span, Failure> {
        let mut depth = 1;
        while let Some((inner_start, inner_depth)) = self.nests.pop_if(|(inner, _)| *inner >= start) {
            depth = depth.max(inner_depth + usize::from(inner_start < tail));
        }
        self.nests.push((start, depth));
        self.limit_depth(depth, Span::new(start, end))?;
        Ok(Span::new(start, end))
    }

    /// Reports an error that the grammar recovered from.
    pub fn recover(&mut self, recovery: Recovery) -> Result<(), Failure> {
        self.describe(recovery.error);
        if self.diagnostics.is_overfull() { Err(ParseError::User { error: Abort }) } else { Ok(()) }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(Diagnostic { noticed_at: Some(diagnostic.span.start), ..diagnostic });
    }

    fn describe(&mut self, failure: Failure) {
        let (at, expected) = match failure {
            ParseError::UnrecognizedToken { token: (start, ..), expected } => (start, expected),
            ParseError::ExtraToken { token: (start, ..) } => (start, Vec::new()),
            // After an earlier error, the end often comes too soon only because tokens were skipped.
            ParseError::UnrecognizedEof { expected, .. } if !self.diagnostics.has_errors() => (u32::MAX, expected),
            _ => return,
        };
        // A token that the lexer put in has no text to point at, so the next one is blamed.
        let (before, after) = self.tokens.split_at(self.tokens.partition_point(|token| token.span.end <= at));
        let expected = expected.iter().map(|name| name.trim_matches('"')).collect();
        let mistake = Mistake { source: self.source, dialect: self.dialect, before, after, expected };
        // A second error on one line is nearly always an echo of the first.
        let line = self.source.line_of(mistake.span().start);
        let is_echoed =
            |earlier: &Diagnostic| self.source.line_of(earlier.span.start) == line && earlier.span.start <= at;
        if !self.diagnostics.errors().any(is_echoed) {
            let error = (self.dialect.explain)(&mistake).unwrap_or_else(|| mistake.describe());
            self.diagnostics.push(Diagnostic { noticed_at: Some(at.min(self.source.text.len() as u32)), ..error });
        }
    }

    pub fn name(&self, start: u32, end: u32) -> Name {
        let span = Span::new(start, end);
        Name { text: self.source.slice(span).to_owned(), span }
    }

    pub fn integer(&mut self, start: u32, end: u32) -> i64 {
        let span = Span::new(start, end);
        self.source.slice(span).parse().unwrap_or_else(|_| {
            let speech = self.dialect.speech;
            let message = speech.pick("this integer is out of range", "este número entero es demasiado grande");
            let help = speech.pick("integers have 64 bits: the largest is", "el mayor entero es");
            self.report(Diagnostic::error(span, message).help(format!("{help} {}", i64::MAX)));
            0
        })
    }

    pub fn decimal(&mut self, start: u32, end: u32) -> f64 {
        let span = Span::new(start, end);
        self.source.slice(span).parse().ok().filter(|value: &f64| value.is_finite()).unwrap_or_else(|| {
            let speech = self.dialect.speech;
            let message = speech.pick("this number is out of range", "este número es demasiado grande");
            let help = speech.pick("the largest is about 1.8 x 10^308", "el mayor es cerca de 1.8 x 10^308");
            self.report(Diagnostic::error(span, message).help(help));
            0.0
        })
    }

    pub fn text(&self, start: u32, end: u32) -> String {
        super::literal::unquote(self.source.slice(Span::new(start, end)))
    }
}
