//! The names of a program, for an editor, as the first check has resolved them.

use super::ast::Typed;
use super::check::Names;
use crate::symbols::{Kind, Symbol, Symbols, function_type};

/// A symbol has the same number as its declaration.
pub fn symbols(names: &Names) -> Symbols {
    let mut symbols = Symbols::default();
    for declared in &names.declarations {
        let (typed, name) = (declared.typed, &declared.typed.name);
        let (kind, signature, whole) = match declared.function {
            Some(function) => (Kind::Function, function.signature(), typed.span.to(function.body.span)),
            None if declared.is_parameter => (Kind::Parameter, typed.declaration(), typed.span),
            None => (Kind::Variable, typed.declaration(), typed.span),
        };
        let ty = declared.function.map_or(typed.written_type(), |function| {
            function_type(function.parameters.iter().map(Typed::written_type), Some(typed.written_type()))
        });
        symbols.define(Symbol {
            whole,
            ty,
            level: Some(declared.level),
            ..Symbol::new(name, kind, declared.scope, signature)
        });
    }
    for (&span, &id) in &names.meanings {
        symbols.mention(span, id);
    }
    symbols
}
