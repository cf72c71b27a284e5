//! What someone who knows C, Java, Python or Pascal may write in SimplanPlus.

use crate::syntax::habit::Answer::{Help, Write};
use crate::syntax::habit::{ForeignNames, Habit, advise, rewrite};

const ASSIGNS: &str = "the only assignment is `=`";
const FOLLOWS: &str = "what a pointer leads to is written with `^` after it";

#[rustfmt::skip]
pub const HABITS: &[Habit] = &[
    rewrite(r"\b(int|bool)\s*[*^]\s*[*^]\s*", "^^$1 ", "a pointer type is written with `^` in front"),
    rewrite(r"\b(int|bool)\s*[*^]\s*", "^$1 ", "a pointer type is written with `^` in front"),
    rewrite(r"(^|[-+*/=(,<>!;{]\s*|print |return )[*^](<name>)", "$1$2^", FOLLOWS),
    rewrite(r"\bnew (\^*(?:int|bool))\(\)", "new $1", "`new` takes a type, and no parentheses"),
    rewrite(r"\bdelete\s*\((<name>)\)", "delete $1", "`delete` takes a variable, and no parentheses"),
    advise(r"\bmalloc\b", "a cell is made with `new`", "for example: `^int p = new int;`"),
    advise(r"(?:^|[^&])&[^&]", "a variable has no address", "make a cell with `new`, and pass the pointer to it"),
    advise(r"^(?:while|for|do)\b", "SimplanPlus has no loops", "write a recursive function"),
    advise(r"^(?:int|void) main\b", "a program is one block, with no `main`", "put it between `{` and `}`"),
    rewrite(r"^(int|bool) (<name>), *", "$1 $2; $1 ", "a declaration names one variable"),
    rewrite(r"^boolean\b", "bool", "this type is called `bool`"),
    rewrite(r"^(?:cout\s*<<|println|writeln|write)\s+", "print ", "printing is written `print`"),
    rewrite(r":=", "=", ASSIGNS),
    rewrite(r"^(<name>\^*)\s*([-+*/])=\s*(<atom>)\s*;", "$1 = $1 $2 $3;", ASSIGNS),
    rewrite(r"^(<name>\^*)\s*([-+*/])=\s*([^;]+);", "$1 = $1 $2 ($3);", ASSIGNS),
    rewrite(r"^(<name>\^*)\+\+", "$1 = $1 + 1", ASSIGNS),
    rewrite(r"^(<name>\^*)--", "$1 = $1 - 1", ASSIGNS),
    rewrite(r"(\bif\s*\([^=<>!]*)=([^=])", "$1==$2", "equality is tested with `==`"),
    rewrite(r"<>", "!=", "inequality is tested with `!=`"),
    rewrite(r"\band\b", "&&", "this is written `&&`"),
    rewrite(r"\bor\b", "||", "this is written `||`"),
    advise(r"\bnot\b", "this is written `!`", "it binds tightly, so write `!(a == b)`"),
    rewrite(r"\bels?e?if\b", "else if", "`else if` is two words"),
    rewrite(r"\bif ([^({][^{]*?)\s*\{", "if ($1) {", "a condition stands in parentheses"),
    rewrite(r"\) then\b", ")", "there is no `then`"),
    rewrite(r"([=(,+]\s*|print |return )(<name>\^*)\s*%\s*(<name>\^*)", "$1($2 - $2 / $3 * $3)", "there is no remainder"),
    advise(r"%", "there is no remainder", "`a - a / b * b` gives it"),
    advise(r#"^(?:float|double|char|string|String)\b|"|\d\.\d"#, "there are no decimals or texts",
        "the types are `int`, `bool`, and pointers to them"),
    advise(r"\[", "there are no arrays", "the types are `int`, `bool`, and pointers to them"),
    rewrite(r"^#( .*)", "//$1", "a comment starts with `//`"),
];

pub const NAMES: ForeignNames = &[
    (&["True"], Write("true")),
    (&["False"], Write("false")),
    (&["printf", "println", "writeln", "puts"], Help("print one value with `print x;`")),
    (&["free"], Help("a cell is freed with `delete p;`")),
    (&["null", "nil", "nullptr"], Help("there is no null pointer; declare the pointer without a value")),
    (&["scanf", "read", "input"], Help("a SimplanPlus program has no input")),
];
