//! Lets the variables that a jump leaves behind *last*: hold their values until their function ends, where one list of
//! releases serves every way out. If each `break` and `return` released what it leaves, the C of a function would grow
//! with its jumps times its variables.
//!
//! ```text
//! while c                    =>    while c
//!     var t = read-line()              var lasting t = read-line()
//!     if t == "": break                if t == "": break
//! ```

use crate::ir::{Program, Stmt, StmtKind, VarId};

pub fn extend_past_jumps(program: &mut Program) {
    program.rewrite_bodies(|program, _, body| {
        Marker { program, in_scope: Vec::new() }.block(without_last_return(body), 0);
    });
}

/// A function's body without the return at its very end, which leaves nothing early.
pub fn without_last_return(body: &[Stmt]) -> &[Stmt] {
    match body.split_last() {
        Some((Stmt { kind: StmtKind::Return(_), .. }, earlier)) => earlier,
        _ => body,
    }
}

struct Marker<'m> {
    program: &'m mut Program,
    /// The variables that hold something and have not been marked, each with how many loops are around it.
    in_scope: Vec<(VarId, usize)>,
}

impl Marker<'_> {
    fn block(&mut self, block: &[Stmt], loops: usize) {
        for stmt in block {
            match stmt.kind {
                StmtKind::Declare(variable, _) if self.program[variable].needs_release() => {
                    self.in_scope.push((variable, loops))
                }
                StmtKind::Break | StmtKind::Continue => self.leave(loops),
                StmtKind::Return(_) => self.leave(0),
                _ => stmt.each_block(|inner| self.block(inner, loops + usize::from(stmt.is_loop()))),
            }
        }
        for variable in block.iter().rev().filter_map(Stmt::declared) {
            self.in_scope.pop_if(|(innermost, _)| *innermost == variable);
        }
    }

    /// Marks the variables that are inside this many loops, or more.
    fn leave(&mut self, loops: usize) {
        while let Some((variable, _)) = self.in_scope.pop_if(|(_, around)| *around >= loops) {
            self.program[variable].lasts = true;
        }
    }
}
