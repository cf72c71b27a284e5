//! Shares and copies values as the C does, so that the picture and the C agree.
//!
//! ```text
//! data = put(data, 0)      in C:  put(rt_take(&data), ...)
//! ```
//!
//! The plain interpreter leaves the list in `data` during the call, so that `put` has to copy it. The C moves it out,
//! and copies nothing. So a traced program has been through the pass that adds those moves, and they are made here.
//! A value is then copied just when it is changed while it has another holder.

use std::rc::Rc;

use super::Recorder;
use super::calls::serial_in;
use crate::interpret::machine::Task;
use crate::interpret::variables::Slot;
use crate::ir::{Expr, Op, PassOp, Place, Site, Stmt, StmtKind, Ty, VarId};
use crate::runtime::descent::Step;
use crate::runtime::message::Outcome;
use crate::runtime::pointer::Pointer;
use crate::runtime::value::Value;

/// A place as it is now, with any reference or pointer followed.
pub struct Spot {
    /// The variable's number and its value, and the way from there.
    pub serial: u64,
    pub root: Value,
    pub selectors: Vec<Value>,
}

impl Spot {
    fn behind(pointer: &Pointer, selectors: &[Value]) -> Spot {
        let selectors = pointer.indices.iter().map(|&index| Value::Int(index)).chain(selectors.iter().cloned());
        Spot { serial: pointer.serial, root: pointer.variable.borrow().clone(), selectors: selectors.collect() }
    }

    /// Whether storing there would copy anything around it.
    pub fn would_copy(self) -> bool {
        let mut whole = self.root;
        for selector in &self.selectors {
            // One holder is what it stands in, and `whole` is another.
            if holders_of(&whole) > 2 {
                return true;
            }
            whole = whole.part(selector).ok().flatten().unwrap_or_default();
        }
        false
    }
}

/// It is 0 for a value that cannot change in place. A text of one letter is that too: all of them share one.
fn holders_of(value: &Value) -> usize {
    match value {
        Value::List(list) => Rc::strong_count(list),
        Value::Text(text) if text.len() > 1 => Rc::strong_count(text),
        Value::Dictionary(dictionary) => Rc::strong_count(dictionary),
        Value::Record(record) => Rc::strong_count(record),
        _ => 0,
    }
}

impl<'p> Recorder<'p, '_> {
    /// The values of a place's operands, which wait on the stack under so many others.
    pub(super) fn operands_of(&self, place: &Place, above: usize) -> Vec<Value> {
        let end = self.machine.values.len() - above;
        self.machine.values[end - place.operands().count()..end].to_vec()
    }

    pub(super) fn spot_of(&self, place: &Place, operands: &[Value]) -> Option<Spot> {
        match (place.root_variable(), operands) {
            (Some(variable), _) => Some(self.spot_in(variable, operands)),
            (None, [Value::Pointer(Some(pointer)), selectors @ ..]) => Some(Spot::behind(pointer, selectors)),
            (None, _) => None,
        }
    }

    fn spot_in(&self, variable: VarId, selectors: &[Value]) -> Spot {
        match &self.machine.slots[self.machine.slot_of(variable)] {
            Slot::Own { value, serial } => Spot { serial: *serial, root: value.clone(), selectors: selectors.to_vec() },
            Slot::At(pointer) => Spot::behind(pointer, selectors),
        }
    }

    /// Empties a variable, or a part of it that nothing else can see. Says whether it has.
    fn let_go_of(&mut self, variable: VarId, selectors: &[Value]) -> bool {
        let Spot { root, selectors: way, .. } = self.spot_in(variable, selectors);
        let value = way.iter().fold(root, |whole, selector| whole.part(selector).ok().flatten().unwrap_or_default());
        let is_in_the_way = holders_of(&value) > 0;
        drop(value);
        if !is_in_the_way || self.spot_in(variable, selectors).would_copy() {
            return false;
        }
        let slot = self.machine.slot_of(variable);
        self.calls.notice_move(slot, serial_in(&self.machine.slots[slot]));
        self.put(variable, selectors, Value::Nothing);
        true
    }

    /// Stores a value in a place that exists, and that nothing shares.
    fn put(&mut self, variable: VarId, selectors: &[Value], value: Value) {
        let step = |selector: Value| Step { selector, ty: Ty::Any, site: Site::plain(0) };
        let steps: Vec<Step> = self.spot_in(variable, selectors).selectors.into_iter().map(step).collect();
        let slot = self.machine.slot_of(variable);
        let mut descent = self.machine.process.descent(false);
        // Nothing is copied, so nothing can fail.
        let _ = match &mut self.machine.slots[slot] {
            Slot::Own { value: own, .. } => descent.reach(own, &steps, Some(value)),
            Slot::At(pointer) => descent.reach(&mut pointer.variable.borrow_mut(), &steps, Some(value)),
        };
    }

    /// A statement that only empties a variable, which may have no value.
    pub(super) fn follow_emptying(&mut self, stmt: &Stmt, rest: &'p [Stmt]) -> Outcome {
        if let Some(variable) = stmt.emptied() {
            self.let_go_of(variable, &[]);
        }
        self.machine.tasks.pop();
        self.machine.plan([Task::Run(rest)]);
        Ok(())
    }

    /// A read that moves its value out. Its operands have been evaluated as for a plain one.
    pub(super) fn follow_move(&mut self, op: PassOp, expr: &Expr, site: Site) -> Outcome {
        self.machine.tasks.pop();
        match op {
            PassOp::TakeItem | PassOp::WayToItem => {
                self.way.extend(self.machine.values.last().cloned());
                self.operate(Op::Index, 2, site)?;
            }
            PassOp::TakeBehind | PassOp::WayBehind => self.operate(Op::Load, 1, site)?,
            _ => {}
        }
        if let PassOp::Take | PassOp::TakeItem = op {
            let selectors = self.way.split_off(self.way.len() - depth_of(expr));
            if let Some(variable) = expr.taken_from() {
                self.let_go_of(variable, &selectors);
            }
        }
        Ok(())
    }

    fn operate(&mut self, op: Op, count: usize, site: Site) -> Outcome {
        let mut operands = self.machine.pop_many(count);
        let result = self.machine.process.operate(op, &mut operands, site)?;
        self.machine.values.push(result);
        Ok(())
    }

    /// An operation that changes its first operand in place, if nothing else holds that.
    pub(super) fn follow_edit(&mut self, task: Task<'p>, op: Op, operands: &[Expr], site: Site) -> Outcome {
        let first = self.machine.values.len() - operands.len();
        if holders_of(&self.machine.values[first]) == 0 {
            return self.perform(task);
        }
        self.machine.tasks.pop();
        // In `l = l + x`, the target lets go of the old value first.
        let mut emptied = None;
        if let Some(Task::Finish(Stmt { kind: StmtKind::Assign(place, _), .. })) = self.machine.tasks.last()
            && let Some(variable) = place.root_variable().filter(|_| place.is_read_by(&operands[0]))
        {
            let selectors = self.operands_of(place, operands.len());
            emptied = self.let_go_of(variable, &selectors).then_some((variable, selectors));
        }
        let is_moved = matches!(operands[0].unchecked().op(), Some(Op::Pass(PassOp::Take | PassOp::TakeItem)));
        let is_shared = holders_of(&self.machine.values[first]) > 1;
        let mut values = self.machine.pop_many(operands.len());
        let outcome = self.machine.process.operate(op, &mut values, site);
        self.done.has_copied |= outcome.is_ok() && is_shared && (is_moved || emptied.is_some());
        // The picture of an error should have the value that the error is about.
        if let (Err(_), Some((variable, selectors))) = (&outcome, emptied) {
            self.put(variable, &selectors, values[0].take());
        }
        self.machine.values.push(outcome?);
        Ok(())
    }

    /// Empties the places that a call is about to get by reference, where the C does not copy them either. Each is on
    /// the stack as a list of its selectors and its value, from the position `first` on.
    pub(super) fn lend(&mut self, arguments: &[Expr], first: usize) {
        let program = self.machine.program;
        for (position, argument) in (first..).zip(arguments) {
            let lent = argument.place().filter(|_| program.notes.lent.contains(&argument.span));
            if let Some((place, variable)) = lent.and_then(|place| Some((place, place.root_variable()?))) {
                let parts = self.machine.values[position].parts().take(place.steps.len());
                self.let_go_of(variable, &parts.map(|part| part.value).collect::<Vec<_>>());
            }
        }
    }
}

/// How many selectors lead to what a move takes: 2 for `m[i][j]`.
fn depth_of(expr: &Expr) -> usize {
    match expr.unchecked().as_apply() {
        Some((Op::Pass(PassOp::TakeItem | PassOp::WayToItem), [whole, _])) => 1 + depth_of(whole),
        _ => 0,
    }
}
