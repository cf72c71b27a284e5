//! Syntax errors in rpn-lang. The usual one is infix notation, which is answered with its prefix form.

use crate::diagnostic::Diagnostic;
use crate::source::Source;
use crate::syntax::{Dialect, Group, Mistake, Tok, Token};

const ARITHMETIC: [&str; 4] = ["+", "-", "*", "/"];
const COMPARISONS: [&str; 5] = ["<", "<=", "==", ">=", ">"];

pub static DIALECT: Dialect = Dialect {
    prefixes: &["~", "!"],
    groups: &[
        Group { members: &["<<", ">>", "NAME", "if", "while", "def"], phrase: "a statement" },
        Group { members: &["NUMBER", "NAME", "+", "-", "*", "/", "~", "!", "("], phrase: "an operand" },
        Group { members: &COMPARISONS, phrase: "a comparison (`<`, `<=`, `==`, `>=` or `>`)" },
    ],
    explain,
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
        error("an operator comes before its operands, not between them", &format!("write `{prefix}`"))
    } else if mistake.found_any(&["("]) && mistake.expects("NUMBER") {
        error("an expression has no parentheses", "each operator takes the next two operands, as in `* + a b c`")
    } else if mistake.expects("NUMBER") && mistake.before.iter().nth_back(1).is_some_and(|token| token.is("-")) {
        error("`-` subtracts, so it needs two operands", "to negate one, write `~`, as in `~ 5`")
    } else {
        mistake.keyword_as_name()
    }
}

/// The expression or condition around the mistake in prefix notation, if it is right as infix.
fn prefix_form(mistake: &Mistake) -> Option<String> {
    let starts = |token: &Token| token.is_any(&["=", "<<", "return", "if", "while", ";", "{", "}"]);
    let ends = |token: &Token| token.is_any(&[";", "{", "}"]);
    let before = mistake.before.iter().rev().take(60).take_while(|token| !starts(token)).count();
    let after = mistake.after.iter().take(60).take_while(|token| !ends(token));
    let tokens: Vec<Token> = mistake.before[mistake.before.len() - before..].iter().chain(after).copied().collect();
    let mut infix = Infix { tokens: &tokens, source: mistake.source, has_operator: false };
    let prefix = infix.level(0).filter(|_| infix.tokens.is_empty() && infix.has_operator);
    let is_condition = tokens.iter().any(|token| token.is_any(&COMPARISONS));
    prefix.map(|prefix| if is_condition { format!("({prefix})") } else { prefix }).or_else(|| {
        // Half prefix and half infix: show just this operator.
        let (left, operator, right) = (mistake.before.last()?, mistake.found()?, mistake.after.get(1)?);
        let is_operand = |token: &Token| matches!(token.tok, Tok::Name | Tok::Decimal);
        (operator.is_any(&ARITHMETIC) && is_operand(left) && is_operand(right) && !mistake.expects("="))
            .then(|| [operator, left, right].map(|token| mistake.source.excerpt(token.span)).join(" "))
    })
}

/// Reads infix notation, and says the same in prefix.
struct Infix<'i> {
    tokens: &'i [Token],
    source: &'i Source,
    has_operator: bool,
}

impl Infix<'_> {
    fn take(&mut self, test: impl Fn(&Token) -> bool) -> Option<String> {
        let (first, rest) = self.tokens.split_first().filter(|(first, _)| test(first))?;
        self.tokens = rest;
        Some(self.source.excerpt(first.span))
    }

    fn level(&mut self, level: usize) -> Option<String> {
        let Some(operators) = [&COMPARISONS[..], &ARITHMETIC[..2], &ARITHMETIC[2..]].get(level).copied() else {
            return self.operand();
        };
        let mut left = self.level(level + 1)?;
        while let Some(operator) = self.take(|token| token.is_any(operators)) {
            self.has_operator = true;
            left = format!("{operator} {left} {}", self.level(level + 1)?);
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<String> {
        if self.take(|token| token.is("(")).is_some() {
            let inside = self.level(0)?;
            return self.take(|token| token.is(")")).map(|_| inside);
        }
        let atom = self.take(|token| matches!(token.tok, Tok::Name | Tok::Decimal))?;
        let mut arguments = Vec::new();
        while self.take(|token| token.is(if arguments.is_empty() { "(" } else { "," })).is_some() {
            arguments.push(self.level(0).unwrap_or_default());
        }
        if arguments.is_empty() {
            Some(atom)
        } else {
            self.take(|token| token.is(")")).map(|_| format!("{atom}({})", arguments.join(", ")))
        }
    }
}
