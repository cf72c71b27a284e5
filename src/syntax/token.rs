//! Tokens, in one form for all languages.

use std::fmt::Write;

use crate::diagnostic::{Diagnostic, Diagnostics, Speech};
use crate::source::{Source, Span};

/// The kind of a token. Its text is in the source, at its span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tok {
    /// A keyword, phrase or symbol, in the spelling that the grammar uses for it.
    Fixed(&'static str),
    Name,
    Integer,
    Decimal,
    Text,
    Character,
    /// A line break that ends a statement.
    LineEnd,
}

impl Tok {
    /// The entry of a space-separated table that is spelled like this.
    pub fn among(table: &'static str, spelling: &str) -> Option<Tok> {
        table.split(' ').find(|&entry| entry == spelling).map(Tok::Fixed)
    }

    fn kind(self) -> &'static str {
        match self {
            Tok::Fixed(spelling) if spelling.starts_with(char::is_alphabetic) => "keyword",
            Tok::Fixed(_) => "symbol",
            Tok::Name => "name",
            Tok::Integer => "integer",
            Tok::Decimal => "decimal",
            Tok::Text => "text",
            Tok::Character => "character",
            Tok::LineEnd => "line-end",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub tok: Tok,
    pub span: Span,
}

impl Token {
    pub fn is(&self, spelling: &str) -> bool {
        matches!(self.tok, Tok::Fixed(fixed) if fixed == spelling)
    }

    pub fn is_any(&self, spellings: &[&str]) -> bool {
        matches!(self.tok, Tok::Fixed(fixed) if spellings.contains(&fixed))
    }
}

/// The keywords in a space-separated table of tokens.
pub fn words_in(table: &'static str) -> Vec<&'static str> {
    table.split(' ').filter(|entry| entry.starts_with(char::is_alphabetic)).collect()
}

/// What a lexer makes of a source.
#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
}

impl Lexed {
    pub fn push(&mut self, tok: Tok, span: Span) {
        self.tokens.push(Token { tok, span });
    }

    /// How many tokens are one of these.
    pub fn count(&self, spellings: &[&str]) -> usize {
        self.tokens.iter().filter(|token| token.is_any(spellings)).count()
    }

    /// Tokens and comments in source order, each with a word for its kind.
    pub fn classified(&self) -> Vec<(Span, &'static str)> {
        let tokens = self.tokens.iter().map(|token| (token.span, token.tok.kind()));
        let mut all: Vec<_> = tokens.chain(self.comments.iter().map(|&span| (span, "comment"))).collect();
        all.sort();
        all
    }

    /// The tokens and comments that have a colour: `keyword`, `comment`, `number` or `string`.
    pub fn colored(&self) -> Vec<(Span, &'static str)> {
        let color = |kind: &'static str| match kind {
            "keyword" | "comment" => Some(kind),
            "integer" | "decimal" => Some("number"),
            "text" | "character" => Some("string"),
            _ => None,
        };
        self.classified().into_iter().filter_map(|(span, kind)| Some((span, color(kind)?))).collect()
    }

    /// The listing of `--emit tokens`.
    pub fn listing(&self, source: &Source) -> String {
        let mut listing = String::new();
        let (mut line, mut column, mut counted_to) = (0, 1, 0);
        for (span, kind) in self.classified() {
            if source.line_of(span.start) != line {
                line = source.line_of(span.start);
                (column, counted_to) = (1, source.line_span(line).start);
            }
            column += source.slice(Span::new(counted_to, span.start)).chars().count();
            counted_to = span.start;
            let position = format!("{line}:{column}");
            let _ = writeln!(listing, "{position:<8} {kind:<10} {}", source.slice(span).replace('\n', "\\n"));
        }
        listing
    }

    /// Reports a character that starts no token, once for a run of them.
    pub fn reject(source: &Source, span: Span, speech: Speech, diagnostics: &mut Diagnostics) {
        let line = source.line_of(span.start);
        if diagnostics.iter().last().is_some_and(|last| source.line_of(last.span.start) == line) {
            return;
        }
        let character = source.slice(span).chars().next().unwrap_or(' ');
        let is_visible = character.is_ascii_graphic() || character.escape_debug().len() == 1;
        let shown = if is_visible { format!("`{character}`") } else { format!("U+{:04X}", character as u32) };
        let error = Diagnostic::error(
            span,
            speech.pick(format!("the character {shown} cannot be used here"), format!("aquí no se puede usar {shown}")),
        );
        diagnostics.push(match plain_form(character) {
            Some(plain) => error.fix(span, plain).help(speech.pick(
                format!("this is a typographic sign, as slides and word processors make; type a plain `{plain}`"),
                format!("es un signo tipográfico, de los que ponen los procesadores de texto; escriba `{plain}`"),
            )),
            None if !is_visible => {
                error.fix(span, "").help(speech.pick("it is invisible; delete it", "es invisible; bórrelo"))
            }
            None if character.is_alphabetic() => error.help("names are written in ASCII letters, without accents"),
            None => error,
        });
    }
}

fn plain_form(character: char) -> Option<&'static str> {
    Some(match character {
        '“' | '”' | '„' | '«' | '»' | '″' => "\"",
        '‘' | '’' | '‚' | '´' | '′' => "'",
        '‐' | '‑' | '‒' | '–' | '—' | '−' => "-",
        '×' | '∗' | '·' => "*",
        '÷' | '∕' => "/",
        '≤' => "<=",
        '≥' => ">=",
        '≠' => "!=",
        'ˆ' => "^",
        '˜' | '∼' => "~",
        _ => return None,
    })
}
