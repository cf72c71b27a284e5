//! A renamed program does what it did, or the renaming is refused.

use std::collections::HashSet;

use super::Editor;
use crate::support::*;

#[test]
fn a_renaming_that_would_change_the_meaning_is_refused() {
    for (name, sample, new_name, reason) in [
        ("p.pr", "que §a valga 1\nque b valga 2", "b", "ya se usa"),
        ("p.pr", "que g valga 1\ndefinir f con §n: devolver n + g listo", "g", "línea 2"),
        ("p.pr", "definir §f con l: devolver largo(l) listo", "largo", "ya se usa"),
        ("p.pr", "que §x valga 1\nmostrar verdadero", "verdadero", "ya se usa"),
        ("p.pr", "que §x valga 1", "mostrar", "no puede ser un nombre"),
        ("p.pr", "que §x valga 1", "dos palabras", "no puede ser un nombre"),
        ("p.pr", "que §x valga 1", "", "no puede ser un nombre"),
        ("p.pr", "mostrar §largo([])", "size", "parte del lenguaje"),
        ("p.pr", "§mostrar 1", "x", "ningún nombre"),
        ("p.pr", "cada P tiene §x, z\nmostrar P(1, 2).x", "z", "ya se usa"),
        ("p.rpn", "def f() { return y; } def g(§x) { return f(); } y = 1; << g(2);", "y", "is taken"),
        ("p.rpn", "def f() { return y; } def g(§x) { return f(); } << g(2);", "y", "is taken"),
        ("p.lisp", "(SET §x 1)", "x1", "x1"),
        ("p.lisp", "(SET §x 1)", "ADD", "cannot be a name"),
        ("p.simplan", "{ int a = 1; { int §b = 2; print a; } }", "a", "is taken"),
        ("p.simplan", "{ int a; int §b; }", "a", "declared twice"),
        ("p.me", "§n : int\nwriteInt(length(\"\"))", "length", "is taken"),
        ("p.me", "§n : int\nwriteInt(m)", "m", "is taken"),
        ("p.me", "§n : int", "n -- no", "cannot be a name"),
    ] {
        let refusal = Editor::on(name, sample).rename(new_name).expect_err(sample);
        assert!(refusal.contains(reason), "{sample}: {refusal}");
    }
}

#[test]
fn a_name_may_be_reused_where_nothing_changes() {
    for (name, sample, new_name, renamed) in [
        (
            "p.pr",
            "que f valga 1\ndefinir §g con n: devolver n listo",
            "f",
            "que f valga 1\ndefinir f con n: devolver n listo",
        ),
        (
            "p.pr",
            "cada P tiene x que x valga [P(1)] mostrar ordenar(x, 'x')[0].§x",
            "alto",
            "cada P tiene alto que x valga [P(1)] mostrar ordenar(x, 'alto')[0].alto",
        ),
        ("p.pr", "que §an\u{303}o valga 1\nmostrar año", "edad", "que edad valga 1\nmostrar edad"),
        ("p.simplan", "{ int a; { int §b = 2; print b; } }", "a", "{ int a; { int a = 2; print a; } }"),
        (
            "p.rpn",
            "def f() { return x; } def g(§x) { return f(); } x = 1; << + f() g(2);",
            "y",
            "def f() { return y; } def g(y) { return f(); } y = 1; << + f() g(2);",
        ),
        ("p.me", "§n : int\nn := 1\nwriteInt(n + (n *", "count", "count : int\ncount := 1\nwriteInt(count + (count *"),
    ] {
        assert_eq!(Editor::on(name, sample).rename(new_name).as_deref(), Ok(renamed));
    }
}

/// Renames each name of a program in turn, and gives how many there were.
pub fn keeps_the_output(name: &str, text: &str, input: &str, most: usize) -> usize {
    // A record prints its name and those of its fields.
    let run = |text: &str, old_name: &str| {
        let mut ran = Scratch::with(name, text).feed(&["--interpret", name], input);
        ran.out = ran.out.replace("fresh", old_name);
        // rpn-lang prints the source of an expression before its value, and a variable's name to ask for it.
        let value = |line: &str| {
            if name.ends_with(".rpn") { line.rsplit([':', '=']).next() } else { Some(line) }.map(str::to_owned)
        };
        (ran.out.lines().map(value).collect::<Vec<_>>(), ran.status)
    };
    let (mut editor, expected, mut tried) = (Editor::on(name, text), run(text, "fresh"), HashSet::new());
    let names = editor.names();
    for range in names.iter().step_by(names.len().div_ceil(most).max(1)) {
        editor.cursor = range["start"].clone();
        let renamed = match editor.rename("fresh") {
            // Under dynamic scope, a program that reads what nothing defines is still a program.
            Err(refusal) if most < usize::MAX && refusal.contains("no declared name") => continue,
            answer => answer.unwrap_or_else(|refusal| panic!("{name} {range}: {refusal}\n{text}")),
        };
        assert_ne!(renamed, text);
        if tried.insert(renamed.clone()) {
            assert_eq!(run(&renamed, editor.at(range)), expected, "{renamed}");
        }
    }
    tried.len()
}

#[test]
fn a_use_before_the_only_definition_is_not_renamed() {
    let mut editor = Editor::on("p.rpn", "def f() { return n; } def g() { return n; } << f(); << n; §n = 1; << g();");
    let renamed = "def f() { return n; } def g() { return m; } << f(); << n; m = 1; << g();";
    assert_eq!(editor.rename("m").as_deref(), Ok(renamed));
}

#[test]
fn renaming_any_name_in_an_example_leaves_its_output() {
    in_parallel(&programs_in("examples"), |path| {
        let (name, text) = (path.file_name().unwrap().to_str().unwrap(), std::fs::read_to_string(path).unwrap());
        let input = std::fs::read_to_string(path.with_extension("in")).unwrap_or_default();
        assert!(keeps_the_output(name, &text, &input, usize::MAX) > 0, "{name}");
    });
}
