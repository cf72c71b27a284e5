//! The keywords, as an editor offers and explains them.

use crate::symbols::{Phrase, phrase, word};

pub const PHRASEBOOK: &[Phrase] = &[
    word("int", "A whole number of 64 bits."),
    word("bool", "`true` or `false`."),
    phrase("void", "void ${1:name}($2) {\n\t$0\n}", "The result type of a function that returns nothing."),
    word("var", "Makes a parameter stand for the caller's own variable."),
    word("true", ""),
    word("false", ""),
    phrase(
        "new",
        "new ${1:int}",
        "Makes a cell, and gives a pointer to it. The cell has to be written before it is read.",
    ),
    phrase("delete", "delete ${1:pointer};", "Frees a cell. No pointer to it may be followed or deleted afterwards."),
    phrase("print", "print ${1:value};", "Prints a value on a line of its own."),
    word("return", "Ends a function, with its result if it has one."),
    phrase("if", "if (${1:condition}) {\n\t$0\n}", "Runs its branch if the condition holds."),
    phrase("else", "else {\n\t$0\n}", "The branch for when the condition does not hold."),
];
