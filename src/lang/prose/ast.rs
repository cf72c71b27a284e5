//! The syntax tree of prose.

use crate::ir::{Input, Op};
use crate::source::Span;
use crate::syntax::{self, At, Branches, Link, Name, Spanned};

pub type Body = syntax::Body<Stmt>;

pub type Stmt = Spanned<StmtKind>;

#[derive(Debug)]
pub enum StmtKind {
    Assign(Target, Expr),
    Show {
        value: Expr,
        ends_line: bool,
    },
    Read(Input, Target),
    /// `anexar` adds all the elements of a list.
    Append(Expr, Target),
    /// `agregar` adds anything as one element.
    AddElement(Expr, Target),
    /// `incrementar` adds 1, and `decrementar` subtracts it.
    Step(Op, Target),
    ChangeCase(Op, Target),
    Finish(Option<Expr>),
    Loop {
        is_until: bool,
        condition: Expr,
        body: Body,
    },
    If(Branches<Expr, Body>),
    Define(Function),
    Return(Option<Expr>),
    Call(Expr),
    Count {
        variable: Name,
        first: Expr,
        last: Expr,
        step: Option<Expr>,
        body: Body,
    },
    Walk {
        variable: Name,
        sequence: Expr,
        body: Body,
    },
    Break,
    Continue,
    Switch {
        subject: Expr,
        cases: Vec<Case>,
        otherwise: Option<Body>,
        end_of_cases: u32,
    },
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub body: Body,
}

#[derive(Debug)]
pub struct Case {
    pub heading: Span,
    pub values: Vec<Expr>,
    pub body: Body,
}

/// A value or a condition.
pub type Expr = Spanned<ExprKind>;

/// What a statement changes: a name, or an index into a target.
pub type Target = Expr;

#[derive(Debug)]
pub enum ExprKind {
    Integer(i64),
    Decimal(f64),
    Text(String),
    Name(String),
    List(Vec<Expr>),
    Index(Box<Expr>, Box<Expr>),
    Call(Name, Vec<Expr>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Group(Box<Expr>),
    Chain(Box<Expr>, Vec<Link<Op, Expr>>),
}

impl At for ExprKind {}

impl Stmt {
    pub fn bodies(&self) -> Vec<&Body> {
        match &self.kind {
            StmtKind::Loop { body, .. } | StmtKind::Count { body, .. } | StmtKind::Walk { body, .. } => vec![body],
            StmtKind::Define(function) => vec![&function.body],
            StmtKind::If(branches) => branches.arms.iter().map(|arm| &arm.then).chain(&branches.otherwise).collect(),
            StmtKind::Switch { cases, otherwise, .. } => cases.iter().map(|case| &case.body).chain(otherwise).collect(),
            _ => Vec::new(),
        }
    }
}

/// The functions that exist unless the program defines their name, with how many arguments they take.
pub const BUILT_IN: [(&str, usize, Op); 6] = [
    ("largo", 1, Op::Length),
    ("resto", 2, Op::Remainder),
    ("entero", 1, Op::ToInt),
    ("decimal", 1, Op::ToDecimal),
    ("texto", 1, Op::ToText),
    ("numero", 1, Op::ParseNumber),
];
