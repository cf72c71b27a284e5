//! Answers a habit from another language with the student's own line, rewritten by the language's table.

use std::collections::{HashSet, VecDeque};

use regex_lite::{Captures, Regex};

use super::{Guess, Mender, Reading, best};
use crate::diagnostic::{Diagnostic, Fix};
use crate::source::{Span, shorten};
use crate::syntax::habit::{Answer, Habit};
use crate::syntax::{Tok, Token};

/// A line can have several habits, as `si x > 0` has. This many rewritings of it are tried.
const MOST_TRIALS: usize = 60;

const MOST_LINES: usize = 8;

/// In bytes. A longer line is not one that a person wrote.
const LONGEST_LINE: u32 = 400;

impl Mender<'_> {
    pub(super) fn habit(&self, reading: &Reading) -> Option<Guess> {
        let mut lines = reading.lines();
        // `si no si` is right as it stands, and shows only where its block is not closed.
        let dialect = self.language.dialect;
        let is_opener = |token: &Token| dialect.closer_of(token).is_some();
        for pair in
            reading.lexed.tokens.windows(2).filter(|pair| pair[0].is_any(dialect.middles) && is_opener(&pair[1]))
        {
            let [line, next] = [0, 1].map(|index| reading.source.line_of(pair[index].span.start));
            if line == next && lines.len() < MOST_LINES && !lines.contains(&line) {
                lines.push(line);
            }
        }
        best(lines.into_iter().filter_map(|line| self.rewritten(reading, line)))
    }

    /// The error for a habit that has only words for an answer.
    pub(super) fn advice(&self, reading: &Reading) -> Option<Diagnostic> {
        // No language teaches a control character, and what follows one is not the student's either.
        let rest = reading.source.text.get(reading.stuck_at() as usize..)?;
        if rest.starts_with(|character: char| character.is_control() && !character.is_whitespace()) {
            return None;
        }
        reading.lines().into_iter().find_map(|line| {
            self.matches(reading, line).into_iter().find_map(|(habit, groups)| match habit.answer {
                Answer::Help(help) => Some(Diagnostic::error(groups[0], habit.message).help(help)),
                Answer::Write(_) => None,
            })
        })
    }

    /// Searches for the fewest rewritings that make a line right.
    fn rewritten(&self, original: &Reading, line: usize) -> Option<Guess> {
        let whole = original.source.line_span(line);
        let (mut seen, mut pending, mut found) = (HashSet::new(), VecDeque::new(), Vec::new());
        pending.extend(self.rewritings(original, line).into_iter().map(|(error, text)| (error, text, 1)));
        let (mut fewest, is_plain) = (usize::MAX, |sign: char| sign.is_ascii());
        while let Some((error, text, steps)) = pending.pop_front() {
            if steps > fewest || seen.len() == MOST_TRIALS || !seen.insert(text.clone()) {
                continue;
            }
            let change = Fix { span: whole, text };
            let tried = self.try_out(original, &change)?;
            if let Some(score) = self.score(original, &change, &tried) {
                let code = shorten(tried.source.slice(tried.code_of(line)), 120);
                let code = if code.is_empty() { change.text.trim().into() } else { code };
                let help = self.language.speech.pick(format!("write `{code}`"), format!("escriba `{code}`"));
                // A typographic sign looks just like the right one, so the line alone would explain nothing.
                let is_odd_sign = error.help.is_some() && !original.source.slice(error.span).contains(is_plain);
                let error = if is_odd_sign { error } else { error.help(help) };
                found.push(Guess { error: error.fix(whole, &change.text), change, score });
                fewest = steps;
            } else {
                pending.extend(
                    self.rewritings(&tried, line).into_iter().map(|(_, text)| (error.clone(), text, steps + 1)),
                );
            }
        }
        best(found)
    }

    /// What a line becomes by each habit that it shows, and by the error's own fix.
    fn rewritings(&self, reading: &Reading, line: usize) -> Vec<(Diagnostic, String)> {
        let (source, whole) = (&reading.source, reading.source.line_span(line));
        let mut errors = Vec::new();
        for (habit, groups) in self.matches(reading, line) {
            // A row of words alone holds back the rows below it.
            let Answer::Write(replacement) = habit.answer else { break };
            let error = Diagnostic::error(groups[0], habit.message);
            errors.push(error.fix(groups[0], filled(replacement, &groups, reading)));
        }
        errors.extend(reading.errors.first().cloned());
        let with_line = |error: Diagnostic| {
            let fix = error.fix.as_ref().filter(|fix| whole.to(fix.span) == whole)?;
            let [before, after] = [Span::new(whole.start, fix.span.start), Span::new(fix.span.end, whole.end)];
            let text = [source.slice(before), &fix.text, source.slice(after)].concat();
            Some((error, text))
        };
        errors.into_iter().filter_map(with_line).collect()
    }

    /// Each habit on a line that starts no later than the error, with the spans of its match and its groups.
    fn matches(&self, reading: &Reading, line: usize) -> Vec<(&'static Habit, Vec<Span>)> {
        let code = reading.code_of(line);
        if code.end - code.start > LONGEST_LINE {
            return Vec::new();
        }
        let (text, mut found) = (without_texts(reading, code), Vec::new());
        let limit = reading.errors.first().map_or(0, |error| error.span.end.max(reading.stuck_at()));
        let spans = |captures: Captures| -> Vec<Span> {
            let in_source = |at: usize| code.start + at as u32;
            let span = |group: regex_lite::Match| Span::new(in_source(group.start()), in_source(group.end()));
            captures.iter().map(|group| group.map_or(Span::NONE, span)).collect()
        };
        for (habit, regex) in self.regexes() {
            let matches = regex.captures_iter(&text).map(spans).take_while(|groups| groups[0].start <= limit);
            found.extend(matches.map(|groups| (*habit, groups)));
        }
        found
    }

    fn regexes(&self) -> &[(&'static Habit, Regex)] {
        let habits = self.language.dialect.habits;
        self.regexes.get_or_init(|| habits.iter().filter_map(|habit| Some((habit, habit.regex()?))).collect())
    }
}

/// Some code with `_` for each byte inside its texts, so that no pattern matches there.
fn without_texts(reading: &Reading, code: Span) -> String {
    let texts = reading.lexed.tokens.iter().filter(|token| token.tok == Tok::Text);
    let texts: Vec<Span> =
        texts.map(|token| token.span).filter(|text| text.end > code.start && text.start < code.end).collect();
    let mut blanked = String::new();
    for (offset, character) in reading.source.slice(code).char_indices() {
        let (start, size) = (code.start + offset as u32, character.len_utf8());
        if texts.iter().any(|text| text.start < start && start + (size as u32) < text.end) {
            blanked += &"_".repeat(size);
        } else {
            blanked.push(character);
        }
    }
    blanked
}

/// A replacement with the student's own text for each `$1`, `$2`, ...
fn filled(replacement: &str, groups: &[Span], reading: &Reading) -> String {
    let (mut text, mut characters) = (String::new(), replacement.chars().peekable());
    while let Some(character) = characters.next() {
        match characters.next_if(|next| character == '$' && next.is_ascii_digit()).and_then(|digit| digit.to_digit(10))
        {
            Some(group) => text.extend(groups.get(group as usize).map(|&span| reading.source.slice(span))),
            None => text.push(character),
        }
    }
    text
}
