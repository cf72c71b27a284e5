//! Double quotes. They enclose a condition, but a student who knows another language puts a text in them.

use super::{BEFORE_CONDITION, Lexer, QUOTES, Raw, fold};
use crate::diagnostic::Diagnostics;
use crate::lang::prose::errors::{COMPARISONS, double_quoted_text};
use crate::source::Span;
use crate::syntax::{Tok, Token};

impl Lexer<'_> {
    /// A quote opens where a value is due, and closes after one.
    pub(super) fn quote(&mut self, quote: Span) {
        let is_value = self.expects_value() && !self.follows(1, &BEFORE_CONDITION);
        let opens = if is_value { self.is_before_condition(quote) } else { self.open_quotes == 0 };
        let (enclosed, is_closed) = if is_value && !opens { self.enclosed_by(quote) } else { (quote, false) };
        if opens {
            self.open_quotes += 1;
            self.lexed.push(Tok::Fixed("“"), quote);
        } else if is_value && (is_closed || self.open_quotes == 0) {
            self.diagnostics.push(double_quoted_text(self.source, enclosed));
            self.lexed.push(Tok::Text, enclosed);
            self.next += self.raw[self.next..].partition_point(|(_, span)| span.start < enclosed.end);
        } else {
            self.open_quotes -= 1;
            self.lexed.push(Tok::Fixed("”"), quote);
        }
    }

    /// From a quote to the next on its line, and whether there is one. If not, to the end of the line.
    fn enclosed_by(&self, quote: Span) -> (Span, bool) {
        let rest = Span::new(quote.end, self.source.line_span(self.source.line_of(quote.start)).end);
        let closer = self.source.slice(rest).char_indices().find(|(_, character)| QUOTES.contains(character));
        let end = closer.map_or(rest.end, |(at, closer)| rest.start + (at + closer.len_utf8()) as u32);
        (Span::new(quote.start, end), closer.is_some())
    }

    /// Looks ahead for a comparison, among values and operators that take turns.
    fn is_before_condition(&mut self, quote: Span) -> bool {
        if self.next <= self.trusted_until || self.diagnostics.is_overfull() {
            return true;
        }
        let mut complaints = Diagnostics::default();
        let mut ahead = Lexer::new(self.source, self.raw, self.fields, &mut complaints);
        (ahead.next, ahead.open_quotes, ahead.trusted_until) = (self.next, 1, usize::MAX);
        ahead.lexed.push(Tok::Fixed("“"), quote);
        let mut fits = true;
        while fits && ahead.open_quotes > 0 {
            let (wants_value, count) = (ahead.expects_value(), ahead.lexed.tokens.len());
            // A field's name comes in one step with its dot.
            fits = ahead.step() && ahead.lexed.tokens.get(count).is_none_or(|token| can_follow(token, wants_value));
        }
        let is_logical = |token: &Token| token.is_any(COMPARISONS) || token.is_any(&["no", "y ademas", "o bien"]);
        if fits && ahead.lexed.tokens.iter().any(is_logical) && !ahead.diagnostics.has_errors() {
            self.trusted_until = ahead.next;
            return true;
        }
        self.is_faulty_condition(quote)
    }

    /// Whether some words with a mistake start with a variable and compare it, as `"n > 0"` does.
    fn is_faulty_condition(&self, quote: Span) -> bool {
        let end = self.enclosed_by(quote).0.end;
        let inside =
            self.raw[self.next..].iter().take_while(|(kind, span)| span.end <= end && *kind != Some(Raw::Quote));
        let words: Vec<&str> = inside.map(|&(_, span)| self.source.slice(span)).collect();
        let [first, middle @ .., last] = words.as_slice() else { return false };
        let compares = |word: &&str| fold(word) == "es" || word.starts_with(['<', '>', '=']) || *word == "!=";
        let is_first = |token: &Token| token.tok == Tok::Name && self.source.slice(token.span) == *first;
        self.verb != "mostrar" && middle.iter().any(compares) && *last != ":" && self.lexed.tokens.iter().any(is_first)
    }
}

fn can_follow(token: &Token, wants_value: bool) -> bool {
    match token.tok {
        Tok::Fixed("(" | ")" | "[" | "]" | "{" | "}" | "-") => true,
        Tok::Fixed("no" | "“") => wants_value,
        Tok::Fixed("+" | "*" | "/" | "," | ":" | ".campo" | "y ademas" | "o bien" | "”") => !wants_value,
        Tok::Fixed(_) => token.is_any(COMPARISONS) && !wants_value,
        _ => wants_value,
    }
}
