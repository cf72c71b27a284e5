//! The addresses of documents. No file is ever read, so an address matters only as a key and for its last part.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use serde_json::Value as Json;

/// What an address may not hold, though some editors leave it in.
const FORBIDDEN: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// What a message's document is known by: `file:///C:/a%20b.pr` and `file:///c%3A/a b.pr` are the same.
/// The address in the message is made well-formed too.
pub fn identity(params: &mut Json) -> String {
    let Some(Json::String(address)) = params.pointer_mut("/textDocument/uri") else { return String::new() };
    if address.parse::<Uri>().is_err() {
        *address = utf8_percent_encode(address, FORBIDDEN).to_string();
    }
    let decoded = percent_decode_str(address).decode_utf8_lossy();
    match decoded.strip_prefix("file:///").and_then(|path| path.split_once(':')) {
        Some((drive, path)) if drive.len() == 1 => format!("file:///{}:{path}", drive.to_ascii_lowercase()),
        _ => decoded.into_owned(),
    }
}

pub fn file_name(uri: &Uri) -> String {
    let path = percent_decode_str(uri.path().as_str()).decode_utf8_lossy();
    path.rsplit(['/', '\\']).next().unwrap_or_default().to_owned()
}
