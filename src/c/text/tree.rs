//! A small syntax tree for C expressions, and its printer, which writes only the brackets that are needed.

use std::fmt::{self, Write};

/// Marks where a long line may be broken. Control characters from the source are always escaped.
pub const SOFT_BREAK: char = '\u{1}';

/// Stands on both sides of a site's number, until the page notes which line the site is on.
const SITE_MARK: char = '\u{2}';

/// How tightly a form binds. An operand gets brackets if it binds less tightly than its place needs.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Comma,
    Assignment,
    Choice,
    Logic,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

#[derive(Clone, Debug)]
pub enum C {
    /// A name or a literal.
    Atom(String),
    Call(String, Vec<C>),
    /// A prefix operator or a cast.
    Prefix(&'static str, Box<C>),
    Binary(Box<C>, &'static str, Box<C>),
    Member(Box<C>, String),
    Choose(Box<[C; 3]>),
    Comma(Vec<C>),
    /// A compound literal of a type.
    Braces(&'static str, Vec<C>),
}

impl C {
    pub fn atom(text: impl ToString) -> C {
        C::Atom(text.to_string())
    }

    pub fn cast(self, c_type: &str) -> C {
        self.prefix(internment::Intern::new(format!("({c_type})")).as_ref())
    }

    pub fn prefix(self, operator: &'static str) -> C {
        match (operator, self) {
            ("&", C::Prefix("*", pointer)) => *pointer,
            (operator, operand) => C::Prefix(operator, Box::new(operand)),
        }
    }

    /// The opposite of a condition.
    pub fn negated(self) -> C {
        match self {
            C::Prefix("!", condition) => *condition,
            C::Binary(left, "==", right) => C::Binary(left, "!=", right),
            C::Binary(left, "!=", right) => C::Binary(left, "==", right),
            condition => condition.prefix("!"),
        }
    }

    pub fn binary(self, operator: &'static str, right: C) -> C {
        C::Binary(Box::new(self), operator, Box::new(right))
    }

    /// The statement `self = value`; `n += 2` for `n = n + 2`, and `n++` for `n = n + 1`.
    pub fn assigned(self, value: C) -> C {
        match (&self, value) {
            (C::Atom(name), C::Binary(left, operator @ ("+" | "-"), right)) if left.to_string() == *name => {
                match *right {
                    C::Atom(step) if step == "1" => C::Atom(format!("{name}{operator}{operator}")),
                    step => self.binary(if operator == "+" { "+=" } else { "-=" }, step),
                }
            }
            (_, value) => self.binary("=", value),
        }
    }

    /// `self.field`, which prints as `pointer->field` where `self` is `*pointer`.
    pub fn field(self, field: &str) -> C {
        C::Member(Box::new(self), field.to_owned())
    }

    /// `self.array[index]`.
    pub fn element(self, array: &str, index: C) -> C {
        self.field(&format!("{array}[{index}]"))
    }

    /// Several expressions, with commas between them.
    pub fn list(items: &[C]) -> String {
        items.iter().map(C::to_string).collect::<Vec<_>>().join(&format!(",{SOFT_BREAK}"))
    }

    /// A call with the numbers of its sites.
    pub fn marked_call(name: &str, sites: &[usize], arguments: Vec<C>) -> C {
        let marks: String = sites.iter().map(|site| format!("{SITE_MARK}{site}{SITE_MARK}")).collect();
        C::Call(format!("{name}{marks}"), arguments)
    }

    /// The expression on one line, as it will be printed.
    pub fn plain(&self) -> String {
        without_marks(&self.to_string()).0.replace(SOFT_BREAK, " ")
    }

    /// The expression where it already stands in brackets.
    pub fn bare(&self) -> String {
        if let C::Comma(steps) = self { C::list(steps) } else { self.to_string() }
    }

    fn precedence(&self) -> Precedence {
        match self {
            C::Atom(text) if text.starts_with('-') => Precedence::Prefix,
            C::Atom(_) | C::Call(..) | C::Member(..) | C::Braces(..) => Precedence::Atom,
            C::Prefix(..) => Precedence::Prefix,
            C::Binary(_, "*" | "/" | "%", _) => Precedence::Product,
            C::Binary(_, "+" | "-", _) => Precedence::Sum,
            C::Binary(_, "&&" | "||", _) => Precedence::Logic,
            C::Binary(_, "=" | "+=" | "-=", _) => Precedence::Assignment,
            C::Binary(..) => Precedence::Comparison,
            C::Choose(_) => Precedence::Choice,
            C::Comma(_) => Precedence::Comma,
        }
    }

    fn print(&self, at_least: Precedence, out: &mut fmt::Formatter) -> fmt::Result {
        self.print_in_brackets_if(self.precedence() < at_least, out)
    }

    fn print_in_brackets_if(&self, needs_brackets: bool, out: &mut fmt::Formatter) -> fmt::Result {
        if needs_brackets {
            out.write_char('(')?;
            self.print_in_brackets_if(false, out)?;
            return out.write_char(')');
        }
        match self {
            C::Atom(text) => out.write_str(text),
            C::Call(name, arguments) => print_list(&format!("{name}("), arguments, ")", out),
            C::Braces(ty, elements) => print_list(&format!("({ty}){{"), elements, "}", out),
            C::Comma(steps) => print_list("", steps, "", out),
            C::Prefix(operator, operand) => {
                out.write_str(operator)?;
                // `--x` would be another operator.
                operand.print(if *operator == "-" { Precedence::Atom } else { Precedence::Prefix }, out)
            }
            C::Binary(left, operator, right) => {
                let own = self.precedence();
                // C compilers warn of `a && b || c`, `a < b == c` and `!a == b`, so those get brackets too.
                let is_unclear = match (own, &**left) {
                    (Precedence::Logic, C::Binary(_, inner @ ("&&" | "||"), _)) => inner != operator,
                    (Precedence::Comparison, C::Prefix("!", _)) => true,
                    (Precedence::Comparison, _) => left.precedence() == own,
                    _ => false,
                };
                left.print_in_brackets_if(left.precedence() < own || is_unclear, out)?;
                write!(out, " {operator}{}", if own == Precedence::Logic { SOFT_BREAK } else { ' ' })?;
                right.print_in_brackets_if(right.precedence() <= own, out)
            }
            C::Member(owner, field) => {
                let (owner, dot) = if let C::Prefix("*", pointer) = &**owner { (pointer, "->") } else { (owner, ".") };
                owner.print(Precedence::Atom, out)?;
                write!(out, "{dot}{field}")
            }
            C::Choose(parts) => {
                let [condition, then, otherwise] = &**parts;
                condition.print(Precedence::Logic, out)?;
                out.write_str(" ? ")?;
                then.print(Precedence::Logic, out)?;
                write!(out, " :{SOFT_BREAK}")?;
                otherwise.print(Precedence::Choice, out)
            }
        }
    }
}

fn print_list(opener: &str, items: &[C], closer: &str, out: &mut fmt::Formatter) -> fmt::Result {
    out.write_str(opener)?;
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            write!(out, ",{SOFT_BREAK}")?;
        }
        item.print(Precedence::Assignment, out)?;
    }
    out.write_str(closer)
}

/// Prints the expression so that it can be an initialiser or a statement.
impl fmt::Display for C {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.print(Precedence::Assignment, out)
    }
}

/// A text without its marks, and the sites that they stand for.
pub fn without_marks(text: &str) -> (String, Vec<usize>) {
    let pieces = || text.split(SITE_MARK);
    (pieces().step_by(2).collect(), pieces().skip(1).step_by(2).filter_map(|site| site.parse().ok()).collect())
}
