//! Reference counts for variables: a parameter takes hold of its argument, and each way out of a
//! block releases what the block declared. Intermediate results free themselves (see `count.c`).
//!
//! ```text
//! var l = [1]    =>    var l = [1]
//! print(l)             print(l)
//!                      release l
//! ```

use crate::ir::{Block, Expr, FunctionId, Holding, Op, Program, Stmt, StmtKind, Storage, VarId, can_complete};

pub fn count_references(program: &mut Program) {
    program.rewrite_bodies(|program, function, body| {
        let mut held = program[function].parameters.clone();
        held.retain(|&parameter| program[parameter].needs_release());
        body.splice(0..0, held.iter().map(|&parameter| StmtKind::Keep(parameter).made_up()));
        Counter { program, function, held, loop_start: 0 }.block(body, 0);
    });
}

struct Counter<'c> {
    program: &'c mut Program,
    function: FunctionId,
    /// The variables in scope that hold something, outermost first.
    held: Vec<VarId>,
    /// How many of them are outside the innermost loop.
    loop_start: usize,
}

impl Counter<'_> {
    /// `start` is how many held variables outlive the block.
    fn block(&mut self, block: &mut Block, start: usize) {
        for mut stmt in std::mem::take(block) {
            let outer_loop_start = self.loop_start;
            if stmt.is_loop() {
                self.loop_start = self.held.len();
            }
            stmt.each_block_mut(|inner| self.block(inner, self.held.len()));
            self.loop_start = outer_loop_start;

            let span = stmt.span;
            let steps = match &mut stmt.kind {
                &mut StmtKind::Declare(variable, _) => {
                    // A global is released when the program ends.
                    if self.program[variable].needs_release() && self.program[variable].storage != Storage::Global {
                        self.held.push(variable);
                    }
                    Vec::new()
                }
                StmtKind::Break | StmtKind::Continue => self.releases(self.loop_start, None),
                StmtKind::Return(None) => self.releases(0, None),
                StmtKind::Return(Some(result)) if !self.held.is_empty() => self.before_return(result),
                _ => Vec::new(),
            };
            block.extend(steps.into_iter().map(|step| Stmt { span, ..step }));
            block.push(stmt);
        }
        if can_complete(block) {
            block.extend(self.releases(start, None));
        }
        self.held.truncate(start);
    }

    fn releases(&self, start: usize, except: Option<VarId>) -> Block {
        let released = self.held[start..].iter().rev().filter(|&&variable| Some(variable) != except);
        released.map(|&variable| StmtKind::Release(variable).made_up()).collect()
    }

    /// The result is evaluated, and held, before anything that it may use is released.
    fn before_return(&mut self, result: &mut Expr) -> Block {
        let (ty, span) = (result.ty, result.span);
        let plain = result.as_var().filter(|&variable| self.program[variable].holding == Holding::Owns);
        if result.is_literal() || plain.is_some() && !ty.may_be_on_heap() {
            return self.releases(0, None);
        }
        let (holder, mut steps) = match plain.filter(|variable| self.held.contains(variable)) {
            Some(variable) => (variable, Vec::new()),
            None => {
                let temporary = self.program.add_temporary("result", self.function, Some(ty), Holding::Owns);
                (temporary, vec![StmtKind::Declare(temporary, Some(result.take())).made_up()])
            }
        };
        steps.extend(self.releases(0, Some(holder)));
        *result = self.program.read(holder, span);
        if ty.may_be_on_heap() {
            *result = result.take().within(Op::HandOver).typed(ty);
        }
        steps
    }
}
