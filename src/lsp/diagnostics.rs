//! Messages, and the quick fixes that come with them.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, Command, DiagnosticRelatedInformation,
    DiagnosticSeverity, Range,
};

use super::capabilities::Client;
use super::document::{Document, View};
use crate::diagnostic::{Diagnostic, Fix, Severity};
use crate::source::SIZE_LIMIT;

pub const FIX_COMMAND: &str = "transpile.applyFix";

pub fn of(document: &Document, client: Client) -> Vec<lsp_types::Diagnostic> {
    match document.view(client) {
        Some(view) => view.program.diagnostics.in_source_order().into_iter().map(|one| converted(&view, one)).collect(),
        None if document.text.trim().is_empty() => Vec::new(),
        None if document.text.len() > SIZE_LIMIT => {
            vec![about_file(format!("this file is too large: the limit is {} MiB", SIZE_LIMIT >> 20))]
        }
        None => {
            vec![about_file("cannot tell which language this is\nhelp: give the file the language's extension".into())]
        }
    }
}

/// A message that has no place of its own.
pub fn about_file(message: String) -> lsp_types::Diagnostic {
    let (severity, source) = (Some(DiagnosticSeverity::ERROR), Some("transpile".to_owned()));
    lsp_types::Diagnostic { range: Range::default(), severity, source, message, ..Default::default() }
}

fn converted(view: &View, diagnostic: &Diagnostic) -> lsp_types::Diagnostic {
    let help = diagnostic.help_line(view.program.language.speech);
    let label = Some(diagnostic.label.clone()).filter(|label| !label.is_empty());
    let lines: Vec<String> = [diagnostic.message.clone()].into_iter().chain(label).chain(help).collect();
    let related = diagnostic.related.iter().map(|(span, message)| DiagnosticRelatedInformation {
        location: view.location(*span),
        message: message.clone(),
    });
    lsp_types::Diagnostic {
        range: view.range(diagnostic.span),
        severity: Some(match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Advice => DiagnosticSeverity::INFORMATION,
        }),
        related_information: (view.client.has_related_places && !diagnostic.related.is_empty())
            .then(|| related.collect()),
        ..about_file(lines.join("\n"))
    }
}

/// The fixes of the messages on the lines that are asked about. A message may be too narrow to put a cursor on.
pub fn quick_fixes(view: &View, params: CodeActionParams) -> Vec<CodeActionOrCommand> {
    let is_wanted = |kinds: Vec<CodeActionKind>| kinds.iter().any(|kind| ["", "quickfix"].contains(&kind.as_str()));
    if !params.context.only.is_none_or(is_wanted) || !(view.client.has_action_literals || view.client.applies_edits) {
        return Vec::new();
    }
    let mut actions = Vec::new();
    for diagnostic in view.program.diagnostics.in_source_order() {
        let range = view.range(diagnostic.span);
        let is_here = range.start.line <= params.range.end.line && params.range.start.line <= range.end.line;
        if let Some(fix) = diagnostic.fix.as_ref().filter(|_| is_here) {
            let (title, edit) = (title(view, fix), view.replacing(&[fix.span], &fix.text));
            actions.push(if view.client.has_action_literals {
                CodeActionOrCommand::CodeAction(CodeAction {
                    title,
                    kind: Some(CodeActionKind::QUICKFIX),
                    diagnostics: Some(vec![converted(view, diagnostic)]),
                    edit: Some(edit),
                    is_preferred: Some(true),
                    ..Default::default()
                })
            } else {
                Command::new(title, FIX_COMMAND.to_owned(), Some(vec![serde_json::json!(edit)])).into()
            });
        }
    }
    actions
}

fn title(view: &View, fix: &Fix) -> String {
    let (speech, old, new) = (view.program.language.speech, view.program.source.excerpt(fix.span), fix.text.trim());
    match (old.is_empty(), new.is_empty()) {
        (_, true) => speech.pick(format!("Remove `{old}`"), format!("Borrar `{old}`")),
        (true, _) => speech.pick(format!("Add `{new}`"), format!("Agregar `{new}`")),
        _ => speech.pick(format!("Change to `{new}`"), format!("Cambiar por `{new}`")),
    }
}
