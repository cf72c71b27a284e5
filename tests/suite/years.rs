//! SimplanPlus as the course set it in other years: `var` parameters, and the bare form.

use crate::support::*;

#[track_caller]
fn prints_everywhere(program: &str, expected: &str) {
    let scratch = Scratch::with("p.slp", program);
    for action in ["--interpret", "--svm", "--run --style tagged", "--run --style typed", "--run"] {
        assert_eq!(scratch.shell(&format!("$T {action} p.slp")).ok(), expected, "{action}: {program}");
    }
    let views = "for view in tokens ast dot ir passes effects html; do $T --emit $view p.slp >view || exit 1; done";
    scratch.shell(views).ok();
    assert_eq!(
        scratch.shell("$T --format p.slp >q.slp && $T --emit svm q.slp >q.svm && $T --svm q.svm").ok(),
        expected
    );
}

#[test]
fn a_var_parameter_is_the_callers_variable() {
    let program = "{ int n; bool b; ^int p; int var = 1;
        void both(var int x, var int y) { x = 5; y = y + 1; print x + n; }
        void flag(var bool set) { void now() { set = true; } now(); }
        void renew(var ^int q) { q = new int; q^ = var; }
        int next(var int var) { var = var + 1; return var; }
        both(n, n); flag(b); print b; renew(p); delete p; renew(p); print p^;
        print n * 100 + next(n) + n; }";
    prints_everywhere(program, "12\ntrue\n1\n614\n");
}

#[test]
fn a_variable_that_a_call_may_leave_unwritten_is_checked() {
    let scratch =
        Scratch::with("p.slp", "{ int n; void set(var int x, bool b) { if (b) x = 1; } set(n, false);\nprint n; }");
    for action in ["--interpret", "--run"] {
        scratch
            .transpile(&[action, "p.slp"])
            .fails(70, &["may not have been written", "p.slp:2: error: `n` has no value"]);
    }
}

#[test]
fn a_bare_program_prints_its_last_expression() {
    for (program, expected) in [
        ("if (1 < 2) { true } else { false }", "true\n"),
        ("int n; n = 1; n + if (n > 0) { int m; m = 10; n = m; m } else { 0 } + n", "21\n"),
        ("int n; n = if (false) { 1 } else { n = 2; n * n }; if (n == 4) { n = 5; } n", "5\n"),
        ("int print(int new) { new + 1 } print(print(1))", "3\n"),
        ("int n; void set() { n = 1; } void again() { set() } if (true) { again() } else { set() }", ""),
        ("true || false && false", "false\n"),
        ("1 < 2 == true", "true\n"),
    ] {
        prints_everywhere(program, expected);
    }
}

#[test]
fn only_a_grouping_that_differs_from_cs_draws_a_warning() {
    let warns = |program: &str| Scratch::with("p.slp", program).transpile(&["--check", "p.slp"]).fails(0, &[]).err;
    assert!(warns("true || false && false").contains("`||` is done first"));
    for program in ["true && false || true", "(true || false) && true", "true || (false && true)"] {
        assert_eq!(warns(program), "");
    }
}

#[test]
fn a_bare_program_is_recognised_with_no_extension() {
    let program = std::fs::read_to_string(project("examples/simplan/collatz.simplan")).unwrap();
    assert_eq!(Scratch::with("input.txt", program).transpile(&["--interpret", "input.txt"]).ok(), "111\n");
}

#[test]
fn each_mistake_draws_one_message() {
    let programs = [
        "{ void f(var int x) { x = 1; } ^int p = new int; f(p^); }",
        "{ int n; void f(var int x) { print x; } f(n); }",
        "{ bool b; void f(var int x) { x = 1; } f(b); }",
        "{ var int n; }",
        "// nothing",
        "int n; n = 1; print n; print n;",
        "int f() { return 1; } f()",
        "^int p; 1",
        "int n = 1; n",
        "int n; void f(var int x) { x = 1; } f(n)",
        "int n = 1; print n; }",
        "# mine\n{ print 1; }",
        "int f(int n) { n = 1; } f(1)",
        "void f(int n) { n } f(1)",
        "int f(int n) { if (n > 0) { 1 } } f(1)",
        "int f(int n) { if (n > 0) { 1 } else { true } } f(1)",
        "int n; if (true) { n = 1; } else if (false) { n = 2; }",
        "int n; if (true) n = 1;",
        "int n; n = 1; n + 1;",
        "int f(int n) { n; } int g(int n) { n }",
        "int f(int n) { n * 2; } f(1)",
        "int n; n = 1; int m;",
        "int n; if (true) { 1 } else { n }",
        "bool b; b = true || false && true; b = ;",
    ];
    let said = |program: &str| {
        let ran =
            Scratch::with("p", program).transpile(&["--lang=simplan", "--message-format=short", "p"]).fails(1, &[]);
        assert_eq!(ran.err.lines().count(), 1, "{}", ran.err);
        format!("{program}\n    {}", ran.err)
    };
    insta::assert_snapshot!(programs.map(said).concat());
}
