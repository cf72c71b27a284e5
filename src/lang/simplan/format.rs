//! How SimplanPlus is laid out, and its syntax tree as plain nodes.

use super::ast::{Block, Expr, ExprKind, Lhs, Program, Stmt, StmtKind, Typed};
use crate::source::{Source, Span};
use crate::syntax::layout::Style;
use crate::syntax::tree::{Node, Role};

pub const STYLE: Style = Style { pointer_mark: Some("^"), ..Style::COMMON };

pub struct Viewer<'v> {
    pub source: &'v Source,
}

fn typed(kind: &str, typed: &Typed) -> String {
    format!("{kind} {} : {}", typed.name.text, typed.written_type())
}

fn lhs(lhs: &Lhs) -> Node {
    Node::leaf(format!("name {}", lhs.spelled(lhs.level)), lhs.span)
}

impl Viewer<'_> {
    pub fn program(&self, Program { body, is_bare }: &Program) -> Node {
        match is_bare {
            true => Node::block("program", body.span, body.statements.iter().map(|stmt| self.stmt(stmt))),
            false => Node::new("program", body.span, [self.braced("block", body)]),
        }
    }

    fn braced(&self, label: &str, block: &Block) -> Node {
        Node::block(
            label,
            Span::new(block.span.start, block.span.end - 1),
            block.statements.iter().map(|stmt| self.stmt(stmt)),
        )
    }

    /// Braces open on the line of their `if`; a bare statement goes on the next.
    fn branch(&self, label: &str, stmt: &Stmt) -> Node {
        match &stmt.kind {
            StmtKind::Block(block) => self.braced(label, block),
            _ => Node::block(label, stmt.span, [self.stmt(stmt)]),
        }
    }

    fn stmt(&self, stmt: &Stmt) -> Node {
        let span = stmt.span;
        match &stmt.kind {
            StmtKind::Variable(variable, value) => Node::new(typed("variable", variable), span, self.exprs(value)),
            StmtKind::Function(function) => {
                let parameters = function
                    .parameters
                    .iter()
                    .map(|parameter| Node::leaf(typed("parameter", parameter), parameter.span));
                Node::new(
                    typed("function", &function.head),
                    span,
                    parameters.chain([self.braced("body", &function.body)]),
                )
            }
            StmtKind::Assign(target, value) => Node::new("assign", span, [lhs(target), self.expr(value)]),
            StmtKind::Delete(pointer) => Node::new("delete", span, [lhs(pointer)]),
            StmtKind::Print(value) => Node::new("print", span, [self.expr(value)]),
            StmtKind::Return(value) => Node::new("return", span, self.exprs(value)),
            StmtKind::If(branches) => {
                Node::branches(branches, span, |test| self.expr(test), |label, then| self.branch(label, then))
            }
            StmtKind::Value(value) => Node::new("value", span, [self.expr(value)]),
            StmtKind::Call(call) => self.expr(call),
            StmtKind::Block(block) => Node::new("block", span, [self.braced("body", block)]),
        }
    }

    fn exprs<'e>(&self, exprs: impl IntoIterator<Item = &'e Expr>) -> Vec<Node> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr(&self, expr: &Expr) -> Node {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Integer(_) => Node::literal("integer", span, self.source),
            ExprKind::Bool(_) => Node::literal("boolean", span, self.source),
            ExprKind::Read(read) => lhs(read),
            ExprKind::New(target) => Node::leaf(format!("new {target}"), span),
            ExprKind::Call(name, arguments) => Node::new(format!("call {}", name.text), span, self.exprs(arguments)),
            ExprKind::Unary(op, operand) => {
                Node::new(format!("{op:?}").to_lowercase(), span, [self.expr(operand)]).with(Role::Prefix)
            }
            ExprKind::If(choice) => {
                let [then, otherwise] = &choice.bodies;
                Node::new(
                    "if",
                    span,
                    [self.expr(&choice.condition), self.braced("then", then), self.braced("else", otherwise)],
                )
            }
            ExprKind::Chain(first, links) => Node::chain(&**first, links, self.source, |operand| self.expr(operand)),
        }
    }
}
