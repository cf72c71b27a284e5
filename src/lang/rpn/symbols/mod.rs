//! The names of a program, for an editor. A symbol is a name in one scope, and `reach` finds what each use can mean.

mod reach;

use std::collections::HashSet;

use super::ast::{Body, Expr, ExprKind, Function, StmtKind};
use super::check::Analysis;
use crate::source::Span;
use crate::symbols::{EVERYWHERE, Kind, Symbol, SymbolId, Symbols, function_type};
use crate::syntax::Name;
use reach::{Key, Point, Reach, ScopeId};

/// That of every value.
const TYPE: &str = "double";

pub fn symbols<'a>(program: &'a Body, analysis: &'a Analysis<'a>) -> Symbols {
    let mut recorder = Recorder { analysis, symbols: Symbols::default(), reach: Reach::default(), uses: Vec::new() };
    let top = recorder.reach.open(None, EVERYWHERE);
    recorder.statements(program, top);
    let Recorder { mut symbols, reach, uses, .. } = recorder;
    symbols.mentions.extend(reach.resolve(uses));
    symbols
}

struct Recorder<'a> {
    analysis: &'a Analysis<'a>,
    symbols: Symbols,
    reach: Reach<'a>,
    uses: Vec<(Key<'a>, Span, Point)>,
}

impl<'a> Recorder<'a> {
    fn statements(&mut self, body: &'a Body, scope: ScopeId) {
        let own: HashSet<&str> = self.analysis.scopes[&body.span].variables.iter().copied().collect();
        for stmt in &body.statements {
            let after = Point { scope, at: stmt.span.end };
            match &stmt.kind {
                StmtKind::Assign(name, _) | StmtKind::Read(name) => {
                    let key = Key::Variable(&name.text);
                    if own.contains(name.text.as_str()) && !self.reach.scopes[scope].defined.contains_key(&key) {
                        self.define_variable(name, Kind::Variable, after);
                    } else {
                        self.uses.push((key, name.span, after));
                    }
                    if let StmtKind::Assign(_, value) = &stmt.kind {
                        self.expr(value, scope);
                    }
                }
                StmtKind::Print(value) | StmtKind::Return(value) => self.expr(value, scope),
                StmtKind::If(condition, then, otherwise) => {
                    self.expr(condition, scope);
                    for branch in [then].into_iter().chain(otherwise) {
                        let inner = self.reach.open(Some(scope), branch.span);
                        self.statements(branch, inner);
                    }
                }
                StmtKind::While(condition, body) => {
                    let inner = self.reach.open(Some(scope), condition.span.to(body.span));
                    self.reach.scopes[inner].is_loop = true;
                    self.expr(condition, inner);
                    self.statements(body, inner);
                }
                StmtKind::Define(function) => self.define_function(function, after),
            }
        }
    }

    fn define(&mut self, key: Key<'a>, symbol: Symbol, from: Point) -> SymbolId {
        let id = self.symbols.define(symbol);
        self.reach.scopes[from.scope].defined.entry(key).or_default().push((from.at, id));
        id
    }

    fn define_variable(&mut self, name: &'a Name, kind: Kind, from: Point) {
        let symbol = Symbol::new(name, kind, self.reach.scopes[from.scope].span, format!("{}: {TYPE}", name.text));
        self.define(Key::Variable(&name.text), Symbol { ty: TYPE.to_owned(), ..symbol }, from);
    }

    fn define_function(&mut self, function: &'a Function, from: Point) {
        let Function { name, parameters, body, span } = function;
        let names: Vec<&str> = parameters.iter().map(|parameter| parameter.text.as_str()).collect();
        let signature = format!("def {}({})", name.text, names.join(", "));
        let symbol = Symbol::new(name, Kind::Function, self.reach.scopes[from.scope].span, signature);
        let ty = function_type(parameters.iter().map(|_| TYPE.to_owned()), Some(TYPE.to_owned()));
        let id = self.define(Key::Function(&name.text), Symbol { whole: *span, ty, ..symbol }, from);

        let scope = self.reach.open(Some(from.scope), Span::new(name.span.end, body.span.end));
        self.reach.scopes[scope].body = scope;
        self.reach.bodies.insert(id, scope);
        for parameter in parameters {
            self.define_variable(parameter, Kind::Parameter, Point { scope, at: 0 });
        }
        self.statements(body, scope);
    }

    fn expr(&mut self, expr: &'a Expr, scope: ScopeId) {
        let point = Point { scope, at: expr.span.start };
        match &expr.kind {
            ExprKind::Name(text) => self.uses.push((Key::Variable(text), expr.span, point)),
            ExprKind::Call(name, _) => {
                self.uses.push((Key::Function(&name.text), name.span, point));
                self.reach
                    .calls
                    .entry(self.reach.scopes[scope].body)
                    .or_default()
                    .push((Key::Function(&name.text), point));
            }
            _ => {}
        }
        for operand in expr.operands() {
            self.expr(operand, scope);
        }
    }
}
