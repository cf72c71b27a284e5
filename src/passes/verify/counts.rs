//! What a variable holds is released once on each way out of its block, or else handed over as the result.

use super::{Findings, Verdict};
use crate::ir::{ExprKind, MAIN, Op, PassOp, Program, Stmt, StmtKind, Storage, VarId, can_complete};

pub fn check(program: &Program) -> Verdict {
    let mut walk = Walk { program, held: Vec::new(), findings: Findings::default() };
    for id in program.function_ids() {
        let function = &program[id];
        for &parameter in function.parameters.iter().filter(|&&parameter| program[parameter].needs_release()) {
            let is_kept =
                function.body.iter().any(|stmt| matches!(stmt.kind, StmtKind::Keep(kept) if kept == parameter));
            walk.findings.require(is_kept, || format!("`{}` is never kept", program[parameter].name));
        }
        if id == MAIN {
            let is_held =
                |&global: &VarId| program[global].storage == Storage::Global && program[global].needs_release();
            walk.held.extend(program.variable_ids().filter(is_held));
        }
        walk.block(&function.body, Targets::default());
    }
    walk.findings.verdict()
}

/// How many variables are still held at the end of a block, and at the target of each kind of jump.
#[derive(Clone, Copy, Default)]
struct Targets {
    end: usize,
    next_round: usize,
    way_out: usize,
}

struct Walk<'w> {
    program: &'w Program,
    held: Vec<VarId>,
    findings: Findings,
}

impl Walk<'_> {
    fn block(&mut self, block: &[Stmt], targets: Targets) {
        let mut released = Vec::new();
        for stmt in block {
            match &stmt.kind {
                StmtKind::Declare(variable, Some(_)) if self.program[*variable].lasts => {}
                &StmtKind::Declare(variable, _) | &StmtKind::Keep(variable) => {
                    if self.program[variable].needs_release() && self.program[variable].storage != Storage::Global {
                        self.held.push(variable);
                    }
                }
                StmtKind::Release(variable) => released.push(*variable),
                StmtKind::Break | StmtKind::Continue => self.leave(targets.next_round, &mut released),
                StmtKind::Leave => self.leave(targets.way_out, &mut released),
                StmtKind::Return(result) => {
                    if let Some(ExprKind::Apply(Op::Pass(PassOp::HandOver), operands, _)) =
                        result.as_ref().map(|result| &result.kind)
                    {
                        released.extend(operands[0].as_var());
                    }
                    self.leave(0, &mut released);
                }
                kind => {
                    let end = self.held.len();
                    let next_round = if stmt.is_loop() { end } else { targets.next_round };
                    let way_out = if matches!(kind, StmtKind::Leavable(_)) { end } else { targets.way_out };
                    stmt.each_block(|inner| self.block(inner, Targets { end, next_round, way_out }));
                }
            }
        }
        if can_complete(block) {
            self.leave(targets.end, &mut released);
        }
        self.held.truncate(targets.end);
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
