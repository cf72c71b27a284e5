//! How Mini Eiffel is laid out, and its syntax tree as plain nodes.

use super::ast::{Body, Expr, ExprKind, Stmt, StmtKind, Variable, Written};
use crate::source::Source;
use crate::syntax::layout::Style;
use crate::syntax::tree::{Node, Role};

pub const STYLE: Style = Style {
    indent: 2,
    hug_next: &["(", "[", "$"],
    called_keywords: &["writeInt", "writeDouble", "writeString", "readInt", "readDouble", "readString"],
    dropped: &[";"],
    ..Style::COMMON
};

pub struct Viewer<'v> {
    pub source: &'v Source,
}

fn written(written: &Written) -> Node {
    Node::leaf(format!("type {}", written.ty), written.span).with(Role::Type)
}

impl Viewer<'_> {
    pub fn body(&self, label: &str, body: &Body) -> Node {
        Node::block(label, body.span, body.statements.iter().map(|stmt| self.stmt(stmt)))
    }

    fn stmt(&self, stmt: &Stmt) -> Node {
        let span = stmt.span;
        match &stmt.kind {
            StmtKind::Declare(variable) => {
                Node::new(format!("variable {}", variable.name.text), span, [written(&variable.written)])
            }
            StmtKind::Define(function) => {
                let parameter = |own: &Variable| {
                    Node::new(
                        format!("{} parameter {}", own.mode, own.name.text),
                        own.name.span,
                        [written(&own.written)],
                    )
                };
                let heading = function.parameters.iter().map(parameter).chain(function.result.iter().map(written));
                Node::new(
                    format!("function {}", function.name.text),
                    span,
                    heading.chain([self.body("body", &function.body)]),
                )
            }
            StmtKind::Evaluate(expr) => Node::new("evaluate", span, [self.expr(expr)]),
            StmtKind::Assign(target, value) => Node::new("assign", span, [self.expr(target), self.expr(value)]),
            StmtKind::Return(value) => Node::new("return", span, value.iter().map(|value| self.expr(value))),
            StmtKind::If(branches) => {
                Node::branches(branches, span, |test| self.expr(test), |label, body| self.body(label, body))
            }
            StmtKind::Block(body) => Node::new("block", span, [self.body("body", body)]),
            StmtKind::Loop { start, until, body } => Node::new(
                "loop",
                span,
                start.iter().map(|start| self.stmt(start)).chain([self.expr(until), self.body("body", body)]),
            ),
            StmtKind::Write(ty, value) => Node::new(format!("write {ty}"), span, [self.expr(value)]),
        }
    }

    fn expr(&self, expr: &Expr) -> Node {
        let span = expr.span;
        let prefix = |label: &str, operand: &Expr| Node::new(label, span, [self.expr(operand)]).with(Role::Prefix);
        match &expr.kind {
            ExprKind::Integer(_) => Node::literal("integer", span, self.source),
            ExprKind::Double(_) => Node::literal("double", span, self.source),
            ExprKind::Bool(_) => Node::literal("boolean", span, self.source),
            ExprKind::String(_) => Node::literal("string", span, self.source),
            ExprKind::Char(_) => Node::literal("character", span, self.source),
            ExprKind::Name(name) => Node::name(name),
            ExprKind::Read(input) => Node::leaf(format!("read {input:?}").to_lowercase(), span),
            ExprKind::Call(name, arguments) => {
                Node::new(format!("call {}", name.text), span, arguments.iter().map(|argument| self.expr(argument)))
            }
            ExprKind::Index(array, index) => Node::new("index", span, [self.expr(array), self.expr(index)]),
            ExprKind::Unary(op, operand) => prefix(&format!("{op:?}").to_lowercase(), operand),
            ExprKind::Follow(pointer) => prefix("follow", pointer),
            ExprKind::Address(place) => prefix("address", place),
            ExprKind::Chain(first, links) => Node::chain(&**first, links, self.source, |operand| self.expr(operand)),
        }
    }
}
