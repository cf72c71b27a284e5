//! Recognises the three statements that swap two values, which need not change any count of holders.
//!
//! ```text
//! aux = l[i]       =>    l = swap(l, i, j)           aux = a    =>    aux = take(a)
//! l[i] = l[j]                                        a = b            a = take(b)
//! l[j] = aux                                         b = aux          b = take(aux)
//! ```

use super::moves::move_out;
use crate::analysis::{EffectTable, Variables};
use crate::ir::{Block, Expr, FunctionId, Holding, Op, PassOp, Place, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{retain_stmts, walk_stmts};
use crate::passes::temporaries::set_aside;

pub fn recognise(program: &mut Program) {
    // Elsewhere, two names may stand for one variable.
    if !program.settings.copies_back {
        return;
    }
    let effects = EffectTable::new(program);
    let only_swaps = variables_that_only_swap(program);
    program.rewrite_bodies(|program, function, body| {
        Rewriter { program, effects: &effects, only_swaps: &only_swaps, function }.block(body);
    });
    let mentions = count_mentions(program);
    let is_left_over = |variable: VarId| only_swaps[variable.0] && mentions[variable.0] == 0;
    for function in &mut program.functions {
        retain_stmts(&mut function.body, &|stmt| !stmt.blank_declaration().is_some_and(is_left_over));
    }
}

/// `aux = first`, `first = second`, `second = aux`.
struct Swap<'s> {
    aux: VarId,
    first: &'s Place,
    /// The reads of `first` and of `second`.
    reads: [&'s Expr; 2],
}

fn as_swap(stmts: &[Stmt]) -> Option<Swap<'_>> {
    let [saving, one, other] = stmts else { return None };
    let (aux, saved) = saving.whole_assignment()?;
    let (StmtKind::Assign(first, moved), StmtKind::Assign(second, restored)) = (&one.kind, &other.kind) else {
        return None;
    };
    let is_swap = first.is_read_by(saved) && second.is_read_by(moved) && restored.as_var() == Some(aux);
    (is_swap && saved.ty.is_counted()).then_some(Swap { aux, first, reads: [saved, moved] })
}

fn count_mentions(program: &Program) -> Vec<usize> {
    let mut mentions = vec![0; program.variables.len()];
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| stmt.each_mention(|variable| mentions[variable.0] += 1));
    }
    mentions
}

/// For each variable, whether it is the `aux` of some swaps and has no other use.
fn variables_that_only_swap(program: &Program) -> Vec<bool> {
    let mut in_swaps = vec![0; program.variables.len()];
    let mut count = |block: &Block| block.windows(3).filter_map(as_swap).for_each(|swap| in_swaps[swap.aux.0] += 2);
    for function in &program.functions {
        count(&function.body);
        walk_stmts(&function.body, &mut |stmt| stmt.each_block(&mut count));
    }
    let mentions = count_mentions(program);
    let only_swaps = |id: VarId| mentions[id.0] > 0 && mentions[id.0] == in_swaps[id.0];
    program.variable_ids().map(|id| program[id].holding == Holding::Owns && only_swaps(id)).collect()
}

struct Rewriter<'r> {
    program: &'r mut Program,
    effects: &'r EffectTable,
    only_swaps: &'r [bool],
    function: FunctionId,
}

impl Rewriter<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            stmt.each_block_mut(|inner| self.block(inner));
            block.push(stmt);
            let start = block.len().saturating_sub(3);
            let Some(swap) = as_swap(&block[start..]).filter(|swap| self.only_swaps[swap.aux.0]) else { continue };
            if self.is_of_variables(&swap) {
                for stmt in &mut block[start..] {
                    stmt.each_expr_mut(move_out);
                }
            } else if let Some(list) = self.list_of(&swap) {
                let steps = self.swap_elements(list, &swap);
                let whole = block[start].span.to(block[start + 2].span);
                // Another swap with the same `aux` may stay as it is, and then needs the variable.
                let declares_aux = matches!(block[start].kind, StmtKind::Declare(..));
                let declaration = declares_aux.then(|| StmtKind::Declare(swap.aux, None).made_up());
                block.splice(start.., declaration.into_iter().chain([StmtKind::Block(steps).at(whole)]));
            }
        }
    }

    fn is_of_variables(&self, swap: &Swap) -> bool {
        let [Some(first), Some(second)] = swap.reads.map(Expr::as_var) else { return false };
        let is_movable =
            |variable: VarId| self.program[variable].ty.is_counted() && !self.program[variable].may_be_unset;
        first != second && [first, second, swap.aux].into_iter().all(is_movable)
    }

    /// The list that both are elements of.
    fn list_of(&self, swap: &Swap) -> Option<VarId> {
        let list = swap.first.root_variable()?;
        let is_plain_list = matches!(self.program[list].ty, Ty::List(_)) && !self.program[list].may_be_unset;
        (is_plain_list && swap.reads.iter().all(|read| self.is_steady_element(read, list))).then_some(list)
    }

    /// Whether this is `list[index]`, at an integer that comes out the same before and after the list changes.
    fn is_steady_element(&self, read: &Expr, list: VarId) -> bool {
        let Some((Op::Index, [whole, index])) = read.as_apply() else { return false };
        let effects = self.effects.of(self.program, index);
        let is_steady = effects.is_repeatable() && !effects.touches(&Variables::of(list));
        whole.as_var() == Some(list) && index.ty == Ty::Int && is_steady
    }

    /// Both elements are still read, for the sake of the error if one is not there.
    fn swap_elements(&mut self, list: VarId, swap: &Swap) -> Block {
        let span = swap.first.span;
        let mut steps = Vec::new();
        let mut operands = vec![self.program.read(list, span)];
        for mut read in swap.reads.map(Expr::clone) {
            let index = read.children_mut().remove(1);
            // A literal stays, since it may name a tuple's component, and so give the read its type.
            if !index.is_literal() {
                let (temporary, value) = set_aside(self.program, self.function, index, Holding::Owns);
                steps.push(StmtKind::Declare(temporary, Some(value)));
            }
            operands.push(index.clone());
            steps.push(StmtKind::Eval(read));
        }
        let swapped = Expr::apply(Op::Pass(PassOp::Swap), operands, span).typed(self.program[list].ty);
        steps.push(StmtKind::assign(list, swapped));
        steps.into_iter().map(StmtKind::made_up).collect()
    }
}
