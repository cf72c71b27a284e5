//! What can be typed at a cursor: a field after a dot, or else the names in sight there and the language's phrases.

use regex_lite::Regex;

use super::Inspection;
use crate::source::Span;
use crate::symbols::{Kind, Phrase, Symbol};

/// How far back a phrase that is being typed can start, in bytes.
const LONGEST_PHRASE: usize = 40;

pub enum Suggestion<'i> {
    Name(&'i Symbol),
    /// With its snippet as plain text, and the first line of that.
    Phrase {
        phrase: &'i Phrase,
        plain: String,
        label: String,
    },
}

impl Inspection {
    /// The likeliest come first, each with the text that it would replace.
    pub fn suggestions(&self, offset: u32) -> Vec<(Span, Suggestion<'_>)> {
        if self.is_in_comment_or_text(offset) {
            return Vec::new();
        }
        let line = self.source.line_span(self.source.line_of(offset));
        let before = self.source.slice(Span::new(line.start, offset));
        let typed = |length: usize| Span::new(offset - length as u32, offset);
        let word = typed(before.len() - before.trim_end_matches(is_in_name).len());

        // The word that is being typed may itself have been taken for a definition.
        let names = self.names().in_sight(word.start).into_iter().filter(|symbol| !symbol.definition.touches(offset));
        let (fields, names): (Vec<_>, Vec<_>) = names.partition(|symbol| symbol.kind == Kind::Field);
        let before_word = self.source.slice(Span::new(line.start, word.start));
        let is_after_dot = before_word.strip_suffix('.').is_some_and(|value| !value.ends_with(char::is_whitespace));
        if is_after_dot && !fields.is_empty() {
            return fields.into_iter().map(|symbol| (word, Suggestion::Name(symbol))).collect();
        }
        let mut suggestions: Vec<_> = names.into_iter().map(|symbol| (word, Suggestion::Name(symbol))).collect();
        let Ok(marks) = Regex::new(r"\\(\$)|\$\{\d:([^}]*)\}|\$\d") else { return suggestions };
        for phrase in self.language.phrasebook {
            let plain = marks.replace_all(phrase.snippet, "$1$2").into_owned();
            let label = plain.lines().next().unwrap_or_default().to_owned();
            let replaced = typed_start_of(&label, before).map_or(word, typed);
            suggestions.push((replaced, Suggestion::Phrase { phrase, plain, label }));
        }
        suggestions
    }

    fn is_in_comment_or_text(&self, offset: u32) -> bool {
        self.lexed().colored().into_iter().any(|(span, color)| match color {
            "comment" => span.start < offset && offset <= span.end,
            "string" => span.start < offset && offset < span.end,
            _ => false,
        })
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// How much of a phrase stands before the cursor already. It may be several words, as in `mientras q`.
fn typed_start_of(phrase: &str, before: &str) -> Option<usize> {
    let starts = (before.len().saturating_sub(LONGEST_PHRASE)..before.len()).filter(|&at| before.is_char_boundary(at));
    let mut word_starts = starts.filter(|&at| !before[..at].ends_with(is_in_name));
    word_starts.find(|&at| phrase.starts_with(&before[at..].to_lowercase())).map(|at| before.len() - at)
}
