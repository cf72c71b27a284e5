//! The names of a program, for an editor. A symbol is a name in one scope.
//!
//! Scope is dynamic, so a name that its own function has not defined means whatever it means at any call of that
//! function. In `def f() { return x; } def g(x) { return f(); } x = 1; << f(); << g(2);` the first `x` has two meanings.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::ast::{Body, Expr, ExprKind, Function, StmtKind};
use super::check::Analysis;
use crate::source::Span;
use crate::symbols::{EVERYWHERE, Kind, Mention, Symbol, SymbolId, Symbols};
use crate::syntax::Name;

/// A position in `Recorder::scopes`.
type ScopeId = usize;

/// A function and a variable may have the same name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key<'a> {
    Variable(&'a str),
    Function(&'a str),
}

/// A moment in a scope, by its offset in the source.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Point {
    scope: ScopeId,
    at: u32,
}

struct Scope<'a> {
    /// The scope around it in the source.
    parent: Option<ScopeId>,
    span: Span,
    is_loop: bool,
    /// The scope of the body that it is, or is a part of.
    body: ScopeId,
    /// What it defines, each with the offset from which that has happened. Only a function is defined more than once.
    defined: HashMap<Key<'a>, Vec<(u32, SymbolId)>>,
}

struct Recorder<'a> {
    analysis: &'a Analysis<'a>,
    symbols: Symbols,
    scopes: Vec<Scope<'a>>,
    uses: Vec<(Key<'a>, Span, Point)>,
    /// The scope of each function's body.
    bodies: HashMap<SymbolId, ScopeId>,
    /// Both by the scope of a body, or of the top level: the calls in it, and those that can reach it.
    calls: HashMap<ScopeId, Vec<(Key<'a>, Point)>>,
    callers: HashMap<ScopeId, BTreeSet<Point>>,
}

pub fn symbols<'a>(program: &'a Body, analysis: &'a Analysis<'a>) -> Symbols {
    let (symbols, scopes, uses, bodies, calls, callers) = Default::default();
    let mut recorder = Recorder { analysis, symbols, scopes, uses, bodies, calls, callers };
    let top = recorder.open(None, EVERYWHERE);
    recorder.statements(program, top);
    recorder.find_callers(&[top]);
    recorder.call_the_uncalled();

    let mut from_callers: HashMap<(ScopeId, Key), BTreeSet<SymbolId>> = HashMap::new();
    for (key, span, point) in std::mem::take(&mut recorder.uses) {
        let mut meanings = BTreeSet::new();
        if let Some(call) = recorder.look_in_call(key, point, &mut meanings) {
            meanings.extend(&*from_callers.entry((call, key)).or_insert_with(|| recorder.look_in_callers(key, call)));
        }
        recorder.symbols.mentions.push(Mention { span, meanings: meanings.into_iter().collect() });
    }
    recorder.symbols
}

impl<'a> Recorder<'a> {
    fn open(&mut self, parent: Option<ScopeId>, span: Span) -> ScopeId {
        let body = parent.map_or(0, |parent| self.scopes[parent].body);
        self.scopes.push(Scope { parent, span, is_loop: false, body, defined: HashMap::new() });
        self.scopes.len() - 1
    }

    fn statements(&mut self, body: &'a Body, scope: ScopeId) {
        let own: HashSet<&str> = self.analysis.scopes[&body.span].variables.iter().copied().collect();
        for stmt in &body.statements {
            let after = Point { scope, at: stmt.span.end };
            match &stmt.kind {
                StmtKind::Assign(name, _) | StmtKind::Read(name) => {
                    let key = Key::Variable(&name.text);
                    if own.contains(name.text.as_str()) && !self.scopes[scope].defined.contains_key(&key) {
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
                        let inner = self.open(Some(scope), branch.span);
                        self.statements(branch, inner);
                    }
                }
                StmtKind::While(condition, body) => {
                    let inner = self.open(Some(scope), condition.span.to(body.span));
                    self.scopes[inner].is_loop = true;
                    self.expr(condition, inner);
                    self.statements(body, inner);
                }
                StmtKind::Define(function) => self.define_function(function, after),
            }
        }
    }

    fn define(&mut self, key: Key<'a>, symbol: Symbol, from: Point) -> SymbolId {
        let id = self.symbols.define(symbol);
        self.scopes[from.scope].defined.entry(key).or_default().push((from.at, id));
        id
    }

    fn define_variable(&mut self, name: &'a Name, kind: Kind, from: Point) {
        let symbol = Symbol::new(name, kind, self.scopes[from.scope].span, format!("{}: double", name.text));
        self.define(Key::Variable(&name.text), symbol, from);
    }

    fn define_function(&mut self, function: &'a Function, from: Point) {
        let Function { name, parameters, body, span } = function;
        let names: Vec<&str> = parameters.iter().map(|parameter| parameter.text.as_str()).collect();
        let signature = format!("def {}({})", name.text, names.join(", "));
        let symbol = Symbol::new(name, Kind::Function, self.scopes[from.scope].span, signature);
        let id = self.define(Key::Function(&name.text), Symbol { whole: *span, ..symbol }, from);

        let scope = self.open(Some(from.scope), Span::new(name.span.end, body.span.end));
        self.scopes[scope].body = scope;
        self.bodies.insert(id, scope);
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
                self.calls.entry(self.scopes[scope].body).or_default().push((Key::Function(&name.text), point));
            }
            _ => {}
        }
        for operand in expr.operands() {
            self.expr(operand, scope);
        }
    }

    /// Looks through the scopes of one call. If the name may be in none of them, gives the function's own scope.
    fn look_in_call(&self, key: Key, point: Point, found: &mut BTreeSet<SymbolId>) -> Option<ScopeId> {
        let mut id = point.scope;
        loop {
            let scope = &self.scopes[id];
            let definitions = scope.defined.get(&key).map_or(&[][..], Vec::as_slice);
            if let Some(&(_, symbol)) = definitions.iter().rfind(|(from, _)| *from <= point.at) {
                found.insert(symbol);
                return None;
            }
            // What a loop defines further on is there in its next round.
            found.extend(definitions.last().filter(|_| scope.is_loop).map(|&(_, symbol)| symbol));
            if scope.body == id {
                return Some(id);
            }
            id = scope.parent?;
        }
    }

    fn look_in_callers(&self, key: Key, call: ScopeId) -> BTreeSet<SymbolId> {
        let (mut found, mut seen, mut pending) = (BTreeSet::new(), HashSet::from([call]), vec![call]);
        while let Some(callee) = pending.pop() {
            for &point in self.callers.get(&callee).into_iter().flatten() {
                pending.extend(self.look_in_call(key, point, &mut found).filter(|&caller| seen.insert(caller)));
            }
        }
        found
    }

    /// What a call reaches depends on who calls its own function, so this goes on until it finds nothing new.
    fn find_callers(&mut self, starts: &[ScopeId]) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            let (mut seen, mut pending) = (starts.iter().copied().collect::<HashSet<_>>(), starts.to_vec());
            while let Some(caller) = pending.pop() {
                for &(key, point) in self.calls.get(&caller).into_iter().flatten() {
                    let mut functions = BTreeSet::new();
                    if self.look_in_call(key, point, &mut functions).is_some() {
                        functions.extend(self.look_in_callers(key, caller));
                    }
                    for callee in functions.iter().map(|function| self.bodies[function]) {
                        has_grown |= self.callers.entry(callee).or_default().insert(point);
                        pending.extend(seen.insert(callee).then_some(callee));
                    }
                }
            }
        }
    }

    /// A function that nothing calls yet is taken to be called at the end of the scope that defines it.
    fn call_the_uncalled(&mut self) {
        let uncalled: Vec<ScopeId> =
            self.bodies.values().copied().filter(|body| !self.callers.contains_key(body)).collect();
        for &body in &uncalled {
            let end_of_parent = self.scopes[body].parent.map(|scope| Point { scope, at: u32::MAX });
            self.callers.insert(body, end_of_parent.into_iter().collect());
        }
        self.find_callers(&uncalled);
    }
}
