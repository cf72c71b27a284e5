//! What someone who knows Eiffel itself, Pascal, C or Python may write in Mini Eiffel.

use crate::syntax::habit::Answer::{Help, Write};
use crate::syntax::habit::{ForeignNames, Habit, advise, rewrite};

const ASSIGNS: &str = "the only assignment is `:=`";
const DECLARES: &str = "a declaration is one name, `:` and a type";
const DEFINES: &str = "a function's heading starts with `$`";
const LOOPS: &str = "a loop says when it stops, with `until`";
const TYPES: &str = "the types are `int`, `double`, `bool`, `string`, `char`, `array [T]` and `*T`";

#[rustfmt::skip]
pub const HABITS: &[Habit] = &[
    rewrite(r"^while\s*(<group>)\s*(?:loop|do|:)?$", "until !$1 loop", LOOPS),
    rewrite(r"^while (.+?)(?: loop| do|:)?$", "until !($1) loop", LOOPS),
    advise(r"\bwhile\b", LOOPS, "`until c loop ... end` goes on for as long as `c` is false"),
    advise(r"^(?:for|across|repeat)\b", LOOPS, "for example: `from i := 0 until i == n loop ... i := i + 1 end`"),
    advise(r"\bels?e?if\b", "there is no `elseif`", "write `else if`, and give that `if` an `end` of its own"),
    rewrite(r"^(?:function|procedure|def|func|void) +(<name>\s*\()", "$$1", DEFINES),
    rewrite(r"^(<name>\s*<group>.* do\b)", "$$1", DEFINES),
    rewrite(r"^(<name>\s*\([^)]*:)", "$$1", DEFINES),
    rewrite(r"^(\$<name>)( *(?::|do\b))", "$1()$2", "a function's heading has parentheses, also with no parameter"),
    rewrite(r"^(if .*?)(?: do|:)$", "$1 then", "an `if` goes on with `then`"),
    rewrite(r"(\buntil .*) (?:do|then)$", "$1 loop", "an `until` goes on with `loop`"),
    rewrite(r"^end ?(?:if|loop|while)$", "end", "every block ends in a plain `end`"),
    advise(r"[{}]", "there are no braces", "a block starts with `then`, `loop` or `do`, and ends in `end`"),
    advise(r"^(?:class|feature|create|program)\b", "a program is just its statements", "remove this line"),
    rewrite(r"^(<name>), *(.*:\s*([^=].*))", "$1 : $3; $2", DECLARES),
    rewrite(r"^(<name>)(\s*:[^:=]+?)\s*:?=", "$1$2; $1 :=", DECLARES),
    rewrite(r"^(int|double|bool|string|char) (<name>)\s*:?=", "$2 : $1; $2 :=", DECLARES),
    rewrite(r"\b(int|double|bool|string|char) (<name>)", "$2 : $1", DECLARES),
    rewrite(r"(?i):\s*(?:integer|int|long)\b", ": int", TYPES),
    rewrite(r"(?i):\s*(?:float|real|double)\b", ": double", TYPES),
    rewrite(r"(?i):\s*(?:boolean|bool)\b", ": bool", TYPES),
    rewrite(r"(?i):\s*(?:str|string)\b", ": string", TYPES),
    rewrite(r"(?i):\s*(?:character|char)\b", ": char", TYPES),
    rewrite(r"\barray of (<name>)", "array [$1]", TYPES),
    rewrite(r"\b(int|double|bool|string|char) ?\[\d*\]", "array [$1]", TYPES),
    rewrite(r"^((?:from )?\*?<atom>\s*)(?:=|<-)", "$1:=", ASSIGNS),
    rewrite(r"^(<atom>)\s*([-+*/])=\s*(<atom>)$", "$1 := $1 $2 $3", ASSIGNS),
    rewrite(r"^(<atom>)\s*([-+*])=\s*(.+)", "$1 := $1 $2 ($3)", ASSIGNS),
    rewrite(r"^(<atom>)\+\+", "$1 := $1 + 1", ASSIGNS),
    rewrite(r"([^:=<>/!])=([^=])", "$1==$2", "equality is tested with `==`"),
    rewrite(r"<>", "/=", "inequality is tested with `/=`"),
    rewrite(r"&&", "and", "this is written `and`"),
    rewrite(r"\|\|", "or", "this is written `or`"),
    rewrite(r"\bnot (<atom> (?:then|loop|and|or)\b)", "!$1", "this is written `!`"),
    advise(r"\bnot\b", "this is written `!`", "it binds tightly, so write `!(a == b)`"),
    rewrite(r"([=(,+]\s*|if |until |return )(<name>)\s*(?:%|\\\\|\smod\s)\s*(<name>)( |\)|$)", "$1($2 - $2 / $3 * $3)$4",
        "there is no remainder"),
    advise(r"%|\\\\|\bmod\b", "there is no remainder", "`a - a / b * b` gives it"),
    rewrite(r"^(?://|#)(.*)", "--$1", "a comment starts with `--`"),
];

pub const NAMES: ForeignNames = &[
    (&["Result"], Help("there is no `Result`: a function gives its value with `return`, as in `return n * 2`")),
    (&["True"], Write("true")),
    (&["False"], Write("false")),
    (&["len", "size", "count", "strlen"], Write("length")),
    (
        &["print", "println", "printf", "write", "writeln", "io"],
        Help("write a value with `writeInt`, `writeDouble`, `writeString`, `writeBool` or `writeChar`, by its type"),
    ),
    (&["read", "readln", "input", "scanf"], Help("read a value with `readInt()`, `readDouble()` or `readString()`")),
    (&["not"], Help("this is written `!`; it binds tightly, so write `!(a == b)`")),
    (&["mod"], Help("there is no remainder; `a - a / b * b` gives it")),
    (&["function", "procedure", "def"], Help("a function's heading starts with `$`, as in `$f() do`")),
    (&["var", "local", "let"], Help("a declaration is just a name, `:` and a type")),
    (&["null", "nil", "Void"], Help("null has no name; a pointer that has just been declared is null")),
    (&["break", "continue"], Help("a loop ends only by its `until`, or by a `return`")),
];
