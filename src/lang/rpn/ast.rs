//! The syntax tree of rpn-lang. A run of operators is kept flat, whichever side it grows on.

use std::collections::VecDeque;

use crate::ir::Op;
use crate::source::Span;
use crate::syntax::{self, Link, Name, Spanned};

pub type Body = syntax::Body<Stmt>;

pub type Stmt = Spanned<StmtKind>;

#[derive(Debug)]
pub enum StmtKind {
    Assign(Name, Expr),
    Print(Expr),
    Read(Name),
    If(Expr, Body, Option<Body>),
    While(Expr, Body),
    Define(Function),
    /// Only as the last statement of a function.
    Return(Expr),
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Body,
    pub span: Span,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// How deeply it nests; a flat run counts once.
    pub depth: usize,
}

#[derive(Debug)]
pub enum ExprKind {
    Number(f64),
    Name(String),
    Call(Name, Vec<Expr>),
    Unary(Op, Box<Expr>),
    /// `+ + a b c`: the first operand, then each operator with its second one.
    Left(Box<Expr>, Vec<Link<Op, Expr>>),
    /// `+ a + b c`: each operator with its first operand, then the last operand.
    Right(VecDeque<Link<Op, Expr>>, Box<Expr>),
}

impl ExprKind {
    pub fn at(self, span: Span) -> Expr {
        let mut expr = Expr { kind: self, span, depth: 0 };
        expr.depth = expr.operands().into_iter().map(|operand| operand.depth + 1).max().unwrap_or(0);
        expr
    }
}

impl Expr {
    /// Joins two operands, by adding to the longer one if that is a run on its side already.
    pub fn binary(operator: Op, at: Span, left: Expr, right: Expr) -> Expr {
        let span = at.to(right.span);
        let grows_right = right.span.range().len() > left.span.range().len();
        let (run, operand) = if grows_right { (right, left) } else { (left, right) };
        let (depth, link) = (run.depth.max(operand.depth + 1), Link { operator, at, operand });
        match run.kind {
            ExprKind::Left(first, mut links) if !grows_right => {
                links.push(link);
                Expr { kind: ExprKind::Left(first, links), span, depth }
            }
            ExprKind::Right(mut links, last) if grows_right => {
                links.push_front(link);
                Expr { kind: ExprKind::Right(links, last), span, depth }
            }
            _ if grows_right => ExprKind::Right([link].into(), Box::new(run)).at(span),
            _ => ExprKind::Left(Box::new(run), vec![link]).at(span),
        }
    }

    /// In the order that they are evaluated.
    pub fn operands(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Number(_) | ExprKind::Name(_) => Vec::new(),
            ExprKind::Call(_, arguments) => arguments.iter().collect(),
            ExprKind::Unary(_, operand) => vec![operand],
            ExprKind::Left(first, links) => {
                [&**first].into_iter().chain(links.iter().map(|link| &link.operand)).collect()
            }
            ExprKind::Right(links, last) => links.iter().map(|link| &link.operand).chain([&**last]).collect(),
        }
    }
}
