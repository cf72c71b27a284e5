//! The requests that lead to a change: completion and renaming.

use lsp_types::{CompletionItem, CompletionItemKind, CompletionParams, CompletionTextEdit};
use lsp_types::{
    Documentation, InsertTextFormat, Range, RenameParams, TextDocumentPositionParams, TextEdit, WorkspaceEdit,
};

use super::document::View;
use crate::inspect::Suggestion;
use crate::source::Span;
use crate::symbols::Kind;

pub fn completion(view: &View, params: CompletionParams) -> Vec<CompletionItem> {
    let suggestions = view.program.suggestions(view.offset(params.text_document_position.position));
    let item = |(rank, (replaced, suggestion)): (usize, (Span, Suggestion))| {
        let (item, text, help) = match suggestion {
            Suggestion::Name(symbol) => {
                let kind = match symbol.kind {
                    Kind::Variable | Kind::Parameter => CompletionItemKind::VARIABLE,
                    Kind::Function => CompletionItemKind::FUNCTION,
                    Kind::Record => CompletionItemKind::STRUCT,
                    Kind::Field => CompletionItemKind::FIELD,
                };
                let item = CompletionItem::new_simple(symbol.name.clone(), symbol.signature.replace('\n', ", "));
                (CompletionItem { kind: Some(kind), ..item }, symbol.name.clone(), symbol.help.as_deref().unwrap_or(""))
            }
            Suggestion::Phrase { phrase, plain, label } => {
                let is_snippet = view.client.has_snippets && plain != phrase.snippet;
                let kind = Some(if is_snippet { CompletionItemKind::SNIPPET } else { CompletionItemKind::KEYWORD });
                let insert_text_format = is_snippet.then_some(InsertTextFormat::SNIPPET);
                let item = CompletionItem { label, kind, insert_text_format, ..Default::default() };
                (item, if is_snippet { phrase.snippet.to_owned() } else { plain }, phrase.help)
            }
        };
        CompletionItem {
            text_edit: Some(CompletionTextEdit::Edit(TextEdit::new(view.range(replaced), text))),
            documentation: (!help.is_empty()).then(|| Documentation::String(help.to_owned())),
            sort_text: Some(format!("{rank:06}")),
            ..item
        }
    };
    suggestions.into_iter().enumerate().map(item).collect()
}

pub fn prepare_rename(view: &View, params: TextDocumentPositionParams) -> Result<Range, String> {
    Ok(view.range(view.program.renamable(view.offset(params.position))?.span))
}

pub fn rename(view: &View, params: RenameParams) -> Result<WorkspaceEdit, String> {
    let spans = view.program.rename(view.offset(params.text_document_position.position), &params.new_name)?;
    Ok(view.replacing(&spans, &params.new_name))
}
