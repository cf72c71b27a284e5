//! Random programs in the LISP-like language: overflow, division, and variables set on one path only.

use super::Dice;

const NAMES: [&str; 6] = ["a", "b", "int", "errno", "set", "late"];

pub fn generate(dice: &mut Dice) -> String {
    let mut statements: Vec<String> =
        NAMES[..5].iter().map(|name| format!("(SET {name} {})", dice.integer())).collect();
    let padding = if dice.one_in(16) { 90 } else { 0 };
    for _ in 0..8 {
        statements.push(statement(dice, 3));
        statements.extend((0..padding).map(|_| "(SET a (SUB a 1))".to_owned()));
    }
    statements.extend(NAMES.map(|name| format!("(PRINT {name})")));
    format!("(BLOCK\n{})", statements.join("\n"))
}

fn statement(dice: &mut Dice, depth: usize) -> String {
    match dice.below(if depth == 0 { 6 } else { 10 }) {
        0..=3 => format!("(SET {} {})", dice.pick(&NAMES), number(dice, 3)),
        4 if dice.one_in(4) => format!("(INPUT {})", dice.pick(&NAMES)),
        4 | 5 => format!("(PRINT {})", number(dice, 3)),
        6..=8 => format!("(IF {} {} {})", boolean(dice, 2), body(dice, depth - 1), body(dice, depth - 1)),
        _ => {
            let (counter, inner) = ("i".repeat(depth), statement(dice, depth - 1));
            let repeated = format!(
                "(WHILE (AND (LT {counter} 3) {}) (BLOCK {inner} (SET {counter} (ADD {counter} 1))))",
                boolean(dice, 1)
            );
            format!("(IF TRUE (BLOCK (SET {counter} 0) {repeated}) (PRINT 0))")
        }
    }
}

fn body(dice: &mut Dice, depth: usize) -> String {
    if dice.one_in(2) {
        statement(dice, depth)
    } else {
        format!("(BLOCK {}\n{})", statement(dice, depth), statement(dice, depth))
    }
}

fn number(dice: &mut Dice, depth: usize) -> String {
    match dice.below(if depth == 0 { 5 } else { 12 }) {
        0 => dice.integer(),
        1 => dice.pick(&["-1", "-3", "2", "-9223372036854775808"]).to_owned(),
        2..=4 if dice.one_in(30) => NAMES[5].to_owned(),
        2..=4 => dice.pick(&NAMES[..5]).to_owned(),
        5 if dice.one_in(4) => format!("(DIV {} {})", number(dice, depth - 1), number(dice, depth - 1)),
        5 => format!("(DIV {} {})", number(dice, depth - 1), dice.pick(&["-1", "2", "7", "-4"])),
        _ => format!(
            "({} {}{}{})",
            dice.pick(&["ADD", "SUB", "MUL"]),
            number(dice, depth - 1),
            dice.gap(),
            number(dice, depth - 1)
        ),
    }
}

fn boolean(dice: &mut Dice, depth: usize) -> String {
    match dice.below(if depth == 0 { 5 } else { 8 }) {
        0 => dice.pick(&["TRUE", "FALSE"]).to_owned(),
        1..=4 => format!(
            "({} {} {})",
            dice.pick(&["LT", "GT", "EQ"]),
            number(dice, depth.min(1)),
            number(dice, depth.min(1))
        ),
        5 => format!("(NOT {})", boolean(dice, depth - 1)),
        _ => format!("({} {} {})", dice.pick(&["AND", "OR"]), boolean(dice, depth - 1), boolean(dice, depth - 1)),
    }
}
