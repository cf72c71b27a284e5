//! Passes a field or an element itself by reference, where `copy-back` had to assume a copy because it knew no types.
//!
//! ```text
//! var t_left = t.left       =>    insert(ref t.left, v)
//! insert(ref t_left, v)
//! t.left = t_left
//! ```
//!
//! That is the same if nothing else in the call can see `t`. In `swap(l[i], l[j])` each argument can see the other if
//! the indices are equal, so there the fast style tests them, and keeps the copies for that case.

use crate::analysis::{EffectTable, Variables};
use crate::ir::{Arm, Block, Comparison, Expr, ExprKind, Op, PassOp, Place, Program, Stmt, StmtKind, Style, Ty, VarId};
use crate::source::Span;

/// How many statements before its call a copy is looked for.
const FURTHEST: usize = 16;

pub fn parts(program: &mut Program, style: Style) {
    if program.settings.copies_back {
        let effects = EffectTable::new(program);
        program.rewrite_bodies(|program, _, body| Lender { program, effects: &effects, style }.block(body));
    }
}

/// A part of a variable that is copied in and back.
struct Loan {
    copy: VarId,
    part: Place,
    root: VarId,
    /// The position of the copy's declaration in its block.
    copied_at: usize,
}

struct Lender<'l> {
    program: &'l Program,
    effects: &'l EffectTable,
    style: Style,
}

impl Lender<'_> {
    fn block(&self, block: &mut Block) {
        for stmt in block.iter_mut() {
            stmt.each_block_mut(|inner| self.block(inner));
            // A block that was there for the sake of the copy goes with it.
            if let StmtKind::Block(steps) = &stmt.kind
                && let [only @ Stmt { kind: StmtKind::Eval(_), .. }] = &steps[..]
            {
                *stmt = only.clone();
            }
        }
        let mut call = 0;
        while call < block.len() {
            call = self.lend_to(block, call).unwrap_or(call) + 1;
        }
    }

    /// Rewrites the statement at a position if it is such a call, and gives its new position.
    fn lend_to(&self, block: &mut Block, call: usize) -> Option<usize> {
        let loans = self.loans(block, call);
        let start = loans.first()?.copied_at;
        let direct = self.direct_call(&block[call], &loans)?;
        let end = call + loans.len();

        let (mut steps, mut with_copies) = (Block::new(), Block::new());
        for (position, stmt) in block.iter().enumerate().take(call).skip(start) {
            if let Some(loan) = loans.iter().find(|loan| loan.copied_at == position) {
                // The part may be missing, and that error has to keep its turn.
                let is_last_step = loans.len() == 1 && position + 1 == call;
                let (_, read) = stmt.whole_assignment().filter(|(copy, _)| *copy == loan.copy)?;
                steps.extend((!is_last_step).then(|| StmtKind::Eval(read.clone()).at(stmt.span)));
                with_copies.push(stmt.clone());
            } else if empties_one_of(stmt, &loans) {
                with_copies.push(stmt.clone());
            } else if self.disturbs(stmt, &loans) {
                return None;
            } else {
                steps.push(stmt.clone());
            }
        }
        steps.push(match self.test_for_overlap(&loans)? {
            None => direct,
            Some(condition) if self.style == Style::Fast && matches!(direct.kind, StmtKind::Eval(_)) => {
                with_copies.extend_from_slice(&block[call..=end]);
                StmtKind::If(vec![Arm { heading: Span::NONE, condition, body: vec![direct] }], with_copies).made_up()
            }
            Some(_) => return None,
        });
        let position = start + steps.len() - 1;
        block.splice(start..=end, steps);
        Some(position)
    }

    /// The parts that are stored back after a statement, as far as each can be lent.
    fn loans(&self, block: &Block, call: usize) -> Vec<Loan> {
        let lent = block[call].lent();
        let loan = |back: &Stmt| {
            let StmtKind::Assign(target, stored) = &back.kind else { return None };
            let copy = stored.as_var().filter(|copy| lent.contains(copy) && self.program[*copy].is_temporary)?;
            let copied_at = (call.saturating_sub(FURTHEST)..call).find(|&at| block[at].declared() == Some(copy))?;
            let part = Place::read_by(block[copied_at].whole_assignment()?.1).filter(|part| part.is_same_as(target))?;
            let root = part.root_variable()?;
            self.can_point_at(&part, root, copy).then_some(Loan { copy, part, root, copied_at })
        };
        block[call + 1..].iter().map_while(loan).collect()
    }

    fn can_point_at(&self, part: &Place, root: VarId, copy: VarId) -> bool {
        let program = self.program;
        let Some(last) = part.steps.last() else { return false };
        let ty = program[copy].ty;
        // An element's tag is kept apart from it, so its kind must not change. And a list has to learn of a shorter row.
        let is_in_list = program.type_at(part, part.steps.len() - 1).is_list();
        let is_steady_element = ty.is_counted() && ty != Ty::Any && !(is_in_list && ty.is_list());
        let fits = ty == program.type_of_place(part) && (last.selector.as_field().is_some() || is_steady_element);
        fits && program.knows_way(part) && !program[copy].may_be_unset && !program[root].may_be_unset
    }

    /// Whether a statement between the copies and the call could tell them from the parts themselves.
    fn disturbs(&self, stmt: &Stmt, loans: &[Loan]) -> bool {
        let effects = self.effects.of_block(self.program, std::slice::from_ref(stmt));
        loans.iter().any(|loan| effects.writes.contains(loan.root) || effects.touches(&Variables::of(loan.copy)))
    }

    /// The statement with the call, passing the parts, if the call has no other way to see their variables.
    fn direct_call(&self, stmt: &Stmt, loans: &[Loan]) -> Option<Stmt> {
        let mut direct = stmt.clone();
        let (StmtKind::Eval(call) | StmtKind::Declare(_, Some(call))) = &mut direct.kind else { return None };
        let call = if call.op() == Some(Op::Returned) { call.children_mut().remove(0) } else { call };
        let Some((Op::Call(callee), arguments)) = call.as_apply_mut() else { return None };
        let roots: Variables = loans.iter().map(|loan| loan.root).collect();
        for argument in arguments {
            let passed = argument.place().and_then(Place::whole_variable);
            if let Some(loan) = loans.iter().find(|loan| passed == Some(loan.copy)) {
                *argument = Expr::new(ExprKind::Alias(Box::new(loan.part.clone())), argument.span);
                continue;
            }
            let own = self.effects.of(self.program, argument);
            let is_quiet = own.is_repeatable() && !own.is_visible() && !own.touches(&roots);
            if !is_quiet || passed.is_some_and(|variable| roots.contains(variable)) {
                return None;
            }
        }
        (!self.effects.of_call(callee).touches(&roots)).then_some(direct)
    }

    /// What has to hold for the parts to be apart: nothing, a condition, or `None` if that is too hard to say.
    fn test_for_overlap(&self, loans: &[Loan]) -> Option<Option<Expr>> {
        let shares_root = |loan: &&Loan| loans.iter().filter(|other| other.root == loan.root).count() > 1;
        let (mut one, mut other) = match loans.iter().filter(shares_root).collect::<Vec<_>>()[..] {
            [] => return Some(None),
            [one, other] => (one.part.clone(), other.part.clone()),
            _ => return None,
        };
        let selectors = [one.pop()?.selector, other.pop()?.selector];
        let is_comparable = |ty: Ty| selectors.iter().all(|selector| selector.ty == ty);
        if !one.is_same_as(&other) || selectors[0].is_same_as(&selectors[1]) {
            None
        } else if is_comparable(Ty::Field) {
            Some(None)
        } else if is_comparable(Ty::Int) || is_comparable(Ty::Text) {
            Some(Some(Expr::apply(Op::Compare(Comparison::Unequal), selectors, Span::NONE).typed(Ty::Bool)))
        } else {
            None
        }
    }
}

/// `copy-back` empties a part, so that its copy is not shared.
fn empties_one_of(stmt: &Stmt, loans: &[Loan]) -> bool {
    let StmtKind::Eval(moved) = &stmt.kind else { return false };
    let is_lent = |part: Place| loans.iter().any(|loan| loan.part.is_same_as(&part));
    moved.op() == Some(Op::Pass(PassOp::TakeItem)) && Place::read_by(moved).is_some_and(is_lent)
}
