//! The keywords and the less obvious operators, as an editor offers and explains them.

use crate::symbols::{Phrase, phrase, word};

pub const PHRASEBOOK: &[Phrase] = &[
    phrase(
        "def",
        "def ${1:name}(${2:x}) {\n\treturn ${3:x};\n}",
        "Defines a function, from the moment that it is executed.",
    ),
    phrase("return", "return ${1:value};", "Gives a function's result. It comes last, and only there."),
    phrase("if", "if (${1:< a b}) {\n\t$0\n}", "Runs a block, in a scope of its own, if a comparison holds."),
    phrase("else", "else {\n\t$0\n}", "The block for when the comparison does not hold."),
    phrase(
        "while",
        "while (${1:< a b}) {\n\t$0\n}",
        "Repeats a block while a comparison holds, in one scope for all rounds.",
    ),
    phrase("<<", "<< ${1:value};", "Prints an expression as it is written, and its value."),
    phrase(">>", ">> ${1:name};", "Asks for a number until it gets one."),
    word("~", "Negates its operand."),
    word("!", "The factorial of its operand."),
];
