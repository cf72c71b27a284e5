//! A heap together with the variables that lead into it.

use std::collections::BTreeMap;

use super::heap::{Heap, SlotId};
use crate::lang::simplan::check::names::Id;

#[derive(Clone, Default)]
pub struct State {
    pub heap: Heap,
    /// Only those that can matter: pointers, and variables that start unwritten.
    pub variables: BTreeMap<Id, SlotId>,
    /// How many slots were lent by a larger heap. They come first, and keep their places so that they can go back.
    pub lent: usize,
}

impl State {
    /// The state after this path or the other. Both have the same variables.
    pub fn join(&self, other: &State) -> State {
        let lent = (0..self.lent).map(|slot| [Some(slot); 2]);
        let variables = self.variables.iter().map(|(id, &slot)| [Some(slot), other.variables.get(id).copied()]);
        let woven = Heap::join([&self.heap, &other.heap], lent.chain(variables));
        let slots = woven.roots.into_iter().skip(self.lent).flatten();
        State { heap: woven.heap, variables: self.variables.keys().copied().zip(slots).collect(), lent: self.lent }
    }

    /// The same without the cells that nothing leads to any more.
    pub fn tidied(&self) -> State {
        self.join(self)
    }

    /// The part that some variables can reach, and where each of its slots is here.
    pub fn part(&self, variables: impl IntoIterator<Item = Id>) -> (State, Vec<SlotId>) {
        let variables: Vec<Id> = variables.into_iter().filter(|id| self.variables.contains_key(id)).collect();
        let woven = self.heap.part(variables.iter().map(|id| self.variables.get(id).copied()));
        let homes: Vec<SlotId> = woven.origins.iter().filter_map(|pair| pair[0]).collect();
        let variables = variables.into_iter().zip(woven.roots.into_iter().flatten()).collect();
        (State { heap: woven.heap, variables, lent: homes.len() }, homes)
    }
}

/// How a call ends: the slots that were lent to it, then any new ones, and its result if that is a pointer.
#[derive(Clone, PartialEq)]
pub struct Exit {
    pub heap: Heap,
    pub result: Option<SlotId>,
}

impl Exit {
    pub fn join(&self, other: &Exit, lent: usize) -> Exit {
        let roots = (0..lent).map(|slot| [Some(slot); 2]).chain([[self.result, other.result]]);
        let woven = Heap::join([&self.heap, &other.heap], roots);
        Exit { heap: woven.heap, result: woven.roots[lent] }
    }
}
