//! What each operation would do with `1.0` in the place of `1`, as an operand or inside one.

use crate::analysis::{Range, Ranges};
use crate::ir::{Accepts, Arithmetic, BuiltIn, Effect, Expected, Expr, ExprKind, Op, Origin, Returns};

/// Up to this size a decimal is exact, and so are the 15 digits of it that are printed.
pub const LARGEST: i64 = 1 << 46;

#[derive(Clone, Copy)]
pub enum Role {
    /// The result would be the same, as that of `x < 2`.
    Ignored,
    /// The result would only have decimals for some integers, as those of `x + 1` and `[x]`.
    HandedOn,
    /// Anything else, as in `x / 2` and `print(x)`.
    Shown,
}

use Role::{HandedOn, Ignored, Shown};

/// That of each operand. A variable that an operand is given to is left to the caller.
pub fn roles_of(expr: &Expr, ranges: &Ranges) -> Vec<Role> {
    let mut count = 0;
    expr.each_child(|_| count += 1);
    let mut roles = match &expr.kind {
        ExprKind::Let(bindings, _) => [vec![Ignored; bindings.len()], vec![HandedOn]].concat(),
        ExprKind::Apply(op, operands, _) => Operation { expr, operands, ranges }.roles(*op),
        _ => Vec::new(),
    };
    roles.resize(count, Shown);
    roles
}

struct Operation<'o> {
    expr: &'o Expr,
    operands: &'o [Expr],
    ranges: &'o Ranges,
}

impl Operation<'_> {
    /// Those that it leaves out are `Shown`.
    fn roles(&self, op: Op) -> Vec<Role> {
        match (op, self.operands) {
            (Op::Call(_) | Op::Length | Op::ToDecimal, _) => self.all(Ignored),
            (Op::Expect(Expected::Index | Expected::Step), _) => Vec::new(),
            (Op::Compare(_), [one, other]) if one.ty.is_always_empty() || other.ty.is_always_empty() => {
                self.all(Ignored)
            }
            (Op::Compare(_) | Op::ToInt, _) => self.all_if_small(Ignored),
            (Op::Add, [list, _]) if list.ty.is_list() => self.all(HandedOn),
            (Op::Multiply, [list, _]) if list.ty.is_list() => vec![HandedOn],
            (Op::Multiply, [_, list]) if list.ty.is_list() => vec![Shown, HandedOn],
            (Op::Add | Op::Subtract | Op::Multiply | Op::Divide | Op::Negate, _) => self.arithmetic(op),
            (Op::BuiltIn(function), _) => self.built_in(function),
            _ => self.moving_parts(op.origin()),
        }
    }

    /// For an operation that looks at no number but a key or an index.
    fn moving_parts(&self, origin: Origin) -> Vec<Role> {
        match origin {
            Origin::Keys if self.operands[0].ty.as_dictionary().is_some() => vec![Ignored],
            Origin::Operand | Origin::Element | Origin::Keys | Origin::PartsOfFirst => vec![HandedOn],
            Origin::Literal | Origin::Fields | Origin::Choice => self.all(HandedOn),
            Origin::Edited | Origin::ElementOrLast => vec![HandedOn, Shown, HandedOn],
            Origin::Entries => [Shown, HandedOn].repeat(self.operands.len() / 2),
            Origin::New | Origin::NewTexts | Origin::PartsOfAll | Origin::Call => Vec::new(),
        }
    }

    fn arithmetic(&self, op: Op) -> Vec<Role> {
        let (Some(arithmetic), [left, ..], [.., right]) = (Arithmetic::of(op), self.operands, self.operands) else {
            return Vec::new();
        };
        if !left.ty.is_number() || !right.ty.is_number() {
            return Vec::new();
        }
        let (lefts, rights) = (self.ranges.of(left), self.ranges.of(right));
        // Beside a decimal, an integer is made one anyway.
        if lefts == Range::NONE || rights == Range::NONE {
            return self.all(Ignored);
        }
        // `7 / 2` is not `7.0 / 2`. And `0 * -1` is 0, where `0.0 * -1` is -0.0, which prints so.
        let has_minus_zero = |one: Range, other: Range| one.has(0) && other.low < 0;
        let differs = match arithmetic {
            Arithmetic::Add | Arithmetic::Subtract => false,
            Arithmetic::Multiply if left.is_same_as(right) && !left.contains(may_vary) => false,
            Arithmetic::Multiply => has_minus_zero(lefts, rights) || has_minus_zero(rights, lefts),
            Arithmetic::Divide => !lefts.is_within(0, 0) || has_minus_zero(lefts, rights),
            Arithmetic::Negate => lefts.has(0),
            Arithmetic::Remainder => true,
        };
        if differs || !self.is_small(self.expr) { Vec::new() } else { self.all_if_small(HandedOn) }
    }

    fn built_in(&self, function: BuiltIn) -> Vec<Role> {
        let row = function.row();
        match (row.returns, self.operands) {
            (_, [_, whole]) if row.compares_elements && whole.ty.as_dictionary().is_some() => vec![Shown, Ignored],
            _ if row.compares_elements => self.all_if_small(Ignored),
            (Returns::Always(_), [first, ..]) if takes_any_kind(row.parameters[0].1) && self.is_small(first) => {
                vec![Ignored]
            }
            (Returns::ElementOfFirst | Returns::EitherArgument | Returns::NumberLikeFirst, _) => {
                self.all_if_small(HandedOn)
            }
            (Returns::Total | Returns::Power, [first, ..]) if self.is_small(first) && self.is_small(self.expr) => {
                vec![HandedOn]
            }
            // Sorting compares.
            (Returns::ListLikeFirst, [list, ..]) if !self.is_small(list) => Vec::new(),
            _ => self.moving_parts(Op::BuiltIn(function).origin()),
        }
    }

    fn all(&self, role: Role) -> Vec<Role> {
        vec![role; self.operands.len()]
    }

    fn all_if_small(&self, role: Role) -> Vec<Role> {
        self.all(if self.operands.iter().all(|operand| self.is_small(operand)) { role } else { Shown })
    }

    /// Whether it is a number or a list of them, and each integer there is exact as a decimal.
    fn is_small(&self, expr: &Expr) -> bool {
        expr.ty.innermost().is_number() && self.ranges.of(expr).is_at_most(LARGEST)
    }
}

fn may_vary(expr: &Expr) -> bool {
    expr.op().is_some_and(|op| op.effect() != Effect::None)
}

fn takes_any_kind(accepts: Accepts) -> bool {
    use Accepts::{Finite, NotNegative, Number, Positive, Roundable, UpToOne};
    matches!(accepts, Number | NotNegative | Positive | UpToOne | Finite | Roundable)
}
