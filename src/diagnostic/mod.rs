//! Messages about a program: what they say, and how many are kept.

mod render;

pub use render::{Appearance, render};

use crate::source::Span;

/// How many messages of each severity one run reports.
pub const MESSAGE_LIMIT: usize = 50;

/// The human language of messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Speech {
    #[default]
    English,
    Spanish,
}

impl Speech {
    /// As a web page names it.
    pub fn code(self) -> &'static str {
        self.pick("en", "es")
    }

    pub fn pick<T>(self, english: T, spanish: T) -> T {
        match self {
            Speech::English => english,
            Speech::Spanish => spanish,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// The program is right, and probably does not do what its author meant.
    Advice,
}

impl Severity {
    pub fn word(self, speech: Speech) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => speech.pick("warning", "aviso"),
            Severity::Advice => speech.pick("advice", "consejo"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// What is written under `span`.
    pub label: String,
    pub related: Vec<(Span, String)>,
    pub help: Option<String>,
    /// The help as a change that an editor can make, if it is exact.
    pub fix: Option<Fix>,
    /// For a parser's error, how far it had got. The cause may be earlier.
    pub noticed_at: Option<u32>,
}

/// Some text in the place of a span.
#[derive(Clone, Debug)]
pub struct Fix {
    pub span: Span,
    pub text: String,
}

impl Fix {
    pub fn new(span: Span, text: impl Into<String>) -> Fix {
        Fix { span, text: text.into() }
    }

    pub fn applied_to(&self, text: &str) -> String {
        let [before, after] = [text.get(..self.span.start as usize), text.get(self.span.end as usize..)];
        [before.unwrap_or(text), &self.text, after.unwrap_or_default()].concat()
    }

    /// Where an offset in the changed text was before.
    pub fn before(&self, offset: u32) -> u32 {
        match offset.checked_sub(self.span.start + self.text.len() as u32) {
            Some(beyond) => self.span.end.saturating_add(beyond),
            None => offset.min(self.span.start),
        }
    }
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        let (label, related, help, fix, noticed_at) = Default::default();
        Diagnostic { severity: Severity::Error, message: message.into(), span, label, related, help, fix, noticed_at }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message) }
    }

    pub fn advice(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Advice, ..Diagnostic::error(span, message) }
    }

    pub fn label(self, label: impl Into<String>) -> Diagnostic {
        Diagnostic { label: label.into(), ..self }
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        if span != Span::NONE {
            self.related.push((span, label.into()));
        }
        self
    }

    pub fn help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: Some(help.into()), ..self }
    }

    pub fn fix(self, span: Span, text: impl Into<String>) -> Diagnostic {
        Diagnostic { fix: Some(Fix::new(span, text)), ..self }
    }

    /// The help, after the word for it.
    pub fn help_line(&self, speech: Speech) -> Option<String> {
        self.help.as_ref().map(|help| format!("{}: {help}", speech.pick("help", "ayuda")))
    }

    /// The same message with each of its offsets changed.
    pub fn moved(mut self, to: impl Fn(u32) -> u32) -> Diagnostic {
        let related = self.related.iter_mut().map(|(span, _)| span);
        for span in related.chain([&mut self.span]).chain(self.fix.as_mut().map(|fix| &mut fix.span)) {
            *span = Span::new(to(span.start), to(span.end));
        }
        self
    }

    /// Offers the candidate that `written`, the text at its span, is most likely a misspelling of, if there is one.
    pub fn suggest<'c>(self, speech: Speech, written: &str, candidates: impl IntoIterator<Item = &'c str>) -> Self {
        match nearest(written, candidates) {
            Some(near) => {
                let help = speech.pick(format!("did you mean `{near}`?"), format!("¿quiso decir `{near}`?"));
                Diagnostic { fix: Some(Fix::new(self.span, near)), ..self.help(help) }
            }
            None => self,
        }
    }
}

/// The candidate within a few typing mistakes of `written`.
pub fn nearest<'c>(written: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    let allowed = (written.chars().count() + 1) / 3;
    let lower = written.to_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| candidate != written && candidate.len() < 64)
        .filter(|candidate| candidate.len().abs_diff(written.len()) <= allowed + 1)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

/// "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The messages of one run, up to the limit.
#[derive(Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    errors: usize,
    warnings: usize,
    advice: usize,
    /// Whether the program was refused as a whole, as for its size, and not for a slip.
    pub is_beyond_mending: bool,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.push_with(diagnostic.severity, || diagnostic);
    }

    /// For a message that takes a search to word: past the limit, it is only counted.
    pub fn push_with(&mut self, severity: Severity, word: impl FnOnce() -> Diagnostic) {
        let count = match severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Advice => &mut self.advice,
        };
        *count += 1;
        if *count <= MESSAGE_LIMIT {
            self.list.push(word());
        }
    }

    /// Turns each warning into an error, and says whether there was any.
    pub fn promote_warnings(&mut self) -> bool {
        let mut errors = 0;
        self.list.retain_mut(|diagnostic| {
            if diagnostic.severity == Severity::Advice {
                return true;
            }
            diagnostic.severity = Severity::Error;
            errors += 1;
            errors <= MESSAGE_LIMIT
        });
        self.errors += self.warnings;
        std::mem::take(&mut self.warnings) > 0
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether errors are being left out.
    pub fn is_overfull(&self) -> bool {
        self.errors > MESSAGE_LIMIT
    }

    /// Ends a stage: its result counts only if nothing was wrong.
    pub fn accept<T>(&self, result: T) -> Option<T> {
        (!self.has_errors()).then_some(result)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter()
    }

    pub fn in_source_order(&self) -> Vec<&Diagnostic> {
        let mut sorted: Vec<&Diagnostic> = self.iter().collect();
        sorted.sort_by_key(|diagnostic| diagnostic.span.start);
        sorted
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.iter().filter(|diagnostic| diagnostic.severity == Severity::Error)
    }
}
