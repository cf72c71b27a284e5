//! Spares a variable its reference counting when it only looks at a value that another holds, unchanged, all along.
//!
//! ```text
//! var row = m[i]     =>    var borrowed row = m[i]
//! print(row)               print(row)
//! ```

use super::borrow::changed_variables;
use crate::analysis::{EffectTable, Variables};
use crate::ir::{Holding, Program, Stmt, StmtKind, VarId};

pub fn borrow(program: &mut Program) {
    // Another function may use a variable when its block, and so the holder, is gone.
    let reasons = changed_variables(program).into_iter().zip(program.shared_variables());
    let must_hold = reasons.map(|(is_changed, is_shared)| is_changed || is_shared).collect();
    let mut finder = Finder { program, effects: EffectTable::new(program), must_hold, views: Vec::new() };
    for function in &program.functions {
        finder.block(&function.body);
    }
    for view in finder.views {
        (program[view].holding, program[view].lasts) = (Holding::Borrows, false);
    }
}

struct Finder<'f> {
    program: &'f Program,
    effects: EffectTable,
    must_hold: Vec<bool>,
    views: Vec<VarId>,
}

/// What some statements change. An append may move a list, but lets go of none of its elements.
#[derive(Default)]
struct Changes {
    appended: Variables,
    otherwise: Variables,
}

impl Finder<'_> {
    fn block(&mut self, block: &[Stmt]) -> Changes {
        let mut later = Changes::default();
        for stmt in block.iter().rev() {
            stmt.each_block(|inner| {
                let inside = self.block(inner);
                later.appended.add(&inside.appended);
                later.otherwise.add(&inside.otherwise);
            });
            stmt.each_expr(|expr| later.otherwise.add(&self.effects.of(self.program, expr).writes));
            // In `row = m[f()]`, `f` may already have replaced the row.
            self.views.extend(self.view_declared_by(stmt, &later));
            let own = self.effects.of_statement(self.program, stmt).writes;
            match stmt.kind {
                StmtKind::Append(..) => later.appended.add(&own),
                _ => later.otherwise.add(&own),
            }
        }
        later
    }

    fn view_declared_by(&self, stmt: &Stmt, later: &Changes) -> Option<VarId> {
        let StmtKind::Declare(variable, Some(value)) = &stmt.kind else { return None };
        let (program, holder) = (self.program, value.outermost_list().as_var()?);
        let only_looks = program[*variable].holding == Holding::Owns && !self.must_hold[variable.0];
        let (holders, is_whole) = (self.effects.aliases.variable(holder), value.unchecked().as_var().is_some());
        let stays_held = !(later.otherwise.meets(&holders) || is_whole && later.appended.meets(&holders));
        (only_looks && value.ty.is_counted() && program.is_held(value) && stays_held).then_some(*variable)
    }
}
