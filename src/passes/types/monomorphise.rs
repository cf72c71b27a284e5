//! Monomorphisation: copies a function for each combination of argument types, so that one caller's types do not
//! widen another's.
//!
//! ```text
//! function max(a: number, b: number)    =>    function max(a: int, b: int)
//! max(1, 2)                                   function max.2(a: decimal, b: decimal)
//! max(0.5, 1.5)
//! ```

use std::collections::HashMap;

use super::infer;
use crate::ir::{CallGraph, Expr, FunctionId, Op, Place, Program, Ty, VarId, size, walk_exprs, walk_exprs_mut};

/// All the copies together may be this large, in statements and operations.
const BUDGET: usize = 600;

/// How many levels of calls the types are followed through.
const ROUNDS: usize = 3;

/// A function, and what is known of the arguments that it is given.
type Instance = (FunctionId, Vec<Known>);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Known {
    Type(Ty),
    /// All the variables that one reference stands for have one type. Only copies can tell whether they need to.
    Variable(VarId),
}

pub fn functions(program: &mut Program) {
    let mut budget = BUDGET;
    for _ in 0..ROUNDS {
        let copies = make_copies(program, &mut budget);
        if copies.is_empty() {
            return;
        }
        program.rewrite_bodies(|program, caller, body| {
            walk_exprs_mut(body, &mut |call| {
                if let Some(&copy) = instance_called(program, call, caller).and_then(|instance| copies.get(&instance)) {
                    call.set_op(Op::Call(copy));
                }
            });
        });
        infer::types(program);
    }
}

/// A function's calls of itself go with whichever copy they are in.
fn instance_called(program: &Program, expr: &Expr, caller: FunctionId) -> Option<Instance> {
    let Some((Op::Call(callee), arguments)) = expr.as_apply() else { return None };
    let known = |(argument, &parameter): (&Expr, &VarId)| match argument.place().and_then(Place::whole_variable) {
        // The type of a result follows from the others.
        Some(_) if program[parameter].is_temporary => Known::Type(Ty::Never),
        Some(variable) if program[variable].ty.is_vague() => Known::Variable(variable),
        lent => Known::Type(lent.map_or(argument.ty, |variable| program[variable].ty)),
    };
    (callee != caller).then(|| (callee, arguments.iter().zip(&program[callee].parameters).map(known).collect()))
}

/// The first instance of each function keeps the function itself.
fn make_copies(program: &mut Program, budget: &mut usize) -> HashMap<Instance, FunctionId> {
    let mut instances = Vec::new();
    for caller in program.function_ids() {
        walk_exprs(&program[caller].body, &mut |expr| instances.extend(instance_called(program, expr, caller)));
    }
    let calls = CallGraph::new(program);
    let costs: Vec<Option<usize>> = program.function_ids().map(|id| cost_of_copy(program, &calls, id)).collect();
    let mut first_types = HashMap::new();
    let mut copies = HashMap::new();
    for (function, types) in instances {
        let Some(cost) = costs[function.0].filter(|cost| cost <= budget) else { continue };
        let is_first = *first_types.entry(function).or_insert(types.clone()) == types;
        let instance = (function, types);
        if !is_first && !copies.contains_key(&instance) {
            *budget -= cost;
            copies.insert(instance, program.copy_function(function));
        }
    }
    copies
}

/// `None` if a copy would gain nothing. In a mutual recursion, it would only call the original again.
fn cost_of_copy(program: &Program, calls: &CallGraph, function: FunctionId) -> Option<usize> {
    let has_vague_parameter = program[function].parameters.iter().any(|&parameter| program[parameter].ty.is_vague());
    (has_vague_parameter && !calls.is_mutually_recursive(function)).then(|| size(&program[function].body))
}
