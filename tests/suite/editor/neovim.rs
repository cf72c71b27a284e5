//! A real client, set up with the very lines that the manual gives.

use crate::docs::blocks;
use crate::support::*;

/// Each has one mistake, on its last line but one; and `count` is defined on line 2, and used on line 3.
const SAMPLES: [(&str, &str); 5] = [
    ("año 1.pr", "# 😀\nque count valga 1\nmostrar '😀ñ' + count\nmostrar nada(count)\n\n"),
    ("p.rpn", "def f(x) { return x; }\ncount = 1;\n<< f(count);\n<< f(count, 2);\n\n"),
    ("p.lisp", "(BLOCK\r\n(SET count 1)\r\n(PRINT count)\r\n(PRINT unset)\r\n)\r\n"),
    ("p.simplan", "{\nint count = 1;\nprint count;\nprint count + true;\n}\n"),
    ("p.me", "-- one\ncount : int\ncount := 1\nwriteInt(count + cuont)\n\n"),
];

#[test]
#[ignore = "needs Neovim"]
fn neovim_gets_a_message_jumps_to_a_definition_and_renames() {
    let (_, settings) = blocks("docs/editors.md").into_iter().find(|(language, _)| language == "lua").unwrap();
    let session = project("tests/suite/editor/neovim.lua");
    for (name, text) in SAMPLES {
        let scratch = Scratch::with(name, text);
        scratch.write("init.lua", &settings);
        let folders = "XDG_CACHE_HOME=$PWD XDG_DATA_HOME=$PWD XDG_STATE_HOME=$PWD PATH=$(dirname $T):$PATH";
        let ran = scratch
            .shell(&format!("{folders} nvim --headless -n -i NONE -u init.lua '{name}' -S '{}'", session.display()));
        assert_eq!(ran.ok(), "message on line 4; definition on line 2\n", "{name}");
        assert_eq!(scratch.read(name), text.replace("count", "total"));
    }
}
