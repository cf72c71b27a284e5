//! Stack unwinding: lets a function end the whole program without leaking, which C's `exit` would. Each call that may
//! ask to stop becomes a statement of its own, followed by a test that returns at once. So every caller releases what
//! it holds.
//!
//! ```text
//! print(1 + f())    =>    var result = f()
//!                         if stopping: return
//!                         print(1 + result)
//! ```

use super::hoist::{Expansion, Hoister};
use crate::ir::{Block, CallGraph, Expr, FunctionId, Op, PassOp, Program, Stmt, StmtKind, any_expr};
use crate::source::Span;

pub fn after_stops(program: &mut Program) {
    let has_stop = |function: FunctionId| any_expr(&program[function].body, |expr| expr.op() == Some(Op::Stop));
    let may_stop = CallGraph::new(program).reaches(has_stop);
    if may_stop[1..].contains(&true) {
        Hoister::run(program, &Unwinding { may_stop });
    }
}

struct Unwinding {
    may_stop: Vec<bool>,
}

impl Expansion for Unwinding {
    fn applies_to(&self, expr: &Expr) -> bool {
        matches!(expr.op(), Some(Op::Call(callee)) if self.may_stop[callee.0])
    }

    fn expand(&self, hoister: &mut Hoister, call: &mut Expr, steps: &mut Block) -> Block {
        hoister.operands(call, steps);
        vec![return_if_stopping()]
    }
}

pub fn return_if_stopping() -> Stmt {
    StmtKind::when(Expr::apply(Op::Pass(PassOp::Stopping), [], Span::NONE), vec![StmtKind::Return(None).made_up()])
        .made_up()
}
