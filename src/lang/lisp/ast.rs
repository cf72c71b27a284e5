//! The syntax tree of the LISP-like language: bracketed forms, and the shape that each keyword wants.

use crate::syntax::Spanned;

pub type Form = Spanned<FormKind>;

#[derive(Debug)]
pub enum FormKind {
    List(Vec<Form>),
    Keyword(&'static str),
    Name,
    Number(i64),
}

/// What a form can stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sort {
    /// A statement or a `BLOCK`.
    Body,
    Statement,
    Number,
    Boolean,
    Name,
}

pub struct Shape {
    pub keyword: &'static str,
    pub sort: Sort,
    /// A `BLOCK` takes any number of its one operand.
    pub operands: &'static [Sort],
    pub example: &'static str,
}

const fn shape(keyword: &'static str, sort: Sort, operands: &'static [Sort], example: &'static str) -> Shape {
    Shape { keyword, sort, operands, example }
}

pub const SHAPES: [Shape; 16] = {
    use Sort::{Body, Boolean, Name, Number, Statement};
    [
        shape("BLOCK", Body, &[Statement], "(BLOCK (SET x 1) (PRINT x))"),
        shape("SET", Statement, &[Name, Number], "(SET x 1)"),
        shape("PRINT", Statement, &[Number], "(PRINT x)"),
        shape("INPUT", Statement, &[Name], "(INPUT x)"),
        shape("IF", Statement, &[Boolean, Body, Body], "(IF (LT x 0) (PRINT 0) (PRINT x))"),
        shape("WHILE", Statement, &[Boolean, Body], "(WHILE (LT x 10) (SET x (ADD x 1)))"),
        shape("ADD", Number, &[Number, Number], "(ADD x 1)"),
        shape("SUB", Number, &[Number, Number], "(SUB x 1)"),
        shape("MUL", Number, &[Number, Number], "(MUL x 2)"),
        shape("DIV", Number, &[Number, Number], "(DIV x 2)"),
        shape("LT", Boolean, &[Number, Number], "(LT x 10)"),
        shape("GT", Boolean, &[Number, Number], "(GT x 0)"),
        shape("EQ", Boolean, &[Number, Number], "(EQ x 0)"),
        shape("AND", Boolean, &[Boolean, Boolean], "(AND (GT x 0) (LT x 10))"),
        shape("OR", Boolean, &[Boolean, Boolean], "(OR (LT x 0) (GT x 10))"),
        shape("NOT", Boolean, &[Boolean], "(NOT (EQ x 0))"),
    ]
};

pub fn keywords() -> impl Iterator<Item = &'static str> {
    SHAPES.iter().map(|shape| shape.keyword).chain(["TRUE", "FALSE"])
}

impl Form {
    /// The keyword and operands of a list that starts with a keyword.
    pub fn operation(&self) -> Option<(&'static str, &[Form])> {
        let FormKind::List(items) = &self.kind else { return None };
        let (head, operands) = items.split_first()?;
        if let FormKind::Keyword(keyword) = head.kind { Some((keyword, operands)) } else { None }
    }

    /// The three operands of a well-formed `IF`.
    pub fn as_if(&self) -> Option<&[Form; 3]> {
        self.operation().filter(|(keyword, _)| *keyword == "IF")?.1.try_into().ok()
    }

    /// The condition and first branch of each `IF` in a run of them, and the last branch.
    /// The run may be far longer than anything may nest.
    pub fn branches(&self) -> (Vec<(&Form, &Form)>, &Form) {
        let (mut arms, mut last) = (Vec::new(), self);
        while let Some([condition, then, otherwise]) = last.as_if() {
            arms.push((condition, then));
            last = otherwise;
        }
        (arms, last)
    }
}
