//! Reads an expression that was written in infix or postfix notation, and says the same in prefix.

use crate::diagnostic::Fix;
use crate::source::Source;
use crate::syntax::{Mistake, Tok, Token};

const ARITHMETIC: [&str; 4] = ["+", "-", "*", "/"];
pub const COMPARISONS: [&str; 5] = ["<", "<=", "==", ">=", ">"];

/// The expression or condition around a mistake in prefix notation, if it is right in another.
pub fn prefix_form(mistake: &Mistake) -> Option<Fix> {
    let starts = |token: &Token| token.is_any(&["=", "<<", "return", "if", "while", ";", "{", "}"]);
    let ends = |token: &Token| token.is_any(&[";", "{", "}"]);
    let before = mistake.before.iter().rev().take(60).take_while(|token| !starts(token)).count();
    let after = mistake.after.iter().take(60).take_while(|token| !ends(token));
    let tokens: Vec<Token> = mistake.before[mistake.before.len() - before..].iter().chain(after).copied().collect();
    let mut infix = Infix { tokens: &tokens, source: mistake.source, has_operator: false };
    let prefix = infix.level(0).filter(|_| infix.tokens.is_empty() && infix.has_operator);
    let prefix = prefix.or_else(|| from_postfix(&tokens, mistake.source))?;
    let is_condition = tokens.iter().any(|token| token.is_any(&COMPARISONS));
    let whole = tokens.first()?.span.to(tokens.last()?.span);
    Some(Fix::new(whole, if is_condition { format!("({prefix})") } else { prefix }))
}

fn from_postfix(tokens: &[Token], source: &Source) -> Option<String> {
    let mut operands: Vec<String> = Vec::new();
    let tokens = match tokens {
        [first, inside @ .., last] if first.is("(") && last.is(")") => inside,
        all => all,
    };
    for token in tokens {
        let count = match token.tok {
            Tok::Name | Tok::Decimal => 0,
            Tok::Fixed("~" | "!") => 1,
            _ if token.is_any(&ARITHMETIC) || token.is_any(&COMPARISONS) => 2,
            _ => return None,
        };
        let mut words = operands.split_off(operands.len().checked_sub(count)?);
        words.insert(0, source.slice(token.span).to_owned());
        operands.push(words.join(" "));
    }
    operands.pop().filter(|_| operands.is_empty() && tokens.len() > 1)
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
        Some(self.source.slice(first.span).to_owned())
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
        } else if self.take(|token| token.is("-")).is_some() {
            self.has_operator = true;
            return Some(format!("~ {}", self.operand()?));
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
