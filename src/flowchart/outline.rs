//! A function's statements as a flowchart has them. What the front end has made up is left out.

use super::shape::{Figure, Shape};
use crate::ir::{Arm, Expr, Op, Program, Stmt, StmtKind};
use crate::source::{Source, Span};

/// How many bytes of a statement are looked at. Its box has room for fewer.
const LONGEST_TEXT: u32 = 2000;

pub enum Part {
    Step(Figure),
    /// A step after which nothing more of the function runs.
    Exit(Figure),
    Break(Figure),
    Continue(Figure),
    /// The tests in their order, each with what it guards, and what is done if none is passed.
    Choice(Vec<(Test, Vec<Part>)>, Vec<Part>),
    /// The test comes before each round, and says whether there is one.
    Loop(Test, Vec<Part>),
    /// The test comes after each round, and says whether that was the last.
    Repeat(Vec<Part>, Test),
}

pub struct Test {
    pub figure: Figure,
    /// Whether it is passed when the words in it do not hold, as those of an `until` loop.
    pub is_negated: bool,
}

pub fn of(program: &Program, source: &Source, body: &[Stmt]) -> Vec<Part> {
    Outliner { program, source }.parts(body, Span::NONE)
}

struct Outliner<'o> {
    program: &'o Program,
    source: &'o Source,
}

impl Outliner<'_> {
    /// `ending` is the test of the `repetir` loop that they stand in, if any. Lowering has copied it into its body.
    fn parts(&self, block: &[Stmt], ending: Span) -> Vec<Part> {
        let mut written = Vec::new();
        self.gather(block, ending, &mut written);
        // One statement of the source may have become several. The last is the one that says what it does.
        let statements = written.chunk_by(|one, next| one.span == next.span).filter_map(|run| run.last());
        statements.map(|stmt| self.part(stmt, ending)).collect()
    }

    fn gather<'s>(&self, block: &'s [Stmt], ending: Span, written: &mut Vec<&'s Stmt>) {
        let notes = &self.program.notes;
        for stmt in block {
            let is_copying_back =
                stmt.written().is_some_and(|target| notes.copied_back.values().any(|&it| it == target));
            let is_temporary = stmt.declared().is_some_and(|variable| self.program[variable].is_temporary);
            match &stmt.kind {
                StmtKind::Block(inner) => self.gather(inner, ending, written),
                _ if stmt.span == Span::NONE || stmt.span == ending || is_copying_back || is_temporary => {}
                _ => written.push(stmt),
            }
        }
    }

    fn part(&self, stmt: &Stmt, ending: Span) -> Part {
        let figure = |shape: Shape| self.figure(shape, stmt.heading(), stmt.heading());
        match &stmt.kind {
            StmtKind::If(arms, otherwise) => {
                let arms = arms.iter().map(|arm| (self.test_of(arm), self.parts(&arm.body, ending)));
                Part::Choice(arms.collect(), self.parts(otherwise, ending))
            }
            StmtKind::While(condition, body) => match body.last().map(|last| &last.kind) {
                Some(StmtKind::If(arms, _)) if condition.span == Span::NONE => {
                    Part::Repeat(self.parts(body, arms[0].heading), self.test_of(&arms[0]))
                }
                _ => Part::Loop(self.test(condition, stmt.heading()), self.parts(body, Span::NONE)),
            },
            StmtKind::For(counted) => Part::Loop(
                Test { figure: figure(Shape::Count), is_negated: false },
                self.parts(&counted.body, Span::NONE),
            ),
            StmtKind::Return(_) => Part::Exit(figure(Shape::Terminal)),
            StmtKind::Break => Part::Break(figure(Shape::Process)),
            StmtKind::Continue => Part::Continue(figure(Shape::Process)),
            _ => Part::Step(figure(shape_of(stmt))),
        }
    }

    fn test_of(&self, arm: &Arm) -> Test {
        // A case of a `segun` compares a subject that stands before its own heading.
        let mut subject = None;
        arm.condition.walk(&mut |part| {
            let is_outside = part.as_var().is_some() && part.span != Span::NONE && part.span.end <= arm.heading.start;
            subject = subject.or(is_outside.then_some(part.span));
        });
        match subject {
            Some(subject) => {
                let text = format!("{}: {}", self.text(subject), self.text(arm.heading).trim_end_matches(':'));
                Test { figure: Figure::new(Shape::Decision, &text, arm.heading), is_negated: false }
            }
            None => self.test(&arm.condition, arm.heading),
        }
    }

    fn test(&self, condition: &Expr, heading: Span) -> Test {
        // A `not` that takes up no more of the source than its operand is the front end's own.
        let is_negated = matches!(condition.as_apply(), Some((Op::Not, [operand])) if operand.span == condition.span);
        Test { figure: self.figure(Shape::Decision, condition.span, heading), is_negated }
    }

    fn figure(&self, shape: Shape, words: Span, stands_for: Span) -> Figure {
        Figure::new(shape, &self.text(words), stands_for)
    }

    /// On one line, and without its comments.
    fn text(&self, span: Span) -> String {
        let longest = span.start..=span.end.min(span.start.saturating_add(LONGEST_TEXT));
        let end = longest.rev().find(|&at| self.source.text.is_char_boundary(at as usize)).unwrap_or(span.start);
        let comments =
            &self.program.comments[self.program.comments.partition_point(|comment| comment.start < span.start)..];
        let (mut text, mut done) = (String::new(), span.start);
        for comment in comments.iter().take_while(|comment| comment.start < end) {
            text += self.source.slice(Span::new(done, comment.start));
            done = comment.end.min(end);
        }
        text += self.source.slice(Span::new(done, end));
        text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
    }
}

fn shape_of(stmt: &Stmt) -> Shape {
    let mut talks = false;
    stmt.each_expr(|expr| {
        talks |= expr.contains(|part| matches!(part.op(), Some(Op::Print | Op::PrintPart | Op::Read(_))))
    });
    match &stmt.kind {
        _ if talks => Shape::InputOutput,
        StmtKind::Eval(expr) if matches!(expr.op(), Some(Op::Call(_))) => Shape::Call,
        _ => Shape::Process,
    }
}
