//! Copies a function for each kind of arguments that it is called with, so that one caller's do not spoil another's.
//!
//! ```text
//! function max(a: number, b: number)    =>    function max(a: int, b: int)
//! max(1, 2)                                   function max.2(a: decimal, b: decimal)
//! max(0.5, 1.5)
//! ```

use std::collections::HashMap;

use super::infer;
use crate::ir::{CallGraph, Expr, ExprKind, FunctionId, Op, Program, Ty, VarId, size, walk_exprs, walk_exprs_mut};

/// All the copies together may be this large, in statements and operations.
const BUDGET: usize = 600;

/// How many levels of calls the types are followed through.
const ROUNDS: usize = 3;

pub fn functions(program: &mut Program) {
    let mut budget = BUDGET;
    for _ in 0..ROUNDS {
        let copies = make_copies(program, &mut budget);
        if copies.is_empty() {
            return;
        }
        for (caller, function) in program.functions.iter_mut().enumerate() {
            walk_exprs_mut(&mut function.body, &mut |expr| {
                let copy = kind_of_call(expr, FunctionId(caller)).and_then(|kind| copies.get(&kind));
                if let (Some(&copy), ExprKind::Apply(op, ..)) = (copy, &mut expr.kind) {
                    *op = Op::Call(copy);
                }
            });
        }
        infer::types(program);
    }
}

/// A function, and the types of the arguments that it is given.
type Kind = (FunctionId, Vec<Ty>);

/// A function's calls of itself go with whichever copy they are in.
fn kind_of_call(expr: &Expr, caller: FunctionId) -> Option<Kind> {
    let ExprKind::Apply(Op::Call(callee), arguments, _) = &expr.kind else { return None };
    (*callee != caller).then(|| (*callee, arguments.iter().map(|argument| argument.ty).collect()))
}

/// The first kind of call keeps the function itself.
fn make_copies(program: &mut Program, budget: &mut usize) -> HashMap<Kind, FunctionId> {
    let mut kinds = Vec::new();
    for caller in program.function_ids() {
        walk_exprs(&program[caller].body, &mut |expr| kinds.extend(kind_of_call(expr, caller)));
    }
    let calls = CallGraph::new(program);
    let could_gain: Vec<Option<usize>> = (program.function_ids())
        .map(|function| {
            let is_vague = |&parameter: &VarId| program[parameter].ty.is_vague();
            let gains = program[function].parameters.iter().any(is_vague) && !calls.is_in_circle_with_others(function);
            gains.then(|| size(&program[function].body))
        })
        .collect();
    let (mut firsts, mut copies) = (HashMap::new(), HashMap::new());
    for kind in kinds {
        let Some(cost) = could_gain[kind.0.0].filter(|cost| cost <= budget) else { continue };
        if *firsts.entry(kind.0).or_insert_with(|| kind.1.clone()) != kind.1 && !copies.contains_key(&kind) {
            *budget -= cost;
            let copy = program.copy_function(kind.0);
            copies.insert(kind, copy);
        }
    }
    copies
}
