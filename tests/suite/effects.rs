//! SimplanPlus's effect analysis, by the report's rules.

use crate::support::*;

fn check(program: &str) -> Ran {
    Scratch::with("p.simplan", program).transpile(&["--check", "--message-format=short", "p.simplan"])
}

#[test]
fn what_follows_a_recursive_call_is_checked_against_the_final_summary() {
    let uses = [
        "f(p, n - 1); print p^;",
        "f(p, n - 1); p^ = 1;",
        "f(p, n - 1); delete p;",
        "print f(p, n - 1) + p^;",
        "print f(p, n - 1) + f(p, n - 1);",
        "if (f(p, n - 1) == 0 && p^ == 1) print 1;",
    ];
    for used in uses {
        let body = format!("{{ if (n == 0) delete p; else {{\n{used} }} return 0; }}");
        let of_outer = format!("{{ ^int p = new int; int f(int n) {} }}", body.replace("(p, ", "("));
        for program in [format!("{{ int f(^int p, int n) {body} }}"), of_outer] {
            let ran = check(&program).fails(1, &["p.simplan:2:", "`p` is used after it may have been deleted"]);
            assert_eq!(ran.err.lines().count(), 1, "{program}");
        }
    }
}

#[test]
fn a_use_before_the_recursive_call_or_of_a_new_cell_is_right() {
    for used in ["print p^; f(p, n - 1);", "f(p, n - 1); p = new int; p^ = 1; print p^;"] {
        let program = format!("{{ void f(^int p, int n) {{ if (n == 0) delete p; else {{ {used} }} }} }}");
        assert_eq!(check(&program).fails(0, &[]).err, "");
    }
}

#[test]
fn lists_the_statuses_after_each_statement_of_the_top_level() {
    let program = "{
        ^int p = new int;
        bool sure;
        void drop(^int q) { delete q; }
        sure = false;
        p^ = 1;
        if (sure) {
            int n = p^;
            drop(p);
        } else print p^;
        print p^;
    }";
    let ran = Scratch::with("p.slp", program).transpile(&["--emit", "effects", "p.slp"]).fails(1, &["p.slp:11"]);
    insta::assert_snapshot!(ran.out);
}

#[test]
fn a_row_of_many_variables_shows_only_those_that_changed() {
    let declarations: String = (0..1000).map(|n| format!("int v{n};\n")).collect();
    let scratch = Scratch::with("p.slp", format!("{{ {declarations} v7 = 1; }}"));
    assert!(scratch.transpile(&["--emit", "effects", "p.slp"]).ok().ends_with("1001  v7 = 1;     v7: rw\n"));
}
