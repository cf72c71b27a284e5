//! The keywords, as an editor offers and explains them.

use crate::symbols::{Phrase, phrase, word};

pub const PHRASEBOOK: &[Phrase] = &[
    phrase("$", "\\$${1:name}($2) do\n\t$0\nend", "Defines a function. Its result type, if any, follows a `:`."),
    phrase("if", "if ${1:condition} then\n\t$0\nend", "Runs a block if the condition holds."),
    phrase(
        "from",
        "from ${1:i} := ${2:0} until ${3:condition} loop\n\t$0\nend",
        "The assignment before a loop's first round.",
    ),
    phrase(
        "until",
        "until ${1:condition} loop\n\t$0\nend",
        "Repeats a block until the condition holds. It is tested first.",
    ),
    phrase("do", "do\n\t$0\nend", "Starts a block, with a scope of its own."),
    word("then", ""),
    word("else", "The block for when the condition does not hold."),
    word("loop", ""),
    word("end", ""),
    word("return", "Ends a function, with its result if it has one."),
    word("value", "The parameter is a copy of its argument. This is the default."),
    word("ref", "The parameter stands for the argument's place, which is found once, at the call."),
    word("valres", "The parameter is a copy of its argument, and is copied back when the function returns."),
    word("name", "The argument is evaluated anew at each use of the parameter."),
    word("int", "A whole number of 64 bits."),
    word("double", "A number with a fraction."),
    word("bool", "`true` or `false`."),
    word("char", "One character."),
    word("string", "A text."),
    phrase(
        "array",
        "array [${1:int}]",
        "An array. It starts empty, and grows to have any element that is assigned to.",
    ),
    word("true", ""),
    word("false", ""),
    word("and", "Whether both hold. If the first does not, the second is skipped."),
    word("or", "Whether either holds. If the first does, the second is skipped."),
    phrase("readInt", "readInt()", "Reads a line with an `int`."),
    phrase("readDouble", "readDouble()", "Reads a line with a `double`."),
    phrase("readString", "readString()", "Reads a line, as a `string`."),
    phrase("writeInt", "writeInt($1)", "Prints an `int` on a line of its own."),
    phrase("writeDouble", "writeDouble($1)", "Prints a `double` on a line of its own."),
    phrase("writeString", "writeString($1)", "Prints a `string` on a line of its own."),
];
