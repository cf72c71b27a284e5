//! The dot. It ends a statement, unless it has no space round it and some record has a field of the name that follows.

use super::phrases::{CLOSERS, HALF_PHRASES, PHRASES, RESERVED};
use super::{Lexer, Raw, fold};
use crate::diagnostic::{Diagnostic, Diagnostics, Speech};
use crate::lang::prose::errors::{DIALECT, STATEMENTS};
use crate::source::{Source, Span};
use crate::symbols::FIELD_DOT;
use crate::syntax::Tok;

/// The fields of all the records. A record may be declared after it is used, so this takes a reading of its own.
pub fn declared<'s>(source: &'s Source, raw: &[(Option<Raw>, Span)]) -> Vec<&'s str> {
    let could_declare = |&(_, span): &(_, Span)| source.slice(span).len() <= 10 && fold(source.slice(span)) == "tiene";
    if !raw.iter().any(could_declare) {
        return Vec::new();
    }
    let tokens = Lexer::new(source, raw, None, &mut Diagnostics::default()).run().tokens;
    let mut fields = Vec::new();
    let mut is_in_list = false;
    for token in tokens {
        match token.tok {
            Tok::Name if is_in_list => fields.push(source.slice(token.span)),
            _ => is_in_list = token.is("tiene") || (is_in_list && token.is(",")),
        }
    }
    fields.sort_unstable();
    fields
}

impl Lexer<'_> {
    /// Takes a dot and the word after it for a field, if that is what they are or were meant to be.
    pub(super) fn takes_field(&mut self, dot: Span) -> bool {
        let (Some(before), Some(&(Some(Raw::Word), word))) = (self.lexed.tokens.last(), self.raw.get(self.next)) else {
            return false;
        };
        let is_after_value = !matches!(before.tok, Tok::Fixed(_)) || before.is_any(&[")", "]", "}"]);
        let name = self.source.slice(word);
        if !is_after_value
            || before.span.end != dot.start
            || dot.end != word.start
            || Tok::among(RESERVED, &fold(name)).is_some()
        {
            return false;
        }
        if let Some(fields) = self.fields.filter(|fields| fields.binary_search(&name).is_err()) {
            if self.can_follow_statement() {
                return false;
            }
            let error = Diagnostic::error(word, format!("ningún registro tiene un campo `{name}`"))
                .help(format!("los campos se declaran así: cada Cosa tiene {name}"));
            self.diagnostics.push_with(error.severity, || error.suggest(Speech::Spanish, name, fields.iter().copied()));
        }
        self.next += 1;
        self.lexed.push(Tok::Fixed(FIELD_DOT), dot);
        self.lexed.push(Tok::Name, word);
        true
    }

    /// Whether the next words start a statement, or end or divide a block.
    fn can_follow_statement(&self) -> bool {
        let (first, second) = (self.word_ahead(1).unwrap_or_default(), self.word_ahead(2).unwrap_or_default());
        let fits = |spelling: &&str| {
            let mut words = spelling.split(' ');
            words.next() == Some(&first) && words.next().is_none_or(|word| word == second)
        };
        let is_due = |phrase: &str| {
            STATEMENTS.contains(&phrase) || CLOSERS.contains(&phrase) || DIALECT.middles.contains(&phrase)
        };
        let is_half_phrase = HALF_PHRASES.iter().any(|(half, _)| *half == first);
        is_half_phrase
            || PHRASES.iter().any(|(phrase, others)| is_due(phrase) && others.iter().chain([phrase]).any(fits))
    }
}
