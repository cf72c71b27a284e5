//! What each statement does. `start` plans the evaluation of its operands, and `finish` uses their values.

use std::slice::from_ref;

use super::machine::{Machine, Task};
use crate::ir::{For, Holding, Place, Stmt, StmtKind};
use crate::runtime::message::Outcome;
use crate::runtime::range::{has_round, stepped};
use crate::runtime::value::Value;
use crate::source::Span;

impl<'p> Machine<'p> {
    /// Starts the first of some statements.
    pub(super) fn start(&mut self, stmts: &'p [Stmt]) -> Outcome {
        let Some((stmt, rest)) = stmts.split_first() else { return Ok(()) };
        if let StmtKind::Declare(variable, _) = stmt.kind {
            self.tasks.push(Task::Forget(variable));
        }
        if !rest.is_empty() {
            self.tasks.push(Task::Run(rest));
        }
        if stmt.span != Span::NONE {
            self.position = stmt.span.start;
        }
        let evaluate = |expr| Task::Evaluate(from_ref(expr));
        match &stmt.kind {
            StmtKind::Declare(_, value) | StmtKind::Return(value) => {
                self.plan([Task::Evaluate(value.as_slice()), Task::Finish(stmt)]);
            }
            StmtKind::Assign(place, value) => {
                self.require_list_variable(place)?;
                self.plan([evaluate(value), Task::Finish(stmt)]);
                self.plan_operands_of(place);
            }
            StmtKind::Eval(expr) | StmtKind::While(expr, _) => self.plan([evaluate(expr), Task::Finish(stmt)]),
            StmtKind::For(counted) => {
                let For { first, last, step, .. } = &**counted;
                self.plan([evaluate(first), evaluate(last), evaluate(step), Task::Finish(stmt)]);
            }
            StmtKind::If(..) => self.try_arm(stmt, 0),
            StmtKind::Block(body) => self.plan([Task::Run(body)]),
            StmtKind::Break => self.break_out(),
            StmtKind::Continue => self.skip_to_end_of_round(),
            &StmtKind::Rebind { target, source } => {
                let value = self.peek(source).unwrap_or_default();
                self.declare(target, value);
            }
            StmtKind::Append(..)
            | StmtKind::Keep(_)
            | StmtKind::Release(_)
            | StmtKind::Leavable(_)
            | StmtKind::Leave => unreachable!("only passes make these"),
        }
        Ok(())
    }

    pub(super) fn finish(&mut self, stmt: &'p Stmt) -> Outcome {
        match &stmt.kind {
            StmtKind::Declare(variable, value) => {
                let value = if value.is_some() { self.pop() } else { Value::Nothing };
                self.declare(*variable, value);
            }
            StmtKind::Assign(place, _) => self.store_from_stack(place)?,
            StmtKind::Return(value) => {
                let result = if value.is_some() { self.pop() } else { Value::Nothing };
                self.leave(result);
            }
            StmtKind::While(_, body) => {
                if self.pop().is_true() {
                    self.plan([Task::Run(body), Task::Repeat(stmt)]);
                }
            }
            StmtKind::For(counted) => self.next_round(stmt, counted),
            StmtKind::Eval(_) => _ = self.pop(),
            StmtKind::If(..)
            | StmtKind::Block(_)
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Rebind { .. }
            | StmtKind::Append(..)
            | StmtKind::Keep(_)
            | StmtKind::Release(_)
            | StmtKind::Leavable(_)
            | StmtKind::Leave => unreachable!("`start` leaves nothing of these to finish"),
        }
        Ok(())
    }

    pub(super) fn store_from_stack(&mut self, place: &Place) -> Outcome {
        let value = self.pop();
        let operands = self.pop_many(place.operands().count());
        self.store(place, &operands, value)
    }

    /// Changing an element needs the variable to have a value, before any index is evaluated.
    fn require_list_variable(&mut self, place: &Place) -> Outcome {
        if let Some(root) = place.root_variable()
            && !place.steps.is_empty()
            && (self.program[root].holding != Holding::Reference || self.program.settings.copies_back)
        {
            self.value_of(root, place.root_span())?;
        }
        Ok(())
    }

    fn try_arm(&mut self, stmt: &'p Stmt, index: usize) {
        let StmtKind::If(arms, otherwise) = &stmt.kind else { return };
        match arms.get(index) {
            Some(arm) => self.plan([Task::Evaluate(from_ref(&arm.condition)), Task::Branch(stmt, index)]),
            None => self.plan([Task::Run(otherwise)]),
        }
    }

    pub(super) fn branch(&mut self, stmt: &'p Stmt, index: usize) {
        let StmtKind::If(arms, _) = &stmt.kind else { return };
        if self.pop().is_true() { self.plan([Task::Run(&arms[index].body)]) } else { self.try_arm(stmt, index + 1) }
    }

    /// While a counted loop runs, its counter, last value and step are on top of the stack.
    fn next_round(&mut self, stmt: &'p Stmt, counted: &'p For) {
        let Some(range @ [counter, _, _]) = self.values.last_chunk() else { return };
        if !has_round(range, counted.includes_last, self.program.settings) {
            return self.end_counted_loop();
        }
        self.declare(counted.counter, counter.clone());
        self.plan([Task::Run(&counted.body), Task::Repeat(stmt)]);
    }

    pub(super) fn repeat(&mut self, stmt: &'p Stmt) {
        match (&stmt.kind, self.values.as_mut_slice()) {
            (StmtKind::For(counted), [.., counter, _, step]) => match stepped(counter, step) {
                Some(next) => {
                    *counter = next;
                    self.next_round(stmt, counted);
                }
                None => self.end_counted_loop(),
            },
            _ => self.plan([Task::Run(from_ref(stmt))]),
        }
    }

    fn end_counted_loop(&mut self) {
        self.values.truncate(self.values.len() - 3);
    }

    fn skip_to_end_of_round(&mut self) {
        while let Some(skipped) = self.tasks.pop_if(|task| !matches!(task, Task::Repeat(_))) {
            if let Task::Forget(variable) = skipped {
                self.declare(variable, Value::Nothing);
            }
        }
    }

    fn break_out(&mut self) {
        self.skip_to_end_of_round();
        if let Some(Task::Repeat(Stmt { kind: StmtKind::For(_), .. })) = self.tasks.pop() {
            self.end_counted_loop();
        }
    }
}
