//! Puts a syntax error into words: what was found, what would have fitted, and what is still open.

use super::{Dialect, Tok, Token};
use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};

/// Tokens that are expected together, such as all that can start a value.
pub struct Group {
    /// The group applies when its first member is expected.
    pub members: &'static [&'static str],
    /// Empty for tokens that could always follow and are not worth a mention.
    pub phrase: &'static str,
}

/// The place where a parser got stuck.
pub struct Mistake<'m> {
    pub source: &'m Source,
    pub dialect: &'m Dialect,
    pub before: &'m [Token],
    /// From the offending token on; empty at the end of the file.
    pub after: &'m [Token],
    /// The grammar's names for the tokens that would have fitted.
    pub expected: Vec<&'m str>,
}

impl Mistake<'_> {
    pub fn found(&self) -> Option<&Token> {
        self.after.first()
    }

    pub fn found_any(&self, spellings: &[&str]) -> bool {
        self.found().is_some_and(|token| token.is_any(spellings))
    }

    pub fn found_name(&self) -> bool {
        self.found().is_some_and(|token| token.tok == Tok::Name)
    }

    pub fn follows(&self, spellings: &[&str]) -> bool {
        self.before.last().is_some_and(|token| token.is_any(spellings))
    }

    pub fn starts_line(&self) -> bool {
        self.before.is_empty() || self.source.line_of(self.span().start) > self.source.line_of(self.gap().start)
    }

    pub fn expects(&self, name: &str) -> bool {
        self.expected.contains(&name)
    }

    /// The offending token, or the gap after the last one.
    pub fn span(&self) -> Span {
        self.found().filter(|token| token.tok != Tok::LineEnd).map_or_else(|| self.gap(), |token| token.span)
    }

    pub fn written(&self) -> String {
        self.source.excerpt(self.span())
    }

    fn gap(&self) -> Span {
        self.before.iter().rfind(|token| token.tok != Tok::LineEnd).map_or(Span::new(0, 0), |token| token.span.after())
    }

    /// The message for a mistake that the language has nothing special to say about.
    pub fn describe(&self) -> Diagnostic {
        let speech = self.dialect.speech;
        let unclosed = self.unclosed().filter(|&(_, closer)| self.expects(closer));
        if let (None, Some((opener, closer))) = (self.found(), unclosed) {
            return self.dialect.never_closed(self.source, opener, &closer.replace('”', "\""));
        }

        let found = match self.found().map(|token| token.tok) {
            None => speech.pick("the end of the file", "el final del archivo").to_owned(),
            Some(Tok::LineEnd) => "the end of the line".to_owned(),
            Some(_) => format!("`{}`", self.written()),
        };
        if self.expected.is_empty() {
            let message = speech.pick(format!("{found} does not belong here"), format!("{found} no corresponde aquí"));
            let help = speech.pick(
                "the heading that it goes with is missing, or its block has been closed already",
                "falta el encabezado al que pertenece, o su bloque ya se cerró",
            );
            return Diagnostic::error(self.span(), message).help(help);
        }
        let expected = self.alternatives();
        let message = speech.pick(
            format!("expected {expected}, found {found}"),
            format!("se esperaba {expected}, pero se encontró {found}"),
        );
        // What is missing from an unfinished line belongs on that line.
        let could_start_statement = self.dialect.groups.first().is_some_and(|group| self.applies(group));
        let is_unfinished = self.starts_line() && !could_start_statement && !self.before.is_empty();
        let error = Diagnostic::error(if is_unfinished { self.gap() } else { self.span() }, message);
        match unclosed {
            Some((opener, _)) if !could_start_statement || !self.found_name() => {
                error.related(opener, speech.pick("this is still open", "esto sigue abierto"))
            }
            _ => error,
        }
    }

    /// The innermost opener that has not been closed, and the closer it needs.
    pub fn unclosed(&self) -> Option<(Span, &'static str)> {
        let mut closed = 0_usize;
        for token in self.before.iter().rev() {
            if self.dialect.closes(token) {
                closed += 1;
            } else if let Some(closer) = self.dialect.closer_of(token) {
                if closed == 0 {
                    return Some((token.span, closer));
                }
                closed -= 1;
            }
        }
        None
    }

    fn applies(&self, group: &Group) -> bool {
        group.members.first().is_some_and(|first| self.expects(first))
    }

    fn alternatives(&self) -> String {
        let speech = self.dialect.speech;
        let mut remaining = self.expected.clone();
        // A grammar may take the wrong closer in order to explain it, but that is not one to offer.
        let needed = self.unclosed().map(|(_, closer)| closer);
        let is_wrong =
            |name: &&str| Some(*name) != needed && self.dialect.pairs.iter().any(|(_, closer)| closer == name);
        if needed.is_some_and(|closer| self.expects(closer)) {
            remaining.retain(|name| !is_wrong(name));
        }
        let (mut phrases, mut unspoken) = (Vec::new(), None);
        for group in self.dialect.groups {
            if group.members.first().is_some_and(|first| remaining.contains(first)) {
                remaining.retain(|name| !group.members.contains(name));
                unspoken = group.members.first();
                phrases.extend((!group.phrase.is_empty()).then(|| group.phrase.to_owned()));
            }
        }
        phrases.extend(remaining.iter().map(|name| self.spell(name)));
        match phrases.split_last() {
            // What is optional elsewhere may be all that can follow, as `:` after a key is.
            None => unspoken.map_or(speech.pick("nothing more", "el final").to_owned(), |name| self.spell(name)),
            Some((only, [])) => only.clone(),
            Some((last, others)) => format!("{} {} {last}", others.join(", "), speech.pick("or", "o")),
        }
    }

    fn spell(&self, name: &str) -> String {
        match name {
            "NAME" => self.dialect.speech.pick("a name", "un nombre").to_owned(),
            "INTEGER" => self.dialect.speech.pick("a number", "un número").to_owned(),
            "“" | "”" => "`\"`".to_owned(),
            _ => format!("`{name}`"),
        }
    }

    /// The message for a keyword where a name has to be.
    pub fn keyword_as_name(&self) -> Option<Diagnostic> {
        let is_word = matches!(self.found()?.tok, Tok::Fixed(word) if word.starts_with(char::is_alphabetic));
        (is_word && !self.starts_line() && self.expects("NAME") && self.expected.len() <= 2).then(|| {
            let (speech, word) = (self.dialect.speech, self.written());
            let message = speech.pick(
                format!("`{word}` is a reserved word, so it cannot be a name"),
                format!("`{word}` es una palabra reservada y no puede ser un nombre"),
            );
            Diagnostic::error(self.span(), message).help(speech.pick("choose another name", "elija otro nombre"))
        })
    }
}
