//! Gives a recursive function a twin for integers. A number that was read may be an integer or a
//! decimal, and tags do not fold across calls; one test on the way in frees the whole recursion of them.
//!
//! ```text
//! function f(n: number)    =>    function f(n: number)
//!     ...                            if is-int(n): return f.2(to-int(n))
//!                                    ...
//! ```

use super::infer;
use crate::ir::{CallGraph, Expr, FunctionId, FunctionKind, Op, Program, StmtKind, Ty, VarId};
use crate::source::Span;

pub fn for_integers(program: &mut Program) {
    let calls = CallGraph::new(program);
    let candidates: Vec<FunctionId> = (program.function_ids())
        .filter(|&function| !program[function].is_partial && !numbers(program, function).is_empty())
        .filter(|&function| calls.callees(function).any(|callee| callee == function))
        .collect();
    if candidates.is_empty() {
        return;
    }

    // A twin is worth having only if its own calls keep to integers, and inference has to show that.
    let (functions, variables) = (program.functions.len(), program.variables.len());
    let twins: Vec<FunctionId> = candidates.iter().map(|&function| add_twin(program, function)).collect();
    infer::types(program);
    let is_worthwhile: Vec<bool> = twins.iter().map(|&twin| numbers(program, twin).is_empty()).collect();
    for &function in &candidates {
        program[function].body.remove(0);
    }
    program.functions.truncate(functions);
    program.variables.truncate(variables);
    for (function, _) in candidates.into_iter().zip(is_worthwhile).filter(|&(_, is_worthwhile)| is_worthwhile) {
        add_twin(program, function);
    }
    infer::types(program);
}

/// The parameters that may be an integer or a decimal. Only languages without nested functions have any.
fn numbers(program: &Program, function: FunctionId) -> Vec<VarId> {
    program[function].parameters.iter().copied().filter(|&parameter| program[parameter].ty == Ty::NUMBER).collect()
}

/// Copies a function, with types yet to be inferred, and makes the original hand integers over to the copy.
fn add_twin(program: &mut Program, original: FunctionId) -> FunctionId {
    let twin = program.copy_function(original);
    program[twin].kind = FunctionKind::Twin(original);

    let (numbers, read) = (numbers(program, original), |&parameter: &VarId| Expr::var(parameter, Span::NONE));
    let argument = |parameter: &VarId| {
        if numbers.contains(parameter) { read(parameter).within(Op::ToInt) } else { read(parameter) }
    };
    let call =
        Expr::apply(Op::Call(twin), program[original].parameters.iter().map(argument).collect::<Vec<_>>(), Span::NONE);
    let handover = match program[original].result {
        Some(_) => vec![StmtKind::Return(Some(call)).made_up()],
        None => vec![StmtKind::Eval(call).made_up(), StmtKind::Return(None).made_up()],
    };
    let are_integers = Expr::connect(Op::And, numbers.iter().map(|number| read(number).within(Op::IsInt)).collect());
    program[original].body.insert(0, StmtKind::when(are_integers, handover).made_up());
    twin
}
