//! Which definitions can reach a use of a name.
//!
//! Scope is dynamic, so a name that its own function has not defined means whatever it means at any call of that
//! function. In `def f() { return x; } def g(x) { return f(); } x = 1; << f(); << g(2);` the first `x` has two meanings.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::cancellation;
use crate::source::Span;
use crate::symbols::{Mention, SymbolId};

/// A position in `Reach::scopes`.
pub type ScopeId = usize;

/// A function and a variable may have the same name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key<'a> {
    Variable(&'a str),
    Function(&'a str),
}

/// A moment in a scope, by its offset in the source.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Point {
    pub scope: ScopeId,
    pub at: u32,
}

pub struct Scope<'a> {
    /// The scope around it in the source.
    pub parent: Option<ScopeId>,
    pub span: Span,
    pub is_loop: bool,
    /// The scope of the body that it is, or is a part of.
    pub body: ScopeId,
    /// What it defines, each with the offset from which that has happened. Only a function is defined more than once.
    pub defined: HashMap<Key<'a>, Vec<(u32, SymbolId)>>,
}

#[derive(Default)]
pub struct Reach<'a> {
    /// The top level's comes first.
    pub scopes: Vec<Scope<'a>>,
    /// The scope of each function's body.
    pub bodies: HashMap<SymbolId, ScopeId>,
    /// Both by the scope of a body, or of the top level: the calls in it, and those that can reach it.
    pub calls: HashMap<ScopeId, Vec<(Key<'a>, Point)>>,
    callers: HashMap<ScopeId, BTreeSet<Point>>,
    /// The bodies, numbered as calls from the top level first reach them.
    order: HashMap<ScopeId, usize>,
    /// For each body, the last offset at top level from which calls lead to it.
    latest_entry: HashMap<ScopeId, u32>,
    /// How many definitions each name has in all.
    counts: HashMap<Key<'a>, usize>,
}

/// What a name can mean on entry to a body.
type FromCallers<'a> = HashMap<(ScopeId, Key<'a>), BTreeSet<SymbolId>>;

impl<'a> Reach<'a> {
    pub fn open(&mut self, parent: Option<ScopeId>, span: Span) -> ScopeId {
        let body = parent.map_or(0, |parent| self.scopes[parent].body);
        self.scopes.push(Scope { parent, span, is_loop: false, body, defined: HashMap::new() });
        self.scopes.len() - 1
    }

    /// What each use can mean, once every scope and every call is known.
    pub fn resolve(mut self, mut uses: Vec<(Key<'a>, Span, Point)>) -> Vec<Mention> {
        for (key, definitions) in self.scopes.iter().flat_map(|scope| &scope.defined) {
            *self.counts.entry(*key).or_default() += definitions.len();
        }
        self.find_callers(&[0]);
        self.call_the_uncalled();
        // Callers come first, so that each search ends at what the search from a caller has found.
        uses.sort_by_key(|(.., point)| self.order.get(&self.scopes[point.scope].body).copied());
        let mut from_callers = FromCallers::new();
        let mut mentions = Vec::new();
        for (key, span, point) in uses {
            cancellation::give_up_if_asked();
            let mut meanings = BTreeSet::new();
            if let Some(call) = self.look_in_call(key, point, &mut meanings) {
                let found = self.look_in_callers(key, call, &from_callers);
                meanings.extend(&found);
                from_callers.insert((call, key), found);
            }
            mentions.push(Mention { span, meanings: meanings.into_iter().collect() });
        }
        mentions.sort_by_key(|mention| mention.span.start);
        mentions
    }

    /// Looks through the scopes of one call. If the name may be in none of them, gives the function's own scope.
    fn look_in_call(&self, key: Key, point: Point, found: &mut BTreeSet<SymbolId>) -> Option<ScopeId> {
        let mut id = point.scope;
        loop {
            let scope = &self.scopes[id];
            let definitions = scope.defined.get(&key).map_or(&[][..], Vec::as_slice);
            if let Some(&(_, symbol)) = definitions.iter().rfind(|(from, _)| *from <= point.at) {
                found.insert(symbol);
                return None;
            }
            // What a loop defines further on is there in its next round.
            found.extend(definitions.last().filter(|_| scope.is_loop).map(|&(_, symbol)| symbol));
            if scope.body == id {
                return Some(id);
            }
            id = scope.parent?;
        }
    }

    fn look_in_callers(&self, key: Key<'a>, call: ScopeId, known: &FromCallers<'a>) -> BTreeSet<SymbolId> {
        // Most names are defined once, at top level, and need no search.
        match (self.counts.get(&key), self.scopes[0].defined.get(&key)) {
            (None, _) => return BTreeSet::new(),
            (Some(1), Some(only)) => {
                let is_in_time = |from: u32| self.latest_entry.get(&call) >= Some(&from);
                return only.iter().filter(|&&(from, _)| is_in_time(from)).map(|&(_, symbol)| symbol).collect();
            }
            _ => {}
        }
        let (mut found, mut seen, mut pending) = (BTreeSet::new(), HashSet::from([call]), vec![call]);
        while let Some(callee) = pending.pop() {
            if let Some(known) = known.get(&(callee, key)) {
                found.extend(known);
                continue;
            }
            for &point in self.callers.get(&callee).into_iter().flatten() {
                pending.extend(self.look_in_call(key, point, &mut found).filter(|&caller| seen.insert(caller)));
            }
        }
        found
    }

    /// What a call reaches depends on who calls its own function, so this goes on until it finds nothing new.
    fn find_callers(&mut self, starts: &[ScopeId]) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            let (mut seen, mut pending) = (starts.iter().copied().collect::<HashSet<_>>(), starts.to_vec());
            while let Some(caller) = pending.pop() {
                cancellation::give_up_if_asked();
                let position = self.order.len();
                self.order.entry(caller).or_insert(position);
                for (key, point) in self.calls.get(&caller).cloned().unwrap_or_default() {
                    let mut functions = BTreeSet::new();
                    if self.look_in_call(key, point, &mut functions).is_some() {
                        functions.extend(self.look_in_callers(key, caller, &FromCallers::new()));
                    }
                    for function in functions {
                        let callee = self.bodies[&function];
                        has_grown |= self.add_caller(callee, point);
                        pending.extend(seen.insert(callee).then_some(callee));
                    }
                }
            }
        }
    }

    /// Says whether that is news.
    fn add_caller(&mut self, callee: ScopeId, point: Point) -> bool {
        let caller = self.scopes[point.scope].body;
        let entry = if caller == 0 { Some(point.at) } else { self.latest_entry.get(&caller).copied() };
        let later_entry = entry.filter(|entry| Some(entry) > self.latest_entry.get(&callee));
        self.latest_entry.extend(later_entry.map(|entry| (callee, entry)));
        let is_new_caller = self.callers.entry(callee).or_default().insert(point);
        is_new_caller || later_entry.is_some()
    }

    /// A function that nothing calls yet is taken to be called at the end of the scope that defines it.
    fn call_the_uncalled(&mut self) {
        let mut uncalled: Vec<ScopeId> =
            self.bodies.values().copied().filter(|body| !self.callers.contains_key(body)).collect();
        uncalled.sort_unstable();
        for &body in &uncalled {
            self.add_caller(body, Point { scope: self.scopes[body].parent.unwrap_or(0), at: u32::MAX });
        }
        self.find_callers(&uncalled);
    }
}
