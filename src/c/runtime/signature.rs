//! How each runtime function is called, as its own definition says, and the macro that the program calls it through.
//!
//! ```text
//! RT_INLINE Value rt_add(Value a, Value b, Site site)    =>    #define rt_add(a, b) rt_add_impl(a, b, HERE(#a #b))
//! ```

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::c::repr::{Code, Repr};
use crate::c::runtime::{FILES, VALUE_FILE};
use crate::c::text::C;
use crate::c::text::scan::is_word_character;
use crate::ir::Style;

pub struct Signature {
    pub name: &'static str,
    pub result: Repr,
    pub parameters: Vec<Parameter>,
    /// Whether its job is to put a tag on or take one off.
    is_conversion: bool,
}

/// A function as the program sees it. Where that differs from the function itself, a macro stands between them.
#[derive(Clone)]
pub struct Form {
    pub name: String,
    pub function: &'static Signature,
    /// How the program holds each argument, and the result.
    pub given: Vec<Repr>,
    pub result: Repr,
}

pub enum Parameter {
    Given(&'static str, Repr),
    /// The macro fills it in, from the arguments before it.
    Site,
}

pub fn of(function: &str) -> Option<&'static Signature> {
    static SIGNATURES: LazyLock<HashMap<&str, Signature>> = LazyLock::new(|| {
        let lines = FILES.iter().enumerate().flat_map(|(file, text)| text.lines().map(move |line| (file, line)));
        lines
            .filter_map(|(file, line)| parse(line, file == VALUE_FILE))
            .map(|signature| (signature.name, signature))
            .collect()
    });
    SIGNATURES.get(function)
}

/// Splits `List *list` into `List *` and `list`.
pub fn split_declaration(declaration: &str) -> (&str, &str) {
    let (c_type, name) = declaration.split_at(declaration.trim_end_matches(is_word_character).len());
    (c_type.trim(), name)
}

fn parse(line: &'static str, is_conversion: bool) -> Option<Signature> {
    let (start, rest) = line.strip_prefix("RT_")?.split_once(' ')?.1.split_once('(')?;
    let mut parameters = Vec::new();
    for declaration in rest.split_once(')')?.0.split(',').filter(|&declaration| declaration != "void") {
        match (split_declaration(declaration), parameters.last_mut()) {
            (("Site", _), _) => parameters.push(Parameter::Site),
            (("size_t", "size"), Some(Parameter::Given(_, literal))) => *literal = Repr::Literal,
            ((c_type, name), _) => parameters.push(Parameter::Given(name, Repr::from_c_type(c_type))),
        }
    }
    let (result, name) = split_declaration(start);
    Some(Signature { name, result: Repr::from_c_type(result), parameters, is_conversion })
}

impl Signature {
    /// How the program sees a parameter or the result. In `tagged`, all but a test's answer is a `Value`.
    fn as_seen(&self, repr: Repr, style: Style) -> Repr {
        let is_plain = matches!(
            repr,
            Repr::Int
                | Repr::Decimal
                | Repr::Char
                | Repr::Cell
                | Repr::Text
                | Repr::List
                | Repr::Pointer
                | Repr::Dictionary
        );
        if is_plain && style == Style::Tagged && !self.is_conversion { Repr::Value } else { repr }
    }

    /// The form that has the function's own name.
    pub fn usual_form(&'static self, style: Style) -> Form {
        let as_given = |parameter: &Parameter| match *parameter {
            Parameter::Given(_, repr) => Some(self.as_seen(repr, style)),
            Parameter::Site => None,
        };
        let given = self.parameters.iter().filter_map(as_given).collect();
        Form { name: self.name.to_owned(), function: self, given, result: self.as_seen(self.result, style) }
    }
}

impl Form {
    pub fn needs_macro(&self) -> bool {
        let (heading, body) = self.as_macro(self.function.name);
        heading != body
    }

    /// The heading and the body of its macro, which knows the function as `callee`.
    pub fn as_macro(&self, callee: &str) -> (String, String) {
        let mut given = self.given.iter().copied();
        let mut names = Vec::new();
        let mut arguments = Vec::new();
        for parameter in &self.function.parameters {
            arguments.push(match *parameter {
                Parameter::Given(name, repr) => {
                    names.push(name);
                    match given.next().unwrap_or(repr) {
                        Repr::Literal => C::Atom(format!("{name}, sizeof {name} - 1")),
                        held => Code::new(C::atom(name), held).to(repr),
                    }
                }
                Parameter::Site if names.is_empty() => {
                    // Where a statement has two such calls, a number as the argument tells them apart.
                    names.push("...");
                    C::atom("HERE(#__VA_ARGS__)")
                }
                Parameter::Site => C::Atom(format!("HERE(#{})", names.join(" #"))),
            });
        }
        let heading = format!("{}({})", self.name, names.join(", "));
        (heading, Code::new(C::Call(callee.to_owned(), arguments), self.function.result).to(self.result).plain())
    }
}
