//! What all front ends share: tokens, the wording of syntax errors, the nesting limit,
//! a plain view of any syntax tree, and the layout engine behind `--format`.

pub mod habit;
pub mod layout;
pub mod literal;
mod mistake;
mod parser;
mod scopes;
mod token;
pub mod tree;
mod unknown;

pub use mistake::{Group, Mistake};
pub use parser::{Abort, Dialect, Failure, Parser};
pub use scopes::Scopes;
pub use token::{Lexed, Tok, Token, words_in};
pub use unknown::UnknownNames;

use crate::source::Span;

/// A statement or an expression where it is written.
#[derive(Debug)]
pub struct Spanned<Kind> {
    pub kind: Kind,
    pub span: Span,
}

/// Lets a grammar's action write `kind.at(span)`.
pub trait At: Sized {
    fn at(self, span: Span) -> Spanned<Self> {
        Spanned { kind: self, span }
    }
}

/// A name where it is written.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// Statements, with the span between the words that enclose them.
#[derive(Debug)]
pub struct Body<Statement> {
    pub statements: Vec<Statement>,
    pub span: Span,
}

/// One operator of a flat chain such as `a + b - c`, with the operand that comes with it.
#[derive(Debug)]
pub struct Link<Operator, Operand> {
    pub operator: Operator,
    pub at: Span,
    pub operand: Operand,
}

impl<Operator: Copy, Operand> Link<Operator, Operand> {
    /// The same operator with another operand.
    pub fn with<Other>(&self, operand: Other) -> Link<Operator, Other> {
        Link { operator: self.operator, at: self.at, operand }
    }
}

/// `if`, any number of `else if`, and maybe an `else`, kept flat however long the run is.
#[derive(Debug)]
pub struct Branches<Condition, Then> {
    pub arms: std::collections::VecDeque<Arm<Condition, Then>>,
    pub otherwise: Option<Then>,
}

#[derive(Debug)]
pub struct Arm<Condition, Then> {
    /// The `if` and its condition.
    pub heading: Span,
    pub condition: Condition,
    pub then: Then,
}

impl<Condition, Then> Branches<Condition, Then> {
    pub fn new(first: Arm<Condition, Then>, otherwise: Option<Then>) -> Self {
        Branches { arms: [first].into(), otherwise }
    }

    /// The run with one more arm in front, since a parser completes the last `if` first.
    pub fn after(mut self, first: Arm<Condition, Then>) -> Self {
        self.arms.push_front(first);
        self
    }
}
