//! `if`, with its `else if` and its `else`.

use super::Generator;
use super::lazy::{has_temporaries, stages_of};
use super::quotes::Quote;
use crate::c::repr::Repr;
use crate::ir::{Arm, Stmt, can_complete};
use crate::source::Span;

/// To a C compiler `else if` nests, so a longer run is written with `goto`.
const LONGEST_ELSE_IF: usize = 64;

const MOST_NESTED_TESTS: usize = 4;

impl Generator<'_> {
    pub fn branches(&mut self, arms: &[Arm], otherwise: &[Stmt], whole: Span) {
        if arms.len() > LONGEST_ELSE_IF {
            return self.branches_with_goto(arms, otherwise, whole);
        }
        if let ([only], []) = (arms, otherwise)
            && (2..=MOST_NESTED_TESTS).contains(&stages_of(&only.condition).len())
            && self.can_nest()
        {
            return self.nested_tests(only, whole);
        }
        // An arm whose test needs temporaries starts a new `if`, inside an `else`.
        let needs_own_if = |arm: &Arm| has_temporaries(&arm.condition) && self.can_nest();
        let (arms, later) = arms.split_at(1 + arms[1..].iter().position(needs_own_if).unwrap_or(arms.len() - 1));
        let origin = self.page.origin;
        let mut conditions = vec![self.value(&arms[0].condition, Repr::Bool)];
        for arm in &arms[1..] {
            self.point_at(arm.heading);
            conditions.push(self.sometimes(&arm.condition, Repr::Bool));
        }
        self.page.origin = origin;
        for (index, (arm, condition)) in arms.iter().zip(conditions).enumerate() {
            let test = format!("if ({}) {{", condition.bare());
            if index == 0 {
                self.page.open(test);
            } else {
                let comments = self.unit.quotes.above(arm.heading);
                self.next_branch(comments, arm.heading, &test);
            }
            self.block(&arm.body);
        }
        if let Some(next) = later.first() {
            let comments = self.unit.quotes.above(next.heading);
            self.next_branch(comments, next.heading, "{");
            let scope = self.locals.scope_start();
            self.start_statement();
            self.branches(later, otherwise, Span::NONE);
            self.locals.end_scope(scope);
        } else if !otherwise.is_empty() {
            let comments = self.unit.quotes.above_else(otherwise);
            self.next_branch(comments, Span::NONE, "{");
            self.block(otherwise);
        }
        self.close(whole);
    }

    /// `if (a && b)` as one `if` inside another, so that the temporaries of `b` can stand between them.
    fn nested_tests(&mut self, arm: &Arm, whole: Span) {
        let stages = stages_of(&arm.condition);
        let mut scopes = Vec::new();
        for stage in &stages {
            let test = self.conjunction(stage);
            self.page.open(format!("if ({test}) {{"));
            scopes.push(self.locals.scope_start());
        }
        self.block(&arm.body);
        while let Some(scope) = scopes.pop() {
            self.locals.end_scope(scope);
            self.close(if scopes.is_empty() { whole } else { Span::NONE });
        }
    }

    /// Ends one branch and starts the next, below the quote of its own `else`.
    fn next_branch(&mut self, comments: Vec<Quote>, heading: Span, opener: &str) {
        let brace = if comments.is_empty() { "} " } else { "" };
        self.page.depth -= 1;
        if let Some(&(line, _)) = comments.last() {
            self.page.line("}");
            self.write_comments(comments);
            self.page.origin = Some(line);
        }
        self.point_at(heading);
        self.page.open(format!("{brace}else {opener}"));
    }

    fn branches_with_goto(&mut self, arms: &[Arm], otherwise: &[Stmt], whole: Span) {
        let label = format!("end_of_branches_{}", self.page.lines.len());
        for arm in arms {
            self.quote(arm.heading);
            let condition = self.conjunction(&[&arm.condition]);
            self.page.open(format!("if ({condition}) {{"));
            self.block(&arm.body);
            if can_complete(&arm.body) {
                self.page.line(format!("goto {label};"));
            }
            self.page.close("}");
        }
        self.braced("{".to_owned(), otherwise, whole);
        if arms.iter().any(|arm| can_complete(&arm.body)) {
            self.page.line(format!("{label}:;"));
        }
    }
}
