//! Turns `x = x + a + b` into appends to `x`, so that a text or list grows in place
//! and a loop of appends takes linear time.

use super::effects::EffectTable;
use crate::ir::{Block, Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Root, Site, Stmt, StmtKind, Ty};

pub fn make_in_place(program: &mut Program) {
    let effects = EffectTable::new(program);
    program.rewrite_bodies(|program, function, body| Rewriter { program, effects: &effects, function }.block(body));
}

struct Rewriter<'r> {
    program: &'r mut Program,
    effects: &'r EffectTable,
    function: FunctionId,
}

impl Rewriter<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            stmt.each_block_mut(|inner| self.block(inner));
            let appends =
                if let StmtKind::Assign(place, value) = &stmt.kind { self.appends(place, value) } else { None };
            match appends {
                Some(appends) => block.extend(appends.into_iter().map(|kind| kind.at(stmt.span))),
                None => block.push(stmt),
            }
        }
    }

    fn appends(&mut self, place: &Place, sum: &Expr) -> Option<Vec<StmtKind>> {
        let (start, added, sites) = terms(sum);
        let first = added.first()?;
        if !start.ty.may_be_on_heap() || !is_read_of(start, place, place.indices.len()) {
            return None;
        }
        let shared =
            place.operands().fold(self.effects.place(place), |all, operand| all | self.effects.of(operand).reads);
        let root = place.root_variable();
        let sees_place = |expr: &Expr| {
            self.effects.of(expr).reads & self.effects.place(place) != 0
                || root.is_some() && expr.contains(|inner| inner.mentioned() == root)
        };
        let is_repeatable =
            |expr: &Expr| !expr.contains(|inner| matches!(inner.op(), Some(Op::Call(_) | Op::Force | Op::Read(_))));
        if added.iter().any(|term| self.effects.of(term).writes & shared != 0)
            || place.indices.iter().any(|index| !is_repeatable(index) || sees_place(index))
        {
            return None;
        }

        // The checks on the place come before anything that a term does.
        let is_checked = start.contains(|inner| matches!(inner.op(), Some(Op::Defined | Op::Expect(_))));
        let may_fail_first = self.effects.of(start).acts && self.effects.of(first).acts;
        let mut stmts: Vec<StmtKind> =
            (is_checked || may_fail_first).then(|| StmtKind::Eval(start.clone())).into_iter().collect();
        if !added[1..].iter().any(|term| sees_place(term)) {
            stmts.extend(
                added.into_iter().zip(sites).map(|(term, site)| StmtKind::Append(place.clone(), term.clone(), site)),
            );
            return Some(stmts);
        }

        // A later term has to see the old value, so all are evaluated first: safe if no append can fail.
        let is_joinable = |term: &&Expr| term.ty == Ty::TEXT || term.ty.is_number();
        if !(start.ty.is_list() || start.ty == Ty::TEXT && added.iter().all(is_joinable)) {
            return None;
        }
        let (mut block, mut appends): (Vec<Stmt>, Vec<Stmt>) = (Vec::new(), Vec::new());
        for (term, site) in added.into_iter().zip(sites) {
            let temporary = self.program.add_temporary("term", self.function, Some(term.ty), Holding::Owns);
            block.push(StmtKind::Declare(temporary, Some(term.clone())).made_up());
            appends.push(StmtKind::Append(place.clone(), self.program.read(temporary, term.span), site).made_up());
        }
        block.append(&mut appends);
        stmts.push(StmtKind::Block(block));
        Some(stmts)
    }
}

/// Splits `start + a + b` into `start` and `[a, b]`, also where a long chain was cut into pieces.
fn terms(sum: &Expr) -> (&Expr, Vec<&Expr>, Vec<Site>) {
    let (mut start, mut pieces) = match &sum.kind {
        ExprKind::Let(bindings, result) => (&**result, bindings.as_slice()),
        _ => (sum, [].as_slice()),
    };
    let (mut added, mut sites) = (Vec::new(), Vec::new());
    loop {
        match (&start.kind, pieces.split_last()) {
            (ExprKind::Apply(Op::Add, operands, site), _) => {
                sites.push(*site);
                added.push(&operands[1]);
                start = &operands[0];
            }
            (ExprKind::Var(variable), Some(((piece, value), earlier))) if variable == piece => {
                (start, pieces) = (value, earlier)
            }
            (_, Some(_)) => return (sum, Vec::new(), Vec::new()),
            (_, None) => break,
        }
    }
    added.reverse();
    sites.reverse();
    (start, added, sites)
}

fn unchecked(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Apply(Op::Defined | Op::Expect(_), operands, _) => unchecked(&operands[0]),
        _ => expr,
    }
}

/// Whether an expression reads a place, as far as its first `depth` indices.
fn is_read_of(expr: &Expr, place: &Place, depth: usize) -> bool {
    match (&unchecked(expr).kind, &place.root, depth) {
        (ExprKind::Var(read), Root::Var(root), 0) => read == root,
        (ExprKind::Apply(Op::Load, operands, _), Root::Behind(pointer, _), 0) => {
            pointer.as_var().is_some() && operands[0].is_same_as(pointer)
        }
        (ExprKind::Apply(Op::Index, operands, _), Root::Var(_), 1..) => {
            unchecked(&operands[1]).is_same_as(unchecked(&place.indices[depth - 1]))
                && is_read_of(&operands[0], place, depth - 1)
        }
        _ => false,
    }
}
