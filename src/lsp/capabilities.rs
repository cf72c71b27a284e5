//! What the client can do, and what the server offers.

use serde_json::{Value as Json, json};

use super::colors;
use super::diagnostics::FIX_COMMAND;
use crate::source::Unit;

const ENCODINGS: [(&str, Unit); 3] = [("utf-16", Unit::Utf16), ("utf-8", Unit::Utf8), ("utf-32", Unit::Utf32)];

#[derive(Clone, Copy)]
pub struct Client {
    pub unit: Unit,
    pub has_snippets: bool,
    pub has_markdown: bool,
    pub has_nested_outline: bool,
    pub has_prepare_rename: bool,
    /// Whether a quick fix may carry its edit. If not, it is a command, which needs a client that applies edits.
    pub has_action_literals: bool,
    pub applies_edits: bool,
    pub has_related_places: bool,
}

impl Client {
    /// Only these few are looked at, so that an oddity in any other cannot keep the server from starting.
    pub fn of(initialize: &Json) -> Client {
        let (general, document) = (&initialize["capabilities"]["general"], &initialize["capabilities"]["textDocument"]);
        let mut preferred = general["positionEncodings"].as_array().into_iter().flatten();
        let agreed = preferred.find_map(|wanted| ENCODINGS.into_iter().find(|(name, _)| wanted == name));
        let formats = document["hover"]["contentFormat"].as_array();
        Client {
            unit: agreed.map_or(Unit::Utf16, |(_, unit)| unit),
            has_snippets: document["completion"]["completionItem"]["snippetSupport"] == true,
            has_markdown: formats.and_then(|formats| formats.first()).is_some_and(|preferred| preferred == "markdown"),
            has_nested_outline: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            has_prepare_rename: document["rename"]["prepareSupport"] == true,
            has_action_literals: document["codeAction"]["codeActionLiteralSupport"].is_object(),
            applies_edits: initialize["capabilities"]["workspace"]["applyEdit"] == true,
            has_related_places: document["publishDiagnostics"]["relatedInformation"] != false,
        }
    }
}

/// The answer to `initialize`.
pub fn offered(client: Client) -> Json {
    let encoding = ENCODINGS.into_iter().find(|&(_, unit)| unit == client.unit).map(|(name, _)| name);
    let fixes_by_command = !client.has_action_literals && client.applies_edits;
    let mut offered = json!({
        "serverInfo": { "name": "transpile", "version": env!("CARGO_PKG_VERSION") },
        "capabilities": {
            "positionEncoding": encoding,
            "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::FULL },
            "definitionProvider": true,
            "referencesProvider": true,
            "documentHighlightProvider": true,
            "documentSymbolProvider": true,
            "hoverProvider": true,
            "completionProvider": { "triggerCharacters": ["."] },
            "documentFormattingProvider": true,
            "renameProvider": if client.has_prepare_rename { json!({ "prepareProvider": true }) } else { json!(true) },
            "documentOnTypeFormattingProvider": { "firstTriggerCharacter": "\n", "moreTriggerCharacter": [":"] },
            "codeActionProvider": client.has_action_literals || fixes_by_command,
            "semanticTokensProvider": {
                "legend": { "tokenTypes": colors::TYPES, "tokenModifiers": colors::MODIFIERS },
                "full": true,
            },
        },
    });
    if fixes_by_command {
        offered["capabilities"]["executeCommandProvider"] = json!({ "commands": [FIX_COMMAND] });
    }
    offered
}
