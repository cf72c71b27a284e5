//! `if`, with its `else if` and its `else`.

use super::Generator;
use super::quotes::Quote;
use crate::c::repr::Repr;
use crate::ir::{Arm, Stmt, can_complete};
use crate::source::Span;

/// To a C compiler `else if` nests, so a longer run is written with `goto`.
const LONGEST_ELSE_IF: usize = 64;

impl Generator<'_> {
    pub fn branches(&mut self, arms: &[Arm], otherwise: &[Stmt], whole: Span) {
        if arms.len() > LONGEST_ELSE_IF {
            return self.branches_with_goto(arms, otherwise, whole);
        }
        // The temporaries of all the conditions are declared above the `if`.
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
        if !otherwise.is_empty() {
            let comments = self.unit.quotes.above_else(otherwise);
            self.next_branch(comments, Span::NONE, "{");
            self.block(otherwise);
        }
        self.close(whole);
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
            let condition = self.sometimes(&arm.condition, Repr::Bool);
            self.page.open(format!("if ({}) {{", condition.bare()));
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
