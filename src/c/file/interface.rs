//! The runtime as one program sees it: the functions that it calls, the macros that it calls them through, and what
//! each is for.
//!
//! The program says `rt_add(a, b)`, and the function also has to be told where that stands. So `rt_add` is a macro,
//! and the function behind it is renamed `rt_add_impl`. No name then has two meanings.

use std::collections::{BTreeMap, HashSet};

use super::declarations::joined;
use crate::c::runtime::signature::{self, Form};
use crate::c::runtime::{Piece, identifiers};
use crate::c::text::scan::{self, Kind};
use crate::ir::Style;

pub const FUNCTION_SUFFIX: &str = "_impl";

/// Where the explanations start in the glossary, and where its lines end.
const EXPLANATION_COLUMN: usize = 36;
const GLOSSARY_WIDTH: usize = 116;

pub struct Interface {
    /// In the order of their names.
    forms: Vec<Form>,
    /// The functions that give their name up to a macro.
    renamed: HashSet<&'static str>,
}

impl Interface {
    /// What some code calls, given the forms that were made for it.
    pub fn of(code: &str, made: &BTreeMap<String, Form>, style: Style) -> Interface {
        let mut names = identifiers(code);
        names.sort_unstable();
        let form_of = |name: &String| made.get(name).cloned().or_else(|| Some(signature::of(name)?.usual_form(style)));
        let forms: Vec<Form> = names.iter().filter_map(form_of).collect();
        let takes_name = |form: &&Form| form.name == form.function.name && form.needs_macro();
        Interface { renamed: forms.iter().filter(takes_name).map(|form| form.function.name).collect(), forms }
    }

    /// The macros, for a runtime that has been through `rename`.
    pub fn macros(&self) -> String {
        self.macros_calling(|function| format!("{function}{FUNCTION_SUFFIX}"))
    }

    /// The macros, for the runtime as it is written. A name in brackets is never taken for a macro.
    pub fn macros_for_header(&self) -> String {
        self.macros_calling(|function| format!("({function})"))
    }

    fn macros_calling(&self, behind_macro: impl Fn(&str) -> String) -> String {
        let callee = |name: &str| if self.renamed.contains(name) { behind_macro(name) } else { name.to_owned() };
        let with_macro = self.forms.iter().filter(|form| form.needs_macro());
        let macros: Vec<_> = with_macro.map(|form| form.as_macro(&callee(form.function.name))).collect();
        let Some(width) = macros.iter().map(|(heading, _)| heading.len()).max() else { return String::new() };
        let definitions = joined(macros.iter().map(|(heading, body)| format!("#define {heading:width$} {body}")));
        format!(
            "\n/* A call goes through a macro if it has to say where it stands, or to convert a value. */\n{definitions}"
        )
    }

    /// Some of the runtime's text, with the suffix on each function whose name a macro has taken.
    pub fn rename(&self, runtime: &str) -> String {
        let with_suffix = |(kind, token)| {
            [token, if kind == Kind::Word && self.renamed.contains(token) { FUNCTION_SUFFIX } else { "" }]
        };
        scan::tokens(runtime).flat_map(with_suffix).collect()
    }

    /// Each form with its explanation, which is the comment on its function.
    pub fn explanations<'i>(&'i self, pieces: &'i [&Piece]) -> impl Iterator<Item = (&'i Form, String)> {
        self.forms.iter().filter_map(|form| {
            let piece = pieces.iter().find(|piece| piece.defines.iter().any(|name| name == form.function.name))?;
            Some((form, piece.explanation()))
        })
    }

    /// A comment that explains every function, as the program calls it.
    pub fn glossary(&self, pieces: &[&Piece]) -> String {
        let mut lines = vec!["\n/* What the program calls:".to_owned()];
        for (form, explanation) in self.explanations(pieces) {
            let call = form.as_macro("").0.replace("(...)", "()");
            let mut line = format!(" *   {call} ");
            for word in explanation.split_whitespace() {
                if line.len() > EXPLANATION_COLUMN && line.len() + 1 + word.len() > GLOSSARY_WIDTH {
                    lines.push(std::mem::replace(&mut line, " *".to_owned()));
                }
                line = format!("{line:EXPLANATION_COLUMN$} {word}");
            }
            lines.push(line);
        }
        joined(lines) + " */\n"
    }
}
