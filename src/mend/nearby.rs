//! Guesses at the error itself: a token that is misspelt, doubled or missing, or else anything on its line.

use super::{Guess, Mender, Reach, Reading, best, is_settled};
use crate::diagnostic::{Diagnostic, Fix, nearest};
use crate::source::Span;
use crate::syntax::{Tok, Token};

/// How many tokens before the error are suspected.
const LOOK_BACK: usize = 8;

impl Mender<'_> {
    /// The guesses that can say more come first.
    pub(super) fn wrong_token(&self, reading: &Reading, error: &Diagnostic) -> Vec<Guess> {
        let (tokens, stuck, gap) = surroundings(reading);
        let mut guesses = self.slips(reading, &tokens[stuck.saturating_sub(LOOK_BACK)..tokens.len().min(stuck + 2)]);
        if !is_settled(&guesses) {
            guesses.extend(self.missing_token(reading, error, gap));
        }
        guesses
    }

    /// Guesses that explain nothing, but let the parser go on.
    pub(super) fn wrong_line(&self, reading: &Reading, error: &Diagnostic) -> Vec<Guess> {
        let ((tokens, stuck, _), mut guesses) = (surroundings(reading), self.any_token(reading, error));
        if is_settled(&guesses) {
            return guesses;
        }
        for span in [reading.errors.first().map(|own| own.span), around(&tokens, stuck)].into_iter().flatten() {
            let fillers = self.language.dialect.fillers.iter();
            guesses.extend(fillers.filter_map(|filler| self.guess(reading, error.clone(), Fix::new(span, *filler))));
        }
        for pair in tokens[stuck.saturating_sub(2)..tokens.len().min(stuck + 2)].windows(2) {
            let [first, second] = [0, 1].map(|index| pair[index].span);
            let parts = [second, Span::new(first.end, second.start), first].map(|span| reading.source.slice(span));
            guesses.extend(self.guess(reading, error.clone(), Fix::new(first.to(second), parts.join(" "))));
        }
        // The end of the line above may have run on into this one.
        let mut lines = reading.lines();
        let line_start = reading.source.line_span(reading.source.line_of(reading.stuck_at())).start;
        let above = tokens[..stuck].iter().rfind(|token| token.span.start < line_start);
        lines
            .extend(above.map(|token| reading.source.line_of(token.span.start)).filter(|above| !lines.contains(above)));
        guesses.extend(lines.into_iter().filter_map(|line| self.any_mistake_on(reading, line, error)));
        guesses
    }

    /// A name that is nearly a keyword, and a token that stands twice.
    fn slips(&self, reading: &Reading, suspects: &[Token]) -> Vec<Guess> {
        let (speech, source, mut errors) = (self.language.speech, &reading.source, Vec::new());
        for token in suspects.iter().rev().filter(|token| token.tok == Tok::Name) {
            let word = source.slice(token.span);
            if let Some(keyword) = nearest(word, (self.language.dialect.keywords)()).filter(|_| word.len() > 2) {
                let message = speech
                    .pick(format!("`{word}` is not a keyword"), format!("`{word}` no es una palabra del lenguaje"));
                errors.push(Diagnostic::error(token.span, message).suggest(speech, word, [keyword]));
            }
        }
        let twice = |pair: &&[Token]| source.slice(pair[0].span) == source.slice(pair[1].span);
        // Several closers in a row are usual, and any of them may be the wrong one.
        for pair in suspects.windows(2).filter(twice).filter(|pair| !self.language.dialect.closes(&pair[0])) {
            let word = source.excerpt(pair[1].span);
            let message = speech.pick(format!("`{word}` is written twice"), format!("`{word}` está dos veces"));
            let error = Diagnostic::error(pair[1].span, message).help(speech.pick("remove one", "borre una"));
            errors.push(error.fix(Span::new(pair[0].span.end, pair[1].span.end), ""));
        }
        errors.into_iter().filter_map(|error| self.guess(reading, error.clone(), error.fix?)).collect()
    }

    /// Tries the tokens that are often left out. One is offered only if no other change of a token does as well.
    fn missing_token(&self, reading: &Reading, error: &Diagnostic, gap: Span) -> Option<Guess> {
        let forgotten = self.language.dialect.forgotten.iter();
        let guesses: Vec<Guess> =
            forgotten.filter_map(|token| self.guess(reading, error.clone(), insertion(gap, token))).collect();
        let top = guesses.iter().map(|guess| guess.score).max()?;
        let others = self.any_token(reading, error);
        let is_sure = guesses.iter().chain(&others).filter(|guess| guess.score >= top).count() == 1;
        let mut guess = best(guesses)?;
        if is_sure {
            let token = guess.change.text.trim();
            let help = self.language.speech.pick(format!("add `{token}`"), format!("agregue `{token}`"));
            guess.error.help.get_or_insert(help);
            guess.error.fix = Some(guess.change.clone());
        }
        Some(guess)
    }

    /// Tries one more operator or operand, and one token less. Nobody can tell which of those was meant.
    fn any_token(&self, reading: &Reading, error: &Diagnostic) -> Vec<Guess> {
        let (tokens, stuck, gap) = surroundings(reading);
        let removals = tokens[stuck.saturating_sub(1)..tokens.len().min(stuck + 1)].iter();
        let changes =
            removals.map(|token| Fix::new(token.span, " ")).chain(["+", "0"].map(|token| insertion(gap, token)));
        changes.filter_map(|change| self.guess(reading, error.clone(), change)).collect()
    }

    /// Puts something in the place of a whole line, only so that the parser can go on.
    pub(super) fn any_mistake_on(&self, reading: &Reading, line: usize, error: &Diagnostic) -> Option<Guess> {
        let code = reading.code_of(line);
        let stand_ins = self.language.dialect.stand_ins.iter();
        let guesses = stand_ins.filter_map(|stand_in| self.guess(reading, error.clone(), Fix::new(code, *stand_in)));
        // A heading where none was meant can hide the next mistake, so here the indentation counts for more.
        guesses.rev().max_by_key(|Guess { score: (reach, fit), .. }| (*reach == Reach::End, *fit, *reach))
    }
}

fn insertion(gap: Span, token: &str) -> Fix {
    let space = if token.starts_with([';', ',', ')', ']', '"']) { "" } else { " " };
    Fix::new(gap, format!("{space}{token}"))
}

/// The tokens that have a text, the index of the one where the parser got stuck, and the gap before that.
fn surroundings(reading: &Reading) -> (Vec<Token>, usize, Span) {
    let tokens: Vec<Token> = reading.lexed.tokens.iter().copied().filter(|token| token.tok != Tok::LineEnd).collect();
    let stuck = tokens.partition_point(|token| token.span.start < reading.stuck_at());
    let gap = stuck.checked_sub(1).map_or(Span::new(0, 0), |last| tokens[last].span.after());
    (tokens, stuck, gap)
}

/// The innermost parentheses around a token.
fn around(tokens: &[Token], index: usize) -> Option<Span> {
    fn unmatched<'t>(mut tokens: impl Iterator<Item = &'t Token>, wanted: &str, other: &str) -> Option<Span> {
        let mut depth = 0;
        let found = tokens.find(|token| {
            depth += i32::from(token.is(other)) - i32::from(token.is(wanted));
            depth < 0
        });
        found.map(|token| token.span)
    }
    let (before, after) = tokens.split_at(index);
    Some(unmatched(before.iter().rev(), "(", ")")?.to(unmatched(after.iter(), ")", "(")?))
}
