//! The keywords, as an editor offers and explains them. Each is typed after its `(`.

use crate::symbols::{Phrase, phrase, word};

pub const PHRASEBOOK: &[Phrase] = &[
    phrase("BLOCK", "BLOCK\n\t$0", "Runs its statements in order."),
    phrase("SET", "SET ${1:name} ${2:number}", "Gives a variable a value."),
    phrase("PRINT", "PRINT ${1:number}", "Prints a number on a line of its own."),
    phrase("INPUT", "INPUT ${1:name}", "Reads a line with an integer into a variable."),
    phrase(
        "IF",
        "IF ${1:condition}\n\t${2:then}\n\t${3:else}",
        "Runs its first branch if the condition holds, and its second if not.",
    ),
    phrase("WHILE", "WHILE ${1:condition}\n\t$0", "Repeats its body while the condition holds."),
    phrase("ADD", "ADD ${1:a} ${2:b}", "The sum of two numbers."),
    phrase("SUB", "SUB ${1:a} ${2:b}", "The first number minus the second."),
    phrase("MUL", "MUL ${1:a} ${2:b}", "The product of two numbers."),
    phrase("DIV", "DIV ${1:a} ${2:b}", "The first number divided by the second, without the fraction."),
    phrase("LT", "LT ${1:a} ${2:b}", "Whether the first number is less than the second."),
    phrase("GT", "GT ${1:a} ${2:b}", "Whether the first number is greater than the second."),
    phrase("EQ", "EQ ${1:a} ${2:b}", "Whether two numbers are equal."),
    phrase("AND", "AND ${1:a} ${2:b}", "Whether both conditions hold. If the first does not, the second is skipped."),
    phrase("OR", "OR ${1:a} ${2:b}", "Whether either condition holds. If the first does, the second is skipped."),
    phrase("NOT", "NOT ${1:condition}", "Whether a condition does not hold."),
    word("TRUE", "The condition that always holds."),
    word("FALSE", "The condition that never holds."),
];
