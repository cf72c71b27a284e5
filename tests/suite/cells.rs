//! SimplanPlus's second analysis, which follows cells.

use crate::support::*;

fn warnings(program: &str) -> String {
    Scratch::with("p.slp", program).transpile(&["--check", "--message-format=short", "p.slp"]).fails(0, &[]).err
}

const START: &str = "{ ^int p = new int; ^int q = new int; ^^int box = new ^int; bool sure = true;
    ^int same(^int a) { return a; } ^int blank() { return new int; }
    void drop(^int a) { delete a; } void set(^int a, int n) { a^ = n; }
    void dropAfter(^int a, int n) { if (n == 0) delete a; else dropAfter(same(a), n - 1); }
    p^ = 1; q^ = 2;\n";

#[test]
fn warns_of_each_way_to_a_deleted_or_unwritten_cell() {
    for (before, last, words) in [
        ("q = p; delete p;", "print q^;", "`q` is used after"),
        ("q = p; delete p;", "delete q;", "`q` is deleted again"),
        ("box^ = p; delete p;", "box^^ = 1;", "`box^` is used after"),
        ("q = same(p); drop(q);", "print p^;", "`p` is used after"),
        ("if (sure) q = p; delete q;", "print p^;", "`p` is used after"),
        ("if (sure) q = p; drop(p);", "print q^;", "`q` is used after"),
        ("dropAfter(same(p), 3);", "print p^;", "`p` is used after"),
        ("delete p;", "q = p;", "`p` is copied"),
        ("delete p;", "print q != p;", "`p` is compared"),
        ("delete p;", "return p;", "`p` is returned"),
        ("q = blank();", "print q^;", "`q^` is read, but"),
        ("q = blank(); if (sure) set(q, 1);", "print q^;", "`q^` is read, but"),
        ("if (sure) box^ = p;", "print box^^;", "`box^` is read, but"),
    ] {
        let found = warnings(&format!("{START}{before}\n{last} }}"));
        assert!(found.starts_with("p.slp:7:") && found.contains(words) && found.lines().count() == 1, "{last} {found}");
    }
}

#[test]
fn right_programs_draw_nothing() {
    for statements in [
        "q = p; delete p; q = blank(); set(q, 1); print q^;",
        "q = blank(); p = same(q); p^ = 1; print q^; delete p;",
        "if (sure) box^ = p; else box^ = q; box^^ = 5; print box^^ + p^ + q^; delete p; delete q;",
        "{ ^int t = p; if (sure) { p = q; q = t; } } print p^ + q^;",
        "dropAfter(p, 3); print q^; p = blank(); set(p, 1); drop(q); print p^;",
        "q = p; if (sure) { delete p; return; } print q^;",
        "{ int n; if (sure) n = 1; else n = 2; print n; }",
    ] {
        assert_eq!(warnings(&format!("{START}{statements} }}")), "", "{statements}");
    }
    programs_in("examples").iter().filter(|path| path.extension().unwrap() == "simplan").for_each(|example| {
        Scratch::new().transpile(&["--check", "--strict", example.to_str().unwrap()]).ok();
    });
}

#[test]
fn a_warning_shows_the_use_its_cause_and_the_calls() {
    let program = "{
    ^int kept = new int;
    void drop(^int p) { delete p; }
    void show(^int p) {
        drop(p);
        print kept^;
    }
    kept^ = 1;
    show(kept);
}";
    insta::assert_snapshot!(Scratch::with("p.slp", program).transpile(&["--check", "p.slp"]).fails(0, &[]).err);
}

#[test]
fn follows_thousands_of_calls_and_branches_to_the_end() {
    let each = |line: &dyn Fn(usize) -> String| (1..=3000).map(line).collect::<String>();
    let functions = each(&|n| format!("void f{n}(^int p) {{ if (p^ > 0) f{0}(p); else f{0}(p); }}", n - 1));
    let pointers = each(&|n| format!("^int p{n} = new int;"));
    let branches = each(&|n| format!("if (a^ > {n}) p{n}^ = 1; else p{n}^ = 2; print p{n}^;"));
    let start = "^int a = new int; ^int b = a; void f0(^int p) { delete p; }";
    let found = warnings(&format!("{{ {start} {functions} {pointers} a^ = 1; {branches} f3000(a);\nprint b^; }}"));
    assert!(found.starts_with("p.slp:2:7:") && found.lines().count() == 1, "{found}");
}

#[test]
fn gives_up_with_a_warning_rather_than_hang() {
    let each = |line: &dyn Fn(usize) -> String| (0..3000).map(line).collect::<String>();
    let pointers = each(&|n| format!("^int p{n} = a;"));
    let program =
        format!("{{ ^int a = new int; {pointers} if (true) {{ {} }} a^ = 1; }}", each(&|n| format!("p{n} = new int;")));
    assert!(warnings(&program).contains("too many ways to share cells"));
}
