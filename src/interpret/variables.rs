//! Calls in progress and their variables: finding one, reading it, and changing it or an element of it.

use std::rc::Rc;

use super::machine::Machine;
use crate::ir::{FunctionId, Holding, MAIN, Place, Root, Site, Ty, VarId};
use crate::runtime::descent::Step;
use crate::runtime::message::{Outcome, Problem};
use crate::runtime::pointer::{Pointer, null_pointer};
use crate::runtime::value::Value;
use crate::source::{Span, shown_name};

/// A call in progress.
pub struct Frame {
    pub function: FunctionId,
    /// The frame of the function around this one.
    pub link: usize,
    pub called_at: u32,
    /// Where this call's part of each of the machine's stacks starts.
    pub first_slot: usize,
    pub first_task: usize,
    pub first_value: usize,
}

/// A variable.
#[derive(Clone)]
pub enum Slot {
    Own {
        value: Value,
        serial: u64,
    },
    /// It stands for a place elsewhere: it is a reference, or a pointer to it has been made.
    At(Rc<Pointer>),
}

impl Slot {
    pub const EMPTY: Slot = Slot::Own { value: Value::Nothing, serial: 0 };
}

impl Machine<'_> {
    /// The frame of the current function, or of one around it.
    pub(super) fn frame_of(&self, function: FunctionId) -> usize {
        let mut frame = if function == MAIN { 0 } else { self.frames.len() - 1 };
        while frame > 0 && self.frames[frame].function != function {
            frame = self.frames[frame].link;
        }
        frame
    }

    pub(super) fn slot_of(&self, variable: VarId) -> usize {
        self.frames[self.frame_of(self.program[variable].owner)].first_slot + self.offsets[variable.0]
    }

    /// Makes a variable anew. Pointers to an earlier one of the same name keep that one.
    pub(super) fn declare(&mut self, variable: VarId, value: Value) {
        let slot = self.slot_of(variable);
        self.variables_made += 1;
        self.slots[slot] = if self.program[variable].holding == Holding::Reference
            && let Value::Pointer(Some(place)) = value
        {
            Slot::At(place)
        } else {
            Slot::Own { value, serial: self.variables_made }
        };
    }

    /// What a variable holds, which may be nothing.
    pub(super) fn peek(&self, variable: VarId) -> Result<Value, Problem> {
        match &self.slots[self.slot_of(variable)] {
            Slot::Own { value, .. } => Ok(value.clone()),
            Slot::At(pointer) => pointer.load(),
        }
    }

    pub(super) fn value_of(&mut self, variable: VarId, span: Span) -> Outcome<Value> {
        let value = self.peek(variable).map_err(|problem| problem.at(Site::plain(span.start)))?;
        if let Value::Nothing = value {
            let name = shown_name(&self.program[variable].name).into_owned();
            return self.process.fail_or_carry_on(Problem::Unset(name).at(Site::plain(span.start)));
        }
        Ok(value)
    }

    /// Stores a value in a place. `operands` are the values of the place's own operands.
    pub(super) fn store(&mut self, place: &Place, operands: &[Value], value: Value) -> Outcome {
        if let Root::Var(variable) = place.root
            && let slot = self.slot_of(variable)
            && let Slot::Own { value: own, .. } = &mut self.slots[slot]
        {
            let steps = steps_of(place, self.program[variable].ty, operands);
            return self.process.descent(true).reach(own, &steps, Some(value));
        }
        let start = self.start_of(place, operands).ok_or_else(|| null_pointer(place.site))?;
        self.reach(&start, place, operands, Some(value))
    }

    /// A pointer to a place. With `grows`, the arrays on the way grow until the place exists.
    pub(super) fn address(&mut self, place: &Place, operands: &[Value], grows: bool) -> Outcome<Value> {
        let Some(start) = self.start_of(place, operands) else {
            let is_followed = grows || !place.steps.is_empty();
            return if is_followed { Err(null_pointer(place.site)) } else { Ok(Value::Pointer(None)) };
        };
        if grows {
            self.reach(&start, place, operands, None)?;
        }
        let mut pointer = Pointer::clone(&start);
        pointer.indices.extend(integers(operands));
        Ok(Value::Pointer(Some(Rc::new(pointer))))
    }

    /// A pointer to a place's root.
    fn start_of(&mut self, place: &Place, operands: &[Value]) -> Option<Rc<Pointer>> {
        let Root::Var(variable) = place.root else {
            return if let Some(Value::Pointer(pointer)) = operands.first() { pointer.clone() } else { None };
        };
        let slot = self.slot_of(variable);
        let pointer = match std::mem::replace(&mut self.slots[slot], Slot::EMPTY) {
            Slot::At(pointer) => pointer,
            Slot::Own { value, serial } => Pointer::to_variable(value, serial),
        };
        self.slots[slot] = Slot::At(pointer.clone());
        Some(pointer)
    }

    /// Goes where a pointer leads, and on through a place's indices.
    fn reach(&mut self, start: &Pointer, place: &Place, operands: &[Value], value: Option<Value>) -> Outcome {
        let root_type = self.program.type_at(place, 0);
        let steps = steps_of(place, root_type, operands);
        self.process.descent(true).reach_behind(start, root_type, place.site.at, steps, value)
    }
}

/// The indices among a place's operands.
fn integers(operands: &[Value]) -> impl Iterator<Item = i64> {
    operands.iter().filter_map(|operand| if let Value::Int(index) = operand { Some(*index) } else { None })
}

fn steps_of(place: &Place, mut ty: Ty, operands: &[Value]) -> Vec<Step> {
    let mut steps = Vec::new();
    for (selector, step) in operands[operands.len() - place.steps.len()..].iter().zip(&place.steps) {
        ty = ty.element();
        steps.push(Step { selector: selector.clone(), ty, site: step.site });
    }
    steps
}
