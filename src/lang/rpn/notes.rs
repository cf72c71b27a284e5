//! The scopes of a program, for a trace to draw. The IR has none: see `lower`.

use std::collections::HashMap;

use super::ast::{Body, StmtKind};
use super::check::Analysis;
use crate::ir::DynamicScope;
use crate::source::Span;

pub fn dynamic_scopes(program: &Body, analysis: &Analysis) -> HashMap<Span, DynamicScope> {
    let mut functions = HashMap::from([(Span::NONE, scope("", Span::NONE, program, analysis))]);
    for function in analysis.definitions.values().flatten() {
        functions.insert(function.span, scope("", function.span, &function.body, analysis));
    }
    functions
}

fn scope(keyword: &'static str, span: Span, body: &Body, analysis: &Analysis) -> DynamicScope {
    let (mut functions, mut inner) = (Vec::new(), Vec::new());
    for stmt in &body.statements {
        match &stmt.kind {
            StmtKind::Define(function) => functions.push(function.name.clone()),
            StmtKind::If(_, then, otherwise) => {
                inner.push(scope("if", then.span, then, analysis));
                inner.extend(otherwise.as_ref().map(|body| scope("else", body.span, body, analysis)));
            }
            // The condition is inside the loop's scope.
            StmtKind::While(_, body) => inner.push(scope("while", stmt.span, body, analysis)),
            _ => {}
        }
    }
    let variables = analysis.scopes[&body.span].variables.iter().map(|&name| name.to_owned()).collect();
    DynamicScope { keyword, span, variables, functions, inner }
}
