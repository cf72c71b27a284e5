//! Is this value used again? A `Future` answers for one point of a function. A pass starts with that of
//! the function's end, and steps it back over each statement and operand.

use std::collections::HashMap;
use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::aliases::Variables;
use super::classes::Class;
use super::effects::{EffectTable, Effects};
use super::mutations::Mutations;
use super::set::Set;
use crate::ir::{Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Stmt, StmtKind, VarId, walk_stmts};

/// Following more variables in one function, or more places at once, would make compiling quadratic.
const MOST_VARIABLES: usize = 4096;
const MOST_PLACES: usize = 8;

#[derive(Clone)]
pub struct Future {
    /// The function's own variables that may be read before they are next given a value.
    live: FixedBitSet,
    /// Those that may share their value with something that is about to be changed, which then costs a copy.
    in_the_way: FixedBitSet,
    /// Other places, which outlive the function, are spent only if they are sure to be overwritten.
    doomed: Vec<Doomed>,
}

/// A place that is overwritten before anything can look at it.
#[derive(Clone)]
struct Doomed {
    target: Rc<Target>,
    is_in_the_way: bool,
}

struct Target {
    place: Place,
    /// The variables that it can be, or be part of.
    variables: Variables,
    /// The variables that decide which place it is.
    deciders: Variables,
    classes: Vec<Class>,
}

impl Future {
    /// Makes this the future of a point from which control may also go another way.
    pub fn or(&mut self, other: &Future) {
        self.live.union_with(&other.live);
        self.in_the_way.union_with(&other.in_the_way);
        self.doomed.retain_mut(|doomed| {
            let twin = other.doomed.iter().find(|twin| twin.target.place.is_same_as(&doomed.target.place));
            doomed.is_in_the_way |= twin.is_some_and(|twin| twin.is_in_the_way);
            twin.is_some()
        });
    }
}

/// Steps futures back through one function.
pub struct Liveness<'l> {
    effects: &'l EffectTable,
    mutations: &'l Mutations,
    /// The function's own variables that can hold a text or a list. A future has a bit for each.
    followed: Vec<VarId>,
    bits: HashMap<VarId, usize>,
    holders: HashMap<Class, Vec<usize>>,
    in_scope: FixedBitSet,
    /// Those that are in scope throughout.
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
        let mut followed = program[function].parameters.clone();
        walk_stmts(body, &mut |stmt| followed.extend(stmt.declared()));
        followed
            .retain(|&variable| program[variable].holding == Holding::Owns && program[variable].ty.changes_in_place());
        followed.truncate(MOST_VARIABLES);
        let mut holders: HashMap<Class, Vec<usize>> = HashMap::new();
        for (bit, &variable) in followed.iter().enumerate() {
            for class in mutations.held_by(variable) {
                holders.entry(class).or_default().push(bit);
            }
        }
        let bits = followed.iter().copied().zip(0..).collect();
        let mut lasting = FixedBitSet::with_capacity(followed.len());
        for (bit, variable) in followed.iter().enumerate() {
            lasting.set(bit, program[*variable].lasts || program[function].parameters.contains(variable));
        }
        Liveness { effects, mutations, followed, bits, holders, in_scope: lasting.clone(), lasting }
    }

    /// At a return, nothing of the function's own is used again.
    pub fn end(&self) -> Future {
        let none = FixedBitSet::with_capacity(self.followed.len());
        Future { live: none.clone(), in_the_way: none, doomed: Vec::new() }
    }

    /// Going back, a variable's scope is entered at the end of its block, and left at its declaration.
    pub fn set_in_scope(&mut self, variable: VarId, is_in_scope: bool) {
        if let Some(&bit) = self.bits.get(&variable) {
            self.in_scope.set(bit, is_in_scope || self.lasting[bit]);
        }
    }

    /// Whether an expression reads a place for the last time, and a copy is spared if the place lets go.
    pub fn is_last_use(&self, future: &Future, read: &Expr) -> bool {
        match read.as_var().and_then(|variable| self.bits.get(&variable)) {
            Some(&bit) => future.in_the_way[bit] && !future.live[bit],
            None => future.doomed.iter().any(|doomed| doomed.is_in_the_way && doomed.target.place.is_read_by(read)),
        }
    }

    /// The variables that may have a value at one point, yet are only in the way by a later one.
    pub fn spent(&self, earlier: &Future, written: &[VarId], later: &Future) -> Vec<VarId> {
        let mut spent = earlier.live.clone();
        spent.extend(written.iter().filter_map(|variable| self.bits.get(variable).copied()));
        spent.intersect_with(&later.in_the_way);
        spent.difference(&later.live).map(|bit| self.followed[bit]).collect()
    }

    /// Steps back over the last step of an expression, without its operands.
    pub fn before_node(&self, program: &Program, future: &mut Future, expr: &Expr) {
        let effects = self.effects.of_node(program, expr);
        self.before_effects(future, &effects);
        self.before_changes(future, &self.mutations.by_node(expr));
        self.before_uses(future, &effects.reads);
        self.before_uses(future, &effects.writes);
        // A reference is used during the call, when all the arguments have been evaluated.
        if let ExprKind::Apply(Op::Call(_), arguments, _) = &expr.kind {
            for place in arguments.iter().filter_map(Expr::place) {
                let reads = self.effects.aliases.place(place);
                self.before_uses(future, &reads);
                self.before_effects(future, &Effects { reads, ..Effects::default() });
            }
        }
    }

    /// Steps back over taking a variable's length, which is the same with an element moved out.
    pub fn before_length(&self, program: &Program, future: &mut Future, list: &Expr) {
        let is_element = |doomed: &mut Doomed| {
            doomed.target.place.root_variable() == list.as_var() && !doomed.target.place.steps.is_empty()
        };
        let elements: Vec<Doomed> = future.doomed.extract_if(.., is_element).collect();
        self.before_node(program, future, list);
        future.doomed.extend(elements);
    }

    /// Steps back over what a statement itself does, without its expressions and blocks.
    pub fn before_statement(&self, program: &Program, future: &mut Future, stmt: &Stmt) {
        self.before_effects(future, &self.effects.of_statement(program, stmt));
        self.before_changes(future, &self.mutations.by_statement(stmt));
        let replaced = stmt.replaced().and_then(|variable| self.bits.get(&variable));
        if let Some(&bit) = replaced {
            future.live.remove(bit);
            future.in_the_way.remove(bit);
        } else if let Some(changed) = stmt.written() {
            self.before_uses(future, &Variables::of(changed));
        }
        match &stmt.kind {
            StmtKind::Assign(place, value) if replaced.is_none() => self.doom(program, future, place, value),
            StmtKind::Rebind { source, .. } => self.before_uses(future, &Variables::of(*source)),
            _ => {}
        }
    }

    fn doom(&self, program: &Program, future: &mut Future, place: &Place, value: &Expr) {
        if !program.type_of_place(place).changes_in_place() || future.doomed.len() == MOST_PLACES {
            return;
        }
        let mut finding = Effects::default();
        for operand in place.operands() {
            finding.add(&self.effects.of(program, operand));
        }
        // In `a[i] = f() + a[i]`, the two are different elements if `f` changes `i`.
        if finding.is_repeatable() && !finding.reads.meets(&self.effects.of(program, value).writes) {
            let (variables, classes) = (self.effects.aliases.place(place), self.mutations.held_at(place));
            let target = Rc::new(Target { place: place.clone(), variables, deciders: finding.reads, classes });
            future.doomed.push(Doomed { target, is_in_the_way: false });
        }
    }

    fn before_effects(&self, future: &mut Future, effects: &Effects) {
        future.doomed.retain(|Doomed { target, .. }| {
            !effects.touches(&target.variables) && !effects.writes.meets(&target.deciders)
        });
    }

    fn before_uses(&self, future: &mut Future, variables: &Variables) {
        match variables {
            Set::Only(members) => {
                future.live.extend(members.iter().filter_map(|member| self.bits.get(member).copied()))
            }
            Set::Everything => future.live.union_with(&self.in_scope),
        }
    }

    fn before_changes(&self, future: &mut Future, changed: &Set<Class>) {
        match changed {
            Set::Only(classes) => {
                let holders = classes.iter().filter_map(|class| self.holders.get(class)).flatten();
                future.in_the_way.extend(holders.copied().filter(|&bit| self.in_scope[bit]));
            }
            Set::Everything => future.in_the_way.union_with(&self.in_scope),
        }
        for doomed in &mut future.doomed {
            doomed.is_in_the_way |= doomed.target.classes.iter().any(|&class| changed.contains(class));
        }
    }
}
