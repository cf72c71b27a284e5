//! The message for a name that nothing declares. Each name gets one, however often it is used.

use std::collections::HashSet;

use super::Name;
use super::habit::{Answer, ForeignNames};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Speech, nearest};
use crate::source::{Source, Span};

pub struct UnknownNames<'u> {
    source: &'u Source,
    speech: Speech,
    foreign: ForeignNames,
    reported: HashSet<String>,
    last_line: usize,
}

impl<'u> UnknownNames<'u> {
    pub fn new(source: &'u Source, speech: Speech, foreign: ForeignNames) -> Self {
        UnknownNames { source, speech, foreign, reported: HashSet::new(), last_line: 0 }
    }

    /// Reports an error about a name, with better help if there is any. `known` gives the names that could be meant,
    /// and where each is declared.
    pub fn report<'k>(
        &mut self,
        name: &Name,
        error: Diagnostic,
        known: impl FnOnce() -> Vec<(&'k str, Span)>,
        diagnostics: &mut Diagnostics,
    ) {
        // Two on one line are mostly one phrase of another language, such as `var x`.
        let line = self.source.line_of(name.span.start);
        if self.reported.insert(name.text.clone()) && std::mem::replace(&mut self.last_line, line) != line {
            diagnostics.push_with(Severity::Error, || self.explained(name, error, &known()));
        }
    }

    fn explained(&self, name: &Name, error: Diagnostic, known: &[(&str, Span)]) -> Diagnostic {
        let speech = self.speech;
        let near = nearest(&name.text, known.iter().map(|&(text, _)| text));
        let near = known.iter().find(|&&(text, _)| Some(text) == near);
        let is_foreign = |names: &[&str]| names.iter().any(|foreign| foreign.eq_ignore_ascii_case(&name.text));
        match (self.foreign.iter().find(|(names, _)| is_foreign(names)), near) {
            (_, Some(&(declared, at))) if at != Span::NONE && self.uses(declared) == 1 && self.uses(&name.text) > 1 => {
                let (used, place) = (&name.text, self.source.place_of(name.span.start));
                let message = speech.pick(
                    format!("`{declared}` is declared but never used, and `{used}` is used but not declared"),
                    format!("`{declared}` se define pero no se usa, y `{used}` se usa pero no está definida"),
                );
                let help = speech.pick(
                    format!("did you mean `{used}`, as at {place}?"),
                    format!("¿quiso decir `{used}`, como en {place}?"),
                );
                let error = Diagnostic::error(at, message).related(name.span, speech.pick("used here", "se usa aquí"));
                error.help(help).fix(at, used)
            }
            (Some((_, Answer::Help(help))), _) => error.help(*help),
            (Some((_, Answer::Write(own))), _) => error
                .help(speech.pick(format!("here it is called `{own}`"), format!("aquí se llama `{own}`")))
                .fix(name.span, *own),
            (None, _) => error.suggest(speech, &name.text, near.map(|&(text, _)| text)),
        }
    }

    /// How often a word stands in the source.
    fn uses(&self, word: &str) -> usize {
        let words = self.source.text.split(|character: char| !character.is_alphanumeric() && character != '_');
        words.filter(|&other| other == word).count()
    }
}
