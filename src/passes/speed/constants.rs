//! Builds a constant list or text once, where a loop or a function would build it each time.
//!
//! ```text
//! while c                    var constant = [1, 2]
//!     f([1, 2])        =>    while c
//!                                f(constant)
//! ```
//!
//! The new variable always holds the value, so code that changes it gets a copy.

use crate::ir::{Block, Expr, Holding, MAIN, Op, PassOp, Program, Stmt, StmtKind};

/// Each is built when the program starts, needed or not.
const MOST: usize = 200;

pub fn build_once(program: &mut Program) {
    let mut declarations = Vec::new();
    program.rewrite_bodies(|program, function, body| {
        Lifter { program, declarations: &mut declarations }.block(body, function != MAIN);
    });
    let body = &mut program[MAIN].body;
    let start = body.iter().take_while(|stmt| stmt.blank_declaration().is_some()).count();
    body.splice(start..start, declarations);
}

struct Lifter<'l> {
    program: &'l mut Program,
    declarations: &'l mut Block,
}

impl Lifter<'_> {
    fn block(&mut self, block: &mut Block, is_repeated: bool) {
        for stmt in block {
            if is_repeated || matches!(stmt.kind, StmtKind::While(..)) {
                let is_wanted = !is_better_as_literal(stmt);
                stmt.each_expr_mut(|expr| self.expr(expr, is_wanted));
            }
            let is_loop = stmt.is_loop();
            stmt.each_block_mut(|inner| self.block(inner, is_repeated || is_loop));
        }
    }

    /// `is_wanted` is false where the expression itself has to stay, though its operands need not.
    fn expr(&mut self, expr: &mut Expr, is_wanted: bool) {
        if is_wanted && expr.ty.is_counted() && expr.is_data() && self.declarations.len() < MOST {
            let constant = self.program.add_temporary("constant", MAIN, Some(expr.ty), Holding::Owns);
            let value = std::mem::replace(expr, self.program.read(constant, expr.span));
            return self.declarations.push(StmtKind::Declare(constant, Some(value)).made_up());
        }
        // Other operations take a text literal without making a text of it.
        let needs_texts = matches!(
            expr.op(),
            Some(
                Op::List
                    | Op::Dictionary
                    | Op::Record(_)
                    | Op::Call(_)
                    | Op::BuiltIn(_)
                    | Op::Index
                    | Op::CodeAt
                    | Op::Length
            )
        );
        let is_about_to_grow = expr.op() == Some(Op::Pass(PassOp::Reserve));
        expr.each_child_mut(|operand| self.expr(operand, needs_texts || (operand.ty.is_list() && !is_about_to_grow)));
    }
}

/// An append takes its literal as it is, and after `l = []` the list is about to grow.
fn is_better_as_literal(stmt: &Stmt) -> bool {
    let is_empty =
        |value: &Expr| value.as_text() == Some("") || matches!(value.as_apply(), Some((Op::List | Op::Dictionary, [])));
    matches!(stmt.kind, StmtKind::Append(..)) || stmt.whole_assignment().is_some_and(|(_, value)| is_empty(value))
}
