//! Decides how each reference parameter is passed, and which variables have to live on the heap.
//!
//! A reference is a plain C pointer when nothing can move or outlive what it points to. Otherwise it
//! is a counted pointer like the program's own, and a variable that such a pointer leads to is boxed.
//!
//! ```text
//! f(address(n))       =>    f(ref n)
//! p = address(n)            p = address(n), and n is boxed
//! ```

use petgraph::unionfind::UnionFind;

use crate::analysis::{EffectTable, Referrals, Variables};
use crate::ir::{Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Root, StmtKind, Style, Ty, VarId};
use crate::ir::{walk_exprs, walk_exprs_mut, walk_stmts_mut};
use crate::source::Span;

pub fn choose_passing(program: &mut Program, style: Style) {
    let needs_pointer = references_that_need_pointers(program, style);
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
        (program[variable].ty, program[variable].holding) = (Ty::Pointer, Holding::Owns);
    }
    box_pointed_variables(program);
}

fn references_that_need_pointers(program: &Program, style: Style) -> Vec<bool> {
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
        if is_reference(root) || is_packed {
            alike.union(reference.0, root.0);
        }
        // A list holds payloads, so a `Value *` cannot point into one either.
        if !place.steps.is_empty() && (is_packed || style == Style::Tagged) {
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
    let (effects, mut unsteady) = (EffectTable::new(program), Vec::new());
    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| {
            let ExprKind::Apply(Op::Call(callee), arguments, _) = &expr.kind else { return };
            let parameters = &program[*callee].parameters;
            let mut lists = effects.of_call(*callee).containers;
            for (&parameter, argument) in parameters.iter().zip(arguments) {
                // Another plain reference may grow the list, since `sequence` reaches all elements first.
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
        copy_parameters(program, function, "_argument", |program, parameter| {
            program[parameter].holding == Holding::Boxed
        });
    }
}

/// Turns some parameters, which cannot stay where C puts them, into variables that start as a copy.
pub fn copy_parameters(program: &mut Program, function: FunctionId, suffix: &str, moves: fn(&Program, VarId) -> bool) {
    let mut copies = Vec::new();
    for index in 0..program[function].parameters.len() {
        let variable = program[function].parameters[index];
        if moves(program, variable) {
            let is_reference = program[variable].holding == Holding::Reference;
            let holding = if is_reference { Holding::Reference } else { Holding::Passes };
            let (name, ty) = (format!("{}{suffix}", program[variable].name), program[variable].ty);
            let argument = program.add_temporary(&name, function, Some(ty), holding);
            program[argument].may_be_unset = is_reference && program[variable].may_be_unset;
            program[function].parameters[index] = argument;
            let alias = Expr::new(ExprKind::Alias(Box::new(Place::variable(argument, Span::NONE))), Span::NONE);
            let value = if is_reference { alias } else { program.read(argument, Span::NONE) };
            copies.push(StmtKind::Declare(variable, Some(value)).made_up());
        }
    }
    program[function].body.splice(0..0, copies);
}
