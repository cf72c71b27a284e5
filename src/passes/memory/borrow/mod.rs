//! Borrow inference. A variable need not count as a holder of its value if something else holds that, unchanged, for
//! as long as the variable is used.
//!
//! ```text
//! function show(l)        =>    function show(borrowed l)     if each caller holds the argument during the call
//! var row = m[i]          =>    var borrowed row = m[i]       if `m` stays as it is until the last use of `row`
//! t = t.left                    and `t` can still borrow, since what holds the tree holds its branches
//! row = m[j]                    and so can `row`, whose new value has the same holder
//! ```
//!
//! Here `row` has to hold its value, since the store frees the old row:
//!
//! ```text
//! var row = m[0]
//! m[0] = [7]
//! print(row)
//! ```

mod timeline;

use std::collections::HashMap;

use crate::analysis::{EffectTable, Referrals};
use crate::ir::{Block, Expr, Holding, Op, PassOp, Program, Stmt, StmtKind, VarId};
use crate::ir::{rename_variables, retain_stmts, walk_exprs, walk_exprs_mut, walk_stmts};
use timeline::Timeline;

const TAKE: Op = Op::Pass(PassOp::Take);

/// `is_debugged` says that a debugger may look at a variable after the program's last use of it.
pub fn infer(program: &mut Program, is_debugged: bool) {
    let effects = EffectTable::new(program);
    let mut borrowers = parameters(program, &effects);
    let locals = locals(program, &effects, is_debugged);
    borrowers.extend(locals.into_iter().filter(|(_, value)| value.ty.is_counted()).map(|(variable, _)| variable));
    for variable in borrowers {
        program[variable].holding = Holding::Borrows;
        program[variable].lasts = false;
    }
    // What holds nothing is in nobody's way. It need not be emptied, and has nothing to move.
    program.rewrite_bodies(|program, _, body| {
        let borrows = |variable: VarId| program[variable].holding == Holding::Borrows;
        retain_stmts(body, &|stmt| !stmt.emptied().is_some_and(borrows));
        walk_exprs_mut(body, &mut |expr| {
            if let Some((TAKE, [variable])) = expr.as_apply()
                && variable.as_var().is_some_and(borrows)
            {
                *expr = variable.clone();
            }
        });
    });
}

/// Copy propagation: uses a variable itself in the place of a temporary that could borrow all of it.
/// `para cada` and `segun` work on such a temporary, in case their subject changes meanwhile.
pub fn propagate_copies(program: &mut Program) {
    let mut originals = HashMap::new();
    for (copy, value) in locals(program, &EffectTable::new(program), false) {
        if let Some(original) = value.as_var().filter(|_| program[copy].is_temporary && !program[copy].may_be_unset) {
            originals.insert(copy, original);
        }
    }
    for function in &mut program.functions {
        drop_declarations(&originals, &mut function.body);
        rename_variables(&mut function.body, &mut |variable| {
            while let Some(&original) = originals.get(variable) {
                *variable = original;
            }
        });
    }
}

/// For each variable, whether anything but its declaration may change it. Being emptied at its end does not count, nor
/// does a new value that the same holder keeps alive, and a move of its whole value counts only with `minds_moves`.
fn changed_variables(program: &Program, minds_moves: bool) -> Vec<bool> {
    let passed = Referrals::of(program).passed;
    let mut changed: Vec<VarId> = passed.iter().filter_map(|(_, place)| place.root_variable()).collect();
    let mut first_values = HashMap::new();
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            if stmt.declared().is_some() {
                first_values.extend(stmt.whole_assignment());
            } else if !keeps_holder(program, stmt, &first_values) {
                changed.extend(stmt.written());
            }
            if stmt.emptied().is_none() {
                stmt.each_expr(|expr| {
                    expr.walk(&mut |part| {
                        if minds_moves || part.op() != Some(TAKE) {
                            changed.extend(part.taken_from());
                        }
                    })
                });
            }
        });
    }
    let mut is_changed = vec![false; program.variables.len()];
    for variable in changed {
        is_changed[variable.0] = true;
    }
    is_changed
}

/// Whether a statement moves one of the source's variables on to a part of its value, as `t = t.left` does, or to
/// another value in the variable that its first came from. That is all of it only if the first was.
fn keeps_holder(program: &Program, stmt: &Stmt, first_values: &HashMap<VarId, &Expr>) -> bool {
    let Some((cursor, value)) = stmt.whole_assignment() else { return false };
    let Some(holder) = value.outermost_list().as_var() else { return false };
    let is_part = value.op() == Some(Op::Index);
    let is_like_first = first_values
        .get(&cursor)
        .is_some_and(|first| first.outermost_list().as_var() == Some(holder) && (is_part || first.as_var().is_some()));
    ((is_part && holder == cursor) || is_like_first) && program.is_held(value) && !program[cursor].is_temporary
}

/// The parameters that can borrow.
fn parameters(program: &Program, effects: &EffectTable) -> Vec<VarId> {
    // A parameter that is moved from may be the only holder, and that is the point of the move.
    let mut must_hold = changed_variables(program, true);
    for function in &program.functions {
        walk_exprs(&function.body, &mut |call| {
            let Some((Op::Call(callee), arguments)) = call.as_apply() else { return };
            if !arguments.iter().any(|argument| argument.ty.is_counted()) {
                return;
            }
            let written = effects.of(program, call).writes;
            for (parameter, argument) in program[callee].parameters.iter().zip(arguments) {
                // Nothing holds the list in `f([1, 2])`. In `f(l)`, `f` might give `l` another.
                let stays_held = program.is_held(argument) && !effects.of(program, argument).reads.meets(&written);
                must_hold[parameter.0] |= argument.ty.is_counted() && !stays_held;
            }
        });
    }
    let all = program.functions.iter().flat_map(|function| function.parameters.iter().copied());
    all.filter(|&parameter| program[parameter].needs_release() && !must_hold[parameter.0]).collect()
}

/// The declared variables that can borrow, each with its value.
fn locals<'p>(program: &'p Program, effects: &EffectTable, is_debugged: bool) -> Vec<(VarId, &'p Expr)> {
    // A move out of a variable gains nothing while its holder has the value too.
    let is_changed = changed_variables(program, false);
    // Another function may use a variable when its block, and so the holder, is gone.
    let is_shared = program.shared_variables();
    let mut borrowers = Vec::new();
    for function in &program.functions {
        let mut timeline = Timeline::of(program, effects, &function.body, is_debugged);
        // Later ones come first: if `cell` borrows from `row`, then `row` is needed for as long as `cell` is.
        for (variable, value) in timeline.declarations.clone().into_iter().rev() {
            let Some(holder) = value.outermost_list().as_var() else { continue };
            let only_looks = program[variable].holding == Holding::Owns && !is_changed[variable.0];
            // An append may move a list, but lets go of none of its elements.
            let minds_appends = value.unchecked().as_var().is_some();
            let is_disturbed =
                timeline.changes_while_needed(variable, &effects.aliases.variable(holder), minds_appends);
            if only_looks && !is_shared[variable.0] && program.is_held(value) && !is_disturbed {
                timeline.keep_for(holder, variable);
                borrowers.push((variable, value));
            }
        }
    }
    borrowers
}

/// A block that was there only for the sake of such a temporary goes with it.
fn drop_declarations(originals: &HashMap<VarId, VarId>, block: &mut Block) {
    let count_declarations = |steps: &Block| steps.iter().filter_map(Stmt::declared).count();
    for mut stmt in std::mem::take(block) {
        let had_declarations = matches!(&stmt.kind, StmtKind::Block(steps) if count_declarations(steps) > 0);
        stmt.each_block_mut(|inner| drop_declarations(originals, inner));
        match stmt.kind {
            StmtKind::Declare(variable, _) if originals.contains_key(&variable) => {}
            StmtKind::Block(steps) if had_declarations && count_declarations(&steps) == 0 => block.extend(steps),
            _ => block.push(stmt),
        }
    }
}
