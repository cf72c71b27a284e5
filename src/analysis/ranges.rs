//! Interval analysis: the range of each integer, over a whole run. A variable's covers all that is ever stored in it.
//!
//! ```text
//! for i from 1 to 9     i: 1 to 9
//!     x = i * i         x: 1 to 81
//! ```
//!
//! A counter such as `n = n + 1` has no bound in the program, but it has one in practice: to get from 2^60 to 2^61 in
//! steps of at most 8 takes years. So `FAR` stands for "2^60, plus some small steps", and one more leaves it as it is.

use crate::analysis::Referrals;
use crate::ir::{Arithmetic, Expr, For, FunctionId, Holding, Op, Origin, PassOp, Program, Returns, Stmt};
use crate::ir::{StmtKind, Ty, VarId, can_complete, walk_stmts};

const NEAR: i128 = 1 << 60;
const FAR: i128 = 1 << 61;
const LARGEST_STEP: i128 = 8;

/// A range that still grows after so many rounds is widened, and one that grows after the last is not trusted.
const EXACT_ROUNDS: usize = 4;
const MOST_ROUNDS: usize = 24;

#[derive(Clone, Copy, PartialEq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
}

impl Range {
    const ALL: Range = Range { low: i64::MIN as i128, high: i64::MAX as i128 };
    /// No value has been seen yet.
    const NONE: Range = Range { low: 1, high: 0 };

    /// A bound past `NEAR` that was not reached by steps must not be taken for `FAR`.
    fn new(low: i128, high: i128) -> Range {
        let outward = |bound: i128| if bound > NEAR { bound.max(FAR + 1) } else { bound };
        Range { low: -outward(-low), high: outward(high) }
    }

    pub fn is_within(self, low: impl Into<i128>, high: impl Into<i128>) -> bool {
        self != Range::NONE && low.into() <= self.low && self.high <= high.into()
    }

    fn or(self, other: Range) -> Range {
        match (self, other) {
            (Range::NONE, only) | (only, Range::NONE) => only,
            _ => Range { low: self.low.min(other.low), high: self.high.max(other.high) },
        }
    }

    fn negated(self) -> Range {
        Range { low: -self.high, high: -self.low }
    }

    fn plus(self, other: Range) -> Range {
        let highest = |one: i128, another: i128| {
            let is_small_step = one.max(another) <= FAR && one.min(another) <= LARGEST_STEP;
            match one + another {
                sum if sum <= NEAR => sum,
                _ if is_small_step => FAR,
                sum => sum.max(FAR + 1),
            }
        };
        Range { low: -highest(-self.low, -other.low), high: highest(self.high, other.high) }
    }

    /// For an operation whose extremes are at those of its operands.
    fn at_corners(self, other: Range, operation: fn(i128, i128) -> i128) -> Range {
        let mut corners = [self.low, self.high].map(|a| [other.low, other.high].map(|b| operation(a, b))).concat();
        corners.sort_unstable();
        Range::new(corners[0], corners[3])
    }

    fn largest(self) -> i128 {
        self.high.max(-self.low)
    }

    /// What an operation gives if it does not wrap around.
    pub fn exactly(arithmetic: Arithmetic, operands: &[Range]) -> Range {
        if operands.contains(&Range::NONE) {
            return Range::NONE;
        }
        let left = operands[0];
        let right = operands[operands.len() - 1];
        match arithmetic {
            Arithmetic::Negate => left.negated(),
            Arithmetic::Add => left.plus(right),
            Arithmetic::Subtract => left.plus(right.negated()),
            Arithmetic::Multiply => left.at_corners(right, |a, b| a * b),
            Arithmetic::Divide if right.low > 0 => left.at_corners(right, |a, b| a / b),
            Arithmetic::Divide => Range::new(-left.largest(), left.largest()),
            Arithmetic::Remainder => {
                let largest = (right.largest() - 1).max(0);
                Range::new(left.low.clamp(-largest, 0), left.high.clamp(0, largest))
            }
        }
    }

    /// Widening: jumps ahead on each side that has grown since, so that `n = n + 1` does not take 2^60 rounds.
    fn widened_from(self, earlier: Range) -> Range {
        let ahead = |bound: i128, was: i128, end: i128| match bound {
            _ if bound == was => bound,
            ..=FAR => FAR,
            _ => end,
        };
        let low = -ahead(-self.low, -earlier.low, -Range::ALL.low);
        Range { low, high: ahead(self.high, earlier.high, Range::ALL.high) }
    }
}

pub struct Ranges {
    /// Of each variable, and then of each function's result.
    ranges: Vec<Range>,
    first_result: usize,
    round: usize,
    has_grown: bool,
}

impl Ranges {
    pub fn new(program: &Program) -> Ranges {
        let first_result = program.variables.len();
        let mut ranges = vec![Range::NONE; first_result];
        // What can be changed through another name could be anything.
        let referred = Referrals::of(program).passed.into_iter().filter_map(|(_, place)| place.root_variable());
        let is_shared = |&variable: &VarId| matches!(program[variable].holding, Holding::Boxed | Holding::Reference);
        for variable in referred.chain(program.variable_ids().filter(is_shared)) {
            ranges[variable.0] = Range::ALL;
        }
        // A function that reaches its end gives 0.
        for function in &program.functions {
            ranges.push(if can_complete(&function.body) { Range::new(0, 0) } else { Range::NONE });
        }

        let mut all = Ranges { ranges, first_result, round: 0, has_grown: true };
        while all.has_grown {
            all.has_grown = false;
            all.round += 1;
            if all.round > MOST_ROUNDS {
                all.ranges.fill(Range::ALL);
            }
            for function in program.function_ids() {
                walk_stmts(&program[function].body, &mut |stmt| all.stmt(program, function, stmt));
            }
        }
        all
    }

    /// The range of an expression, given those of its operands. Where nothing is known it is `ALL`, which is safe.
    pub fn of_node(&self, expr: &Expr, operands: &[Range]) -> Range {
        if expr.ty != Ty::Int {
            Range::ALL
        } else if let Some(value) = expr.as_int() {
            Range::new(value.into(), value.into())
        } else if let Some(variable) = expr.as_var() {
            self.ranges[variable.0]
        } else if let Some(op) = expr.op() {
            self.of_operation(op, operands)
        } else {
            // It is a `Let`, whose result comes last.
            operands.last().copied().unwrap_or(Range::ALL)
        }
    }

    fn of_operation(&self, op: Op, operands: &[Range]) -> Range {
        if let Some(arithmetic) = Arithmetic::of(op) {
            let exact = Range::exactly(arithmetic, operands);
            let may_wrap = exact != Range::NONE && !exact.is_within(i64::MIN, i64::MAX);
            return if may_wrap { Range::ALL } else { exact };
        }
        let returns = if let Op::BuiltIn(function) = op { Some(function.row().returns) } else { None };
        match (op, returns, operands) {
            (Op::Call(callee), ..) => self.ranges[self.first_result + callee.0],
            (Op::Length, ..) => Range::new(0, u32::MAX.into()),
            (Op::Pass(PassOp::AssumeInt), ..) => Range::new(-NEAR, NEAR),
            (Op::Choose, _, &[_, one, other]) | (_, Some(Returns::IntBetween), &[one, other]) => one.or(other),
            (_, Some(Returns::Position), _) => Range::new(-1, u32::MAX.into()),
            (_, _, &[operand]) if op.origin() == Origin::Operand => operand,
            _ => Range::ALL,
        }
    }

    fn store(&mut self, slot: usize, range: Range) {
        let earlier = self.ranges[slot];
        let wider = earlier.or(range);
        if wider != earlier {
            let is_exact = self.round <= EXACT_ROUNDS || earlier == Range::NONE;
            self.ranges[slot] = if is_exact { wider } else { wider.widened_from(earlier) };
            self.has_grown = true;
        }
    }

    fn stmt(&mut self, program: &Program, function: FunctionId, stmt: &Stmt) {
        let mut operands = Vec::new();
        stmt.each_expr(|expr| operands.push(self.expr(program, expr)));
        match (&stmt.kind, stmt.replaced(), operands.as_slice()) {
            (StmtKind::For(counted), _, &[first, last, _]) => {
                self.store(counted.counter.0, counter(counted, first, last))
            }
            (StmtKind::Rebind { target, source }, ..) => self.store(target.0, self.ranges[source.0]),
            (StmtKind::Return(_), _, &[value]) => self.store(self.first_result + function.0, value),
            (_, Some(variable), &[value]) => self.store(variable.0, value),
            _ => {}
        }
    }

    fn expr(&mut self, program: &Program, expr: &Expr) -> Range {
        let mut operands = Vec::new();
        expr.each_child(|operand| {
            let range = self.expr(program, operand);
            if let Some(receiver) = program.receiver_of(expr, operands.len()) {
                self.store(receiver.0, range);
            }
            operands.push(range);
        });
        self.of_node(expr, &operands)
    }
}

fn counter(counted: &For, first: Range, last: Range) -> Range {
    match counted.step.as_int() {
        _ if first == Range::NONE || last == Range::NONE => Range::NONE,
        Some(1..) => Range { low: first.low, high: first.high.max(last.high) },
        Some(_) => Range { low: first.low.min(last.low), high: first.high },
        None => first.or(last),
    }
}
