//! The syntax tree of Mini Eiffel.

use std::fmt;
use std::rc::Rc;

use crate::ir::{Input, Op};
use crate::source::Span;
use crate::syntax::{self, At, Branches, Link, Name, Spanned};

pub type Body = syntax::Body<Stmt>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Double,
    Bool,
    String,
    Char,
    Pointer(Rc<Type>),
    Array(Rc<Type>),
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Pointer(target) => write!(out, "*{target}"),
            Type::Array(element) => write!(out, "array [{element}]"),
            plain => out.write_str(&format!("{plain:?}").to_lowercase()),
        }
    }
}

/// A type where it is written.
#[derive(Debug)]
pub struct Written {
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Value,
    Ref,
    Valres,
    Name,
}

impl fmt::Display for Mode {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// A variable or a parameter.
#[derive(Debug)]
pub struct Variable {
    pub mode: Mode,
    pub name: Name,
    pub written: Written,
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Variable>,
    pub result: Option<Written>,
    pub heading: Span,
    pub body: Body,
    pub span: Span,
}

pub type Stmt = Spanned<StmtKind>;

#[derive(Debug)]
pub enum StmtKind {
    Declare(Variable),
    Define(Function),
    Evaluate(Expr),
    Assign(Expr, Expr),
    Return(Option<Expr>),
    If(Branches<Expr, Body>),
    Block(Body),
    Loop { start: Option<Box<Stmt>>, until: Expr, body: Body },
    Write(Type, Expr),
}

pub type Expr = Spanned<ExprKind>;

#[derive(Debug)]
pub enum ExprKind {
    Integer(i64),
    Double(f64),
    Bool(bool),
    String(String),
    Char(char),
    Name(Name),
    Call(Name, Vec<Expr>),
    Read(Input),
    Index(Box<Expr>, Box<Expr>),
    /// `!` or `-`.
    Unary(Op, Box<Expr>),
    Follow(Box<Expr>),
    Address(Box<Expr>),
    Chain(Box<Expr>, Vec<Link<Op, Expr>>),
}

impl At for ExprKind {}

impl Expr {
    pub fn has_call_or_read(&self) -> bool {
        match &self.kind {
            ExprKind::Call(..) | ExprKind::Read(_) => true,
            ExprKind::Index(array, index) => array.has_call_or_read() || index.has_call_or_read(),
            ExprKind::Unary(_, inner) | ExprKind::Follow(inner) | ExprKind::Address(inner) => inner.has_call_or_read(),
            ExprKind::Chain(first, links) => {
                first.has_call_or_read() || links.iter().any(|link| link.operand.has_call_or_read())
            }
            _ => false,
        }
    }

    /// What a place's indices are applied to, if the expression is a place: a name, or a `*`.
    pub fn root(&self) -> Option<&Expr> {
        match &self.kind {
            ExprKind::Name(_) | ExprKind::Follow(_) => Some(self),
            ExprKind::Index(array, _) => array.root(),
            _ => None,
        }
    }
}
