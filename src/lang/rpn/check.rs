//! Finds out how much of dynamic scope a program uses, so that the rest costs nothing: which
//! variables a function reads from its callers, and which calls can reach only one `def`.

use std::collections::{HashMap, HashSet};

use super::ast::{Body, Expr, ExprKind, Function, StmtKind};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Speech, counted};
use crate::source::Span;
use crate::syntax::Name;

#[derive(Default)]
pub struct Analysis<'a> {
    /// Variables that some function reads without having given them a value.
    pub free: HashSet<&'a str>,
    /// The `def`s of each name, in order of how many parameters they take.
    pub definitions: HashMap<&'a str, Vec<&'a Function>>,
    /// The calls, by where they are, that always reach the same `def`.
    pub known_calls: HashMap<Span, &'a Function>,
    /// The names of the other calls.
    pub looked_up: HashSet<&'a str>,
    /// The variables that some branch or loop defines.
    pub of_blocks: HashSet<&'a str>,
    /// By the span of their statements.
    pub scopes: HashMap<Span, Scope<'a>>,
}

#[derive(Default)]
pub struct Scope<'a> {
    /// The variables that it defines, parameters first.
    pub variables: Vec<&'a str>,
    pub functions: Vec<&'a str>,
    /// In a loop, the variables that a round reads before it defines them.
    pub carried: HashSet<&'a str>,
    pub has_calls: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Program,
    Call,
    Branch,
    Loop,
}

/// A scope while its statements are being looked at.
struct Open<'a> {
    kind: Kind,
    scope: Scope<'a>,
    /// For each name that it defines: whether it has by now, and for a function, as what.
    variables: HashMap<&'a str, bool>,
    functions: HashMap<&'a str, Option<&'a Function>>,
}

pub fn check<'a>(program: &'a Body, classic: bool, diagnostics: &mut Diagnostics) -> Analysis<'a> {
    let mut checker = Checker { analysis: Analysis::default(), open: Vec::new(), classic, diagnostics };
    checker.collect(program);
    checker.analysis.definitions.values_mut().for_each(|all| all.sort_by_key(|function| function.parameters.len()));
    checker.scope(Kind::Program, &[], None, program);
    checker.analysis
}

struct Checker<'a, 'c> {
    analysis: Analysis<'a>,
    open: Vec<Open<'a>>,
    classic: bool,
    diagnostics: &'c mut Diagnostics,
}

impl<'a> Checker<'a, '_> {
    fn collect(&mut self, body: &'a Body) {
        for stmt in &body.statements {
            match &stmt.kind {
                StmtKind::If(_, then, otherwise) => {
                    for body in [then].into_iter().chain(otherwise) {
                        self.collect(body);
                    }
                }
                StmtKind::While(_, body) => self.collect(body),
                StmtKind::Define(function) => {
                    self.analysis.definitions.entry(&function.name.text).or_default().push(function);
                    self.collect(&function.body);
                }
                _ => {}
            }
        }
    }

    /// How many of the open scopes belong to the function that is being looked at.
    fn depth_in_function(&self) -> usize {
        self.open.iter().rev().position(|open| open.kind == Kind::Call).map_or(self.open.len(), |index| index + 1)
    }

    fn scope(&mut self, kind: Kind, parameters: &'a [Name], condition: Option<&'a Expr>, body: &'a Body) {
        let mut open = Open { kind, scope: Scope::default(), variables: HashMap::new(), functions: HashMap::new() };
        for Name { text, span } in parameters {
            if open.variables.insert(text, true).is_some() {
                self.diagnostics.push(
                    Diagnostic::error(*span, format!("there are two parameters called `{text}`")).help("rename one"),
                );
            }
            open.scope.variables.push(text);
        }
        let updatable = if self.classic || kind == Kind::Call { 0 } else { self.depth_in_function() };
        for stmt in &body.statements {
            match &stmt.kind {
                StmtKind::Assign(Name { text, .. }, _) | StmtKind::Read(Name { text, .. }) => {
                    let updates = self
                        .open
                        .iter()
                        .rev()
                        .take(updatable)
                        .any(|outer| outer.variables.get(text.as_str()) == Some(&true));
                    if !updates && !open.variables.contains_key(text.as_str()) {
                        open.variables.insert(text, false);
                        open.scope.variables.push(text);
                    }
                }
                StmtKind::Define(Function { name, .. }) if open.functions.insert(&name.text, None).is_none() => {
                    open.scope.functions.push(&name.text);
                }
                _ => {}
            }
        }

        if matches!(kind, Kind::Branch | Kind::Loop) {
            self.analysis.of_blocks.extend(&open.scope.variables);
        }
        self.open.push(open);
        if let Some(condition) = condition {
            self.expr(condition);
        }
        for stmt in &body.statements {
            self.stmt(&stmt.kind);
        }
        self.analysis.scopes.extend(self.open.pop().map(|open| (body.span, open.scope)));
    }

    fn stmt(&mut self, stmt: &'a StmtKind) {
        match stmt {
            StmtKind::Assign(name, value) => {
                self.expr(value);
                self.define(name);
            }
            StmtKind::Read(name) => self.define(name),
            StmtKind::Print(value) | StmtKind::Return(value) => self.expr(value),
            StmtKind::If(condition, then, otherwise) => {
                self.expr(condition);
                for body in [then].into_iter().chain(otherwise) {
                    self.scope(Kind::Branch, &[], None, body);
                }
            }
            StmtKind::While(condition, body) => self.scope(Kind::Loop, &[], Some(condition), body),
            StmtKind::Define(function) => {
                self.open.last_mut().map(|open| open.functions.insert(&function.name.text, Some(function)));
                self.scope(Kind::Call, &function.parameters, None, &function.body);
            }
        }
    }

    fn define(&mut self, name: &Name) {
        if let Some(is_defined) = self.open.last_mut().and_then(|open| open.variables.get_mut(name.text.as_str())) {
            *is_defined = true;
        }
    }

    fn expr(&mut self, expr: &'a Expr) {
        for operand in expr.operands() {
            self.expr(operand);
        }
        match &expr.kind {
            ExprKind::Name(name) => self.read(name),
            ExprKind::Call(name, arguments) => self.call(name, arguments.len()),
            _ => {}
        }
    }

    fn read(&mut self, name: &'a str) {
        for open in self.open.iter_mut().rev() {
            match (open.variables.get(name), open.kind) {
                (Some(true), _) => return,
                (Some(false), Kind::Loop) => _ = open.scope.carried.insert(name),
                (_, Kind::Call) => {
                    self.analysis.free.insert(name);
                    return;
                }
                _ => {}
            }
        }
    }

    fn call(&mut self, name: &'a Name, arguments: usize) {
        let (text, depth) = (name.text.as_str(), self.depth_in_function());
        for open in self.open.iter_mut().rev().take(depth) {
            open.scope.has_calls = true;
        }
        let candidates = self.analysis.definitions.get(text).map_or(&[][..], Vec::as_slice);

        // A caller may define the name anew, unless the program has no other `def` of it.
        let searched = self.open.iter().rev().take(if candidates.len() == 1 { usize::MAX } else { depth });
        let mut found = searched.filter_map(|open| Some((*open.functions.get(text)?, open.kind)));
        let known =
            found.find(|&(function, kind)| function.is_some() || kind == Kind::Loop).and_then(|(function, _)| function);
        match known {
            Some(function) => _ = self.analysis.known_calls.insert(name.span, function),
            None => _ = self.analysis.looked_up.insert(text),
        }

        let reachable = if known.is_some() { known.as_slice() } else { candidates };
        if candidates.is_empty() {
            self.diagnostics.push_with(Severity::Warning, || {
                let warning =
                    Diagnostic::warning(name.span, format!("no function is called `{text}`, so this call will fail"));
                warning.suggest(Speech::English, text, self.analysis.definitions.keys().copied())
            });
        } else if reachable.binary_search_by_key(&arguments, |function| function.parameters.len()).is_err() {
            let message = format!("`{text}` does not take {}, so this call will fail", counted(arguments, "argument"));
            self.diagnostics
                .push(Diagnostic::warning(name.span, message).related(reachable[0].name.span, "defined here"));
        }
    }
}
