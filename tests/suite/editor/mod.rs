//! `--lsp`, through its standard streams. In a sample, `§` marks the cursor.

mod answers;
mod neovim;
mod protocol;
pub mod renaming;
mod typing;

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

use crate::support::BINARY;

pub struct Editor {
    child: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    requests: i64,
    pub uri: String,
    pub text: String,
    pub cursor: Value,
    pub diagnostics: Vec<Value>,
}

impl Editor {
    pub fn uninitialized(flags: &[&str]) -> Editor {
        let mut command = Command::new(BINARY);
        let mut child = command.arg("--lsp").args(flags).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, output) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
        let (uri, text, cursor, diagnostics) = Default::default();
        Editor { child, input, output, requests: 0, uri, text, cursor, diagnostics }
    }

    pub fn with(flags: &[&str], capabilities: Value) -> Editor {
        let mut editor = Editor::uninitialized(flags);
        editor.ask("initialize", json!({ "capabilities": capabilities }));
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn new() -> Editor {
        let snippets = json!({ "completionItem": { "snippetSupport": true } });
        let outline = json!({ "hierarchicalDocumentSymbolSupport": true });
        let hover = json!({ "contentFormat": ["markdown", "plaintext"] });
        let actions = json!({ "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } });
        let document =
            json!({ "completion": snippets, "documentSymbol": outline, "hover": hover, "codeAction": actions });
        Editor::with(&[], json!({ "textDocument": document }))
    }

    pub fn on(name: &str, sample: &str) -> Editor {
        let mut editor = Editor::new();
        editor.open(&format!("file:///work/{name}"), "plaintext", sample);
        editor
    }

    pub fn open(&mut self, uri: &str, language: &str, sample: &str) {
        self.uri = uri.to_owned();
        self.take(sample);
        let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": self.text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.await_diagnostics();
    }

    pub fn retype(&mut self, sample: &str) {
        self.take(sample);
        let document = json!({ "uri": self.uri, "version": 2 });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": self.text }] }),
        );
        self.await_diagnostics();
    }

    fn take(&mut self, sample: &str) {
        self.cursor = position_after(sample.split('§').next().unwrap());
        self.text = sample.replace('§', "");
    }

    pub fn await_diagnostics(&mut self) -> Value {
        let message = self.receive();
        assert_eq!(message["method"], "textDocument/publishDiagnostics");
        self.diagnostics = items(&message["params"]["diagnostics"]).to_vec();
        assert!(!message.to_string().contains("transpile has failed"), "{}", self.text);
        message["params"].clone()
    }

    pub fn send_bytes(&mut self, bodies: &[&[u8]]) {
        let framed =
            bodies.iter().map(|body| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
        self.input.write_all(&framed.collect::<Vec<_>>().concat()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_bytes(&[json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string().as_bytes()]);
    }

    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has ended on:\n{}", self.text);
        }
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    /// The whole response.
    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        self.requests += 1;
        let request = json!({ "jsonrpc": "2.0", "id": self.requests, "method": method, "params": params });
        self.send_bytes(&[request.to_string().as_bytes()]);
        let response = self.receive();
        assert_eq!(response["id"], self.requests);
        response
    }

    /// A request about the document at the cursor, with whatever else any of them needs.
    pub fn ask_here(&mut self, method: &str, new_name: &str) -> Value {
        let params = json!({
            "textDocument": { "uri": self.uri },
            "position": self.cursor,
            "range": { "start": self.cursor, "end": self.cursor },
            "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
            "options": { "tabSize": 8, "insertSpaces": false },
            "newName": new_name,
            "ch": new_name,
        });
        self.ask(&format!("textDocument/{method}"), params)
    }

    pub fn result(&mut self, method: &str) -> Value {
        let response = self.ask_here(method, "");
        response.get("result").unwrap_or_else(|| panic!("{method}: {response}\n{}", self.text)).clone()
    }

    /// The renamed text, or the reason for refusing.
    pub fn rename(&mut self, new_name: &str) -> Result<String, String> {
        let response = self.ask_here("rename", new_name);
        match response.get("error") {
            Some(error) => {
                assert_eq!(error["code"], -32803, "{error}\n{}", self.text);
                Err(error["message"].as_str().unwrap().to_owned())
            }
            None => Ok(self.edited(&response["result"]["changes"][&self.uri])),
        }
    }

    pub fn edited(&self, edits: &Value) -> String {
        let mut text = self.text.clone();
        for edit in items(edits).iter().rev() {
            text.replace_range(self.bytes(&edit["range"]), edit["newText"].as_str().unwrap());
        }
        text
    }

    /// The text with the places that a request gives between `«` and `»`.
    pub fn marked(&mut self, method: &str) -> String {
        let places = self.result(method);
        let edit =
            |place: &Value| json!({ "range": place["range"], "newText": format!("«{}»", self.at(&place["range"])) });
        self.edited(&items(&places).iter().map(edit).collect())
    }

    pub fn at(&self, range: &Value) -> &str {
        &self.text[self.bytes(range)]
    }

    fn bytes(&self, range: &Value) -> std::ops::Range<usize> {
        let [start, end] = [&range["start"], &range["end"]].map(|position| {
            let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            let start: usize = self.text.split_inclusive('\n').take(line).map(str::len).sum();
            let before: Vec<u16> = self.text[start..].encode_utf16().take(column).collect();
            start + String::from_utf16(&before).unwrap().len()
        });
        start..end
    }

    pub fn labels(&mut self) -> Vec<String> {
        items(&self.result("completion")).iter().map(|item| item["label"].as_str().unwrap().to_owned()).collect()
    }

    pub fn hover(&mut self) -> String {
        self.result("hover")["contents"]["value"].as_str().unwrap_or("").to_owned()
    }

    /// Where each name starts, by its colour.
    pub fn names(&mut self) -> Vec<Value> {
        let names = self.colors().into_iter().filter(|(_, kind, modifiers)| *kind >= 4 && modifiers & 2 == 0);
        names.map(|(range, ..)| range).collect()
    }

    pub fn colors(&mut self) -> Vec<(Value, u64, u64)> {
        let data: Vec<u64> = serde_json::from_value(self.result("semanticTokens/full")["data"].clone()).unwrap();
        let (mut line, mut start) = (0, 0);
        let token = |five: &[u64]| {
            (line, start) = (line + five[0], if five[0] == 0 { start + five[1] } else { five[1] });
            let [start, end] =
                [start, start + five[2]].map(|character| json!({ "line": line, "character": character }));
            (json!({ "start": start, "end": end }), five[3], five[4])
        };
        data.chunks(5).map(token).collect()
    }

    pub fn exit(mut self) -> i32 {
        self.notify("exit", Value::Null);
        self.child.wait().unwrap().code().unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn position_after(text: &str) -> Value {
    json!({ "line": text.matches('\n').count(), "character": text.rsplit('\n').next().unwrap().encode_utf16().count() })
}
