//! The server while a program is being typed.

use serde_json::json;

use super::{Editor, items};
use crate::support::*;

const METHODS: [&str; 8] = [
    "completion",
    "hover",
    "definition",
    "references",
    "documentSymbol",
    "semanticTokens/full",
    "codeAction",
    "formatting",
];

/// `TYPED=1` asks everything after every character; otherwise the requests take turns, and a long example is typed
/// several characters at a time.
#[test]
fn every_prefix_of_every_example_is_answered() {
    let turns = std::env::var("TYPED").map_or(METHODS.len() * 2, |every| every.parse().unwrap());
    in_parallel(&programs_in("examples"), |path| {
        let text = std::fs::read_to_string(path).unwrap();
        let mut editor = Editor::on(path.file_name().unwrap().to_str().unwrap(), "");
        let stride = if turns == 1 { 1 } else { text.len().div_ceil(150) };
        for (count, (end, _)) in text.char_indices().step_by(stride).enumerate() {
            editor.retype(&text[..end]);
            for (_, method) in METHODS.iter().enumerate().filter(|(index, _)| (count + index * 2) % turns == 0) {
                editor.result(method);
            }
            if count % turns == 0 {
                let _ = editor.rename("fresh");
            }
        }
        editor.retype(&text);
        assert!(editor.diagnostics.is_empty(), "{path:?}");
    });
}

/// At each use of a name, the text is cut off there, or only the rest of the line is missing.
#[test]
fn a_name_is_offered_and_found_while_its_line_is_unfinished() {
    let counts = std::sync::Mutex::new((0, Vec::new()));
    in_parallel(&programs_in("examples"), |path| {
        let (name, text) = (path.file_name().unwrap().to_str().unwrap(), std::fs::read_to_string(path).unwrap());
        let (mut whole, mut editor) = (Editor::on(name, &text), Editor::on(name, &text));
        let names = whole.names();
        for range in names.iter().step_by(names.len().div_ceil(30)) {
            whole.cursor = range["start"].clone();
            let definition = whole.result("definition");
            let is_above =
                |place: &serde_json::Value| place["range"]["start"]["line"].as_u64() < range["start"]["line"].as_u64();
            if !matches!(items(&definition), [only] if is_above(only)) {
                continue;
            }
            let (word, at) = (whole.at(range).to_owned(), whole.edited(&json!([{ "range": range, "newText": "§" }])));
            let (before, after) = at.split_once('§').unwrap();
            for rest in ["", &after[after.find('\n').unwrap()..]] {
                editor.retype(&format!("{before}§{rest}"));
                let is_offered = editor.labels().contains(&word);
                let bracket = if after.starts_with('(') { "(" } else { "" };
                editor.retype(&format!("{before}§{word}{bracket}{rest}"));
                let is_found = editor.result("definition") == definition;
                let mut counts = counts.lock().unwrap();
                counts.0 += 1;
                if !(is_offered && is_found) {
                    counts.1.push(format!(
                        "{name} {} {word}: offered {is_offered}, found {is_found}, cut {}",
                        range["start"],
                        rest.is_empty()
                    ));
                }
            }
        }
    });
    let (tried, missed) = counts.into_inner().unwrap();
    assert!(tried > 400 && missed.is_empty(), "{} of {tried} missed:\n{}", missed.len(), missed.join("\n"));
}

#[test]
fn no_text_brings_the_server_down() {
    let deep = |open: &str| open.repeat(500);
    let odd = [
        "\0\u{1a}",
        "\u{feff}",
        "\r",
        "\u{301}\u{301}\u{1a}\u{1a}",
        "'",
        "\"",
        "/*",
        "\u{1100}\u{1161}\u{11a8} \u{212b}\r\n\r",
        "😀",
    ];
    let texts =
        odd.map(str::to_owned).into_iter().chain(["(", "{", "[", "if ", "do ", "si pasa que \"", "e\u{301}"].map(deep));
    in_parallel(&texts.collect::<Vec<_>>(), |text| {
        for name in ["p.pr", "p.rpn", "p.lisp", "p.simplan", "p.me", "p.txt"] {
            let mut editor = Editor::on(name, text);
            for cursor in [json!({ "line": 0, "character": 1 }), json!({ "line": 9, "character": u32::MAX })] {
                editor.cursor = cursor;
                for method in METHODS {
                    editor.result(method);
                }
            }
        }
    });
}
