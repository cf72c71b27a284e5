//! Messages over the standard streams.
//!
//! `lsp_server` has a reader too, but it gives up at the first message that is not perfect JSON. An editor sends such
//! a one when a file has a byte that is not UTF-8, or half of a UTF-16 pair.

use std::io::{self, BufRead, ErrorKind, Read, Write};
use std::sync::mpsc::{Receiver, channel};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value as Json, json};

/// Reads on a thread of its own, so that the server can see what is waiting. The channel closes when the input does.
pub fn listen() -> io::Result<Receiver<io::Result<Message>>> {
    let (sender, receiver) = channel();
    std::thread::Builder::new().spawn(move || {
        while let Some(message) = next_message(&mut io::stdin().lock()).transpose() {
            let has_failed = message.as_ref().map(super::cancelling::note).is_err();
            if sender.send(message).is_err() || has_failed {
                break;
            }
        }
    })?;
    Ok(receiver)
}

pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

fn next_message(input: &mut impl BufRead) -> io::Result<Option<Message>> {
    while let Some(body) = next_body(input)? {
        let text = without_half_pairs(&String::from_utf8_lossy(&body));
        let (code, error) = match serde_json::from_str::<Json>(&text).map(serde_json::from_value) {
            Ok(Ok(message)) => return Ok(Some(message)),
            Ok(Err(error)) => (ErrorCode::InvalidRequest, error),
            Err(error) => (ErrorCode::ParseError, error),
        };
        // `lsp_server` has no way to say that the id is not known.
        let error = json!({ "code": code as i32, "message": error.to_string() });
        let answer = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
        let mut output = io::stdout().lock();
        write!(output, "Content-Length: {}\r\n\r\n{answer}", answer.len())?;
        output.flush()?;
    }
    Ok(None)
}

fn next_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let malformed = || io::Error::new(ErrorKind::InvalidData, "a message has to start with a `Content-Length` header");
    let mut length = None;
    loop {
        let mut line = String::new();
        if input.read_line(&mut line)? == 0 {
            return Ok(None);
        } else if line.trim().is_empty() {
            break;
        }
        let (name, value) = line.split_once(':').ok_or_else(malformed)?;
        if name.eq_ignore_ascii_case("content-length") {
            length = value.trim().parse::<u64>().ok();
        }
    }
    let mut body = Vec::new();
    input.take(length.ok_or_else(malformed)?).read_to_end(&mut body)?;
    Ok(Some(body))
}

/// Makes each `\ud83d` that lacks its other half into the replacement character, which is as wide.
fn without_half_pairs(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        let (before, escape) = rest.split_at(at);
        let is_pair = matches!(unit(escape), Some(0xd800..0xdc00))
            && matches!(escape.get(6..).and_then(unit), Some(0xdc00..0xe000));
        let is_half = !is_pair && matches!(unit(escape), Some(0xd800..0xe000));
        // The second backslash of `\\` starts nothing.
        let length = if is_pair {
            12
        } else if is_half {
            6
        } else if escape.starts_with("\\\\") {
            2
        } else {
            1
        };
        mended += before;
        mended += if is_half { "\\ufffd" } else { &escape[..length] };
        rest = &escape[length..];
    }
    mended + rest
}
