//! The syntax tree of SimplanPlus.

use std::fmt;

use crate::ir::Op;
use crate::source::Span;
use crate::syntax::{At, Branches, Link, Name, Spanned};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Int,
    Bool,
    Void,
}

/// A base type behind `pointers` levels of `^`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Type {
    pub base: Base,
    pub pointers: usize,
}

impl Type {
    pub const INT: Type = Type { base: Base::Int, pointers: 0 };
    pub const BOOL: Type = Type { base: Base::Bool, pointers: 0 };
    pub const VOID: Type = Type { base: Base::Void, pointers: 0 };

    pub fn pointer(self) -> Type {
        Type { pointers: self.pointers + 1, ..self }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", "^".repeat(self.pointers), format!("{:?}", self.base).to_lowercase())
    }
}

/// A name with its type: a variable, a parameter, or a function with its result.
#[derive(Debug)]
pub struct Typed {
    pub ty: Type,
    pub name: Name,
    /// Whether it is a `var` parameter, which stands for the caller's variable.
    pub is_reference: bool,
    pub span: Span,
}

impl Typed {
    /// Its type as a parameter list has it.
    pub fn written_type(&self) -> String {
        format!("{}{}", if self.is_reference { "var " } else { "" }, self.ty)
    }

    pub fn declaration(&self) -> String {
        format!("{} {}", self.written_type(), self.name.text)
    }
}

#[derive(Debug)]
pub struct Function {
    pub head: Typed,
    pub parameters: Vec<Typed>,
    pub body: Block,
}

impl Function {
    pub fn signature(&self) -> String {
        let parameters: Vec<String> = self.parameters.iter().map(Typed::declaration).collect();
        format!("{}({})", self.head.declaration(), parameters.join(", "))
    }
}

pub struct Program {
    pub body: Block,
    /// Whether it is in the form of 2022/23, with no braces around it.
    pub is_bare: bool,
}

/// Declarations, then statements.
#[derive(Debug)]
pub struct Block {
    pub statements: Vec<Stmt>,
    pub span: Span,
}

impl Block {
    /// The expression that it ends in, if it does.
    pub fn value(&self) -> Option<&Expr> {
        if let StmtKind::Value(value) = &self.statements.last()?.kind { Some(value) } else { None }
    }
}

pub type Stmt = Spanned<StmtKind>;

#[derive(Debug)]
pub enum StmtKind {
    Variable(Typed, Option<Expr>),
    Function(Function),
    Assign(Lhs, Expr),
    Delete(Lhs),
    Print(Expr),
    Return(Option<Expr>),
    If(Branches<Expr, Box<Stmt>>),
    Call(Expr),
    Block(Block),
    /// The final expression of a body, in the bare form.
    Value(Expr),
}

/// A variable, followed through `level` pointers.
#[derive(Debug)]
pub struct Lhs {
    pub name: Name,
    pub level: usize,
    pub span: Span,
}

impl Lhs {
    /// How it is written as far as one of its levels.
    pub fn spelled(&self, level: usize) -> String {
        format!("{}{}", self.name.text, "^".repeat(level))
    }
}

pub type Expr = Spanned<ExprKind>;

#[derive(Debug)]
pub enum ExprKind {
    Integer(i64),
    Bool(bool),
    Read(Lhs),
    New(Type),
    Call(Name, Vec<Expr>),
    Unary(Op, Box<Expr>),
    Chain(Box<Expr>, Vec<Link<Op, Expr>>),
    If(Box<Choice>),
}

/// An `if` that is an expression, in the bare form. Both its bodies end in a value.
#[derive(Debug)]
pub struct Choice {
    pub heading: Span,
    pub condition: Expr,
    pub bodies: [Block; 2],
}

impl At for ExprKind {}

impl Expr {
    pub fn as_variable(&self) -> Option<&Lhs> {
        if let ExprKind::Read(lhs @ Lhs { level: 0, .. }) = &self.kind { Some(lhs) } else { None }
    }

    pub fn operands(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Call(_, arguments) => arguments.iter().collect(),
            ExprKind::Unary(_, operand) => vec![operand],
            ExprKind::Chain(first, links) => {
                [&**first].into_iter().chain(links.iter().map(|link| &link.operand)).collect()
            }
            ExprKind::If(choice) => vec![&choice.condition],
            _ => Vec::new(),
        }
    }

    /// The blocks that are part of this very expression.
    pub fn bodies(&self) -> &[Block] {
        if let ExprKind::If(choice) = &self.kind { &choice.bodies } else { &[] }
    }
}

impl Stmt {
    pub fn is_declaration(&self) -> bool {
        matches!(self.kind, StmtKind::Variable(..) | StmtKind::Function(_))
    }

    /// Its own expressions; not those of the statements inside it.
    pub fn expressions(&self) -> Vec<&Expr> {
        match &self.kind {
            StmtKind::Variable(_, value) | StmtKind::Return(value) => value.iter().collect(),
            StmtKind::Assign(_, value) | StmtKind::Print(value) | StmtKind::Call(value) | StmtKind::Value(value) => {
                vec![value]
            }
            StmtKind::If(branches) => branches.arms.iter().map(|arm| &arm.condition).collect(),
            _ => Vec::new(),
        }
    }

    pub fn inner(&self) -> Vec<&Stmt> {
        match &self.kind {
            StmtKind::Block(body) | StmtKind::Function(Function { body, .. }) => body.statements.iter().collect(),
            StmtKind::If(branches) => {
                branches.arms.iter().map(|arm| &*arm.then).chain(branches.otherwise.as_deref()).collect()
            }
            _ => Vec::new(),
        }
    }
}
