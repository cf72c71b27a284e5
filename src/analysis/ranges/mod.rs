//! Interval analysis: the range of each integer, over a whole run. A variable's covers all the integers that are ever
//! stored in it, also inside lists and as a dictionary's values. A field and a component have ranges of their own.
//!
//! ```text
//! for i from 1 to 9     i: 1 to 9
//!     x = i * i         x: 1 to 81
//!     l = [x, 0, 0.5]   l: 0 to 81
//! ```

mod interval;

pub use interval::Range;

use crate::analysis::{Referrals, Slot, Slots};
use crate::ir::{Arithmetic, Expr, For, FunctionId, Holding, Op, Origin, PassOp, Program, Returns, Stmt};
use crate::ir::{StmtKind, Ty, VarId, can_complete, walk_stmts};

/// A range that still grows after so many rounds is widened, and one that grows after the last is not trusted.
const EXACT_ROUNDS: usize = 4;
const MOST_ROUNDS: usize = 24;

/// A higher power is seldom written, and overflows for all but the smallest bases.
const HIGHEST_POWER: i64 = 8;

pub struct Ranges {
    slots: Slots,
    ranges: Vec<Range>,
    is_limited: Vec<bool>,
    /// Whether every store names its variable. Through a pointer, anything could get into a list unseen.
    sees_parts: bool,
    round: usize,
    has_grown: bool,
}

impl Ranges {
    pub fn new(program: &Program) -> Ranges {
        Ranges::assuming(program, &[], 0)
    }

    /// For a caller that sees to it that some variables never get further from 0 than a limit.
    pub fn assuming(program: &Program, limited: &[VarId], limit: i64) -> Ranges {
        let slots = Slots::new(program);
        let referrals = Referrals::of(program);
        let sees_parts = program.settings.copies_back && referrals.escaping.is_empty();
        let mut ranges = vec![Range::NONE; slots.count];
        if !sees_parts {
            // What can be changed through another name could be anything.
            let referred = referrals.passed.iter().filter_map(|(_, place)| place.root_variable());
            let is_shared =
                |&variable: &VarId| matches!(program[variable].holding, Holding::Boxed | Holding::Reference);
            for variable in referred.chain(program.variable_ids().filter(is_shared)) {
                ranges[variable.0] = Range::ALL;
            }
        }
        // A function that reaches its end gives 0.
        for function in program.function_ids().filter(|&function| can_complete(&program[function].body)) {
            ranges[slots.of_result(function)] = Range::new(0, 0);
        }

        let mut is_limited = vec![false; slots.count];
        for variable in limited {
            (ranges[variable.0], is_limited[variable.0]) = (Range::new((-limit).into(), limit.into()), true);
        }

        let mut all = Ranges { slots, ranges, is_limited, sees_parts, round: 0, has_grown: true };
        while all.has_grown {
            all.has_grown = false;
            all.round += 1;
            if all.round > MOST_ROUNDS {
                all.ranges.fill(Range::ALL);
            }
            for function in program.function_ids() {
                walk_stmts(&program[function].body, &mut |stmt| all.stmt(program, function, stmt));
            }
            for &(reference, place) in &referrals.passed {
                all.mix(&[all.slots.along(program, place), vec![reference.0]].concat());
            }
        }
        all
    }

    pub fn of(&self, expr: &Expr) -> Range {
        let mut operands = Vec::new();
        expr.each_child(|operand| operands.push(self.of(operand)));
        self.of_node(expr, &operands)
    }

    /// The range of an expression, given those of its operands. Where nothing is known it is `ALL`, which is safe.
    pub fn of_node(&self, expr: &Expr, operands: &[Range]) -> Range {
        if expr.ty != Ty::Int && !self.sees_parts {
            Range::ALL
        } else if !may_have_integers(expr.ty) {
            Range::NONE
        } else if let Some(value) = expr.as_int() {
            Range::new(value.into(), value.into())
        } else if let Some(variable) = expr.as_var() {
            self.ranges[variable.0]
        } else if let Some((op, exprs)) = expr.as_apply() {
            self.of_operation(op, exprs, operands, expr.ty)
        } else {
            // It is a `Let`, whose result comes last.
            operands.last().copied().unwrap_or(Range::ALL)
        }
    }

    fn of_operation(&self, op: Op, operands: &[Expr], ranges: &[Range], ty: Ty) -> Range {
        match (op, Arithmetic::of(op)) {
            (_, Some(arithmetic)) if ty.is_number() => Range::after(arithmetic, ranges),
            (Op::Pass(PassOp::Prepend), _) | (_, Some(_)) if !ty.is_list() => Range::ALL,
            (Op::Multiply, _) => ranges[usize::from(!operands[0].ty.is_list())],
            (Op::Call(callee), _) => self.ranges[self.slots.of_result(callee)],
            (Op::Length, _) => Range::LENGTHS,
            (Op::Pass(PassOp::AssumeInt), _) if ranges[0].is_modest() || ranges[0] == Range::NONE => ranges[0],
            (Op::Pass(PassOp::AssumeInt), _) => Range::ASSUMED,
            (Op::BuiltIn(function), _) if op.origin() == Origin::New => {
                of_built_in(function.row().returns, operands, ranges)
            }
            _ => self.of_parts(op.origin(), operands, ranges),
        }
    }

    /// For an operation that computes no integer, and only hands on those that its operands have.
    fn of_parts(&self, origin: Origin, operands: &[Expr], ranges: &[Range]) -> Range {
        let all_from = |first: usize, step: usize| union(ranges.iter().copied().skip(first).step_by(step));
        match (origin, operands) {
            (Origin::Operand | Origin::PartsOfFirst, _) => ranges[0],
            (Origin::Choice, _) => all_from(1, 1),
            (Origin::Literal | Origin::PartsOfAll, _) => all_from(0, 1),
            (Origin::Entries, _) => all_from(1, 2),
            (Origin::Edited | Origin::ElementOrLast, _) => all_from(0, 2),
            (Origin::Keys, [whole]) if whole.ty.is_list() => ranges[0],
            (Origin::Element, [whole, selector]) if self.sees_parts => {
                self.slots.selected(whole.ty, selector).map_or(ranges[0], |slots| self.of_slots(&slots))
            }
            (Origin::Keys | Origin::Element | Origin::Fields | Origin::New | Origin::NewTexts | Origin::Call, _) => {
                Range::ALL
            }
        }
    }

    fn of_slots(&self, slots: &[Slot]) -> Range {
        union(slots.iter().map(|&slot| self.ranges[slot]))
    }

    fn store(&mut self, slot: Slot, range: Range) {
        let earlier = self.ranges[slot];
        let wider = earlier.or(range);
        if wider != earlier && !self.is_limited[slot] {
            let is_exact = self.round <= EXACT_ROUNDS || earlier == Range::NONE;
            self.ranges[slot] = if is_exact { wider } else { wider.widened_from(earlier) };
            self.has_grown = true;
        }
    }

    /// Whatever one of these slots has may get into the others.
    fn mix(&mut self, slots: &[Slot]) {
        let range = self.of_slots(slots);
        slots.iter().for_each(|&slot| self.store(slot, range));
    }

    fn stmt(&mut self, program: &Program, function: FunctionId, stmt: &Stmt) {
        let mut operands = Vec::new();
        stmt.each_expr(|expr| operands.push(self.expr(program, expr)));
        match (&stmt.kind, stmt.written(), operands.as_slice()) {
            (StmtKind::For(counted), _, &[first, last, _]) => {
                self.store(counted.counter.0, counter(counted, first, last))
            }
            (StmtKind::Rebind { target, source }, ..) => self.store(target.0, self.ranges[source.0]),
            (StmtKind::Return(_), _, &[value]) => self.store(self.slots.of_result(function), value),
            (StmtKind::Assign(place, _), _, &[.., value]) => {
                self.slots.along(program, place).into_iter().for_each(|slot| self.store(slot, value));
            }
            // To what may be a number, this is an addition.
            (StmtKind::Append(variable, ..), ..) if program[*variable].ty == Ty::Any => {
                self.store(variable.0, Range::ALL)
            }
            (_, Some(variable), &[value]) => self.store(variable.0, value),
            _ => {}
        }
    }

    fn expr(&mut self, program: &Program, expr: &Expr) -> Range {
        let mut operands = Vec::new();
        expr.each_child(|operand| {
            let range = self.expr(program, operand);
            let receiver = program.receiver_of(expr, operands.len()).map(|variable| variable.0);
            if let Some(slot) = receiver.or(self.slots.filled_by(expr, operands.len())) {
                self.store(slot, range);
            }
            operands.push(range);
        });
        if let Some((Op::Pass(PassOp::Swap), [list, indices @ ..])) = expr.as_apply() {
            let components = indices.iter().filter_map(|index| self.slots.selected(list.ty, index));
            self.mix(&components.flatten().collect::<Vec<Slot>>());
        }
        self.of_node(expr, &operands)
    }
}

/// Outside any record, whose fields count by themselves.
fn may_have_integers(ty: Ty) -> bool {
    Ty::Int.fits(ty) || ty.parts().last().is_some_and(may_have_integers)
}

fn union(ranges: impl Iterator<Item = Range>) -> Range {
    ranges.fold(Range::NONE, Range::or)
}

fn of_built_in(returns: Returns, operands: &[Expr], ranges: &[Range]) -> Range {
    let times = |one: Range, other: Range| Range::after(Arithmetic::Multiply, &[one, other]);
    match (returns, ranges) {
        (Returns::IntBetween | Returns::EitherArgument | Returns::ElementOfFirst, _) => union(ranges.iter().copied()),
        (Returns::Position, _) => Range::LENGTHS.or(Range::new(-1, -1)),
        (Returns::NumberLikeFirst, &[number]) => number.or(Range::after(Arithmetic::Negate, &[number])),
        (Returns::Total, &[elements]) => times(elements, Range::LENGTHS).or(Range::new(0, 0)),
        (Returns::Power, &[base, _]) => match operands[1].as_int() {
            Some(exponent @ 0..=HIGHEST_POWER) => (0..exponent).fold(Range::new(1, 1), |power, _| times(power, base)),
            _ => Range::ALL,
        },
        _ => Range::ALL,
    }
}

fn counter(counted: &For, first: Range, last: Range) -> Range {
    match counted.step.as_int() {
        _ if [&counted.first, &counted.last, &counted.step].iter().any(|bound| bound.ty != Ty::Int) => Range::ALL,
        _ if first == Range::NONE || last == Range::NONE => Range::NONE,
        Some(1..) => Range { low: first.low, high: first.high.max(last.high) },
        Some(_) => Range { low: first.low.min(last.low), high: first.high },
        None => first.or(last),
    }
}
