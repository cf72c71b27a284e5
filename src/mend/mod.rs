//! One error for each mistake, at its cause. A parser says only where it got stuck, and what it says after that may be
//! an echo. So after the first error, small changes to the text are tried, and the one that lets the parser get
//! furthest shows what the mistake was. That is reported, the text is mended, and the search goes on from there.
//! A trial changes the text and not the tokens, since an open quote changes every token after it. So a fix that is
//! offered has been seen to parse.
//!
//! `habits` tries the language's table, `nearby` the tokens and the line at the error, and `distant` what shows only
//! later: a quote or a block that was left open. `cut` explains nothing, and is for an editor that needs some tree.

mod cut;
mod distant;
mod habits;
mod indentation;
mod nearby;
#[cfg(test)]
mod tests;

use std::cell::{Cell, OnceCell};
use std::cmp::Reverse;

use regex_lite::Regex;

use crate::diagnostic::{Diagnostic, Diagnostics, Fix, MESSAGE_LIMIT};
use crate::lang::Language;
use crate::source::{Source, Span};
use crate::syntax::habit::Habit;
use crate::syntax::{Dialect, Lexed};

/// How many bytes may be parsed in all the trials. After that, the parser's own errors have to do.
const BUDGET: usize = 12 << 20;

/// A longer text with more errors than are shown is not one with a slip in it.
const LONGEST_HOPELESS: usize = 16 << 10;

/// How far a text can be read, from worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    StuckAt(u32),
    /// It parses, and a check of its forms fails here.
    MisshapenAt(u32),
    End,
}

/// A text, and what a front end makes of it.
struct Reading {
    source: Source,
    lexed: Lexed,
    /// In the order in which they are noticed.
    errors: Vec<Diagnostic>,
    reach: Reach,
}

/// How good a changed text is: by its reach, and then by how well its indentation fits its blocks.
type Score = (Reach, Reverse<usize>);

/// A guess at the mistake: what to say, and the change that bears it out.
struct Guess {
    error: Diagnostic,
    change: Fix,
    score: Score,
}

struct Mender<'m> {
    language: &'m Language,
    budget: Cell<usize>,
    regexes: OnceCell<Vec<(&'static Habit, Regex)>>,
}

/// The syntax errors of a text, given those that its front end found in one go, and the changes that led past them.
pub fn errors(language: &Language, source: &Source, found: Diagnostics) -> (Diagnostics, Vec<Fix>) {
    if found.is_beyond_mending || found.is_overfull() && source.text.len() > LONGEST_HOPELESS {
        return (found, Vec::new());
    }
    let mender = Mender::new(language, BUDGET);
    let Some(mut reading) = mender.read(source.clone()) else { return (found, Vec::new()) };
    let (mut errors, mut changes) = (Diagnostics::default(), Vec::<Fix>::new());
    let mut report = |error: Diagnostic, changes: &[Fix]| {
        let error = changes.iter().rev().fold(error, |error, change| error.moved(|at| change.before(at)));
        // A second error on one line is nearly always an echo of the first.
        if !errors.iter().any(|earlier| source.line_of(earlier.span.start) == source.line_of(error.span.start)) {
            errors.push(error);
        }
    };
    while let Some(first) = reading.errors.first().filter(|_| changes.len() <= MESSAGE_LIMIT) {
        let guess = mender.best_guess(&reading, first);
        let Some((mended, guess)) = guess.and_then(|guess| Some((mender.try_out(&reading, &guess.change)?, guess)))
        else {
            let count = if mender.budget.get() == 0 { usize::MAX } else { 1 };
            reading
                .errors
                .into_iter()
                .take(count)
                .for_each(|error| report(Diagnostic { fix: None, ..error }, &changes));
            break;
        };
        report(guess.error, &changes);
        changes.push(guess.change);
        reading = mended;
    }
    (errors, changes)
}

/// A change to the end of a text that makes the rest parse.
pub fn cut(language: &Language, source: Source) -> Option<Fix> {
    // An editor waits for this at each key. It is enough for many trials of a short text, and a few of a long one.
    let mender = Mender::new(language, (64 * source.text.len()).clamp(BUDGET / 16, BUDGET));
    mender.cut(&mender.read(source)?)
}

impl<'m> Mender<'m> {
    fn new(language: &'m Language, budget: usize) -> Self {
        Mender { language, budget: Cell::new(budget), regexes: OnceCell::new() }
    }

    /// `None` once the budget is spent.
    fn read(&self, source: Source) -> Option<Reading> {
        self.budget.set(self.budget.get().saturating_sub(source.text.len() + 1));
        if self.budget.get() == 0 {
            return None;
        }
        let mut diagnostics = Diagnostics::default();
        let lexed = (self.language.lex)(&source, &mut diagnostics);
        let of_lexer = diagnostics.errors().count();
        (self.language.parse)(&source, &lexed, &mut diagnostics);
        let reach = |(index, error): (usize, &Diagnostic)| match error.noticed_at {
            Some(at) => (Reach::StuckAt(at), error.clone()),
            None if index < of_lexer => (Reach::StuckAt(error.span.start), error.clone()),
            None => (Reach::MisshapenAt(error.span.start), error.clone()),
        };
        let mut errors: Vec<(Reach, Diagnostic)> = diagnostics.errors().enumerate().map(reach).collect();
        errors.sort_by_key(|&(reach, _)| reach);
        let reach = errors.first().map_or(Reach::End, |&(reach, _)| reach);
        Some(Reading { source, lexed, reach, errors: errors.into_iter().map(|(_, error)| error).collect() })
    }

    fn try_out(&self, reading: &Reading, change: &Fix) -> Option<Reading> {
        self.read(Source::new(&reading.source.name, change.applied_to(&reading.source.text)))
    }

    /// The score of a changed text, if the change gets the parser past the line where it was stuck.
    fn score(&self, old: &Reading, change: &Fix, new: &Reading) -> Option<Score> {
        let end_of_line = |at: u32| old.source.line_span(old.source.line_of(at)).end;
        let needed = old.reach.moved(end_of_line);
        let reach = new.reach.moved(|at| change.before(at));
        // A block too many puts the next error off until the end of the text, which is no progress.
        let dialect = self.language.dialect;
        let is_progress = reach == Reach::End || reach > needed && new.imbalance(dialect) <= old.imbalance(dialect);
        is_progress.then(|| (reach, Reverse(indentation::faults(new, dialect).len())))
    }

    fn guess(&self, reading: &Reading, error: Diagnostic, change: Fix) -> Option<Guess> {
        let score = self.score(reading, &change, &self.try_out(reading, &change)?)?;
        Some(Guess { error, change, score })
    }

    /// Where guesses do equally well, the one that explains more wins.
    fn best_guess(&self, reading: &Reading, error: &Diagnostic) -> Option<Guess> {
        let error = &Diagnostic { fix: None, ..error.clone() };
        let (habit, advice) = (self.habit(reading), self.advice(reading));
        let answer = habit.as_ref().map(|guess| guess.error.clone()).or(advice.clone());
        let habit_reach = habit.as_ref().map(|guess| guess.score.0);
        let mut guesses = Vec::from_iter(habit);
        if !is_settled(&guesses) {
            let slips = self.wrong_token(reading, error).into_iter();
            guesses.extend(slips.map(|guess| Guess { error: advice.clone().unwrap_or(guess.error), ..guess }));
        }
        if !is_settled(&guesses) {
            // `listo` in the place of `SiNo` fits the indentation better than `si no` does, while `FinSi` is unmended.
            let gets_further = |guess: &Guess| habit_reach.is_none_or(|reach| guess.score.0 > reach);
            let unexplained =
                self.wrong_line(reading, answer.as_ref().unwrap_or(error)).into_iter().filter(gets_further);
            guesses.extend(self.distant(reading).into_iter().chain(unexplained));
        }
        best(guesses)
    }
}

/// Whether one of some guesses cannot be bettered, so that no more need be tried.
fn is_settled(guesses: &[Guess]) -> bool {
    guesses.iter().any(|guess| guess.score == (Reach::End, Reverse(0)))
}

impl Reach {
    fn moved(self, to: impl Fn(u32) -> u32) -> Reach {
        match self {
            Reach::StuckAt(at) => Reach::StuckAt(to(at)),
            Reach::MisshapenAt(at) => Reach::MisshapenAt(to(at)),
            Reach::End => Reach::End,
        }
    }
}

impl Reading {
    fn stuck_at(&self) -> u32 {
        match self.reach {
            Reach::StuckAt(at) | Reach::MisshapenAt(at) => at,
            Reach::End => self.source.text.len() as u32,
        }
    }

    /// By how many the openers and the closers differ.
    fn imbalance(&self, dialect: &Dialect) -> usize {
        let tokens = || self.lexed.tokens.iter();
        let openers = tokens().filter(|token| dialect.closer_of(token).is_some()).count();
        openers.abs_diff(tokens().filter(|token| dialect.closes(token)).count())
    }

    /// A line without its indentation and the comment at its end.
    fn code_of(&self, line: usize) -> Span {
        let whole = self.source.line_span(line);
        let on_line = |comment: &&Span| whole.contains(comment.start);
        let comment = self.lexed.comments.iter().filter(on_line).find(|comment| comment.end >= whole.end);
        let code = self.source.slice(Span::new(whole.start, comment.map_or(whole.end, |comment| comment.start)));
        let end = whole.start + code.trim_end().len() as u32;
        Span::new(end - code.trim().len() as u32, end)
    }

    /// The lines that the first error may be about: its own, and the one where it was noticed.
    fn lines(&self) -> Vec<usize> {
        let start = self.errors.first().map_or(0, |error| error.span.start);
        let mut lines = [start, self.stuck_at()].map(|at| self.source.line_of(at)).to_vec();
        lines.dedup();
        lines
    }
}

/// The first of the guesses with the best score.
fn best(guesses: impl IntoIterator<Item = Guess>) -> Option<Guess> {
    guesses.into_iter().reduce(|best, next| if next.score > best.score { next } else { best })
}
