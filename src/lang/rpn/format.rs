//! How rpn-lang is laid out, and its syntax tree as plain nodes.

use super::ast::{Body, Expr, ExprKind, Stmt, StmtKind};
use crate::source::Source;
use crate::syntax::layout::Style;
use crate::syntax::tree::{Node, Role};

pub const STYLE: Style = Style::COMMON;

pub struct Viewer<'v> {
    pub source: &'v Source,
}

impl Viewer<'_> {
    pub fn body(&self, label: &str, body: &Body) -> Node {
        Node::block(label, body.span, body.statements.iter().map(|stmt| self.stmt(stmt)))
    }

    fn stmt(&self, stmt: &Stmt) -> Node {
        let span = stmt.span;
        match &stmt.kind {
            StmtKind::Assign(name, value) => Node::new("assign", span, [Node::name(name), self.expr(value)]),
            // The program prints this expression's text, so it has to stay as it is.
            StmtKind::Print(value) => {
                Node::new("print", span, [Node { span: value.span, ..self.expr(value) }.with(Role::Verbatim)])
            }
            StmtKind::Read(name) => Node::new("read", span, [Node::name(name)]),
            StmtKind::Return(result) => Node::new("return", span, [self.expr(result)]),
            StmtKind::While(condition, body) => {
                Node::new("while", span, [self.expr(condition), self.body("body", body)])
            }
            StmtKind::If(condition, then, otherwise) => {
                let otherwise = otherwise.iter().map(|body| self.body("else", body));
                Node::new("if", span, [self.expr(condition), self.body("then", then)].into_iter().chain(otherwise))
            }
            StmtKind::Define(function) => {
                let children = function.parameters.iter().map(Node::name).chain([self.body("body", &function.body)]);
                Node::new(format!("function {}", function.name.text), span, children)
            }
        }
    }

    fn expr(&self, expr: &Expr) -> Node {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Number(_) => Node::literal("number", span, self.source),
            ExprKind::Name(_) => Node::literal("name", span, self.source),
            ExprKind::Call(name, arguments) => {
                Node::new(format!("call {}", name.text), span, arguments.iter().map(|argument| self.expr(argument)))
            }
            ExprKind::Unary(op, operand) => Node::new(format!("{op:?}").to_lowercase(), span, [self.expr(operand)]),
            ExprKind::Left(first, links) => Node::chain(&**first, links, self.source, |operand| self.expr(operand)),
            ExprKind::Right(links, last) => {
                let links = links
                    .iter()
                    .map(|link| Node::new(self.source.excerpt(link.at), link.at, [self.expr(&link.operand)]));
                if links.len() > 8 {
                    return Node::new("chain, grouped to the right", span, links.chain([self.expr(last)]));
                }
                links.rfold(self.expr(last), |right, mut operation| {
                    operation.children.push(right);
                    operation
                })
            }
        }
    }
}
