//! Makes one operation of a chain of additions, which the C then writes as one `FORMAT` or `SUM`.
//!
//! ```text
//! (("Total: " + n) + " of ") + m    =>    sum("Total: ", n, " of ", m)
//! ```
//!
//! A sum evaluates all its terms before it adds any. So `a + b + f()` stays as it is if `a + b` could fail or warn,
//! since that has to come before what `f` prints.

use crate::analysis::EffectTable;
use crate::ir::{Expr, ExprKind, Op, PassOp, Program, Style, Ty, walk_stmts_mut};

pub fn flatten(program: &mut Program, style: Style) {
    let effects = EffectTable::new(program);
    program.rewrite_bodies(|program, _, body| {
        let chains = Chains { program, effects: &effects, style };
        walk_stmts_mut(body, &mut |stmt| stmt.each_expr_mut(|expr| chains.expr(expr)));
    });
}

struct Chains<'c> {
    program: &'c Program,
    effects: &'c EffectTable,
    style: Style,
}

impl Chains<'_> {
    fn expr(&self, expr: &mut Expr) {
        let links = self.links(expr);
        let is_lone_pattern = links == 1 && self.style == Style::Typed && reads_better_as_pattern(expr);
        if let ExprKind::Apply(op, terms, _) = &mut expr.kind
            && (links >= 2 || is_lone_pattern)
        {
            *op = Op::Pass(PassOp::Sum);
            for _ in 1..links {
                if let ExprKind::Apply(_, earlier, _) = terms.remove(0).kind {
                    terms.splice(0..0, earlier);
                }
            }
        }
        expr.each_child_mut(|operand| self.expr(operand));
    }

    /// How many of the additions down an expression's left side can be done together.
    fn links(&self, whole: &Expr) -> usize {
        let mut link = whole;
        let mut later_terms = Vec::new();
        while let Some((Op::Add, [left, right])) = link.as_apply() {
            let own = self.effects.of_node(self.program, link);
            let is_overtaken = later_terms.iter().any(|term| own.must_precede(term));
            if is_overtaken || !self.can_join(whole, link, [left, right]) {
                break;
            }
            later_terms.push(self.effects.of(self.program, right));
            link = left;
        }
        later_terms.len()
    }

    fn can_join(&self, whole: &Expr, link: &Expr, operands: [&Expr; 2]) -> bool {
        if whole.ty == Ty::Text {
            return link.ty == Ty::Text && operands.iter().all(|term| term.ty.is_number() || term.ty == Ty::Text);
        }
        // `typed` adds numbers with C's own `+`. A warning of overflow names the line of its own addition.
        let is_on_one_line = self.line(link) == self.line(whole);
        self.style == Style::Tagged && is_on_one_line && operands.iter().all(|term| term.ty.is_number())
    }

    fn line(&self, addition: &Expr) -> Option<usize> {
        if let ExprKind::Apply(_, _, site) = addition.kind { Some(self.program.line_of(site.at)) } else { None }
    }
}

/// `"Total: " + n` does; `name + "!"` is one plain call already.
fn reads_better_as_pattern(addition: &Expr) -> bool {
    let Some((_, [left, right])) = addition.as_apply() else { return false };
    left.is_literal() || left.ty.is_number() || right.ty.is_number()
}
