//! The range of each integer, over a whole run. A variable's range covers all that is ever stored in it.
//!
//! A counter that only takes small steps has no bound in the program, but it has one in practice: to get from 2^60 to
//! 2^61 in steps of at most 8 takes years. So `FAR` stands for "2^60, plus some small steps", and one more step
//! leaves it as it is.

use crate::analysis::Referrals;
use crate::ir::{Expr, ExprKind, For, FunctionId, Holding, Op, PassOp, Program, Stmt, StmtKind, Ty, VarId};
use crate::ir::{Returns, can_complete, walk_stmts};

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
        let highest = |a: i128, b: i128| match a + b {
            sum if sum <= NEAR => sum,
            _ if a.max(b) <= FAR && a.min(b) <= LARGEST_STEP => FAR,
            sum => sum.max(FAR + 1),
        };
        Range { low: -highest(-self.low, -other.low), high: highest(self.high, other.high) }
    }

    /// For an operation whose extremes are at those of its operands.
    fn at_corners(self, other: Range, operation: fn(i128, i128) -> i128) -> Range {
        let corners = [self.low, self.high].map(|a| [other.low, other.high].map(|b| operation(a, b))).concat();
        Range::new(corners.iter().copied().min().unwrap_or(0), corners.iter().copied().max().unwrap_or(0))
    }

    fn largest(self) -> i128 {
        self.high.max(-self.low)
    }

    /// What an operation gives if it does not wrap around.
    pub fn exactly(op: Op, operands: &[Range]) -> Range {
        match (op, operands) {
            _ if operands.contains(&Range::NONE) => Range::NONE,
            (Op::Negate, &[a]) => a.negated(),
            (Op::Add, &[a, b]) => a.plus(b),
            (Op::Subtract, &[a, b]) => a.plus(b.negated()),
            (Op::Multiply, &[a, b]) => a.at_corners(b, |a, b| a * b),
            (Op::Divide, &[a, b]) if b.low > 0 => a.at_corners(b, |a, b| a / b),
            (Op::Divide, &[a, _]) => Range::new(-a.largest(), a.largest()),
            (Op::Remainder, &[a, b]) => {
                let largest = (b.largest() - 1).max(0);
                Range::new(a.low.clamp(-largest, 0), a.high.clamp(0, largest))
            }
            _ => Range::ALL,
        }
    }

    /// Jumps ahead on each side that has grown since.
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
        let unreturned = |body: &[Stmt]| if can_complete(body) { Range::new(0, 0) } else { Range::NONE };
        ranges.extend(program.functions.iter().map(|function| unreturned(&function.body)));

        let mut all = Ranges { ranges, first_result, round: 0, has_grown: true };
        while std::mem::take(&mut all.has_grown) {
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

    /// The range of an expression, given those of its operands.
    pub fn of_node(&self, expr: &Expr, operands: &[Range]) -> Range {
        match &expr.kind {
            _ if expr.ty != Ty::Int => Range::ALL,
            ExprKind::Int(value) => Range::new((*value).into(), (*value).into()),
            ExprKind::Field(field) => Range::new(field.position as i128, field.position as i128),
            ExprKind::Var(variable) => self.ranges[variable.0],
            ExprKind::Let(..)
            | ExprKind::Apply(Op::Pass(PassOp::Defined) | Op::Returned | Op::Pass(PassOp::Inside), ..) => {
                operands[operands.len() - 1]
            }
            ExprKind::Apply(Op::Choose, ..) => operands[1].or(operands[2]),
            ExprKind::Apply(Op::Call(callee), ..) => self.ranges[self.first_result + callee.0],
            ExprKind::Apply(Op::Length, ..) => Range::new(0, u32::MAX.into()),
            ExprKind::Apply(Op::BuiltIn(function), ..) => match function.row().returns {
                Returns::Position => Range::new(-1, u32::MAX.into()),
                Returns::IntBetween => operands[0].or(operands[1]),
                _ => Range::ALL,
            },
            ExprKind::Apply(Op::Pass(PassOp::AssumeInt), ..) => Range::new(-NEAR, NEAR),
            ExprKind::Apply(op, ..) => match Range::exactly(*op, operands) {
                range if range == Range::NONE || range.is_within(i64::MIN, i64::MAX) => range,
                _ => Range::ALL,
            },
            _ => Range::ALL,
        }
    }

    fn store(&mut self, slot: usize, range: Range) {
        let (earlier, wider) = (self.ranges[slot], self.ranges[slot].or(range));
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
            operands.push(self.expr(program, operand));
            let receiver = match &expr.kind {
                ExprKind::Let(bindings, _) => bindings.get(operands.len() - 1).map(|&(temporary, _)| temporary),
                ExprKind::Apply(Op::Call(callee), ..) => program[*callee].parameters.get(operands.len() - 1).copied(),
                _ => None,
            };
            if let Some(receiver) = receiver {
                self.store(receiver.0, operands[operands.len() - 1]);
            }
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
