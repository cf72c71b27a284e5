//! Which values are dead, and yet in the way: nothing reads them again, but holding them would force a copy.
//!
//! ```text
//! b = a
//! b[0] = 1     copies the list, unless `a` has let go of it
//! ```
//!
//! A `Live` answers for one point of a function. It is a backward analysis: `passes/memory/moves.rs` starts with the
//! answer for the function's end, and steps it back over each statement and operand.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::aliases::Variables;
use super::classes::Class;
use super::effects::{EffectTable, Effects};
use super::mutations::Mutations;
use super::set::Set;
use crate::ir::{Expr, FunctionId, Holding, Op, Place, Program, Stmt, StmtKind, VarId, walk_stmts};

/// Following more variables in one function, or more places at once, would make compiling quadratic.
const MOST_VARIABLES: usize = 4096;
const MOST_PLACES: usize = 8;

#[derive(Clone)]
pub struct Live {
    /// The function's own variables that may be read before they are next given a value.
    variables: FixedBitSet,
    /// Those that may share their value with something that is about to be changed.
    in_the_way: FixedBitSet,
    /// An element or a global outlives the function, so it is dead only if it is sure to be overwritten.
    dead_places: Vec<DeadPlace>,
    /// For some of the live variables, by their bits: the only fields or components that are read.
    only_parts: BTreeMap<usize, Set<usize>>,
    /// What may be changed from here on.
    changed: Set<Class>,
}

/// A place that is overwritten before anything can look at it.
#[derive(Clone)]
struct DeadPlace {
    target: Rc<Target>,
    is_in_the_way: bool,
}

struct Target {
    place: Place,
    /// The variables that it can be, or be part of.
    variables: Variables,
    /// The variables that decide which place it is: `i` for `m[i]`.
    deciders: Variables,
    classes: Vec<Class>,
}

impl Live {
    /// Makes this the answer for a point from which control may also go another way.
    pub fn or(&mut self, other: &Live) {
        self.only_parts.retain(|&bit, _| !other.variables[bit] || other.only_parts.contains_key(&bit));
        for (&bit, theirs) in &other.only_parts {
            if !self.variables[bit] || self.only_parts.contains_key(&bit) {
                self.only_parts.entry(bit).or_default().add(theirs);
            }
        }
        self.changed.add(&other.changed);
        self.variables.union_with(&other.variables);
        self.in_the_way.union_with(&other.in_the_way);
        for mut ours in std::mem::take(&mut self.dead_places) {
            let is_same = |theirs: &&DeadPlace| theirs.target.place.is_same_as(&ours.target.place);
            if let Some(theirs) = other.dead_places.iter().find(is_same) {
                ours.is_in_the_way |= theirs.is_in_the_way;
                self.dead_places.push(ours);
            }
        }
    }
}

/// Steps a `Live` back through one function.
pub struct Liveness<'l> {
    effects: &'l EffectTable,
    mutations: &'l Mutations,
    /// The function's own variables that can hold a text or a list. A `Live` has a bit for each.
    followed: Vec<VarId>,
    bits: HashMap<VarId, usize>,
    /// For each class, the bits of the variables that may hold a value of it, at any depth.
    holders: HashMap<Class, Vec<usize>>,
    in_scope: FixedBitSet,
    /// Those that hold their values until the function ends. Out of scope, nothing reads one, but it can be in the way.
    lasting: FixedBitSet,
}

impl<'l> Liveness<'l> {
    pub fn new(
        program: &Program,
        function: FunctionId,
        body: &[Stmt],
        effects: &'l EffectTable,
        mutations: &'l Mutations,
    ) -> Self {
        let parameters = &program[function].parameters;
        let mut followed = parameters.clone();
        walk_stmts(body, &mut |stmt| followed.extend(stmt.declared()));
        followed.retain(|&own| program[own].holding == Holding::Owns && program[own].ty.changes_in_place());
        followed.truncate(MOST_VARIABLES);

        let mut holders: HashMap<Class, Vec<usize>> = HashMap::new();
        let mut in_scope = FixedBitSet::with_capacity(followed.len());
        let mut lasting = in_scope.clone();
        for (bit, &variable) in followed.iter().enumerate() {
            for class in mutations.held_by(variable) {
                holders.entry(class).or_default().push(bit);
            }
            in_scope.set(bit, parameters.contains(&variable));
            lasting.set(bit, program[variable].lasts);
        }
        let bits = followed.iter().copied().zip(0..).collect();
        Liveness { effects, mutations, followed, bits, holders, in_scope, lasting }
    }

    /// At a return, nothing of the function's own is used again.
    pub fn at_end(&self) -> Live {
        let none = FixedBitSet::with_capacity(self.followed.len());
        Live {
            variables: none.clone(),
            in_the_way: none,
            dead_places: Vec::new(),
            only_parts: BTreeMap::new(),
            changed: Set::default(),
        }
    }

    /// Going back, a variable's scope is entered at the end of its block, and left at its declaration.
    pub fn set_in_scope(&mut self, variable: VarId, is_in_scope: bool) {
        if let Some(&bit) = self.bits.get(&variable) {
            self.in_scope.set(bit, is_in_scope);
        }
    }

    /// Whether an expression reads a place for the last time, and a copy is spared if the place lets go.
    pub fn is_worth_moving(&self, program: &Program, after: &Live, read: &Expr) -> bool {
        if let Some((bit, position)) = self.usual_part(program, read)
            && after.in_the_way[bit]
            && (!after.variables[bit] || after.only_parts.get(&bit).is_some_and(|parts| !parts.contains(position)))
        {
            return self.mutations.class_of(read).is_some_and(|class| after.changed.contains(class));
        }
        match read.as_var().and_then(|variable| self.bits.get(&variable)) {
            Some(&bit) => after.in_the_way[bit] && !after.variables[bit],
            None => after.dead_places.iter().any(|dead| dead.is_in_the_way && dead.target.place.is_read_by(read)),
        }
    }

    /// For `c[1]` or `p.x`, the bit of the variable and the position of the part. Such a read cannot fail once another
    /// part has been moved out, so no message would show the hole.
    fn usual_part(&self, program: &Program, read: &Expr) -> Option<(usize, usize)> {
        let Some((Op::Index, [whole, selector])) = read.as_apply() else { return None };
        Some((*self.bits.get(&whole.as_var()?)?, program.usual_position(whole.ty, selector)?))
    }

    /// Steps back over the read of such a part, if that is what an expression is.
    pub fn before_part(&self, program: &Program, live: &mut Live, read: &Expr) -> bool {
        let Some((bit, position)) = self.usual_part(program, read) else { return false };
        let is_all_live = live.variables[bit] && !live.only_parts.contains_key(&bit);
        let mut parts = live.only_parts.remove(&bit).unwrap_or_default();
        parts.insert(position);
        self.before_node(program, live, read.outermost_list());
        if !is_all_live && live.only_parts.len() < MOST_PLACES {
            live.only_parts.insert(bit, parts);
        }
        true
    }

    /// The variables that are live at one point or are written after it, and by a later one are dead and in the way.
    pub fn dying(&self, earlier: &Live, written: &[VarId], later: &Live) -> Vec<VarId> {
        let mut dying = earlier.variables.clone();
        dying.extend(written.iter().filter_map(|variable| self.bits.get(variable).copied()));
        dying.intersect_with(&later.in_the_way);
        // A call seems to read whatever any call lends that function, even a variable that is not declared yet.
        dying.intersect_with(&self.in_scope);
        dying.difference(&later.variables).map(|bit| self.followed[bit]).collect()
    }

    /// Steps back over the last step of an expression, without its operands.
    pub fn before_node(&self, program: &Program, live: &mut Live, expr: &Expr) {
        let effects = self.effects.of_node(program, expr);
        self.before_effects(live, &effects);
        self.before_changes(live, &self.mutations.by_node(expr));
        self.before_uses(live, &effects.reads);
        self.before_uses(live, &effects.writes);
        // A reference is used during the call, when all the arguments have been evaluated.
        if let Some((Op::Call(_), arguments)) = expr.as_apply() {
            for place in arguments.iter().filter_map(Expr::place) {
                let reads = self.effects.aliases.place(place);
                self.before_uses(live, &reads);
                self.before_effects(live, &Effects { reads, ..Effects::default() });
            }
        }
    }

    /// Steps back over `length(m)`. That is the same with `m[i]` moved out, so it does not keep `m[i]` alive.
    pub fn before_length(&self, program: &Program, live: &mut Live, list: &Expr) {
        let is_element = |dead: &mut DeadPlace| {
            dead.target.place.root_variable() == list.as_var() && !dead.target.place.steps.is_empty()
        };
        let elements: Vec<DeadPlace> = live.dead_places.extract_if(.., is_element).collect();
        self.before_node(program, live, list);
        live.dead_places.extend(elements);
    }

    /// Steps back over what a statement itself does, without its expressions and blocks.
    pub fn before_statement(&self, program: &Program, live: &mut Live, stmt: &Stmt) {
        self.before_effects(live, &self.effects.of_statement(program, stmt));
        self.before_changes(live, &self.mutations.by_statement(stmt));
        if let Some(&bit) = stmt.replaced().and_then(|variable| self.bits.get(&variable)) {
            live.variables.remove(bit);
            live.in_the_way.remove(bit);
            live.only_parts.remove(&bit);
        } else {
            self.before_uses(live, &stmt.written().into_iter().collect());
            if let StmtKind::Assign(place, value) = &stmt.kind {
                self.before_store(program, live, place, value);
            }
        }
        self.before_uses(live, &stmt.read().into_iter().collect());
    }

    fn before_store(&self, program: &Program, live: &mut Live, place: &Place, value: &Expr) {
        if !program.type_of_place(place).changes_in_place() || live.dead_places.len() == MOST_PLACES {
            return;
        }
        let mut finding = Effects::default();
        for operand in place.operands() {
            finding.add(&self.effects.of(program, operand));
        }
        // In `a[i] = f() + a[i]`, the two are different elements if `f` changes `i`.
        if finding.is_repeatable() && !finding.reads.meets(&self.effects.of(program, value).writes) {
            let target = Target {
                place: place.clone(),
                variables: self.effects.aliases.place(place),
                deciders: finding.reads,
                classes: self.mutations.held_at(place),
            };
            live.dead_places.push(DeadPlace { target: Rc::new(target), is_in_the_way: false });
        }
    }

    fn before_effects(&self, live: &mut Live, effects: &Effects) {
        live.dead_places.retain(|DeadPlace { target, .. }| {
            !effects.touches(&target.variables) && !effects.writes.meets(&target.deciders)
        });
    }

    fn before_uses(&self, live: &mut Live, variables: &Variables) {
        live.only_parts.retain(|&bit, _| !variables.contains(self.followed[bit]));
        match variables {
            Set::Only(members) => live.variables.extend(members.iter().filter_map(|used| self.bits.get(used).copied())),
            Set::Everything => live.variables.union_with(&self.in_scope),
        }
    }

    fn before_changes(&self, live: &mut Live, changed: &Set<Class>) {
        live.changed.add(changed);
        match changed {
            Set::Only(classes) => {
                let holders = classes.iter().filter_map(|class| self.holders.get(class)).flatten();
                live.in_the_way.extend(holders.copied().filter(|&bit| self.in_scope[bit] || self.lasting[bit]));
            }
            Set::Everything => live.in_the_way.union_with(&(&self.in_scope | &self.lasting)),
        }
        for dead in &mut live.dead_places {
            dead.is_in_the_way |= dead.target.classes.iter().any(|&class| changed.contains(class));
        }
    }
}
