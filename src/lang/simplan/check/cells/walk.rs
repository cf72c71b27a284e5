//! What each statement and expression does to the cells, through one function's body or the top level.

use super::Analysis;
use super::call::Inside;
use super::heap::{Cause, Heap, Slot, SlotId};
use super::mentions::{Mentions, can_matter};
use super::state::{Exit, State};
use super::warnings::{self, Use};
use crate::diagnostic::Diagnostic;
use crate::ir::Op;
use crate::lang::simplan::ast::{Block, Expr, ExprKind, Lhs, Stmt, StmtKind};
use crate::source::Span;

pub struct Walk<'w, 'a> {
    pub analysis: &'w mut Analysis<'a>,
    pub inside: Option<Inside<'w>>,
    /// `None` where no path leads.
    pub state: Option<State>,
    /// The join of the paths that have returned.
    pub exit: Option<Exit>,
    /// When the heap has this many slots, it is tidied.
    tidy_at: usize,
}

impl<'w, 'a> Walk<'w, 'a> {
    pub fn new(analysis: &'w mut Analysis<'a>, state: State, inside: Option<Inside<'w>>) -> Self {
        Walk { analysis, inside, state: Some(state), exit: None, tidy_at: 0 }
    }

    pub fn block(&mut self, block: &Block) {
        for stmt in &block.statements {
            self.stmt(stmt);
            if let Some(state) = self.state.as_mut().filter(|state| state.heap.slots.len() >= self.tidy_at) {
                let size = state.heap.size();
                *state = state.tidied();
                self.tidy_at = state.heap.slots.len() * 2 + 8;
                self.spend(size, stmt.span);
            }
        }
        for stmt in &block.statements {
            if let (StmtKind::Variable(typed, _), Some(state)) = (&stmt.kind, &mut self.state) {
                state.variables.remove(&self.analysis.names.id(&typed.name));
            }
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        self.spend(1, stmt.span);
        self.analysis.depth += 1;
        self.perform(stmt);
        self.analysis.depth -= 1;
    }

    /// Gives `None` where it finds nothing more to do.
    fn perform(&mut self, stmt: &Stmt) -> Option<()> {
        self.state.as_ref()?;
        match &stmt.kind {
            StmtKind::Function(_) => {}
            StmtKind::Variable(typed, value) => {
                let target = value.as_ref().and_then(|value| self.value(value, Use::Copied));
                let (id, state) = (self.analysis.names.id(&typed.name), self.state.as_mut()?);
                if can_matter(self.analysis.names, id) {
                    let unwritten = value.is_none().then_some(here(typed.span));
                    state.variables.insert(id, state.heap.add(Slot { unwritten, target, ..Slot::default() }));
                }
            }
            StmtKind::Assign(lhs, value) => {
                let target = self.value(value, Use::Copied);
                let slot = self.follow(lhs)?;
                self.state.as_mut()?.heap.write(slot, target);
                self.spend_on_aliases(slot, stmt.span);
            }
            StmtKind::Delete(lhs) => {
                let cell = self.read(lhs)?;
                self.need_alive(cell, stmt.span, || lhs.name.text.clone(), Use::Deleted);
                self.state.as_mut()?.heap.delete(cell, here(stmt.span));
                self.spend_on_aliases(cell, stmt.span);
            }
            StmtKind::Print(value) | StmtKind::Call(value) | StmtKind::Value(value) => _ = self.expr(value),
            StmtKind::Return(value) => {
                let result = value.as_ref().and_then(|value| self.value(value, Use::Returned));
                self.leave(result);
            }
            StmtKind::Block(block) => self.block(block),
            StmtKind::If(branches) => self.apart(
                stmt.span,
                |mentions| mentions.stmt(stmt),
                |walk| {
                    let mut ends = None;
                    for arm in &branches.arms {
                        walk.expr(&arm.condition);
                        ends = walk.side_path(ends, arm.heading, |walk| walk.stmt(&arm.then));
                    }
                    if let Some(otherwise) = &branches.otherwise {
                        walk.stmt(otherwise);
                    }
                    walk.merge(ends);
                },
            ),
        }
        Some(())
    }

    pub fn leave(&mut self, result: Option<SlotId>) {
        if let Some(State { heap, lent, .. }) = self.state.take().filter(|_| self.inside.is_some()) {
            let exit = Exit { heap, result };
            self.exit = Some(self.exit.as_ref().unwrap_or(&exit).join(&exit, lent));
        }
    }

    /// Runs some branches on only the part of the heap that they mention, since each takes a copy of it.
    fn apart(&mut self, span: Span, survey: impl FnOnce(&mut Mentions), branches: impl FnOnce(&mut Self)) {
        let mut mentions = Mentions::new(self.analysis.names, &self.analysis.outer);
        survey(&mut mentions);
        let Mentions { variables, has_return, steps, .. } = mentions;
        self.spend(steps, span);
        // A `return` hands back all that the function was lent.
        let Some(whole) = self.state.take_if(|_| !(has_return && self.inside.is_some())) else { return branches(self) };
        let (part, homes) = whole.part(variables);
        let tidy_at = std::mem::replace(&mut self.tidy_at, part.lent * 2 + 8);
        self.state = Some(part);
        branches(self);
        self.tidy_at = tidy_at;
        if let Some(part) = self.state.take() {
            self.state = Some(whole);
            self.take_back(&part.heap, &homes, span);
        }
    }

    pub fn take_back(&mut self, part: &Heap, homes: &[SlotId], span: Span) -> Option<Vec<SlotId>> {
        for &home in homes {
            self.spend_on_aliases(home, span);
        }
        Some(self.state.as_mut()?.heap.take_back(part, homes))
    }

    /// Runs a branch that may not be taken, and gives its end joined with `ends`. The state stays as it was.
    fn side_path(&mut self, ends: Option<State>, span: Span, branch: impl FnOnce(&mut Self)) -> Option<State> {
        let before = self.state.clone();
        branch(self);
        self.merge(ends);
        self.spend([&before, &self.state].into_iter().flatten().map(|state| state.heap.size()).sum(), span);
        std::mem::replace(&mut self.state, before)
    }

    fn merge(&mut self, other: Option<State>) {
        self.state = match (self.state.take(), other) {
            (Some(own), Some(other)) => Some(other.join(&own)),
            (own, other) => own.or(other),
        };
    }

    /// Evaluates an expression whose value is kept. A pointer has to lead to a cell that is still there.
    pub fn value(&mut self, expr: &Expr, used: Use) -> Option<SlotId> {
        let cell = self.expr(expr)?;
        match &expr.kind {
            ExprKind::Read(lhs) => self.need_alive(cell, expr.span, || lhs.spelled(lhs.level), used),
            ExprKind::Call(name, _) => self.need_alive(cell, expr.span, || format!("{}(...)", name.text), used),
            _ => {}
        }
        Some(cell)
    }

    /// Gives the cell that the value leads to, if it is a pointer.
    fn expr(&mut self, expr: &Expr) -> Option<SlotId> {
        self.spend(1, expr.span);
        self.analysis.depth += 1;
        let cell = self.evaluate(expr);
        self.analysis.depth -= 1;
        cell
    }

    fn evaluate(&mut self, expr: &Expr) -> Option<SlotId> {
        let heap = &mut self.state.as_mut()?.heap;
        match &expr.kind {
            ExprKind::Read(lhs) => return self.read(lhs),
            ExprKind::New(_) => return Some(heap.add(Slot { unwritten: Some(here(expr.span)), ..Slot::default() })),
            ExprKind::Call(name, arguments) => return self.call(name, arguments, expr.span),
            ExprKind::Chain(first, links) if matches!(links[0].operator, Op::And | Op::Or) => {
                self.expr(first);
                for link in links {
                    self.maybe(&link.operand);
                }
            }
            ExprKind::If(choice) => self.apart(
                expr.span,
                |mentions| mentions.expr(expr),
                |walk| {
                    walk.expr(&choice.condition);
                    let end = walk.side_path(None, choice.heading, |walk| walk.block(&choice.bodies[0]));
                    walk.block(&choice.bodies[1]);
                    walk.merge(end);
                },
            ),
            // The only operators that take pointers are `==` and `!=`.
            _ => {
                for operand in expr.operands() {
                    self.value(operand, Use::Compared);
                }
            }
        }
        None
    }

    /// An expression that may or may not be evaluated.
    fn maybe(&mut self, expr: &Expr) {
        let branches = |walk: &mut Self| {
            let end = walk.side_path(None, expr.span, |walk| _ = walk.expr(expr));
            walk.merge(end);
        };
        self.apart(expr.span, |mentions| mentions.expr(expr), branches);
    }

    /// The slot of a variable or a cell, once the way to it has been checked.
    pub fn follow(&mut self, lhs: &Lhs) -> Option<SlotId> {
        let mut slot = *self.state.as_ref()?.variables.get(&self.analysis.names.id(&lhs.name))?;
        for level in 0..lhs.level {
            self.need_written(slot, lhs, level);
            slot = self.slot(slot)?.target?;
            self.need_alive(slot, lhs.span, || lhs.spelled(level), Use::Followed);
        }
        Some(slot)
    }

    fn read(&mut self, lhs: &Lhs) -> Option<SlotId> {
        let slot = self.follow(lhs)?;
        self.need_written(slot, lhs, lhs.level);
        self.slot(slot)?.target
    }

    fn slot(&self, id: SlotId) -> Option<&Slot> {
        Some(&self.state.as_ref()?.heap.slots[id])
    }

    fn need_written(&mut self, slot: SlotId, lhs: &Lhs, level: usize) {
        if let Some(cause) = self.slot(slot).and_then(|slot| slot.unwritten) {
            self.warn(warnings::unwritten(lhs.span, &lhs.spelled(level), cause));
        }
    }

    fn need_alive(&mut self, cell: SlotId, span: Span, pointer: impl FnOnce() -> String, used: Use) {
        if let Some(cause) = self.slot(cell).and_then(|cell| cell.deleted) {
            self.warn(warnings::deleted(span, &pointer(), used, cause));
        }
    }

    fn warn(&mut self, warning: Diagnostic) {
        let call = self.inside.as_ref().map_or(Span::NONE, |inside| inside.call);
        let span = (warning.span.start, warning.span.end);
        self.analysis.warnings.entry(span).or_insert(warning.related(call, "when the function is called from here"));
    }

    pub fn spend(&mut self, steps: usize, place: Span) {
        let is_tangled = self.state.as_ref().is_some_and(|state| state.heap.is_tangled);
        if !self.analysis.spend(if is_tangled { usize::MAX } else { steps }, place) {
            self.state = None;
        }
    }

    /// A change to a slot touches its aliases. If it holds a pointer, each gets a new target with aliases in turn.
    fn spend_on_aliases(&mut self, slot: SlotId, place: Span) {
        let steps = |slot: &Slot| slot.aliases.len().pow(if slot.target.is_some() { 2 } else { 1 });
        self.spend(self.slot(slot).map_or(0, steps), place);
    }
}

fn here(span: Span) -> Cause {
    Cause { span, call: Span::NONE }
}
