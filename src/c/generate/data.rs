//! A long literal as a table below the program. A C compiler is slow over a thousand calls, and quick over data.

use super::Generator;
use super::calls::Spot;
use crate::c::repr::{Code, Repr};
use crate::c::text::literal;
use crate::ir::{Expr, ExprKind, Op, Style};

/// A literal with more values in it is a table.
const MOST_INLINE_VALUES: usize = 64;

impl Generator<'_> {
    pub fn data(&mut self, expr: &Expr) -> Option<Code> {
        let ExprKind::Apply(op @ (Op::List | Op::Dictionary | Op::Record(_)), parts, site) = &expr.kind else {
            return None;
        };
        if !expr.is_data() || values_in(expr) <= MOST_INLINE_VALUES + 1 {
            return None;
        }
        let integers: Option<Vec<i64>> = parts.iter().map(Expr::as_int).collect();
        let (name, table, repr) = match integers.filter(|_| *op == Op::List) {
            Some(integers) => {
                let table = self.table("int64_t", integers.into_iter().map(literal::integer).collect());
                ("LIST_FROM", table, self.repr(expr.ty))
            }
            None => {
                let mut rows = Vec::new();
                self.add_rows(expr, &mut rows);
                ("DATA", self.table("Datum", rows), Repr::Value)
            }
        };
        Some(Code::new(self.call_macro(name, vec![table], Spot::Line(site.at)), repr))
    }

    /// A row for a value, and then those of its parts (see `c_runtime/data.c`).
    fn add_rows(&mut self, value: &Expr, rows: &mut Vec<String>) {
        self.note_type(value.ty);
        let members = match &value.kind {
            ExprKind::Decimal(decimal) => format!("0, {decimal:?}, 0"),
            ExprKind::Text(text) => format!("{}, 0, {}", text.len(), self.string(text)),
            ExprKind::Null => "-1, 0, 0".to_owned(),
            ExprKind::Apply(Op::Record(kind), ..) => format!("rt_layout_for_{}, 0, 0", self.structs[kind.number].name),
            ExprKind::Apply(_, parts, _) => format!("{}, 0, 0", parts.len()),
            _ => format!("{}, 0, 0", self.expr(value).c),
        };
        rows.push(format!("{{{}, {members}}}", Repr::of(value.ty, Style::Typed).tag()));
        value.each_child(|part| self.add_rows(part, rows));
    }
}

fn values_in(literal: &Expr) -> usize {
    let mut count = 0;
    literal.walk(&mut |_| count += 1);
    count
}
