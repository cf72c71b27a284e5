//! The second check: types fit exactly, and a function with a result returns on every path.

use std::collections::HashMap;

use super::Names;
use crate::diagnostic::{Diagnostic, Diagnostics, counted};
use crate::ir::Op;
use crate::lang::simplan::ast::{Block, Choice, Expr, ExprKind, Function, Lhs, Program, Stmt, StmtKind, Type, Typed};
use crate::source::Span;
use crate::syntax::{Link, Name};

/// Gives the types that lowering needs.
pub fn check(Program { body, is_bare }: &Program, names: &Names, diagnostics: &mut Diagnostics) -> HashMap<Span, Type> {
    let mut checker = Checker { names, is_bare: *is_bare, function: None, types: HashMap::new(), diagnostics };
    checker.block(body);
    if let Some(value) = body.value() {
        checker.noted(value);
    }
    checker.types
}

/// `None` after an error, so that one mistake draws one message.
type Found = Option<Type>;

struct Checker<'c> {
    names: &'c Names<'c>,
    function: Option<&'c Typed>,
    is_bare: bool,
    types: HashMap<Span, Type>,
    diagnostics: &'c mut Diagnostics,
}

impl Checker<'_> {
    fn fail(&mut self, error: Diagnostic) -> Found {
        self.diagnostics.push(error);
        None
    }

    fn require(&mut self, span: Span, found: Found, expected: Type, reason: (Span, &str)) {
        if let Some(found) = found.filter(|&found| found != expected) {
            let error = Diagnostic::error(span, format!("expected `{expected}`, found `{found}`"))
                .label(format!("this is `{found}`"));
            self.diagnostics.push(error.related(reason.0, reason.1));
        }
    }

    fn expect(&mut self, expr: &Expr, expected: Type, reason: (Span, &str)) {
        let found = self.expr(expr);
        self.require(expr.span, found, expected, reason);
    }

    /// Whether the block always returns.
    fn block(&mut self, block: &Block) -> bool {
        let returns: Vec<bool> = block.statements.iter().map(|stmt| self.stmt(stmt)).collect();
        let first = returns.iter().position(|&returns| returns);
        if let Some([last, dead, ..]) = first.map(|first| &block.statements[first..]) {
            self.diagnostics.push(
                Diagnostic::warning(dead.span, "this code is never reached").related(last.span, "this always returns"),
            );
        }
        first.is_some()
    }

    /// Whether the statement always returns.
    fn stmt(&mut self, stmt: &Stmt) -> bool {
        match &stmt.kind {
            StmtKind::Variable(typed, value) => {
                if let Some(value) = value {
                    self.expect(value, typed.ty, (typed.span, "declared here"));
                }
            }
            StmtKind::Function(function) => self.function(function),
            StmtKind::Assign(lhs, value) => match self.lhs(lhs) {
                Some(ty) => self.expect(value, ty, (self.names.of(&lhs.name).typed.span, "declared here")),
                None => _ = self.expr(value),
            },
            StmtKind::Delete(lhs) => {
                if let Some(ty) = self.lhs(lhs).filter(|ty| ty.pointers == 0) {
                    let error = Diagnostic::error(lhs.span, format!("`delete` takes a pointer, but this is `{ty}`"));
                    self.fail(error.related(self.names.of(&lhs.name).typed.span, "declared here"));
                }
            }
            // What it has to be depends on what the body belongs to.
            StmtKind::Value(_) => {}
            StmtKind::Print(value) => match self.noted(value) {
                Some(Type::INT | Type::BOOL) | None => {}
                Some(ty) => {
                    _ = self.fail(Diagnostic::error(
                        value.span,
                        format!("`print` takes `int` or `bool`, but this is `{ty}`"),
                    ))
                }
            },
            StmtKind::Call(call) => _ = self.expr(call),
            StmtKind::Return(value) => {
                self.result(value.as_ref(), stmt.span);
                return true;
            }
            StmtKind::If(branches) => {
                for arm in &branches.arms {
                    self.expect(&arm.condition, Type::BOOL, (Span::NONE, ""));
                }
                let returning = stmt.inner().into_iter().filter(|branch| self.stmt(branch)).count();
                return returning > branches.arms.len();
            }
            StmtKind::Block(block) => return self.block(block),
        }
        false
    }

    fn function(&mut self, Function { head, body, .. }: &Function) {
        let outer = self.function.replace(self.names.of(&head.name).typed);
        let (returns, name) = (self.block(body), &head.name.text);
        if let Some(value) = body.value() {
            self.result(Some(value), value.span);
        } else if !returns && head.ty != Type::VOID {
            let (message, label) = match self.is_bare {
                true => (format!("`{name}` does not end in its result"), "an expression with no `;` goes before this"),
                false => {
                    (format!("`{name}` does not return a value on every path"), "it can get here without a `return`")
                }
            };
            self.fail(
                Diagnostic::error(head.span, message).related(Span::new(body.span.end - 1, body.span.end), label),
            );
        }
        self.function = outer;
    }

    fn result(&mut self, value: Option<&Expr>, span: Span) {
        match (self.function, value) {
            (Some(head), Some(value)) => self.expect(value, head.ty, (head.span, "the result is declared here")),
            (Some(head), None) => {
                self.require(span, Some(Type::VOID), head.ty, (head.span, "the result is declared here"))
            }
            (None, value) => {
                if let Some(value) = &value {
                    self.expr(value);
                }
            }
        }
    }

    fn lhs(&mut self, lhs: &Lhs) -> Found {
        let (declaration, name) = (self.names.of(&lhs.name), &lhs.name.text);
        let ty = declaration.typed.ty;
        let message = match ty.pointers.checked_sub(lhs.level) {
            _ if declaration.function.is_some() => format!("`{name}` is a function, not a variable"),
            Some(pointers) => return Some(Type { pointers, ..ty }),
            None if ty.pointers == 0 => format!("`{name}` is `{ty}`, not a pointer, so it cannot take `^`"),
            None => format!("`{name}` is `{ty}`, so it takes at most {} `^`", ty.pointers),
        };
        self.fail(Diagnostic::error(lhs.span, message).related(declaration.typed.span, "declared here"))
    }

    /// Checks an expression, and keeps its type.
    fn noted(&mut self, expr: &Expr) -> Found {
        let found = self.expr(expr);
        self.types.extend(found.map(|ty| (expr.span, ty)));
        found
    }

    fn choice(&mut self, Choice { condition, bodies, .. }: &Choice, span: Span) -> Found {
        self.expect(condition, Type::BOOL, (Span::NONE, ""));
        let [then, otherwise] = bodies.each_ref().map(|body| {
            self.block(body);
            let value = body.value()?;
            Some((self.expr(value)?, value.span))
        });
        let ((ty, first), (other, second)) = (then?, otherwise?);
        self.require(second, Some(other), ty, (first, &format!("the other branch gives `{ty}`")));
        self.types.insert(span, ty);
        (other == ty).then_some(ty)
    }

    fn expr(&mut self, expr: &Expr) -> Found {
        match &expr.kind {
            ExprKind::If(choice) => self.choice(choice, expr.span),
            ExprKind::Integer(_) => Some(Type::INT),
            ExprKind::Bool(_) => Some(Type::BOOL),
            ExprKind::Read(lhs) => self.lhs(lhs),
            ExprKind::New(target) => Some(target.pointer()),
            ExprKind::Call(name, arguments) => self.call(name, arguments, expr.span),
            ExprKind::Unary(op, operand) => {
                let ty = if *op == Op::Not { Type::BOOL } else { Type::INT };
                self.expect(operand, ty, (Span::NONE, ""));
                Some(ty)
            }
            ExprKind::Chain(first, links) => {
                let start = (self.expr(first), first.span);
                links.iter().fold(start, |left, link| (self.link(left, link), left.1.to(link.operand.span))).0
            }
        }
    }

    fn link(&mut self, (left, left_span): (Found, Span), link: &Link<Op, Expr>) -> Found {
        let (operands, result) = match link.operator {
            Op::And | Op::Or => (Type::BOOL, Type::BOOL),
            Op::Compare(comparison) if comparison.is_order() => (Type::INT, Type::BOOL),
            Op::Compare(_) => {
                match left {
                    Some(Type::VOID) => {
                        _ = self.fail(Diagnostic::error(left_span, "a `void` call has no value to compare"))
                    }
                    Some(ty) => {
                        self.expect(&link.operand, ty, (left_span, &format!("it is compared with this `{ty}`")))
                    }
                    None => _ = self.expr(&link.operand),
                }
                return Some(Type::BOOL);
            }
            _ => (Type::INT, Type::INT),
        };
        let reason = format!("this takes `{operands}`");
        self.require(left_span, left, operands, (link.at, &reason));
        self.expect(&link.operand, operands, (link.at, &reason));
        Some(result)
    }

    fn argument(&mut self, argument: &Expr, parameter: &Typed) {
        let reason = "the parameter is declared here";
        if parameter.is_reference && argument.as_variable().is_none() {
            let message =
                format!("`{}` is a `var` parameter, so its argument has to be a variable", parameter.name.text);
            let error = Diagnostic::error(argument.span, message).related(parameter.span, reason);
            self.fail(error.help("store the value in a variable, and pass that"));
        } else {
            self.expect(argument, parameter.ty, (parameter.span, reason));
        }
    }

    fn call(&mut self, name: &Name, arguments: &[Expr], span: Span) -> Found {
        let (declaration, text) = (self.names.of(name), &name.text);
        let problem = match declaration.function {
            Some(Function { parameters, .. }) if parameters.len() == arguments.len() => {
                for (argument, parameter) in arguments.iter().zip(parameters) {
                    self.argument(argument, parameter);
                }
                return Some(declaration.typed.ty);
            }
            Some(function) => format!(
                "`{text}` takes {}, but is given {}",
                counted(function.parameters.len(), "argument"),
                arguments.len()
            ),
            None => format!("`{text}` is a variable, not a function"),
        };
        for argument in arguments {
            self.expr(argument);
        }
        self.fail(Diagnostic::error(span, problem).related(declaration.typed.span, "declared here"))
    }
}
