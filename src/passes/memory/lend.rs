//! Passes a field itself by reference, where `copy-back` had to assume a copy because it knew no types.
//!
//! ```text
//! var t_left = t.left       =>    insert(ref t.left, v)
//! insert(ref t_left, v)
//! t.left = t_left
//! ```
//!
//! That is the same if nothing else in the call can see `t`.

use crate::analysis::{EffectTable, Variables};
use crate::ir::{Block, Expr, ExprKind, Op, Place, Program, Stmt, StmtKind};

pub fn fields(program: &mut Program) {
    if program.settings.copies_back && !program.records.is_empty() {
        let effects = EffectTable::new(program);
        program.rewrite_bodies(|program, _, body| in_block(program, &effects, body));
    }
}

fn in_block(program: &Program, effects: &EffectTable, block: &mut Block) {
    for mut stmt in std::mem::take(block) {
        stmt.each_block_mut(|inner| in_block(program, effects, inner));
        match &stmt.kind {
            // A block that was there for the sake of the copy goes with it.
            StmtKind::Block(steps) if matches!(steps[..], [Stmt { kind: StmtKind::Eval(_), .. }]) => {
                block.push(steps[0].clone());
            }
            _ => block.push(stmt),
        }
        if let [.., copy_in, call, copy_back] = &block[..]
            && let Some(direct) = without_copy(program, effects, copy_in, call, copy_back)
        {
            block.splice(block.len() - 3.., [direct]);
        }
    }
}

/// The statement with the call, passing the field, if the other two only copy that.
fn without_copy(program: &Program, effects: &EffectTable, copy_in: &Stmt, stmt: &Stmt, back: &Stmt) -> Option<Stmt> {
    let (StmtKind::Declare(copy, Some(read)), StmtKind::Assign(target, stored)) = (&copy_in.kind, &back.kind) else {
        return None;
    };
    let field = Place::read_by(read).filter(|field| field.is_same_as(target) && program.knows_way(field))?;
    let root = field.root_variable()?;
    let is_only_copied = program[*copy].is_temporary && stored.as_var() == Some(*copy);
    let fits = program[*copy].ty == program.type_of_place(&field) && !program[*copy].may_be_unset;
    let is_field = field.selectors().next_back()?.as_field().is_some();
    if !is_only_copied || !fits || !is_field || program[root].may_be_unset {
        return None;
    }

    let mut direct = stmt.clone();
    let (StmtKind::Eval(call) | StmtKind::Declare(_, Some(call))) = &mut direct.kind else { return None };
    let call = if call.op() == Some(Op::Returned) { call.children_mut().remove(0) } else { call };
    let Some((Op::Call(callee), arguments)) = call.as_apply_mut() else { return None };
    let lent =
        arguments.iter().position(|argument| argument.place().is_some() && argument.mentioned() == Some(*copy))?;
    arguments[lent] = Expr::new(ExprKind::Alias(Box::new(field)), arguments[lent].span);

    let root = Variables::of(root);
    let stays_apart = |(position, argument): (usize, &Expr)| {
        let own = effects.of(program, argument);
        let is_quiet = own.is_repeatable() && !own.is_visible() && !own.touches(&root);
        position == lent || (is_quiet && !argument.mentioned().is_some_and(|variable| root.contains(variable)))
    };
    let is_private = arguments.iter().enumerate().all(stays_apart) && !effects.of_call(callee).touches(&root);
    is_private.then_some(direct)
}
