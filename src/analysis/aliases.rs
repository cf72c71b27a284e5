//! Alias analysis: which variables a reference or a pointer can stand for, anywhere in the program.
//!
//! After `swap(a[i], n)`, the first parameter of `swap` may be part of `a`, and the second may be `n`.
//! A pointer may lead to any variable of a fitting type whose address is taken.
//! In a language that copies its arguments back, each name stands only for itself.

use std::collections::HashMap;

use petgraph::unionfind::UnionFind;

use super::set::Set;
use crate::ir::{CallGraph, Expr, ExprKind, FunctionId, Holding, Place, Program, Root, Ty, VarId, walk_stmts};

pub type Variables = Set<VarId>;

pub struct Aliases {
    /// References that are handed on to one another form a family, and stand for the same variables.
    families: UnionFind<usize>,
    stands_for: HashMap<usize, Variables>,
    /// The variables whose address is taken, by the type at the bottom of their lists.
    pointed: HashMap<Ty, Variables>,
}

/// The places that a program refers to without reading them.
#[derive(Default)]
pub struct Referrals<'p> {
    /// A reference, and a place that it is given.
    pub passed: Vec<(VarId, &'p Place)>,
    /// Places whose address becomes a value, which can be stored anywhere.
    pub escaping: Vec<&'p Place>,
}

impl<'p> Referrals<'p> {
    pub fn of(program: &'p Program) -> Self {
        let mut referrals = Referrals::default();
        for function in &program.functions {
            walk_stmts(&function.body, &mut |stmt| {
                stmt.each_expr(|expr| referrals.note(program, expr, stmt.declared()));
            });
        }
        referrals
    }

    /// `receiver` is the variable or parameter that the expression is given to.
    fn note(&mut self, program: &Program, expr: &'p Expr, receiver: Option<VarId>) {
        let reference = receiver.filter(|&receiver| program[receiver].holding == Holding::Reference);
        if let (Some(place), Some(reference)) = (expr.place(), reference) {
            self.passed.push((reference, place));
        } else if let ExprKind::Address { place, .. } = &expr.kind {
            self.escaping.push(place);
        }
        let mut position = 0;
        expr.each_child(|child| {
            // The last child of a `Let` is its result.
            let passes_on = matches!(&expr.kind, ExprKind::Let(bindings, _) if position == bindings.len());
            self.note(program, child, if passes_on { receiver } else { program.receiver_of(expr, position) });
            position += 1;
        });
    }
}

impl Aliases {
    pub fn new(program: &Program) -> Aliases {
        let is_all_apart = program.settings.copies_back;
        let Referrals { passed, escaping } = if is_all_apart { Referrals::default() } else { Referrals::of(program) };
        let is_reference = |variable: &VarId| program[*variable].holding == Holding::Reference;
        let mut families = UnionFind::new(program.variables.len());
        for (reference, place) in &passed {
            if let Some(outer) = place.root_variable().filter(is_reference) {
                families.union(reference.0, outer.0);
            }
        }

        let mut aliases = Aliases { families, stands_for: HashMap::new(), pointed: HashMap::new() };
        for (reference, place) in &passed {
            if let Some(root) = place.root_variable() {
                aliases.family_mut(*reference).insert(root);
            }
        }
        for root in escaping.iter().filter_map(|place| place.root_variable()) {
            let variables = aliases.variable(root);
            aliases.pointed.entry(program[root].ty.innermost()).or_default().add(&variables);
        }
        for (reference, place) in &passed {
            if let Root::Behind(_, ty) = place.root {
                let variables = aliases.behind(ty);
                aliases.family_mut(*reference).add(&variables);
            }
        }
        aliases
    }

    fn family_mut(&mut self, reference: VarId) -> &mut Variables {
        self.stands_for.entry(self.families.find(reference.0)).or_default()
    }

    /// The variable itself and, if it is a reference, all that it can stand for.
    pub fn variable(&self, variable: VarId) -> Variables {
        // A temporary may be younger than this analysis.
        let family = self.families.try_find(variable.0);
        let mut variables = family.and_then(|family| self.stands_for.get(&family)).cloned().unwrap_or_default();
        variables.insert(variable);
        variables
    }

    /// The variables that a pointer to this type can lead to, or into.
    pub fn behind(&self, ty: Ty) -> Variables {
        self.pointed.get(&ty.innermost()).cloned().unwrap_or_default()
    }

    /// The variables that a place can be, or be part of.
    pub fn place(&self, place: &Place) -> Variables {
        match place.root {
            Root::Var(variable) => self.variable(variable),
            Root::Behind(_, ty) => self.behind(ty),
        }
    }
}

/// For each function, and last for any thunk, the variables of other functions that a call of it may read or change.
pub fn outer_variables(program: &Program) -> Vec<Variables> {
    let mentioned = |function: FunctionId| {
        let mut outer = Variables::default();
        walk_stmts(&program[function].body, &mut |stmt| {
            stmt.each_mention(|variable| {
                if program[variable].owner != function {
                    outer.insert(variable);
                }
            });
        });
        outer
    };
    CallGraph::new(program).summarize(mentioned, Variables::add)
}
