//! Makes one operation of a chain of additions, where no addition can be seen to come before a later term.
//!
//! ```text
//! (("Total: " + n) + " of ") + m    =>    sum("Total: ", n, " of ", m)
//! ```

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
        if let ExprKind::Apply(op, operands, _) = &mut expr.kind
            && (links >= 2 || links == 1 && self.style == Style::Typed && reads_better_as_pattern(operands))
        {
            *op = Op::Pass(PassOp::Sum);
            for _ in 1..links {
                if let ExprKind::Apply(_, earlier, _) = operands.remove(0).kind {
                    operands.splice(0..0, earlier);
                }
            }
        }
        expr.each_child_mut(|operand| self.expr(operand));
    }

    /// How many of the additions down an expression's left side can be done together.
    fn links(&self, whole: &Expr) -> usize {
        let is_text = whole.ty == Ty::Text;
        let (mut links, mut link, mut later_terms) = (0, whole, Vec::new());
        while let ExprKind::Apply(Op::Add, operands, _) = &link.kind {
            let cannot_fail =
                operands.iter().all(|operand| operand.ty.is_number() || is_text && operand.ty == Ty::Text);
            let is_alike = if is_text { link.ty == Ty::Text } else { self.style == Style::Tagged };
            // A warning of overflow names its own line, and comes before whatever a later term shows.
            let own = self.effects.of_node(self.program, link);
            let is_overtaken = later_terms.iter().any(|term| own.must_precede(term));
            if !cannot_fail || !is_alike || is_overtaken || !is_text && self.line(link) != self.line(whole) {
                break;
            }
            later_terms.push(self.effects.of(self.program, &operands[1]));
            (links, link) = (links + 1, &operands[0]);
        }
        links
    }

    fn line(&self, addition: &Expr) -> Option<usize> {
        if let ExprKind::Apply(_, _, site) = addition.kind { Some(self.program.line_of(site.at)) } else { None }
    }
}

/// `"Total: " + n` does; `name + "!"` is one plain call already.
fn reads_better_as_pattern(operands: &[Expr]) -> bool {
    operands[0].is_literal() || operands.iter().any(|operand| operand.ty.is_number())
}
