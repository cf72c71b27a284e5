//! What the server says of a program.

use serde_json::{Value, json};

use super::{Editor, items};
use crate::support::has_and_lacks;

/// A sample has its cursor, and the expected places between `«` and `»`.
fn finds(method: &str, samples: &[(&str, &str)]) {
    for (name, sample) in samples {
        assert_eq!(Editor::on(name, &sample.replace(['«', '»'], "")).marked(method), sample.replace('§', ""));
    }
}

#[test]
fn a_definition_is_found_by_the_rules_of_its_language() {
    finds(
        "definition",
        &[
            ("p.pr", "que x valga 1\ndefinir f:\nmostrar §x\nque «x» valga 2\nlisto"),
            ("p.pr", "definir f:\nincrementar §x\nlisto\npara «x» desde 1 hasta 2: llamar f() y repetir"),
            ("p.pr", "que largo valga 1\nmostrar §largo(largo)\ndefinir «largo» con l: devolver 0 listo"),
            ("p.pr", "mostrar §largo([])"),
            ("p.pr", "cada P tiene nombre, «edad»\nque edad valga P('a', 1)\nmostrar edad.§edad"),
            ("p.pr", "mostrar §P(1)\ncada «P» tiene x"),
            ("p.lisp", "(BLOCK (PRINT x§) (INPUT «x») (SET x 2))"),
            ("p.simplan", "{ int «x» = 1; { int x = §x; print x; } }"),
            ("p.simplan", "int x; int f(int «x») { §x } f(1)"),
            ("p.me", "«x» : int\ndo\n§x := 1\nx : bool\nend"),
            ("p.me", "$«f»() do\n$g() do §f() end\nend"),
        ],
    );
}

#[test]
fn under_dynamic_scope_every_definition_that_can_reach_a_use_is_offered() {
    finds(
        "definition",
        &[
            (
                "p.rpn",
                "def f() { return §x; } def g(«x») { return f(); } def h(x) { return 0; } «x» = 1; << f(); << g(2);",
            ),
            ("p.rpn", "def f() { return §x; } def g() { return f(); } def h(«x») { return g(); } x = 1; << h(2);"),
            ("p.rpn", "def f() { return §x; } def g() { y = f(); x = 1; return y; } «x» = 2; << g();"),
            ("p.rpn", "def f() { return §x; } «x» = 1;"),
            ("p.rpn", "«x» = 1; if (< 0 1) { x = 2; << §x; }"),
            ("p.rpn", "def f() { while (< §x 3) { «x» = + x 1; } return 0; } «x» = 1; << f();"),
            ("p.rpn", "def «f»() { return 1; } def g() { return §f(); } << g(); def «f»() { return 2; } << g();"),
            ("p.rpn", "def f() { return 1; } def «f»() { return 2; } f = 3; << §f();"),
        ],
    );
    let mut classic = Editor::with(&["--classic"], json!({}));
    classic.open("file:///p.rpn", "", "x = 1; if (< 0 1) { x = 2; << §x; }");
    assert_eq!(classic.marked("definition"), "x = 1; if (< 0 1) { «x» = 2; << x; }");
}

#[test]
fn references_leave_namesakes_alone() {
    for method in ["references", "documentHighlight"] {
        finds(
            method,
            &[
                ("p.pr", "que «§n» valga 1\ndefinir n con n: devolver n listo\nmostrar n((«n»)) + 'n' # n"),
                ("p.rpn", "def f(x) { return x; } def g() { return «x»; } «§x» = 1; «x» = + «x» g();"),
                ("p.lisp", "(BLOCK (SET «x» 1) (SET X «§x»))"),
                ("p.simplan", "{ ^int «p» = new int; void f(^int p) { p^ = 1; } f(«§p»); delete «p»; }"),
                ("p.me", "«i» : int\n$f(name i : int) do i := 1 end\nf(«i§»)"),
            ],
        );
    }
}

#[test]
fn messages_have_their_related_places_and_their_fixes() {
    let mut editor = Editor::on("p.me", "total : int\ntotal : double\nwriteString(\"😀e\u{301}\" + §totl)");
    let [twice, unknown] = &editor.diagnostics.clone()[..] else { panic!("{:?}", editor.diagnostics) };
    assert_eq!((editor.at(&twice["range"]), &twice["severity"]), ("total", &json!(1)));
    assert_eq!(twice["relatedInformation"][0]["location"]["range"]["start"], json!({ "line": 0, "character": 0 }));
    assert_eq!(
        (editor.at(&unknown["range"]), &unknown["message"]),
        ("totl", &json!("`totl` is not declared\nhelp: did you mean `total`?"))
    );
    let actions = editor.result("codeAction");
    assert_eq!((items(&actions).len(), &actions[0]["title"]), (1, &json!("Change to `total`")));

    for (name, sample, fixed) in [
        (
            "p.pr",
            "si pasa que \"1 es 1\":\r\n    §mostar 1\r\nlisto\r\n",
            "si pasa que \"1 es 1\":\r\n    mostrar 1\r\nlisto\r\n",
        ),
        (
            "p.pr",
            "§si pasa que \"1 es 1\":\r\n    mostrar 1\r\n",
            "si pasa que \"1 es 1\":\r\n    mostrar 1\r\nlisto\r\n",
        ),
        ("p.rpn", "§x = 1\n<< x;", "x = 1;\n<< x;"),
        ("p.lisp", "(§print 1)", "(PRINT 1)"),
    ] {
        let mut editor = Editor::on(name, sample);
        let actions = editor.result("codeAction");
        assert_eq!(editor.edited(&actions[0]["edit"]["changes"][&editor.uri]), fixed);
        editor.retype(fixed);
        assert_eq!(editor.diagnostics, [] as [Value; 0]);
    }
}

#[test]
fn strict_makes_errors_of_warnings() {
    for (flags, severity) in [(&[][..], 2), (&["--strict"], 1)] {
        let mut editor = Editor::with(flags, json!({}));
        editor.open("file:///p.rpn", "", "<< f(1);");
        assert_eq!(editor.diagnostics[0]["severity"], severity);
    }
}

#[test]
fn formatting_keeps_the_line_ends_and_leaves_a_broken_text_alone() {
    let mut editor = Editor::on("p.rpn", "if(<1 2){x=1;}\r\n# é😀");
    let edits = editor.result("formatting");
    editor.retype(&editor.edited(&edits));
    assert_eq!(editor.text, "if (< 1 2) {\r\n    x = 1;\r\n}\r\n# é😀\r\n");
    assert_eq!(editor.result("formatting"), json!([]));
    editor.retype("x = ;");
    assert_eq!(editor.result("formatting"), Value::Null);
}

#[test]
fn formatting_touches_only_what_it_changes() {
    let mut editor = Editor::on("p.me", "x : int; x:=1\nif x == 1 then\nwriteString(\"é  é\") end");
    let edits = editor.result("formatting");
    let replaced: String = items(&edits).iter().map(|edit| editor.at(&edit["range"])).collect();
    assert_eq!(replaced.trim(), ";");
    assert_eq!(editor.edited(&edits), "x : int\nx := 1\nif x == 1 then\n  writeString(\"é  é\")\nend\n");
}

#[test]
fn a_line_is_indented_as_it_is_typed() {
    for (typed, key, indented) in [
        ("segun x:\ncaso 1:§", ":", "segun x:\n    caso 1:"),
        (
            "segun x:\n    caso 1:\n        pasar\n    Listo\n    §",
            "\n",
            "segun x:\n    caso 1:\n        pasar\nListo\n",
        ),
        ("repetir\n    mostrar 'a\nb:§'", ":", "repetir\n    mostrar 'a\nb:'"),
    ] {
        let mut editor = Editor::on("p.pr", typed);
        let edits = editor.ask_here("onTypeFormatting", key)["result"].clone();
        assert_eq!(editor.edited(&edits), indented);
    }
}

#[test]
fn colors_tell_names_apart() {
    let mut editor = Editor::on("p.pr", "definir f con año: # 😀\nque y valga largo('a\nb') + año\nsi  no");
    let shown = |(range, kind, modifiers): (Value, u64, u64)| format!("{}:{kind}.{modifiers}", editor.at(&range));
    let colors = Editor::on("p.pr", &editor.text).colors().into_iter().map(shown).collect::<Vec<_>>().join(" ");
    let expected =
        "definir:0.0 f:6.1 con:0.0 año:5.1 # 😀:1.0 que:0.0 y:4.1 valga:0.0 largo:6.2 'a:3.0 b':3.0 año:5.0 si  no:0.0";
    assert_eq!(colors, expected);
    editor.retype("");
    assert_eq!(editor.colors(), []);
}

#[test]
fn the_outline_nests() {
    fn shown(entries: &Value) -> String {
        let entry = |entry: &Value| format!("{} {{{}}}", entry["detail"].as_str().unwrap(), shown(&entry["children"]));
        items(entries).iter().map(entry).collect::<Vec<_>>().join(", ")
    }
    let program = "n : int\n$f(ref a : array [int]) : int do\ni : int\n$g() do end\nend";
    let outline = Editor::on("p.me", program).result("documentSymbol");
    assert_eq!(shown(&outline), "n : int {}, $f(ref a : array [int]) : int {i : int {}, $g() {}}");
    assert_eq!(outline[1]["range"]["end"], json!({ "line": 4, "character": 3 }));

    let mut plain = Editor::with(&[], json!({}));
    plain.open("file:///p.me", "", program);
    let flat = plain.result("documentSymbol");
    assert_eq!((&flat[2]["name"], &flat[2]["containerName"]), (&json!("i"), &json!("f")));
}

#[test]
fn hover_gives_types_signatures_effects_help_and_c() {
    let samples = [
        ("p.pr", "que §filas valga []\nagregar [1, 2.5] a filas"),
        ("p.pr", "definir doble con n:\n    devolver n * 2\nlisto\nmostrar §doble(4)"),
        ("p.pr", "definir doble con n:\n    devolver §n * 2\nlisto\nmostrar doble(4)\nmostrar nada(1)\nmostrar (1 +"),
        ("p.pr", "mostrar §raíz(2)"),
        ("p.pr", "§para i desde 1 hasta 3:\n    mostrar i\ny repetir"),
        (
            "p.rpn",
            "def f() { return 1 ; }\ndef g() {\n    return §x;\n}\ndef h(x) { return g(); }\nx = 1;\n<< + g() h(2);",
        ),
        ("p.lisp", "(BLOCK\n  (SET x 9)\n  (WHILE (GT x 0)\n    (SET x (§DIV x 2))))"),
        (
            "p.simplan",
            "{\n^int p = new int;\nvoid drop(^int q) {\nprint q^;\ndelete q;\n}\np^ = 1;\n§drop(p);\nprint nothing;\n}",
        ),
        ("p.me", "$f(valres a : array [*int]) do\nwriteInt(length(§a))\nend"),
        ("p.me", "writeInt(§length(\"abc\"))"),
    ];
    let hovers = samples.map(|(name, sample)| format!("{sample}\n----\n{}\n", Editor::on(name, sample).hover()));
    insta::assert_snapshot!(hovers.join("\n========\n"));
    assert_eq!(Editor::on("p.pr", "mostrar 1 # n§ada").result("hover"), Value::Null);
}

#[test]
fn completion_offers_what_is_in_sight() {
    for (name, sample, present, absent) in [
        (
            "p.pr",
            "que total valga 0\ndefinir f con n:\n    §\nlisto\ndefinir g con m: volver listo",
            &["n", "total", "g", "largo"][..],
            &["m"][..],
        ),
        ("p.pr", "definir f con n: volver listo\nmostrar tot§", &["f"], &["n", "tot"]),
        ("p.rpn", "def f(a) {\nb = 1;\nreturn §\n}\ndef g(c) { return 0; }", &["a", "b", "f", "g"], &["c"]),
        ("p.lisp", "(BLOCK (SET total 1) (IF TRUE (BLOCK (SET inner 2) (PRINT §", &["total", "inner", "ADD a b"], &[]),
        ("p.pr", "cada P tiene alto, ancho\nque p valga P(1, 2)\nmostrar p.§", &["alto", "ancho"], &["p", "mostrar"]),
        (
            "p.simplan",
            "{ int a; void f(int b) { { int gone; } print § } int later; }",
            &["a", "b", "f"],
            &["gone", "later"],
        ),
        (
            "p.me",
            "a : int\n$f(b : int) do\n  if b > 0 then\n    c : int\n    §\n",
            &["a", "b", "c", "length", "true"],
            &[],
        ),
    ] {
        let labels = Editor::on(name, sample).labels();
        assert!(present.iter().all(|word| labels.contains(&word.to_string())), "{sample}: {labels:?}");
        assert!(!absent.iter().any(|word| labels.contains(&word.to_string())), "{sample}: {labels:?}");
    }
    assert!(Editor::on("p.pr", "mostrar 1 # mos§").labels().is_empty());
    assert!(Editor::on("p.pr", "mostrar 'mos§'").labels().is_empty());
}

#[test]
fn a_phrase_replaces_the_words_that_begin_it() {
    let completed = |editor: &mut Editor| {
        let all = editor.result("completion");
        let item = items(&all).iter().find(|item| item["label"].as_str().unwrap().starts_with("mientras que")).unwrap();
        editor.edited(&json!([item["textEdit"]]))
    };
    assert_eq!(
        completed(&mut Editor::on("p.pr", "  mientras q§")),
        "  mientras que \"${1:condición}\":\n\t$0\ny repetir"
    );
    let mut plain = Editor::with(&[], json!({}));
    plain.open("file:///p.pr", "", "mien§");
    has_and_lacks(&completed(&mut plain), &["mientras que \"condición\":"], &["$", "mienm"]);
}
