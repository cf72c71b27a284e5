//! The lattice of effects, ⊥ < rw < d < ⊤, and the environment that maps locations into it.

use std::collections::{BTreeMap, HashMap};

use crate::lang::simplan::check::names::Id;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// ⊥: never written.
    Bottom,
    /// rw: may be read and written.
    ReadWrite,
    /// d: deleted.
    Deleted,
    /// ⊤: an error, which has been reported.
    Top,
}

impl Status {
    pub fn symbol(self) -> &'static str {
        ["⊥", "rw", "d", "⊤"][self as usize]
    }
}

/// A variable at one level of dereference: `p` is level 0, and `p^` level 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    pub variable: Id,
    /// For a parameter: the caller's cell, which stays the same when the parameter is given a new pointer.
    pub is_argument: bool,
    pub level: usize,
}

impl Location {
    pub fn of(variable: Id, level: usize) -> Location {
        Location { variable, is_argument: false, level }
    }

    pub fn at(self, level: usize) -> Location {
        Location { level, ..self }
    }
}

/// What has happened to a location since its function was entered.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    /// The maximum over the paths that have changed it.
    pub status: Option<Status>,
    /// Whether some path has left it as the caller had it.
    pub may_be_unchanged: bool,
    /// The `delete`, the `new` or the declaration that gave it its status.
    pub cause: Span,
    /// The call inside which that happened.
    pub call: Span,
}

/// Causes only serve messages, so they take no part in finding a fixed point.
impl PartialEq for Effect {
    fn eq(&self, other: &Effect) -> bool {
        (self.status, self.may_be_unchanged) == (other.status, other.may_be_unchanged)
    }
}

impl Effect {
    pub const NONE: Effect = Effect { status: None, may_be_unchanged: true, cause: Span::NONE, call: Span::NONE };

    pub fn new(status: Status, cause: Span) -> Effect {
        Effect { status: Some(status), may_be_unchanged: false, cause, call: Span::NONE }
    }

    /// One path or the other: the maximum.
    pub fn join(self, other: Effect) -> Effect {
        let larger = if other.status > self.status { other } else { self };
        Effect { may_be_unchanged: self.may_be_unchanged || other.may_be_unchanged, ..larger }
    }

    /// One after the other. Errors in between are found by `Needs`.
    pub fn then(self, later: Effect) -> Effect {
        if later.may_be_unchanged { self.join(Effect { may_be_unchanged: false, ..later }) } else { later }
    }
}

pub type Effects = BTreeMap<Location, Effect>;

/// The effects at one point of a function. It can be wound back, so a branch costs only what it changes.
#[derive(Default)]
pub struct Environment {
    effects: HashMap<Location, Effect>,
    overwritten: Vec<(Location, Effect)>,
}

impl Environment {
    pub fn get(&self, location: Location) -> Effect {
        self.effects.get(&location).copied().unwrap_or(Effect::NONE)
    }

    pub fn set(&mut self, location: Location, effect: Effect) {
        self.overwritten.push((location, self.effects.insert(location, effect).unwrap_or(Effect::NONE)));
    }

    pub fn changed(&self) -> impl Iterator<Item = (Location, Effect)> {
        self.effects.iter().map(|(&location, &effect)| (location, effect)).filter(|(_, effect)| *effect != Effect::NONE)
    }

    pub fn now(&self) -> usize {
        self.overwritten.len()
    }

    pub fn touched_since(&self, moment: usize) -> impl Iterator<Item = Location> {
        self.overwritten[moment..].iter().map(|&(location, _)| location)
    }

    /// Goes back to an earlier moment, and gives what had changed since.
    pub fn rewind(&mut self, moment: usize) -> Effects {
        let undone = self.overwritten.split_off(moment);
        let changes = undone.iter().map(|&(location, _)| (location, self.get(location))).collect();
        self.effects.extend(undone.into_iter().rev());
        changes
    }

    /// Continues after any one of several paths, each given by what it changed.
    pub fn merge(&mut self, paths: Vec<Effects>) {
        for (location, effect) in join_paths(paths, |location| self.get(location)) {
            self.set(location, effect);
        }
    }
}

/// The join of several paths. A location that one of them does not mention is as it was `before`.
pub fn join_paths(paths: Vec<Effects>, before: impl Fn(Location) -> Effect) -> Effects {
    let (total, mut joined) = (paths.len(), BTreeMap::<Location, (Effect, usize)>::new());
    for (location, effect) in paths.into_iter().flatten() {
        joined
            .entry(location)
            .and_modify(|(sum, count)| (*sum, *count) = (sum.join(effect), *count + 1))
            .or_insert((effect, 1));
    }
    let complete = |(location, (sum, count)): (Location, (Effect, usize))| {
        (location, if count < total { sum.join(before(location)) } else { sum })
    };
    joined.into_iter().map(complete).collect()
}

/// What a function needs of a location when it is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    NotDeleted,
    Written,
}

/// Each need, with the use that has it.
pub type Needs = BTreeMap<(Location, Need), Span>;

/// All that a caller has to know of a function.
#[derive(Clone, Default)]
pub struct Summary {
    pub needs: Needs,
    /// `None` as long as no path is known to return.
    pub effects: Option<Effects>,
}
