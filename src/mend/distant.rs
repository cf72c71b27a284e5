//! Guesses at a mistake that the parser notices only later: a quote left open, or a bracket too few or too many.

use super::indentation::{self, Fault};
use super::{Guess, Mender, Reading};
use crate::diagnostic::{Diagnostic, Fix};
use crate::source::Span;
use crate::syntax::{Tok, Token};

/// How many of the texts, and of the oddly indented lines, are suspected.
const MOST_SUSPECTS: usize = 8;

/// At how many places before such a line a bracket is tried.
const MOST_PLACES: usize = 60;

impl Mender<'_> {
    pub(super) fn distant(&self, reading: &Reading) -> Vec<Guess> {
        let mut guesses = self.open_texts(reading);
        let faults = indentation::faults(reading, self.language.dialect);
        let (shallow, deep): (Vec<&Fault>, Vec<&Fault>) = faults.iter().partition(|fault| fault.left_open.is_some());
        let mut errors = Vec::new();
        for fault in shallow.into_iter().take(MOST_SUSPECTS / 2).chain(deep.into_iter().take(MOST_SUSPECTS)) {
            let (before, after) = reading.lexed.tokens.split_at(fault.at);
            let before: Vec<Token> = before.iter().copied().filter(|token| token.tok != Tok::LineEnd).collect();
            errors.extend(match fault.left_open {
                Some((opener, closer)) => self.left_open(reading, &before, opener, closer),
                None => self.closed_early(reading, &before, after.first()),
            });
        }
        guesses.extend(errors.into_iter().filter_map(|(error, change)| self.guess(reading, error, change)));
        guesses
    }

    /// A text may span lines, so one without its closing quote runs on to the start of the next.
    fn open_texts(&self, reading: &Reading) -> Vec<Guess> {
        let (source, speech) = (&reading.source, self.language.speech);
        let is_suspect = |token: &&Token| token.tok == Tok::Text && source.slice(token.span).contains('\n');
        let guess = |token: &Token| {
            let line = source.line_of(token.span.start);
            let message = speech.pick("this text is not closed", "falta cerrar este texto");
            let help = speech.pick(
                "each text on this line needs a quote at its start and one at its end",
                "cada texto de este renglón necesita una comilla al empezar y otra igual al terminar",
            );
            let error = Diagnostic::error(Span::new(token.span.start, source.line_span(line).end), message);
            self.any_mistake_on(reading, line, &error.help(help))
        };
        reading.lexed.tokens.iter().filter(is_suspect).take(MOST_SUSPECTS).filter_map(guess).collect()
    }

    /// For a block that should have ended after some tokens: its opener is doubled, or its closer is missing.
    fn left_open(&self, reading: &Reading, before: &[Token], opener: Token, closer: &str) -> Vec<(Diagnostic, Fix)> {
        let (source, speech) = (&reading.source, self.language.speech);
        let inside = &before[before.partition_point(|token| token.span.start < opener.span.start)..];
        let doubled = inside.windows(2).filter(|pair| pair.iter().all(|token| token.tok == opener.tok));
        let mut errors: Vec<_> = doubled.map(|pair| self.one_too_many(reading, pair[1])).collect();

        let is_inline = [")", "]", "”"].contains(&closer);
        let closer = closer.replace('”', "\"");
        let (opened, place) = (source.excerpt(opener.span), source.place_of(opener.span.start));
        let first_line = source.line_of(opener.span.start);
        let indentation =
            source.slice(Span::new(source.line_span(first_line).start, reading.code_of(first_line).start));
        for last in inside.iter().rev().take(if is_inline { MOST_PLACES } else { 1 }) {
            let gap = last.span.after();
            let message = speech.pick(format!("`{closer}` is missing"), format!("falta `{closer}`"));
            let help = speech.pick(
                format!("a block seems to end here, and the `{opened}` at {place} is never closed"),
                format!("aquí parece terminar el `{opened}` de {place}, que no se cierra"),
            );
            let error = Diagnostic::error(gap, message).help(help);
            let error = error.related(opener.span, speech.pick("opened here", "empieza aquí"));
            // At the very end of the text, it says more to point at what is open.
            let is_at_end =
                !reading.lexed.tokens.iter().any(|next| next.span.start >= gap.start && next.tok != Tok::LineEnd);
            let error =
                if is_at_end { self.language.dialect.never_closed(source, opener.span, &closer) } else { error };
            let end_of_line = source.line_span(source.line_of(gap.start)).after();
            errors.push(if is_inline {
                (error.fix(gap, &closer), Fix::new(gap, &closer))
            } else {
                // The trial keeps to the same line, so that later messages have the right line numbers.
                (error.fix(end_of_line, format!("\n{indentation}{closer}")), Fix::new(gap, format!(" {closer}")))
            });
        }
        errors
    }

    /// For a line that seems to be inside a block, but is not: a closer is one too many, or an opener is missing.
    fn closed_early(&self, reading: &Reading, before: &[Token], first: Option<&Token>) -> Vec<(Diagnostic, Fix)> {
        let (dialect, speech) = (self.language.dialect, self.language.speech);
        let Some(last) = before.last() else { return Vec::new() };
        let line = reading.source.line_span(reading.source.line_of(last.span.start));
        let above = &before[before.partition_point(|token| token.span.start < line.start)..];
        let above = &above[above.len().saturating_sub(MOST_PLACES)..];
        let missing = |gap: Span, text: &str| {
            let opener = text.trim();
            let message = speech.pick(format!("`{opener}` is missing"), format!("falta `{opener}`"));
            let help = speech.pick("a block seems to start here", "aquí parece empezar un bloque");
            (Diagnostic::error(gap, message).help(help).fix(gap, text), Fix::new(gap, text))
        };

        let closers = first.into_iter().chain(above.iter().rev()).filter(|token| dialect.closes(token));
        let mut errors: Vec<_> = closers.map(|closer| self.one_too_many(reading, *closer)).collect();
        match dialect.block_opener {
            Some("(") => {
                errors.extend(above.iter().map(|token| missing(Span::new(token.span.start, token.span.start), "(")))
            }
            Some(opener) => errors.push(missing(last.span.after(), &format!(" {opener}"))),
            None => {}
        }
        errors
    }

    fn one_too_many(&self, reading: &Reading, token: Token) -> (Diagnostic, Fix) {
        let (speech, word) = (self.language.speech, reading.source.excerpt(token.span));
        let message = speech.pick(format!("this `{word}` is one too many"), format!("este `{word}` está de más"));
        let error = Diagnostic::error(token.span, message).help(speech.pick("remove it", "bórrelo"));
        (error.fix(token.span, ""), Fix::new(token.span, " "))
    }
}
