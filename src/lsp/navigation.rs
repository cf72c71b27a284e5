//! The requests that only look: definitions, references, the outline and hover.

use lsp_types::{DocumentHighlight, DocumentSymbolParams, GotoDefinitionParams, Hover, HoverContents, HoverParams};
use lsp_types::{
    Location, MarkupContent, MarkupKind, Position, ReferenceParams, SymbolKind, TextDocumentPositionParams,
};
use serde_json::{Value as Json, json};

use super::document::View;
use crate::inspect::{Entry, Paragraph};
use crate::symbols::{Kind, Mention};

pub fn definition(view: &View, params: GotoDefinitionParams) -> Option<Vec<Location>> {
    let names = view.program.names();
    let mention = names.at(view.offset(params.text_document_position_params.position))?;
    Some(names.definitions(mention).into_iter().map(|span| view.location(span)).collect())
}

fn mentions_like<'d>(view: &View<'d>, position: Position) -> Option<Vec<&'d Mention>> {
    let names = view.program.names();
    Some(names.references(&names.at(view.offset(position))?.meanings.iter().copied().collect()))
}

pub fn references(view: &View, params: ReferenceParams) -> Option<Vec<Location>> {
    let mut mentions = mentions_like(view, params.text_document_position.position)?;
    mentions.retain(|mention| params.context.include_declaration || !view.program.names().is_definition(mention));
    Some(mentions.into_iter().map(|mention| view.location(mention.span)).collect())
}

pub fn highlights(view: &View, params: TextDocumentPositionParams) -> Option<Vec<DocumentHighlight>> {
    let mentions = mentions_like(view, params.position)?.into_iter();
    Some(mentions.map(|mention| DocumentHighlight { range: view.range(mention.span), kind: None }).collect())
}

/// It is built as JSON, since `lsp_types` has no way to leave out a field that the protocol has given up.
pub fn outline(view: &View, _: DocumentSymbolParams) -> Vec<Json> {
    let entries = view.program.names().outline();
    if view.client.has_nested_outline { nested(view, &entries) } else { flat(view, &entries, None) }
}

fn kind_of(entry: &Entry) -> SymbolKind {
    match entry.symbol.kind {
        Kind::Variable | Kind::Parameter => SymbolKind::VARIABLE,
        Kind::Function => SymbolKind::FUNCTION,
        Kind::Record => SymbolKind::STRUCT,
        Kind::Field => SymbolKind::FIELD,
    }
}

fn nested(view: &View, entries: &[Entry]) -> Vec<Json> {
    let described = |entry: &Entry| {
        json!({
            "name": entry.symbol.name,
            "detail": entry.symbol.signature,
            "kind": kind_of(entry),
            "range": view.range(entry.symbol.whole.to(entry.symbol.definition)),
            "selectionRange": view.range(entry.symbol.definition),
            "children": nested(view, &entry.inner),
        })
    };
    entries.iter().map(described).collect()
}

fn flat(view: &View, entries: &[Entry], container: Option<&str>) -> Vec<Json> {
    let mut all = Vec::new();
    for entry in entries {
        let (name, location) = (&entry.symbol.name, view.location(entry.symbol.whole));
        all.push(json!({ "name": name, "kind": kind_of(entry), "location": location, "containerName": container.unwrap_or("") }));
        all.extend(flat(view, &entry.inner, Some(name)));
    }
    all
}

pub fn hover(view: &View, params: HoverParams) -> Option<Hover> {
    let (span, paragraphs) = view.program.describe(view.offset(params.text_document_position_params.position))?;
    let written = |paragraph: Paragraph| match paragraph {
        Paragraph::Code(language, code) if view.client.has_markdown => format!("```{language}\n{code}\n```"),
        Paragraph::Code(_, text) | Paragraph::Text(text) => text,
    };
    let value = paragraphs.into_iter().map(written).collect::<Vec<_>>().join("\n\n");
    let kind = if view.client.has_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
    Some(Hover { contents: HoverContents::Markup(MarkupContent { kind, value }), range: Some(view.range(span)) })
}
