//! Decides how each reference parameter is passed, and which variables have to live on the heap.
//!
//! A reference is a plain C pointer when nothing can move or outlive what it points to. Otherwise it
//! is a counted pointer like the program's own, and a variable that such a pointer leads to is boxed.

use petgraph::unionfind::UnionFind;

use crate::ir::CallGraph;
use crate::ir::{Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Root, StmtKind, Style, Ty, VarId};
use crate::ir::{walk_exprs, walk_exprs_mut, walk_stmts, walk_stmts_mut};
use crate::source::Span;

pub fn choose_passing(program: &mut Program, style: Style) {
    let needs_pointer = references_that_need_pointers(program, style);
    program.rewrite_bodies(|program, _, body| {
        let follow = |place: &mut Place| {
            if let Some(variable) = place.root_variable().filter(|variable| needs_pointer[variable.0]) {
                let pointer = Expr::var(variable, place.sites[0].operands[0]).typed(Ty::POINTER);
                place.root = Root::Behind(Box::new(pointer), program[variable].ty);
            }
        };
        walk_exprs_mut(body, &mut |expr| match &mut expr.kind {
            ExprKind::Var(variable) if needs_pointer[variable.0] => {
                let ty = expr.ty;
                *expr = expr.take().typed(Ty::POINTER).within(Op::Load).typed(ty);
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
        (program[variable].ty, program[variable].holding) = (Ty::POINTER, Holding::Owns);
    }
    box_pointed_variables(program);
}

fn references_that_need_pointers(program: &Program, style: Style) -> Vec<bool> {
    let sees_lists = CallGraph::new(program).summarize(|function| may_touch_a_list(program, function));
    // References that are handed on to one another are passed alike. The last set is of those that escape.
    let escapes = program.variables.len();
    let mut alike = UnionFind::<usize>::new(escapes + 1);
    // How often each variable's address is taken for something other than a reference parameter.
    let mut other_addresses = vec![0_i64; escapes];
    let is_reference = |variable: VarId| program[variable].holding == Holding::Reference;

    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| {
            expr.place().and_then(Place::root_variable).into_iter().for_each(|root| other_addresses[root.0] += 1);
            let ExprKind::Apply(Op::Call(callee), arguments, _) = &expr.kind else { return };
            let can_fix_elements = || {
                let acts = |expr: &Expr| matches!(expr.op(), Some(Op::Call(_) | Op::Force | Op::Locate | Op::Read(_)));
                style == Style::Typed
                    && !sees_lists[callee.0]
                    && !arguments.iter().any(|argument| argument.contains(acts))
            };
            for (&parameter, argument) in program[*callee].parameters.iter().zip(arguments) {
                let Some(place) = argument.place().filter(|_| is_reference(parameter)) else { continue };
                // In a box or a list a boolean takes 8 bytes, so a `bool *` cannot point there.
                let is_bool = program[parameter].ty == Ty::BOOL;
                if let Some(root) = place.root_variable() {
                    other_addresses[root.0] -= 1;
                    if is_reference(root) || is_bool && place.indices.is_empty() {
                        alike.union(parameter.0, root.0);
                    }
                }
                if place.root_variable().is_none() || !place.indices.is_empty() && (is_bool || !can_fix_elements()) {
                    alike.union(parameter.0, escapes);
                }
            }
        });
    }
    for variable in program.variable_ids().filter(|variable| other_addresses[variable.0] > 0) {
        alike.union(variable.0, escapes);
    }
    program.variable_ids().map(|variable| is_reference(variable) && alike.equiv(variable.0, escapes)).collect()
}

/// Whether a function could move or replace a list while a plain pointer into it is in use.
fn may_touch_a_list(program: &Program, function: FunctionId) -> bool {
    let is_risky = |ty: Ty| ty.is_list() || ty == Ty::POINTER || ty == Ty::THUNK;
    let mut found = program[function].parameters.iter().any(|&parameter| is_risky(program[parameter].ty));
    walk_stmts(&program[function].body, &mut |stmt| {
        stmt.each_mention(|variable| found |= is_risky(program[variable].ty))
    });
    found
}

fn box_pointed_variables(program: &mut Program) {
    let mut pointed = Vec::new();
    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| {
            if let ExprKind::Address { place, .. } = &expr.kind {
                pointed.extend(place.root_variable());
            }
        });
    }
    pointed.into_iter().for_each(|variable| program[variable].holding = Holding::Boxed);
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
            program[function].parameters[index] = argument;
            let alias = Expr::new(ExprKind::Alias(Box::new(Place::variable(argument, Span::NONE))), Span::NONE);
            let value = if is_reference { alias } else { program.read(argument, Span::NONE) };
            copies.push(StmtKind::Declare(variable, Some(value)).made_up());
        }
    }
    program[function].body.splice(0..0, copies);
}
