//! What a variable holds is released once on each way out of its block, or else handed over as the result.

use super::{Findings, Verdict};
use crate::ir::{ExprKind, Op, Program, Stmt, StmtKind, Storage, VarId, can_complete};

pub fn check(program: &Program) -> Verdict {
    let mut walk = Walk { program, held: Vec::new(), findings: Findings::default() };
    for function in &program.functions {
        for &parameter in function.parameters.iter().filter(|&&parameter| program[parameter].needs_release()) {
            let is_kept =
                function.body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Keep(kept) if kept == parameter));
            walk.findings.require(is_kept, || format!("`{}` is never kept", program[parameter].name));
        }
        walk.block(&function.body, 0);
    }
    walk.findings.verdict()
}

struct Walk<'w> {
    program: &'w Program,
    held: Vec<VarId>,
    findings: Findings,
}

impl Walk<'_> {
    /// `loop_start` is how many variables were held when the innermost loop started.
    fn block(&mut self, block: &[Stmt], loop_start: usize) {
        let (start, mut released) = (self.held.len(), Vec::new());
        for stmt in block {
            match &stmt.kind {
                &StmtKind::Declare(variable, _) | &StmtKind::Keep(variable) => {
                    if self.program[variable].needs_release() && self.program[variable].storage != Storage::Global {
                        self.held.push(variable);
                    }
                }
                StmtKind::Release(variable) => released.push(*variable),
                StmtKind::Break | StmtKind::Continue => self.leave(loop_start, &mut released),
                StmtKind::Return(result) => {
                    if let Some(ExprKind::Apply(Op::HandOver, operands, _)) = result.as_ref().map(|result| &result.kind)
                    {
                        released.extend(operands[0].as_var());
                    }
                    self.leave(0, &mut released);
                }
                _ => {
                    let loop_start = if stmt.is_loop() { self.held.len() } else { loop_start };
                    stmt.each_block(|inner| self.block(inner, loop_start));
                }
            }
        }
        if can_complete(block) {
            self.leave(start, &mut released);
        }
        self.held.truncate(start);
    }

    /// Checks that just the variables from `start` on have been released.
    fn leave(&mut self, start: usize, released: &mut [VarId]) {
        let mut due = self.held[start..].to_vec();
        due.sort_unstable();
        released.sort_unstable();
        let names = |variables: &[VarId]| variables.iter().map(|&id| &self.program[id].name).collect::<Vec<_>>();
        self.findings
            .require(due == released, || format!("{:?} are due, and {:?} released", names(&due), names(released)));
    }
}
