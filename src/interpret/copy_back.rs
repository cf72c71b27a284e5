//! Arguments by reference, in a language that copies them in and back.
//!
//! The values of an argument's indices wait on the stack, under the call, until the call returns.

use super::machine::{Machine, Task};
use crate::ir::{Expr, Holding, Op, Place};
use crate::runtime::message::Outcome;
use crate::runtime::value::Value;

impl<'p> Machine<'p> {
    /// Reads a place whose indices have been evaluated. Gives those and its value, as one list.
    pub(super) fn copy_in(&mut self, place: &Place) -> Outcome<Value> {
        let mut bundle = self.pop_many(place.steps.len());
        let Some(root) = place.root_variable() else { unreachable!("no such language has pointers") };
        let mut value = if bundle.is_empty() {
            self.peek(root).unwrap_or_default()
        } else {
            self.value_of(root, place.root_span())?
        };
        for (selector, step) in bundle.iter().zip(&place.steps) {
            value = self.process.operate(Op::Index, &mut [value, selector.clone()], step.site)?;
        }
        bundle.push(value);
        Ok(Value::list(bundle))
    }

    /// Takes those lists apart again, among the arguments of a call that is about to start.
    pub(super) fn plan_copying_back(&mut self, arguments: &'p [Expr]) {
        let mut values = self.pop_many(arguments.len());
        for (value, _) in values.iter_mut().zip(arguments).filter(|(_, argument)| argument.place().is_some()) {
            self.values.extend(value.parts().map(|part| part.value));
            *value = self.pop();
        }
        self.values.extend(values);
        self.plan([Task::CopyBack(arguments)]);
    }

    /// What the references of the current call hold.
    pub(super) fn final_values(&self) -> Vec<Value> {
        let Some(frame) = self.frames.last().filter(|_| self.program.settings.copies_back) else { return Vec::new() };
        let parameters = self.program[frame.function].parameters.iter();
        let references = parameters.filter(|&&parameter| self.program[parameter].holding == Holding::Reference);
        references.map(|&reference| self.peek(reference).unwrap_or_default()).collect()
    }

    /// After a return, the stack has all the indices, then those values, and then the result.
    pub(super) fn copy_back(&mut self, arguments: &'p [Expr]) {
        let result = self.pop();
        let places: Vec<&Place> = arguments.iter().filter_map(Expr::place).collect();
        let values = self.pop_many(places.len());
        let mut stores = Vec::new();
        for (place, value) in places.into_iter().zip(values).rev() {
            stores.extend(self.pop_many(place.steps.len()).into_iter().chain([value]));
            self.plan([Task::Store(place)]);
        }
        self.values.push(result);
        self.values.extend(stores);
    }
}
