//! Draws messages: with the source and carets through codespan-reporting, or one line each.

use std::ops::Range;

use codespan_reporting::diagnostic as drawn;
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term::{self, termcolor::Buffer};

use super::{Diagnostic, Diagnostics, MESSAGE_LIMIT, Severity, Speech};
use crate::source::{Source, Span};

/// A line longer than this many bytes is shown only around the mistake.
const LONG_LINE: u32 = 300;

#[derive(Clone, Copy, Default)]
pub struct Appearance {
    pub colored: bool,
    /// `file:line:column: error: ...`, for editors.
    pub one_line: bool,
}

/// All the messages, in source order.
pub fn render(diagnostics: &Diagnostics, source: &Source, speech: Speech, appearance: Appearance) -> String {
    let mut text: String = diagnostics
        .in_source_order()
        .into_iter()
        .map(|diagnostic| {
            let drawing = (!appearance.one_line).then(|| draw(diagnostic, source, speech, appearance.colored));
            drawing.flatten().unwrap_or_else(|| one_line(diagnostic, source, speech))
        })
        .collect();
    if diagnostics.is_overfull() && !appearance.one_line {
        text += &speech.pick(
            format!("too many errors: only the first {MESSAGE_LIMIT} are shown\n"),
            format!("demasiados errores: solo se muestran los primeros {MESSAGE_LIMIT}\n"),
        );
    }
    text
}

fn one_line(diagnostic: &Diagnostic, source: &Source, speech: Speech) -> String {
    let at = diagnostic.span.start.min(source.text.len() as u32);
    let severity = diagnostic.severity.word(speech);
    let help = diagnostic.help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
    let (name, line, column) = (&source.name, source.line_of(at), source.column_of(at));
    format!("{name}:{line}:{column}: {severity}: {}{help}", diagnostic.message).replace(char::is_control, " ") + "\n"
}

fn draw(diagnostic: &Diagnostic, source: &Source, speech: Speech, colored: bool) -> Option<String> {
    let mut view = View { source, windows: Vec::new() };
    let mut labels = vec![drawn::Label::primary((), view.show(diagnostic.span)?).with_message(&diagnostic.label)];
    for (span, label) in &diagnostic.related {
        labels.extend(view.show(*span).map(|range| drawn::Label::secondary((), range).with_message(label)));
    }
    let severity = match diagnostic.severity {
        Severity::Error => drawn::Severity::Error,
        Severity::Warning | Severity::Advice => drawn::Severity::Warning,
    };
    let notes = diagnostic.help_line(speech).into_iter();
    let message =
        drawn::Diagnostic::new(severity).with_message(&diagnostic.message).with_labels(labels).with_notes_iter(notes);

    let mut buffer = if colored { Buffer::ansi() } else { Buffer::no_color() };
    term::emit_to_write_style(&mut buffer, &term::Config::default(), &view, &message).ok()?;
    let text = String::from_utf8_lossy(buffer.as_slice())
        .replace(|c: char| c.is_control() && c != '\n' && !(colored && c == '\u{1b}'), "");
    // codespan-reporting only speaks English, and the severity is the first thing it says.
    Some(if severity == drawn::Severity::Warning {
        text.replacen("warning", diagnostic.severity.word(speech), 1)
    } else {
        text
    })
}

/// The source as one message shows it.
struct View<'s> {
    source: &'s Source,
    /// The visible part of each long line that has a label.
    windows: Vec<(usize, Span)>,
}

impl View<'_> {
    /// The part of a span to underline: on its first line, and inside that line's window.
    fn show(&mut self, span: Span) -> Option<Range<usize>> {
        let line = self.source.line_of(span.start);
        let window = self.window(line, span.start);
        self.windows.push((line, window));
        window.touches(span.start).then(|| Span::new(span.start, span.end.min(window.end)).range())
    }

    fn window(&self, line: usize, around: u32) -> Span {
        let whole = self.source.line_span(line);
        if let Some(&(_, window)) = self.windows.iter().find(|&&(shown, _)| shown == line) {
            return window;
        } else if whole.end - whole.start <= LONG_LINE {
            return whole;
        }
        let boundary = |at: u32| (0..=at).rev().find(|&at| self.source.text.is_char_boundary(at as usize)).unwrap_or(0);
        let start = around.saturating_sub(40).clamp(whole.start, whole.end);
        Span::new(boundary(start), boundary((start + 100).min(whole.end)))
    }
}

impl<'a> Files<'a> for View<'_> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.source.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.source.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self.source.line_of(offset as u32) - 1)
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        Ok(self.window(index + 1, 0).range())
    }

    fn column_number(&'a self, (): (), _line: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.source.column_of(offset as u32))
    }
}
