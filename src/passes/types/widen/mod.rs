//! Widening: stores an integer as a decimal where it goes among decimals, if the program cannot tell.
//!
//! ```text
//! var bar: [number] = [0] * n              var bar: [decimal] = [0.0] * n
//! bar[i] = (bar[i] + bar[j]) * 0.5    =>   bar[i] = (bar[i] + bar[j]) * 0.5
//! print(to-int(bar[0]))                    print(to-int(bar[0]))
//! ```
//!
//! Its elements then need no tags, and no test at each read. `print(bar[0])` would rule that out, since it shows `0`
//! or `0.0`; `roles.rs` says which operations can tell. An error message can too, so errors are left to the fallback.

mod roles;
mod sums;

use petgraph::graphmap::DiGraphMap;
use petgraph::visit::{Dfs, Reversed};
use roles::{Role, roles_of};

use super::infer;
use crate::analysis::{Ranges, Slot, Slots};
use crate::ir::{Expr, ExprKind, FunctionId, Op, Origin, Program, Stmt, StmtKind, Ty, VarId, walk_stmts_mut};

/// Stands for wherever a number's kind can be told.
const SHOWN: Slot = Slot::MAX;

pub fn integers(program: &mut Program) {
    if program.fallback.is_none() || !program.settings.copies_back || mixed_parts(program) == 0 {
        return;
    }
    let mut widened = program.clone();
    let mut sums = sums::find(program);
    // A sum whose kind is told stays as it is. Nothing then limits it, which may rule out others.
    let mut flows = loop {
        let mut flows = Flows::new(program, &sums);
        flows.follow(&mut widened);
        flows.choose_slots();
        if !sums.iter().any(|sum| flows.shown.contains(&sum.0)) {
            break flows;
        }
        sums.retain(|sum| !flows.shown.contains(&sum.0));
    };
    widened.functions.iter_mut().for_each(|function| sums::add_tests(&mut function.body, &sums, &flows.ranges));
    flows.follow(&mut widened);
    infer::types(&mut widened);
    // A variable that is a number of either kind costs little, and is not worth the fallback.
    if mixed_parts(&widened) < mixed_parts(program) {
        *program = Program { has_disguised_values: true, ..widened };
    }
}

fn is_mixed(ty: Ty) -> bool {
    ty == Ty::Number || ty.parts().last().is_some_and(is_mixed)
}

/// How many slots have numbers of both kinds on the heap.
fn mixed_parts(program: &Program) -> usize {
    let first_part = program.variables.len() + program.functions.len();
    Slots::types(program)
        .enumerate()
        .filter(|&(slot, ty)| is_mixed(ty) && (slot >= first_part || ty.is_counted()))
        .count()
}

/// Follows each number to the slots that it is stored in. The first time it notes the way, and the second it widens.
struct Flows<'f> {
    program: &'f Program,
    slots: Slots,
    ranges: Ranges,
    /// From a slot to those that its numbers go on to.
    graph: DiGraphMap<Slot, ()>,
    /// The slots whose numbers get to where their kind is told, and those whose numbers get among decimals.
    shown: Vec<Slot>,
    wanted: Vec<Slot>,
}

impl<'f> Flows<'f> {
    fn new(program: &'f Program, sums: &[VarId]) -> Self {
        let (slots, ranges) = (Slots::new(program), Ranges::assuming(program, sums, sums::LARGEST));
        Flows { program, slots, ranges, graph: DiGraphMap::new(), shown: Vec::new(), wanted: Vec::new() }
    }

    fn follow(&mut self, copy: &mut Program) {
        for id in copy.function_ids() {
            walk_stmts_mut(&mut copy[id].body, &mut |stmt| self.stmt(id, stmt));
        }
    }

    fn choose_slots(&mut self) {
        let declared = self.program.variable_ids().filter(|&variable| self.program[variable].is_declared);
        self.shown = self.leading_to(declared.map(|variable| variable.0).chain([SHOWN]).collect());
        let mixed = Slots::types(self.program).enumerate().filter(|&(_, ty)| is_mixed(ty));
        self.wanted = self.leading_to(mixed.map(|(slot, _)| slot).collect());
    }

    /// Some slots, and all those whose numbers can get to them.
    fn leading_to(&self, ends: Vec<Slot>) -> Vec<Slot> {
        let backwards = Reversed(&self.graph);
        let mut search = Dfs::empty(backwards);
        search.stack = ends;
        std::iter::from_fn(|| search.next(backwards)).collect()
    }

    fn connect(&mut self, sources: &[Slot], targets: &[Slot]) {
        for &source in sources {
            self.graph.extend(targets.iter().map(|&target| (source, target)));
        }
    }

    fn stmt(&mut self, function: FunctionId, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Declare(variable, Some(value)) => self.store(value, &[variable.0]),
            StmtKind::Assign(place, value) => {
                let targets = self.slots.along(self.program, place);
                place.operands_mut().for_each(|selector| self.expr(selector, &[SHOWN]));
                self.store(value, &targets);
            }
            StmtKind::Return(Some(value)) => self.store(value, &[self.slots.of_result(function)]),
            StmtKind::Rebind { target, source } => self.connect(&[source.0], &[target.0]),
            StmtKind::Eval(dropped) => self.expr(dropped, &[]),
            _ => stmt.each_expr_mut(|expr| self.expr(expr, &[SHOWN])),
        }
    }

    fn store(&mut self, value: &mut Expr, targets: &[Slot]) {
        self.expr(value, targets);
        let goes_to = |slots: &[Slot]| targets.iter().any(|target| slots.contains(target));
        if matches!(value.ty, Ty::Int | Ty::Number) && goes_to(&self.wanted) && !goes_to(&self.shown) {
            *value = match value.as_int() {
                Some(integer) => Expr::new(ExprKind::Decimal(integer as f64), value.span),
                None => value.take().within(Op::ToDecimal).typed(Ty::Decimal),
            };
        }
    }

    /// `targets` are the slots that the expression's numbers go to.
    fn expr(&mut self, expr: &mut Expr, targets: &[Slot]) {
        // What is always an integer stays one, until it is stored.
        let targets = if expr.ty == Ty::Int { &[SHOWN] } else { targets };
        if let Some(variable) = expr.as_var() {
            return self.connect(&[variable.0], targets);
        }
        if let Some((op, [whole, selector])) = expr.as_apply_mut()
            && op.origin() == Origin::Element
            && let Some(parts) = self.slots.selected(whole.ty, selector)
        {
            self.connect(&parts, targets);
            return self.expr(whole, &[]);
        }
        if let Some(Op::Call(callee)) = expr.op() {
            self.connect(&[self.slots.of_result(callee)], targets);
        }
        let roles = roles_of(expr, &self.ranges);
        let own_slot = |position: usize| {
            let receiver = self.program.receiver_of(expr, position).map(|variable| variable.0);
            receiver.or(self.slots.filled_by(expr, position))
        };
        let own_slots: Vec<Option<Slot>> = (0..roles.len()).map(own_slot).collect();
        let computes = expr.ty.is_number();
        for ((operand, role), own_slot) in expr.children_mut().into_iter().zip(roles).zip(own_slots) {
            let onwards = match role {
                Role::Ignored => &[],
                Role::HandedOn => targets,
                Role::Shown => &[SHOWN],
            };
            let onwards = [own_slot.as_slice(), onwards].concat();
            if let Some(place) = operand.place() {
                let lent = self.slots.along(self.program, place);
                self.connect(&lent, &onwards);
                self.connect(&onwards, &lent);
            }
            if computes && own_slot.is_none() { self.expr(operand, &onwards) } else { self.store(operand, &onwards) }
        }
    }
}
