//! A walk and a switch work on a snapshot of their subject. A variable that cannot change meanwhile needs none.
//!
//! ```text
//! var items = l                         =>    for at from 0 below length(l)
//! for at from 0 below length(items)               x = l[at]
//!     x = items[at]
//! ```

use crate::analysis::{EffectTable, Effects};
use crate::ir::{Block, ExprKind, Program, Stmt, StmtKind, VarId, walk_exprs_mut};

pub fn drop_needless(program: &mut Program) {
    let effects = EffectTable::new(program);
    program.rewrite_bodies(|program, _, body| rewrite(program, &effects, body));
}

fn rewrite(program: &Program, effects: &EffectTable, block: &mut Block) {
    for mut stmt in std::mem::take(block) {
        stmt.each_block_mut(|inner| rewrite(program, effects, inner));
        if let StmtKind::Block(steps) = &mut stmt.kind
            && let [declaration, user] = steps.as_mut_slice()
            && let Some((snapshot, original)) = copy_in(program, declaration)
            && while_in_use(program, effects, user).is_some_and(|effects| !effects.writes.contains(original))
        {
            walk_exprs_mut(std::slice::from_mut(user), &mut |expr| {
                if expr.as_var() == Some(snapshot) {
                    expr.kind = ExprKind::Var(original);
                }
            });
            block.extend(steps.pop());
        } else {
            block.push(stmt);
        }
    }
}

/// A temporary that a statement declares, and the variable that it is a copy of.
fn copy_in(program: &Program, stmt: &Stmt) -> Option<(VarId, VarId)> {
    let StmtKind::Declare(snapshot, Some(value)) = &stmt.kind else { return None };
    Some((*snapshot, value.as_var()?)).filter(|_| program[*snapshot].is_temporary)
}

/// What may happen before the snapshot is read for the last time.
fn while_in_use(program: &Program, table: &EffectTable, user: &Stmt) -> Option<Effects> {
    match &user.kind {
        StmtKind::For(counted) => Some(table.of_block(program, &counted.body)),
        StmtKind::If(..) => {
            let mut effects = Effects::default();
            user.each_expr(|condition| effects.add(&table.of(program, condition)));
            Some(effects)
        }
        _ => None,
    }
}
