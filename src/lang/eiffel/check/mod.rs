//! The type checker, numbered by the 17 rules of the language's report. Statements (rules 10 to 15,
//! and 17) are here; expressions (1 to 9, and 16) are in `expr`.

mod expr;

use std::collections::{HashMap, HashSet};

use super::ast::{Body, Expr, ExprKind, Function, Mode, Stmt, StmtKind, Type, Variable};
use super::habits;
use crate::diagnostic::{Diagnostic, Diagnostics, Fix, Speech};
use crate::source::{Source, Span};
use crate::syntax::{Name, Scopes, UnknownNames};

#[derive(Clone, Copy)]
pub enum Meaning<'a> {
    Variable(&'a Variable),
    Function(&'a Function),
    Length,
    /// `writeChar` or `writeBool`.
    Write(&'static str),
}

impl Meaning<'_> {
    /// Where it is declared; nowhere for the predeclared functions.
    pub fn span(self) -> Span {
        match self {
            Meaning::Variable(Variable { name, .. }) | Meaning::Function(Function { name, .. }) => name.span,
            Meaning::Length | Meaning::Write(_) => Span::NONE,
        }
    }
}

/// What lowering and an editor need to know, by the span of the name, `*` or operator that it is about.
#[derive(Default)]
pub struct Facts<'a> {
    /// In source order, each with the end of its block and whether it is a parameter.
    pub declarations: Vec<(Meaning<'a>, u32, bool)>,
    pub meanings: HashMap<Span, Meaning<'a>>,
    pub targets: HashMap<Span, Type>,
    /// For a `-` that has a string on one side and a number on the other: whether the number is on the left.
    pub spelled: HashMap<Span, bool>,
    /// The indexings that give a character of a string, which is no place.
    pub characters: HashSet<Span>,
    /// The `name` parameters whose argument is used as a place.
    pub located: HashSet<Span>,
}

pub fn check<'a>(program: &'a Body, source: &Source, diagnostics: &mut Diagnostics) -> Facts<'a> {
    let (facts, scopes, handed_on) = (Facts::default(), Scopes::default(), HashMap::new());
    let unknown = UnknownNames::new(source, Speech::English, habits::NAMES);
    let mut checker = Checker { facts, scopes, function: None, handed_on, unknown, source, diagnostics };
    checker.scopes.open();
    checker.scopes.declare("length", Meaning::Length);
    for name in ["writeChar", "writeBool"] {
        checker.scopes.declare(name, Meaning::Write(name));
    }
    checker.block(&[], program);

    let Checker { mut facts, mut handed_on, .. } = checker;
    let mut pending: Vec<Span> = facts.located.iter().copied().collect();
    while let Some(parameter) = pending.pop() {
        pending.extend(handed_on.remove(&parameter).into_iter().flatten().filter(|&outer| facts.located.insert(outer)));
    }
    facts
}

struct Checker<'a, 'c> {
    facts: Facts<'a>,
    scopes: Scopes<Meaning<'a>>,
    function: Option<&'a Function>,
    /// For a `name` parameter, the variables at the root of its arguments.
    handed_on: HashMap<Span, Vec<Span>>,
    unknown: UnknownNames<'c>,
    source: &'c Source,
    diagnostics: &'c mut Diagnostics,
}

impl<'a> Checker<'a, '_> {
    /// Rule 13: a block opens a scope, to which a function's parameters belong.
    fn block(&mut self, parameters: &'a [Variable], body: &'a Body) {
        self.scopes.open();
        for parameter in parameters {
            self.declare(&parameter.name, Meaning::Variable(parameter));
            self.facts.declarations.push((Meaning::Variable(parameter), body.span.end, true));
        }
        for stmt in &body.statements {
            match &stmt.kind {
                StmtKind::Declare(own) => self.facts.declarations.push((Meaning::Variable(own), body.span.end, false)),
                StmtKind::Define(own) => self.facts.declarations.push((Meaning::Function(own), body.span.end, false)),
                _ => {}
            }
            self.stmt(stmt);
        }
        self.scopes.close();
    }

    /// Rules 12 and 15: no name is declared twice in one block.
    fn declare(&mut self, name: &Name, meaning: Meaning<'a>) {
        if let Some(earlier) = self.scopes.declare(&name.text, meaning) {
            let error = Diagnostic::error(name.span, format!("`{}` is declared twice in one block", name.text));
            self.diagnostics.push(error.related(earlier.span(), "first declared here"));
        }
    }

    fn stmt(&mut self, stmt: &'a Stmt) {
        match &stmt.kind {
            StmtKind::Declare(variable) => self.declare(&variable.name, Meaning::Variable(variable)),
            // Rule 10.
            StmtKind::Evaluate(expr) => {
                self.evaluate(expr);
                if !self.diagnostics.has_errors() {
                    self.warn_if_idle(expr);
                }
            }
            // Rule 11.
            StmtKind::Assign(target, value) => match self.place(target, "only a place can be assigned to") {
                Some(ty) => self.expect(value, &ty, self.declared_type(target), "declared here"),
                None => _ = self.expr(value),
            },
            StmtKind::Block(body) => self.block(&[], body),
            // Rule 14.
            StmtKind::If(branches) => {
                for arm in &branches.arms {
                    self.expect(&arm.condition, &Type::Bool, Span::NONE, "");
                    self.block(&[], &arm.then);
                }
                if let Some(body) = &branches.otherwise {
                    self.block(&[], body);
                }
            }
            StmtKind::Loop { start, until, body } => {
                if let Some(start) = start {
                    self.stmt(start);
                }
                self.expect(until, &Type::Bool, Span::NONE, "");
                self.block(&[], body);
            }
            // Rule 15.
            StmtKind::Define(function) => {
                self.declare(&function.name, Meaning::Function(function));
                let outer = self.function.replace(function);
                self.block(&function.parameters, &function.body);
                self.function = outer;
            }
            StmtKind::Return(value) => self.result(value.as_ref(), stmt.span),
            // Rule 17.
            StmtKind::Write(ty, value) => self.expect(value, ty, Span::NONE, ""),
        }
    }

    /// An expression whose value, if it has one, is not used.
    fn evaluate(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Call(name, arguments) => _ = self.call(name, arguments, expr.span),
            _ => _ = self.expr(expr),
        }
    }

    fn warn_if_idle(&mut self, statement: &Expr) {
        if statement.has_call_or_read() {
            return;
        }
        let help = match self.source.slice(statement.span).chars().next() {
            Some(sign @ ('-' | '*')) => format!("if it goes on from the line above, end that line with the `{sign}`"),
            _ => "its value is not used; assign it with `:=`, or write it".to_owned(),
        };
        self.diagnostics.push(Diagnostic::warning(statement.span, "this statement does nothing").help(help));
    }

    fn result(&mut self, value: Option<&Expr>, span: Span) {
        let Some(function) = self.function else { return value.into_iter().for_each(|value| self.evaluate(value)) };
        let name = &function.name.text;
        let error = match (&function.result, value) {
            (Some(result), Some(value)) => {
                return self.expect(value, &result.ty, result.span, "the result is declared here");
            }
            (None, None) => return,
            (Some(result), None) => Diagnostic::error(span, format!("`{name}` has to return `{}`", result.ty))
                .related(result.span, "the result is declared here"),
            (None, Some(value)) => {
                self.evaluate(value);
                Diagnostic::error(value.span, format!("`{name}` has no result type, so it cannot return a value"))
                    .related(function.heading, "declared without `: type`")
            }
        };
        self.diagnostics.push(error);
    }

    /// Where the type of the variable at the bottom of an expression is written.
    fn declared_type(&self, expr: &Expr) -> Span {
        match &expr.kind {
            ExprKind::Index(inner, _) | ExprKind::Follow(inner) => self.declared_type(inner),
            _ => self.root_variable(expr).map_or(Span::NONE, |variable| variable.written.span),
        }
    }

    fn root_variable(&self, expr: &Expr) -> Option<&'a Variable> {
        let ExprKind::Name(name) = &expr.root()?.kind else { return None };
        if let Meaning::Variable(variable) = self.facts.meanings.get(&name.span)? { Some(variable) } else { None }
    }

    /// The type of an expression that has to be a place.
    fn place(&mut self, expr: &Expr, rule: &str) -> Option<Type> {
        let ty = self.expr(expr)?;
        if expr.root().is_none() {
            let error = Diagnostic::error(expr.span, format!("{rule}, and this is none"));
            self.diagnostics
                .push(error.help("a place is a variable, an element of an array, or what a pointer leads to"));
            return None;
        }
        if self.facts.characters.contains(&expr.span) {
            let error = Diagnostic::error(expr.span, format!("{rule}, and a character of a string is none"));
            self.diagnostics.push(error.help("it can only be read; to change a string, assign a whole new one"));
            return None;
        }
        let by_name = self.root_variable(expr).filter(|variable| variable.mode == Mode::Name);
        self.facts.located.extend(by_name.map(|variable| variable.name.span));
        Some(ty)
    }

    fn expect(&mut self, expr: &Expr, expected: &Type, declared: Span, note: &str) {
        let found = self.expr(expr);
        self.require(expr.span, found, expected, (declared, note));
    }

    fn require(&mut self, span: Span, found: Option<Type>, expected: &Type, (declared, note): (Span, &str)) {
        let Some(found) = found.filter(|found| found != expected) else { return };
        let written = self.source.excerpt(span);
        let is_number = written.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        let help = match (expected, &found) {
            (Type::Double, Type::Int) if is_number => Some(format!("write `{written}.0`")),
            (Type::Double, Type::Int) => {
                Some("an `int` does not become a `double` by itself; multiply it by `1.0`".to_owned())
            }
            (Type::String, Type::Int | Type::Double) => Some("add it to `\"\"` to get its text".to_owned()),
            (Type::Pointer(target), _) if **target == found => Some("`&` gives a pointer to a place".to_owned()),
            (_, Type::Pointer(target)) if **target == *expected => Some("`*` follows a pointer".to_owned()),
            _ => None,
        };
        let error = Diagnostic::error(span, format!("expected `{expected}`, found `{found}`"))
            .label(format!("this is `{found}`"));
        let fix = (is_number && *expected == Type::Double).then(|| Fix::new(span.after(), ".0"));
        self.diagnostics.push(Diagnostic { help, fix, ..error.related(declared, note) });
    }
}
