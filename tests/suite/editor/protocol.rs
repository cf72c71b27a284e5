//! What the protocol's specification asks of any server.

use serde_json::{Value, json};

use super::Editor;
use crate::support::Scratch;

#[test]
fn the_life_of_a_server() {
    let mut editor = Editor::uninitialized(&["--stdio", "--clientProcessId=12"]);
    assert_eq!(editor.ask("textDocument/hover", json!({}))["error"]["code"], -32002);
    editor.notify(
        "textDocument/didOpen",
        json!({ "textDocument": { "uri": "file:///p.pr", "languageId": "", "version": 1, "text": "(" } }),
    );
    assert_eq!(
        editor.ask("initialize", json!({ "capabilities": {} }))["result"]["capabilities"]["positionEncoding"],
        "utf-16"
    );
    assert_eq!(editor.ask("initialize", json!({ "capabilities": {} }))["error"]["code"], -32600);
    editor.notify("no/such", json!([]));
    editor.notify("textDocument/didChange", json!(7));
    assert_eq!(editor.ask("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.ask("$/noSuch", Value::Null)["error"]["code"], -32601);
    assert_eq!(editor.ask("textDocument/hover", json!({ "position": 1 }))["error"]["code"], -32602);
    editor.uri = "file:///never/opened.pr".to_owned();
    editor.cursor = json!({ "line": 0, "character": 0 });
    assert_eq!(editor.result("hover"), Value::Null);
    assert_eq!(editor.ask("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.ask_here("hover", "")["error"]["code"], -32600);
    assert_eq!(editor.exit(), 0);

    assert_eq!(Editor::new().exit(), 1);
    assert_eq!(Scratch::new().feed(&["--lsp"], "").fails(1, &[]).out, "");
    Scratch::new().feed(&["--lsp"], "mostrar 1\n").fails(2, &["Content-Length"]);
    Scratch::new().transpile(&["--lsp", "p.pr"]).fails(2, &["--lsp"]);
}

#[test]
fn columns_are_counted_as_agreed() {
    for (offered, column) in [(json!(null), 19), (json!(["utf-8", "utf-16"]), 23), (json!(["utf-7", "utf-32"]), 18)] {
        let mut editor = Editor::with(&[], json!({ "general": { "positionEncodings": offered } }));
        editor.open("file:///p.pr", "", "\u{feff}que x valga 1\rmostrar '😀ñe\u{301}' + [x, nada(x)]");
        assert_eq!(editor.diagnostics[0]["range"]["start"], json!({ "line": 1, "character": column + 3 }));
        editor.cursor = json!({ "line": 1, "character": column });
        let mark = if column == 23 { 3 } else { 1 };
        assert_eq!(editor.result("definition")[0]["range"]["start"], json!({ "line": 0, "character": mark + 4 }));
    }
}

#[test]
fn any_address_will_do_and_no_file_is_needed() {
    let mut editor = Editor::new();
    for (opened, asked) in [
        ("file:///c%3A/Mis%20programas/a%C3%B1o.PR", "file:///C:/Mis%20programas/a%c3%b1o.PR"),
        ("file://server/share/a%2Epr", "file://server/share/a.pr"),
        ("file:///home/año [2]/p.pr", "file:///home/a%C3%B1o%20%5B2%5D/p.pr"),
    ] {
        // Only its extension can tell that this is prose.
        editor.open(opened, "plaintext", "§x");
        assert!(editor.diagnostics[0]["message"].as_str().unwrap().contains("ayuda"), "{:?}", editor.diagnostics);
        editor.uri = asked.to_owned();
        assert_eq!(editor.colors().len(), 1);
    }
    editor.open("untitled:Untitled-1", "rpn", "x = 1; << §x;");
    assert_eq!(editor.result("definition")[0]["uri"], "untitled:Untitled-1");
    editor.open("untitled:Untitled-2", "plaintext", "what is this");
    assert!(editor.diagnostics[0]["message"].as_str().unwrap().contains("which language"));
    editor.retype("(PRINT 1)");
    assert!(editor.diagnostics.is_empty());

    editor.retype("(PRINT)");
    editor.notify("textDocument/didClose", json!({ "textDocument": { "uri": editor.uri } }));
    assert_eq!(editor.await_diagnostics(), json!({ "uri": "untitled:Untitled-2", "diagnostics": [] }));
}

#[test]
fn a_change_may_be_to_a_part() {
    let mut editor = Editor::on("p.rpn", "# 😀\r\nx = 1; # 😀😀\r\n<< y;");
    let change = |line: u32, from: u32, to: u32, text: &str| json!({ "range": { "start": { "line": line, "character": from }, "end": { "line": line, "character": to } }, "text": text });
    let changes = [change(1, 11, 99, "\nz = 2;"), change(3, 3, 4, "z")];
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": { "uri": editor.uri, "version": 7 }, "contentChanges": changes }),
    );
    assert_eq!(editor.await_diagnostics(), json!({ "uri": editor.uri, "diagnostics": [], "version": 7 }));
    editor.cursor = json!({ "line": 3, "character": 3 });
    assert_eq!(editor.result("definition")[0]["range"]["start"], json!({ "line": 2, "character": 0 }));
}

#[test]
fn a_request_that_is_cancelled_while_it_waits_is_not_worked_on() {
    let mut editor = Editor::new();
    // Its messages are more than a pipe holds, so the server cannot get further until they are read.
    let text: String = (0..40).map(|line| format!("{}{line} := 1\n", "x".repeat(20_000))).collect();
    let document = json!({ "uri": "file:///p.me", "languageId": "", "version": 1, "text": text });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let request = |id: Value| json!({ "id": id, "method": "textDocument/documentSymbol", "params": { "textDocument": { "uri": "file:///p.me" } } });
    let cancel = json!({ "method": "$/cancelRequest", "params": { "id": "first" } });
    // Once this much more has been written, the server has read what came before it.
    let filler = json!({ "method": "$/filler", "params": [text] });
    let messages = [request(json!("first")), request(json!(2)), cancel, filler].map(|message| message.to_string());
    editor.send_bytes(&messages.each_ref().map(String::as_bytes));
    editor.await_diagnostics();
    assert_eq!(editor.receive()["error"]["code"], -32800);
    assert_eq!(editor.receive()["result"], json!([]));
}

#[test]
fn a_request_that_is_cancelled_while_it_is_worked_on_is_given_up() {
    let mut editor = Editor::on("p.pr", &format!("que §x valga [1]\n{}", "que x valga x + [largo(x)]\n".repeat(8000)));
    let params = json!({ "textDocument": { "uri": editor.uri }, "position": editor.cursor });
    // The first is answered at once, so by then the server has turned to the second.
    let messages = ["no/such", "textDocument/hover"]
        .map(|method| json!({ "id": method, "method": method, "params": params }).to_string());
    editor.send_bytes(&messages.each_ref().map(String::as_bytes));
    editor.receive();
    std::thread::sleep(std::time::Duration::from_millis(5));
    editor.notify("$/cancelRequest", json!({ "id": "textDocument/hover" }));
    assert_eq!(editor.receive()["error"]["code"], -32800);
    editor.retype("que §x valga [1]");
    assert!(editor.hover().contains("x"));
}

#[test]
fn a_plain_client_gets_no_markdown_and_fixes_as_commands() {
    let mut editor = Editor::with(&[], json!({ "workspace": { "applyEdit": true } }));
    editor.open("file:///p.pr", "", "que total valga 1\nmostrar §totl + total");
    let fix = editor.result("codeAction")[0].clone();
    assert_eq!((fix["command"].is_string(), fix.get("edit")), (true, None));
    let applying = editor.ask("workspace/executeCommand", fix);
    assert_eq!(applying["method"], "workspace/applyEdit");
    assert_eq!(
        editor.edited(&applying["params"]["edit"]["changes"][&editor.uri]),
        "que total valga 1\nmostrar total + total"
    );
    assert_eq!(editor.receive().get("result"), Some(&Value::Null));
    editor.retype("que §total valga 1");
    assert_eq!(editor.result("hover")["contents"]["kind"], "plaintext");
    assert!(!editor.hover().contains("```"));
}

#[test]
fn a_message_that_is_not_perfect_json_does_not_end_the_server() {
    let mut editor = Editor::new();
    editor.send_bytes(&[b"{ nonsense", b"[1]"]);
    assert_eq!([editor.receive(), editor.receive()].map(|answer| answer["error"]["code"].clone()), [-32700, -32600]);
    let opening = br#"{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"file:///p.pr","languageId":"","version":1,"text":"#;
    editor.send_bytes(&[&[opening, &b"\"mostrar '\\ud83d \\ud83d\\ude00 \\\\ud83d \xf1' + nada()\"}}}"[..]].concat()]);
    editor.await_diagnostics();
    assert_eq!(editor.diagnostics[0]["range"]["start"]["character"], 26);
}
