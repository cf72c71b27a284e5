//! The rule for a call: lend the callee the part of the heap that it can reach, find how it leaves that part, and take
//! the part back. What was found is kept for the next call with the same shape.

use std::collections::HashMap;

use super::heap::{Cause, Heap, Slot, SlotId};
use super::state::{Exit, State};
use super::walk::Walk;
use super::warnings::Use;
use super::{Analysis, Stop};
use crate::lang::simplan::ast::{Expr, Typed};
use crate::lang::simplan::check::names::Id;
use crate::source::Span;
use crate::syntax::Name;

/// Past this many statements and expressions inside one another, a call is postponed so that the stack holds.
const DEEPEST: usize = 200;

/// All that a function can see of its caller.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Shape {
    function: Id,
    heap: Heap,
    /// Its arguments, as the cell that one leads to or the variable of a `var`, and then its outer variables.
    roots: Vec<Option<SlotId>>,
}

#[derive(Clone)]
pub struct Call {
    shape: Shape,
    pub span: Span,
}

#[derive(Clone)]
pub struct Summary {
    /// The first call with its shape, whose causes are those in the exit.
    first: Call,
    /// `None` as long as no path is known to return.
    exit: Option<Exit>,
}

/// The shapes that a function calls itself with, while their summaries are being found.
#[derive(Default)]
pub struct Recursion {
    summaries: Vec<Summary>,
    positions: HashMap<Shape, usize>,
    is_used: bool,
}

impl Shape {
    /// Causes only serve messages, so calls that differ in nothing else share a summary.
    fn without_causes(&self) -> Shape {
        let mut shape = self.clone();
        shape.heap.causes_mut().for_each(|cause| *cause = Cause { span: Span::NONE, call: Span::NONE });
        shape
    }
}

impl Recursion {
    fn summary_for(&mut self, call: &Call) -> &Summary {
        let position = *self.positions.entry(call.shape.without_causes()).or_insert_with(|| {
            self.summaries.push(Summary { first: call.clone(), exit: None });
            self.summaries.len() - 1
        });
        &self.summaries[position]
    }
}

impl Analysis<'_> {
    /// Finds the summary of a call, and of the calls of the same function that it leads to, as a fixed point.
    pub(super) fn summarise(&mut self, call: Call) {
        let mut recursion = Recursion::default();
        recursion.summary_for(&call);
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            let mut position = 0;
            while let Some(Summary { first, exit: assumed }) = recursion.summaries.get(position).cloned() {
                let found = self.walk_body(&first, &mut recursion);
                if self.stop.is_some() {
                    return;
                }
                let exit = match (&assumed, found) {
                    (Some(assumed), Some(found)) => Some(assumed.join(&found, first.shape.heap.slots.len())),
                    (_, found) => found.or(assumed.clone()),
                };
                has_changed |= recursion.is_used && exit != assumed;
                recursion.summaries[position].exit = exit;
                position += 1;
            }
        }
        self.summaries.extend(recursion.summaries.into_iter().map(|found| (found.first.shape.without_causes(), found)));
    }

    fn walk_body(&mut self, call: &Call, recursion: &mut Recursion) -> Option<Exit> {
        let Shape { function: id, heap, roots } = &call.shape;
        let function = self.names.declarations[*id].function?;
        let mut state = State { heap: heap.clone(), lent: heap.slots.len(), ..State::default() };
        let (arguments, outer) = roots.split_at(function.parameters.len());
        for (parameter, &argument) in function.parameters.iter().zip(arguments) {
            let slot = match parameter.is_reference {
                true => argument,
                false => {
                    (parameter.ty.pointers > 0).then(|| state.heap.add(Slot { target: argument, ..Slot::default() }))
                }
            };
            state.variables.extend(slot.map(|slot| (self.names.id(&parameter.name), slot)));
        }
        state.variables.extend(self.outer[id].iter().zip(outer).filter_map(|(&id, &slot)| Some((id, slot?))));

        let mut walk = Walk::new(self, state, Some(Inside { function: *id, call: call.span, recursion }));
        walk.block(&function.body);
        walk.leave(None);
        walk.exit
    }
}

/// The call that a walk is inside.
pub struct Inside<'r> {
    function: Id,
    pub call: Span,
    recursion: &'r mut Recursion,
}

impl Walk<'_, '_> {
    /// Gives the cell that the result leads to, if it is a pointer.
    pub fn call(&mut self, name: &Name, arguments: &[Expr], span: Span) -> Option<SlotId> {
        let function = self.analysis.names.id(name);
        let passed = self.analysis.names.parameters(name).iter().zip(arguments);
        let argument = |(parameter, argument): (&Typed, &Expr)| match argument.as_variable() {
            Some(variable) if parameter.is_reference => self.follow(variable),
            _ => self.value(argument, Use::Passed),
        };
        let arguments: Vec<Option<SlotId>> = passed.map(argument).collect();
        let state = self.state.as_ref()?;
        let outer = self.analysis.outer[&function].iter().map(|id| state.variables.get(id).copied());
        let lent = state.heap.part(arguments.into_iter().chain(outer));
        let homes: Vec<SlotId> = lent.origins.iter().filter_map(|pair| pair[0]).collect();
        let call = Call { shape: Shape { function, heap: lent.heap, roots: lent.roots }, span };

        let Some(exit) = self.summary(&call).and_then(|summary| summary.exit_for(&call)) else {
            self.state = None;
            return None;
        };
        self.spend(call.shape.heap.size() + exit.heap.size(), span);
        let places = self.take_back(&exit.heap, &homes, span)?;
        exit.result.map(|result| places[result])
    }

    fn summary(&mut self, call: &Call) -> Option<Summary> {
        let shape = call.shape.without_causes();
        if !self.analysis.summaries.contains_key(&shape) {
            if let Some(inside) = self.inside.as_mut().filter(|inside| inside.function == shape.function) {
                inside.recursion.is_used = true;
                return Some(inside.recursion.summary_for(call).clone());
            } else if self.analysis.depth > DEEPEST && self.inside.is_some() {
                self.analysis.stop.get_or_insert(Stop::Postponed(call.clone()));
            } else {
                self.analysis.summarise(call.clone());
            }
        }
        self.analysis.summaries.get(&shape).cloned()
    }
}

impl Summary {
    /// The exit, with causes that are true of this call, which need not be the first.
    fn exit_for(mut self, call: &Call) -> Option<Exit> {
        let mut own = call.shape.heap.clone();
        let pairs = self.first.shape.heap.causes_mut().zip(own.causes_mut());
        let renamed: HashMap<Cause, Cause> = pairs.map(|(first, own)| (*first, *own)).collect();
        for cause in self.exit.as_mut()?.heap.causes_mut() {
            *cause = renamed.get(cause).copied().unwrap_or(Cause { call: call.span, ..*cause });
        }
        self.exit
    }
}
