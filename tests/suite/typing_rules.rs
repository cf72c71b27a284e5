//! For each of Mini Eiffel's typing rules that can be broken: a statement that keeps it, and one that does not.

use crate::support::*;

const DECLARATIONS: &str = "i : int; d : double; b : bool; s : string; c : char; p : *int; q : *bool; a : array [int]
$f(x : int, ref y : double) : int do end; $nothing() do end
";

const RULES: [(&str, &str, &str); 26] = [
    ("1 literals", "c := 'c'", "c := \"c\""),
    ("2 and, or", "b := b and b or b", "b := b and i"),
    ("3 comparison", "b := a < a", "b := i < d"),
    ("3 pointers", "b := p == q", "b := p == i"),
    ("4 + and -", "s := i + d - s", "i := i + b"),
    ("4 the larger type", "d := i + d", "i := i + d"),
    ("5 * and /", "d := i * d / i", "s := s * i"),
    ("6 !", "b := !b", "b := !i"),
    ("6 -", "d := -d", "s := -s"),
    ("7 *", "i := *p", "i := *i"),
    ("8 &", "p := &a[0]", "p := &(i + 1)"),
    ("8 the target", "q := &b", "q := &i"),
    ("9 the array", "i := a[i]", "i := i[i]"),
    ("9 the index", "i := a[0]", "i := a[d]"),
    ("10 expressions", "f(i + 1, d); nothing()", "i + missing"),
    ("11 assignment", "d := 1.0", "d := 1"),
    ("11 the place", "(*p) := 1", "i + 1 := 1"),
    ("12 declaration", "do i : bool end", "i : bool"),
    ("13 blocks", "do n : int; n := 1 end", "do n : int end; n := 1"),
    ("14 if", "if b then end", "if i then end"),
    ("14 until", "until true loop end", "until 0 loop end"),
    ("15 parameters", "$g(x : int, y : int) do end", "$g(x : int) do x : int end"),
    ("15 the result", "$g() : int do return g() end", "$g() : int do return d end"),
    ("16 arguments", "i := f(i, d)", "i := f(d, d)"),
    ("16 their number", "i := length(s)", "i := f(i)"),
    ("17 write", "writeDouble(d)", "writeDouble(i)"),
];

#[test]
fn each_rule_accepts_one_statement_and_rejects_another_with_one_error() {
    for (rule, keeps, breaks) in RULES {
        let check = |statement: &str| {
            Scratch::with("p.me", format!("{DECLARATIONS}{statement}")).transpile(&[
                "--check",
                "--message-format=short",
                "p.me",
            ])
        };
        assert_eq!(check(keeps).err, "", "rule {rule}");
        assert_eq!(check(breaks).fails(1, &["p.me:3:"]).err.lines().count(), 1, "rule {rule}");
    }
}
