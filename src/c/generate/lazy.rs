//! What is evaluated only sometimes: the later operands of `&&`, `||` and `?:`.
//!
//! A temporary in such an operand cannot be set above the statement, so the operand gets an `if` of its own:
//!
//! ```text
//! bool holds = c;
//! if (holds) {
//!     int64_t old_a = a;
//!     holds = old_a < f();
//! }
//! ```

use super::Generator;
use crate::c::repr::{Code, Repr};
use crate::c::text::C;
use crate::ir::{Expr, ExprKind, Op, Ty};

impl Generator<'_> {
    pub fn lazy_operation(&mut self, op: Op, operands: &[Expr], ty: Ty) -> Code {
        let repr = if op == Op::Choose { self.repr(ty) } else { Repr::Bool };
        if operands[1..].iter().any(has_temporaries) && self.conditional_steps.is_empty() && self.can_nest() {
            return Code::new(self.in_statements(op, operands, repr), repr);
        }
        let condition = self.value(&operands[0], Repr::Bool);
        let c = match &operands[1..] {
            [right] => condition.binary(if op == Op::And { "&&" } else { "||" }, self.sometimes(right, repr)),
            [then, otherwise] => {
                C::Choose(Box::new([condition, self.sometimes(then, repr), self.sometimes(otherwise, repr)]))
            }
            _ => unreachable!("{op:?} has {} operands", operands.len()),
        };
        Code::new(c, repr)
    }

    /// Writes statements that leave the result in a variable, and gives that.
    fn in_statements(&mut self, op: Op, operands: &[Expr], repr: Repr) -> C {
        let interrupted = self.start_statement();
        let condition = self.value(&operands[0], Repr::Bool);
        let name = self.temporary_name(if op == Op::Choose { "chosen" } else { "holds" });
        let result = C::atom(&name);
        let test = if op == Op::Choose {
            self.page.line(format!("{};", repr.declare(&name)));
            condition
        } else {
            self.page.line(format!("bool {name} = {condition};"));
            if op == Op::And { result.clone() } else { result.clone().negated() }
        };
        self.page.open(format!("if ({test}) {{"));
        for (index, operand) in operands[1..].iter().enumerate() {
            if index > 0 {
                self.page.depth -= 1;
                self.page.open("} else {");
            }
            let scope = self.locals.scope_start();
            self.start_statement();
            let value = self.value(operand, repr);
            self.page.line(format!("{name} = {value};"));
            self.locals.end_scope(scope);
        }
        self.page.close("}");
        self.statement = interrupted;
        result
    }

    /// An operand where no statement can stand. Where blocks are too deep for one more, its temporaries are set inside
    /// it: `c && (old_a = a, old_a < f())`.
    pub fn sometimes(&mut self, expr: &Expr, repr: Repr) -> C {
        self.conditional_steps.push(Vec::new());
        let result = self.value(expr, repr);
        let steps = self.conditional_steps.pop().unwrap_or_default();
        if steps.is_empty() { result } else { C::Comma(steps.into_iter().chain([result]).collect()) }
    }

    /// `a && b && c`, with the temporaries of `a` above it.
    pub fn conjunction(&mut self, tests: &[&Expr]) -> C {
        self.start_statement();
        let tests = tests.iter().map(|test| self.value(test, Repr::Bool));
        tests.reduce(|earlier, test| earlier.binary("&&", test)).unwrap_or(C::atom(true))
    }
}

pub fn has_temporaries(expr: &Expr) -> bool {
    expr.contains(|part| matches!(part.kind, ExprKind::Let(..)))
}

/// The operands of a chain of `&&`, in groups of which only the first operand has temporaries.
pub fn stages_of(condition: &Expr) -> Vec<Vec<&Expr>> {
    let mut stages: Vec<Vec<&Expr>> = Vec::new();
    let mut pending = vec![condition];
    while let Some(test) = pending.pop() {
        match (test.as_apply(), stages.last_mut()) {
            (Some((Op::And, [left, right])), _) if has_temporaries(test) => pending.extend([right, left]),
            (_, Some(stage)) if !has_temporaries(test) => stage.push(test),
            _ => stages.push(vec![test]),
        }
    }
    stages
}
