//! The names of a program, for an editor, as the checker has resolved them.

use std::collections::HashMap;

use super::ast::{Function, Mode, Variable};
use super::check::{Facts, Meaning};
use crate::source::Span;
use crate::symbols::{Kind, Symbol, Symbols, function_type};

const PREDECLARED: [(&str, &str, &str); 3] = [
    ("length", "$length(x) : int", "How many elements an array has, or how many characters a `string` has."),
    ("writeChar", "$writeChar(x : char)", "Prints a `char` on a line of its own."),
    ("writeBool", "$writeBool(x : bool)", "Prints a `bool` on a line of its own."),
];

pub fn symbols(facts: &Facts) -> Symbols {
    let mut symbols = Symbols::default();
    let predeclared: HashMap<&str, _> = (PREDECLARED.into_iter())
        .map(|(name, signature, help)| {
            (name, symbols.define(Symbol::built_in(name, Kind::Function, signature.to_owned(), help)))
        })
        .collect();
    let mut declared = HashMap::new();
    for &(meaning, end_of_block, is_parameter) in &facts.declarations {
        let scope = Span::new(meaning.span().start, end_of_block);
        let symbol = match meaning {
            Meaning::Variable(variable) => {
                let kind = if is_parameter { Kind::Parameter } else { Kind::Variable };
                Symbol { ty: type_of(variable), ..Symbol::new(&variable.name, kind, scope, declaration(variable)) }
            }
            Meaning::Function(function) => {
                let result = function.result.as_ref().map(|result| result.ty.to_string());
                let ty = function_type(function.parameters.iter().map(type_of), result);
                Symbol {
                    whole: function.span,
                    ty,
                    ..Symbol::new(&function.name, Kind::Function, scope, heading(function))
                }
            }
            Meaning::Length | Meaning::Write(_) => continue,
        };
        declared.insert(meaning.span(), symbols.define(symbol));
    }
    for (&span, meaning) in &facts.meanings {
        let id = match meaning {
            Meaning::Length => predeclared["length"],
            Meaning::Write(name) => predeclared[name],
            own => declared[&own.span()],
        };
        symbols.mention(span, id);
    }
    symbols
}

fn mode_of(variable: &Variable) -> String {
    if variable.mode == Mode::Value { String::new() } else { format!("{} ", variable.mode) }
}

fn type_of(variable: &Variable) -> String {
    format!("{}{}", mode_of(variable), variable.written.ty)
}

fn declaration(variable: &Variable) -> String {
    format!("{}{} : {}", mode_of(variable), variable.name.text, variable.written.ty)
}

fn heading(Function { name, parameters, result, .. }: &Function) -> String {
    let parameters: Vec<String> = parameters.iter().map(declaration).collect();
    let result = result.as_ref().map(|result| format!(" : {}", result.ty)).unwrap_or_default();
    format!("${}({}){result}", name.text, parameters.join(", "))
}
