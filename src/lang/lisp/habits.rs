//! What someone who knows another LISP, or infix notation, may write in this one.

use crate::syntax::habit::{Habit, advise, rewrite};

const COMPARES: &str = "the only comparisons are LT, GT and EQ";
const OTHER_WORD: &str = "this has another name here";
const PREFIX: &str = "the operation comes first, and is a word";

#[rustfmt::skip]
pub const HABITS: &[Habit] = &[
    rewrite(r"(?i)\((?:LE|LEQ|LTE|<=) (<form>) (<form>)\)", "(NOT (GT $1 $2))", COMPARES),
    rewrite(r"(?i)\((?:GE|GEQ|GTE|>=) (<form>) (<form>)\)", "(NOT (LT $1 $2))", COMPARES),
    rewrite(r"(?i)\((?:NE|NEQ|!=|/=|<>) (<form>) (<form>)\)", "(NOT (EQ $1 $2))", COMPARES),
    advise(r"(?i)\((?:LE|LEQ|LTE|<=)(?:\s|$)", COMPARES, "for `at most`, write (NOT (GT a b))"),
    advise(r"(?i)\((?:GE|GEQ|GTE|>=)(?:\s|$)", COMPARES, "for `at least`, write (NOT (LT a b))"),
    advise(r"(?i)\((?:NE|NEQ|!=|/=|<>)(?:\s|$)", COMPARES, "for `unequal`, write (NOT (EQ a b))"),
    rewrite(r"(?i)\((?:MOD|REM|%) (<form>) (<form>)\)", "(SUB $1 (MUL (DIV $1 $2) $2))", "there is no remainder"),
    advise(r"(?i)\((?:XOR|NOR|NAND)\b", "the only connectives are AND, OR and NOT", "combine those"),
    rewrite(r"(?i)\((?:\+|PLUS|SUM) ", "(ADD ", OTHER_WORD),
    rewrite(r"(?i)\((?:-|MINUS) ", "(SUB ", OTHER_WORD),
    rewrite(r"(?i)\((?:\*|TIMES) ", "(MUL ", OTHER_WORD),
    rewrite(r"\(/ ", "(DIV ", OTHER_WORD),
    rewrite(r"\(< ", "(LT ", OTHER_WORD),
    rewrite(r"\(> ", "(GT ", OTHER_WORD),
    rewrite(r"(?i)\((?:==?|EQUAL|EQL) ", "(EQ ", OTHER_WORD),
    rewrite(r"\((<form>) \+ (<form>)\)", "(ADD $1 $2)", PREFIX),
    rewrite(r"\((<form>) - (<form>)\)", "(SUB $1 $2)", PREFIX),
    rewrite(r"\((<form>) \* (<form>)\)", "(MUL $1 $2)", PREFIX),
    rewrite(r"\((<form>) / (<form>)\)", "(DIV $1 $2)", PREFIX),
    rewrite(r"\((<form>) < (<form>)\)", "(LT $1 $2)", PREFIX),
    rewrite(r"\((<form>) > (<form>)\)", "(GT $1 $2)", PREFIX),
    rewrite(r"\((<form>) ==? (<form>)\)", "(EQ $1 $2)", PREFIX),
    rewrite(r"\((<form>) (ADD|SUB|MUL|DIV|LT|GT|EQ|AND|OR|SET) (<form>)\)", "($2 $1 $3)", PREFIX),
    rewrite(r"\((ADD|MUL|AND|OR) (<form>) (<form>) (<form>)\)", "($1 ($1 $2 $3) $4)", "this takes two operands at a time"),
    rewrite(r"(?i)\((?:SETQ|SETF|SET!|DEFINE|DEFVAR|LET) (<name>) ", "(SET $1 ", OTHER_WORD),
    rewrite(r"(?i)\((?:PROGN|BEGIN)\b", "(BLOCK", OTHER_WORD),
    rewrite(r"(?i)\((?:DISPLAY|WRITE|PRINC|PRINTLN)\b", "(PRINT", OTHER_WORD),
    rewrite(r"(?i)\(READ (<name>)\)", "(INPUT $1)", OTHER_WORD),
    rewrite(r"^(?://|#)(.*)", ";$1", "a comment starts with `;`"),
    advise(r"(?i)\((?:DEFUN|DEFINE|LAMBDA)\b", "there are no functions", "write the statements where they are needed"),
    advise(r"(?i)\((?:FOR|LOOP|DOTIMES|DO)\b", "the only loop is WHILE", "for example: (WHILE (LT i 10) (SET i (ADD i 1)))"),
    advise(r"(?i)\((?:COND|WHEN|UNLESS)\b", "the only choice is IF", "for example: (IF (LT x 0) (PRINT 0) (PRINT x))"),
    advise("\"", "there are no texts, only integers", "PRINT takes a number"),
];
