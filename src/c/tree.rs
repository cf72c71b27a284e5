//! A small syntax tree for C expressions, its printer, and a page of indented lines.

use std::fmt::{self, Write};

/// Marks where a long line may be broken. Control characters from the source are always escaped.
pub const SOFT_BREAK: char = '\u{1}';

/// Stands on both sides of a site's number, until the page notes which line the site is on.
const SITE_MARK: char = '\u{2}';

const PAGE_WIDTH: usize = 100;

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

    pub fn prefix(self, operator: &'static str) -> C {
        match (operator, self) {
            ("&", C::Prefix("*", pointer)) => *pointer,
            (operator, operand) => C::Prefix(operator, Box::new(operand)),
        }
    }

    pub fn binary(self, operator: &'static str, right: C) -> C {
        C::Binary(Box::new(self), operator, Box::new(right))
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

    fn tightness(&self) -> u8 {
        match self {
            C::Atom(text) if text.starts_with('-') => 8,
            C::Atom(_) | C::Call(..) | C::Member(..) | C::Braces(..) => 9,
            C::Prefix(..) => 8,
            C::Binary(_, "*" | "/" | "%", _) => 7,
            C::Binary(_, "+" | "-", _) => 6,
            C::Binary(_, "&&" | "||", _) => 4,
            C::Binary(_, "=", _) => 2,
            C::Binary(..) => 5,
            C::Choose(_) => 3,
            C::Comma(_) => 1,
        }
    }

    fn print(&self, at_least: u8, out: &mut fmt::Formatter) -> fmt::Result {
        if self.tightness() < at_least {
            out.write_char('(')?;
            self.print(0, out)?;
            return out.write_char(')');
        }
        match self {
            C::Atom(text) => out.write_str(text),
            C::Call(name, arguments) => print_list(&format!("{name}("), arguments, ")", out),
            C::Braces(ty, elements) => print_list(&format!("({ty}){{"), elements, "}", out),
            C::Comma(steps) => print_list("", steps, "", out),
            C::Prefix(operator, operand) => {
                out.write_str(operator)?;
                operand.print(if *operator == "-" { 9 } else { 8 }, out)
            }
            C::Binary(left, operator, right) => {
                // C compilers warn of `a && b || c`, `a < b == c` and `!a == b`, so those get brackets.
                let tightness = self.tightness();
                let left_needs = match (&**left, tightness) {
                    (C::Binary(_, inner, _), 4) if inner != operator => 5,
                    (C::Prefix("!", _), 5) => 9,
                    (_, 5) => 6,
                    _ => tightness,
                };
                left.print(left_needs, out)?;
                write!(out, " {operator}{}", if tightness == 4 { SOFT_BREAK } else { ' ' })?;
                right.print(tightness + 1, out)
            }
            C::Member(owner, field) => {
                let (owner, dot) = if let C::Prefix("*", pointer) = &**owner { (pointer, "->") } else { (owner, ".") };
                owner.print(9, out)?;
                write!(out, "{dot}{field}")
            }
            C::Choose(parts) => {
                let [condition, then, otherwise] = &**parts;
                condition.print(4, out)?;
                out.write_str(" ? ")?;
                then.print(4, out)?;
                write!(out, " :{SOFT_BREAK}")?;
                otherwise.print(3, out)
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
        item.print(2, out)?;
    }
    out.write_str(closer)
}

/// Prints the expression so that it can be an initialiser or a statement.
impl fmt::Display for C {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.print(2, out)
    }
}

/// A text without its marks, and the sites that they stand for.
fn without_marks(text: &str) -> (String, Vec<usize>) {
    let pieces = || text.split(SITE_MARK);
    (pieces().step_by(2).collect(), pieces().skip(1).step_by(2).filter_map(|site| site.parse().ok()).collect())
}

/// Where to break a text that does not fit: inside as few brackets as can be, and then as late.
fn best_break(text: &str, width: usize) -> Option<usize> {
    let (mut depth, mut best) = (0, None);
    for (at, character) in text.char_indices() {
        match character {
            _ if at > width && best.is_some() => return best.map(|(_, at)| at),
            '(' | '{' => depth += 1,
            ')' | '}' => depth -= 1,
            SOFT_BREAK if at > width / 3 && best.is_none_or(|(shallowest, _)| depth <= shallowest) => {
                best = Some((depth, at))
            }
            _ => {}
        }
    }
    None
}

/// A line of C, and the line of the source that it translates.
#[derive(Clone, Debug)]
pub struct Line {
    pub text: String,
    pub origin: Option<usize>,
    /// The sites of the statement that starts on it.
    pub sites: Vec<usize>,
}

#[derive(Default)]
pub struct Page {
    pub lines: Vec<Line>,
    pub depth: usize,
    pub origin: Option<usize>,
    /// A `#line` cannot stand among a macro's arguments, so for a debugger no line is broken.
    pub is_unbroken: bool,
}

impl Page {
    /// Adds a line at the current depth, or several if it is too wide.
    pub fn line(&mut self, text: impl AsRef<str>) {
        let (text, mut sites) = without_marks(text.as_ref());
        let (mut rest, mut margin) = (text.as_str(), "    ".repeat(self.depth.min(40)));
        let continued_margin = format!("{margin}        ");
        loop {
            let end = best_break(rest, PAGE_WIDTH.saturating_sub(margin.len()).max(PAGE_WIDTH / 2))
                .filter(|_| !self.is_unbroken);
            let text = margin + &rest[..end.unwrap_or(rest.len())].replace(SOFT_BREAK, " ");
            self.lines.push(Line { text, origin: self.origin, sites: std::mem::take(&mut sites) });
            let Some(end) = end else { return };
            (rest, margin) = (&rest[end + 1..], continued_margin.clone());
        }
    }

    /// Leaves one blank line, unless a block has just started.
    pub fn gap(&mut self) {
        if self.lines.last().is_some_and(|line| !line.text.is_empty() && !line.text.ends_with('{')) {
            self.lines.push(Line { text: String::new(), origin: None, sites: Vec::new() });
        }
    }

    pub fn open(&mut self, text: impl AsRef<str>) {
        self.line(text);
        self.depth += 1;
    }

    pub fn close(&mut self, text: impl AsRef<str>) {
        self.depth = self.depth.saturating_sub(1);
        self.line(text);
    }
}
