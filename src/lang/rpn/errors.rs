//! Syntax errors in rpn-lang.

use super::habits::HABITS;
use super::notation::{COMPARISONS, prefix_form};
use crate::diagnostic::Diagnostic;
use crate::syntax::{Dialect, Group, Mistake};

pub static DIALECT: Dialect = Dialect {
    prefixes: &["~", "!"],
    groups: &[
        Group { members: &["<<", ">>", "NAME", "if", "while", "def"], phrase: "a statement" },
        Group { members: &["NUMBER", "NAME", "+", "-", "*", "/", "~", "!", "("], phrase: "an operand" },
        Group { members: &COMPARISONS, phrase: "a comparison (`<`, `<=`, `==`, `>=` or `>`)" },
    ],
    explain,
    habits: HABITS,
    keywords: || vec!["if", "else", "while", "def", "return"],
    forgotten: &[";", "=", ",", ")", "(", "{"],
    middles: &["else"],
    block_opener: Some("{"),
    stand_ins: &["", "if (< 0 1) {", "} else {", "def f() {", "return 0;", "}", "return 0; }"],
    last_statements: &["return 0;"],
    ..Dialect::PLAIN
};

fn explain(mistake: &Mistake) -> Option<Diagnostic> {
    let error = |message: &str, help: &str| Some(Diagnostic::error(mistake.span(), message).help(help));
    if mistake.found_any(&["return"]) {
        error(
            "`return` can only be the last statement of a function",
            "assign the result to a variable, and return that at the end",
        )
    } else if mistake.expects("return") && mistake.found_any(&["}"]) {
        error("this function has no `return`", "end it with one, such as `return 0;`")
    } else if mistake.found_any(&["!="]) {
        error("there is no `!=`", "test with `==`, and put the statements in the `else`")
    } else if let Some(prefix) = prefix_form(mistake) {
        let help = format!("write `{}`", prefix.text);
        let negates = prefix.text.starts_with('~');
        let message = if negates { "`-` subtracts, and `~` negates" } else { "an operator comes before its operands" };
        Some(Diagnostic { fix: Some(prefix), ..error(message, &help)? })
    } else if mistake.found_any(&["("]) && mistake.expects("NUMBER") {
        error("an expression has no parentheses", "each operator takes the next two operands, as in `* + a b c`")
    } else if mistake.expects("NUMBER") && mistake.before.iter().nth_back(1).is_some_and(|token| token.is("-")) {
        error("`-` subtracts, so it needs two operands", "to negate one, write `~`, as in `~ 5`")
    } else {
        mistake.keyword_as_name()
    }
}
