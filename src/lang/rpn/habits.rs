//! What someone who knows Python, C or Pascal may write in rpn-lang. Infix and postfix are in `notation`.

use crate::syntax::habit::{Habit, advise, rewrite};

const ASSIGNS: &str = "an assignment is a name, `=` and an expression";
const PRINTS: &str = "printing is written `<<`";

#[rustfmt::skip]
pub const HABITS: &[Habit] = &[
    rewrite(r"^(?:print|println|writeln|puts|echo)\s*\((.+)\);?$", "<< $1;", PRINTS),
    rewrite(r"^(?:print|println|writeln|puts|echo|cout\s*<<)\s+([^;]+);?$", "<< $1;", PRINTS),
    rewrite(r"^(?:read|readln|input|cin\s*>>)\s*\(?(<name>)\)?;?$", ">> $1;", "reading is written `>>`"),
    rewrite(r"^(?:function|func|fun|fn|double|float|int) (<name>\s*\()", "def $1", "a function starts with `def`"),
    rewrite(r"^(?:var|let|double|float|int) (<name>\s*=)", "$1", "a variable needs no declaration"),
    rewrite(r":=|<-", "=", ASSIGNS),
    rewrite(r"^(<name>)\s*([-+*/])=\s*(<atom>)\s*;", "$1 = $2 $1 $3;", ASSIGNS),
    rewrite(r"^(<name>)\+\+", "$1 = + $1 1", ASSIGNS),
    rewrite(r"^(<name>)--", "$1 = - $1 1", ASSIGNS),
    rewrite(r"^(if|while) ([^({][^{]*?)\s*\{", "$1 ($2) {", "a condition stands in parentheses"),
    rewrite(r"^((?:if|while)\s*\((?:[^=<>!]*))=([^=])", "$1==$2", "equality is tested with `==`"),
    rewrite(r"^//(.*)", "#$1", "a comment starts with `#`"),
    rewrite(r";\s*//(.*)", "; #$1", "a comment starts with `#`"),
    advise(r"\belse\s+if\b|\bels?e?if\b", "there is no `else if`", "put the second `if` inside the braces of the `else`"),
    advise(r"^(?:for|do|repeat)\b", "the only loop is `while`", "count by hand: `i = 0; while (< i 10) { i = + i 1; }`"),
    advise(r"&&|\|\||\b(?:and|or)\b", "a condition is one comparison", "for more, use several `if` statements"),
    advise(r"%|\bmod\b", "there is no remainder", "subtract the divisor in a `while` for as long as it fits"),
    advise(r"\^|\*\*", "there is no power", "multiply, as in `* x x`"),
    advise(r#"["']"#, "there are no texts, only numbers", "`<< x;` prints the expression and its value"),
];
