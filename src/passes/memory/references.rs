//! Escape analysis for references: decides how each reference parameter is passed, and which variables are *boxed*,
//! that is, live on the heap.
//!
//! A reference is a plain C pointer when nothing can move or outlive what it points to. In `f(a[0])`, an `f` that makes
//! `a` grow would leave such a pointer dangling. Then it is a counted pointer like the program's own, which finds its
//! element anew at each use. A variable that a counted pointer leads to is boxed.
//!
//! ```text
//! f(address(n))       =>    f(ref n)
//! p = address(n)            p = address(n), and n is boxed
//! ```

use petgraph::unionfind::UnionFind;

use crate::analysis::{EffectTable, Referrals, Variables};
use crate::ir::{Expr, ExprKind, Holding, Op, Place, Program, Root, StmtKind, Style, Ty, VarId};
use crate::ir::{walk_exprs, walk_exprs_mut, walk_stmts_mut};
use crate::passes::Goal;
use crate::passes::temporaries::copy_parameters;

pub fn choose_passing(program: &mut Program, goal: Goal) {
    let needs_pointer = references_that_need_pointers(program, goal);
    program.rewrite_bodies(|program, _, body| {
        let follow = |place: &mut Place| {
            if let Some(variable) = place.root_variable().filter(|variable| needs_pointer[variable.0]) {
                let pointer = Expr::var(variable, place.root_span()).typed(Ty::Pointer);
                place.root = Root::Behind(Box::new(pointer), program[variable].ty);
            }
        };
        walk_exprs_mut(body, &mut |expr| match &mut expr.kind {
            ExprKind::Var(variable) if needs_pointer[variable.0] => {
                let ty = expr.ty;
                *expr = expr.take().typed(Ty::Pointer).within(Op::Load).typed(ty);
            }
            ExprKind::Address { place, .. } => follow(place),
            ExprKind::Apply(Op::Call(callee), arguments, _) => {
                for (&parameter, argument) in program[*callee].parameters.iter().zip(arguments) {
                    if program[parameter].holding == Holding::Reference
                        && !needs_pointer[parameter.0]
                        && let Some(place) = argument.place()
                    {
                        *argument = Expr::new(ExprKind::Alias(Box::new(place.clone())), argument.span);
                    }
                }
            }
            _ => {}
        });
        walk_stmts_mut(body, &mut |stmt| {
            if let StmtKind::Assign(place, _) = &mut stmt.kind {
                follow(place);
            }
        });
    });
    for variable in program.variable_ids().filter(|variable| needs_pointer[variable.0]) {
        program[variable].ty = Ty::Pointer;
        program[variable].holding = Holding::Owns;
    }
    box_pointed_variables(program);
}

fn references_that_need_pointers(program: &Program, goal: Goal) -> Vec<bool> {
    let is_reference = |variable: VarId| program[variable].holding == Holding::Reference;
    // References that are handed on to one another are passed alike. The last set is of those that need pointers.
    let counted = program.variables.len();
    let mut alike = UnionFind::<usize>::new(counted + 1);
    let Referrals { passed, escaping } = Referrals::of(program);
    for root in escaping.iter().filter_map(|place| place.root_variable()) {
        alike.union(root.0, counted);
    }
    for (reference, place) in &passed {
        // A boolean or a character takes one size in a variable, and another in a box or a list.
        let is_packed = [Ty::Bool, Ty::Char].contains(&program[*reference].ty);
        let Some(root) = place.root_variable() else {
            alike.union(reference.0, counted);
            continue;
        };
        // In bytecode a plain reference is the address of a register, and a box is in none.
        if is_reference(root) || is_packed || goal.is_bytecode {
            alike.union(reference.0, root.0);
        }
        // A list holds payloads, so a `Value *` cannot point into one either.
        let fits_element = !is_packed && goal.style != Style::Tagged;
        if !place.steps.is_empty() && !fits_element {
            alike.union(reference.0, counted);
        }
    }
    if !passed.is_empty() {
        for reference in references_to_unsteady_elements(program) {
            alike.union(reference.0, counted);
        }
    }
    program.variable_ids().map(|variable| is_reference(variable) && alike.equiv(variable.0, counted)).collect()
}

/// The references that some call points at an element whose list may move, or be shared, before the call returns.
fn references_to_unsteady_elements(program: &Program) -> Vec<VarId> {
    let effects = EffectTable::new(program);
    let mut unsteady = Vec::new();
    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| {
            let Some((Op::Call(callee), arguments)) = expr.as_apply() else { return };
            let parameters = &program[callee].parameters;
            let mut lists = effects.of_call(callee).containers;
            for (&parameter, argument) in parameters.iter().zip(arguments) {
                // Another plain reference may grow the list, since `order` reaches all elements first.
                let is_plain = program[parameter].holding == Holding::Reference;
                match argument.place().filter(|_| is_plain) {
                    Some(place) => place.operands().for_each(|index| lists.add(&disturbed(program, &effects, index))),
                    None => lists.add(&disturbed(program, &effects, argument)),
                }
            }
            for (&parameter, argument) in parameters.iter().zip(arguments) {
                let element = argument.place().filter(|place| !place.steps.is_empty());
                if element.is_some_and(|element| lists.meets(&effects.aliases.place(element))) {
                    unsteady.push(parameter);
                }
            }
        });
    }
    unsteady
}

/// The lists that an operand may change or keep a share of. One that only computes a number leaves them alone.
fn disturbed(program: &Program, effects: &EffectTable, operand: &Expr) -> Variables {
    let effects = effects.of(program, operand);
    if effects.is_repeatable() && !operand.ty.holds_values() { Variables::default() } else { effects.containers }
}

fn box_pointed_variables(program: &mut Program) {
    let pointed: Vec<VarId> =
        Referrals::of(program).escaping.iter().filter_map(|place| place.root_variable()).collect();
    for variable in pointed {
        program[variable].holding = Holding::Boxed;
    }
    for function in program.function_ids() {
        copy_parameters(program, function, "_argument", |parameter| parameter.holding == Holding::Boxed);
    }
}
