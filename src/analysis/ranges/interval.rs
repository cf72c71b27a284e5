//! A range of integers, and arithmetic on ranges.
//!
//! A counter such as `n = n + 1` has no bound in the program, but it has one in practice: to get from 2^60 to 2^61 in
//! steps of at most 8 takes years. So `FAR` stands for "2^60, plus some small steps", and one more leaves it as it is.

use crate::ir::Arithmetic;

const NEAR: i128 = 1 << 60;
const FAR: i128 = 1 << 61;
const LARGEST_STEP: i128 = 8;

#[derive(Clone, Copy, PartialEq)]
pub struct Range {
    pub low: i128,
    pub high: i128,
}

impl Range {
    pub(super) const ALL: Range = Range { low: i64::MIN as i128, high: i64::MAX as i128 };
    /// No integer has been seen yet, or there is none.
    pub const NONE: Range = Range { low: 1, high: 0 };
    pub(super) const ASSUMED: Range = Range { low: -NEAR, high: NEAR };
    pub(super) const LENGTHS: Range = Range { low: 0, high: u32::MAX as i128 };

    /// A bound past `NEAR` that was not reached by steps must not be taken for `FAR`.
    pub(super) fn new(low: i128, high: i128) -> Range {
        let outward = |bound: i128| if bound > NEAR { bound.max(FAR + 1) } else { bound };
        Range { low: -outward(-low), high: outward(high) }
    }

    pub fn is_within(self, low: impl Into<i128>, high: impl Into<i128>) -> bool {
        self != Range::NONE && low.into() <= self.low && self.high <= high.into()
    }

    /// Whether it has no integer that is further from 0.
    pub fn is_at_most(self, size: i64) -> bool {
        self == Range::NONE || self.is_within(-size, size)
    }

    /// Whether it is at most 2^60 either way, give or take some small steps.
    pub fn is_modest(self) -> bool {
        self.is_within(-FAR, FAR)
    }

    pub fn has(self, integer: i128) -> bool {
        self.low <= integer && integer <= self.high
    }

    pub(super) fn or(self, other: Range) -> Range {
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

    /// What an operation gives, even if it wraps around.
    pub(super) fn after(arithmetic: Arithmetic, operands: &[Range]) -> Range {
        let exact = Range::exactly(arithmetic, operands);
        let may_wrap = exact != Range::NONE && !exact.is_within(i64::MIN, i64::MAX);
        if may_wrap { Range::ALL } else { exact }
    }

    /// Widening: jumps ahead on each side that has grown since, so that `n = n + 1` does not take 2^60 rounds.
    pub(super) fn widened_from(self, earlier: Range) -> Range {
        let ahead = |bound: i128, was: i128, end: i128| match bound {
            _ if bound == was => bound,
            ..=FAR => FAR,
            _ => end,
        };
        let low = -ahead(-self.low, -earlier.low, -Range::ALL.low);
        Range { low, high: ahead(self.high, earlier.high, Range::ALL.high) }
    }
}
