//! Statements, each under the source lines that it translates.

use super::Generator;
use super::quotes::Quote;
use crate::c::text::C;
use crate::ir::{Expr, ExprKind, Op, Stmt, StmtKind, VarId, any_stmt, walk_exprs};
use crate::source::Span;

/// clang takes 256 levels of braces. Past this depth only those that the source has are written.
const DEEPEST_OWN_BLOCK: usize = 32;

impl Generator<'_> {
    /// Whether there is room for a block that the source does not have.
    pub fn can_nest(&self) -> bool {
        self.page.depth <= DEEPEST_OWN_BLOCK
    }

    pub fn write_comments(&mut self, comments: Vec<Quote>) {
        let origin = self.page.origin;
        for (line, comment) in comments {
            self.page.origin = Some(line);
            if comment.is_empty() { self.page.gap() } else { self.page.line(comment) }
        }
        self.page.origin = origin;
    }

    /// Quotes a heading, and counts what follows as its translation.
    pub fn quote(&mut self, heading: Span) {
        let comments = self.unit.quotes.above(heading);
        let first = self.page.lines.len();
        self.write_comments(comments);
        self.point_at(heading);
        for line in self.page.lines[first..].iter_mut().filter(|line| line.origin > self.page.origin) {
            line.statement = self.page.origin;
        }
    }

    pub fn point_at(&mut self, heading: Span) {
        if heading != Span::NONE {
            self.page.origin = Some(self.unit.source.line_of(heading.start));
        }
    }

    /// Writes the closing brace of a statement or function, with the source line that closes it.
    pub fn close(&mut self, whole: Span) {
        let (inside, closer) = self.unit.quotes.at_end(whole);
        self.write_comments(inside);
        self.page.origin = closer.as_ref().map(|(line, _)| *line).or(self.page.origin);
        self.page.close(closer.map_or("}".to_owned(), |(_, comment)| format!("}} {comment}")));
    }

    pub fn block(&mut self, block: &[Stmt]) {
        let scope = self.locals.scope_start();
        self.stmts(block);
        self.locals.end_scope(scope);
    }

    fn stmts(&mut self, block: &[Stmt]) {
        let is_blank = |stmt: &Stmt| stmt.blank_declaration().is_some();
        let mut is_in_ending = false;
        for run in block.chunk_by(|one, next| is_blank(one) && is_blank(next)) {
            let stmt = &run[0];
            if is_blank(stmt) {
                self.declare_together(run);
                continue;
            }
            // A function's last releases translate no line, so they stand apart from the one above.
            let is_release = matches!(stmt.kind, StmtKind::Release(_));
            if is_release && stmt.span == Span::NONE && self.page.depth == 1 && !is_in_ending {
                self.page.gap();
            }
            is_in_ending = is_release || matches!(stmt.kind, StmtKind::Leavable(_));
            self.stmt(stmt);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        self.quote(stmt.heading());
        self.start_statement();
        let code = match &stmt.kind {
            StmtKind::Declare(variable, value) => return self.declare(*variable, value.as_ref(), stmt.span),
            StmtKind::If(arms, otherwise) => return self.branches(arms, otherwise, stmt.span),
            StmtKind::For(counted) => return self.counted_loop(counted, stmt.span),
            StmtKind::While(condition, body) => return self.while_loop(stmt, condition, body),
            StmtKind::Block(body) if !self.can_nest() => return self.stmts(body),
            StmtKind::Block(body) => return self.braced("{".to_owned(), body, stmt.span),
            StmtKind::Leavable(body) => return self.leavable(body),
            StmtKind::Leave => C::atom("goto done"),
            StmtKind::Return(value) => return self.leave(value.as_ref()),
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::Append(variable, value, site) => self.append(*variable, value, *site),
            StmtKind::Rebind { target, source } => {
                let copy =
                    self.overwrite(self.lvalue(*target), self.program[*target].ty.is_counted(), self.lvalue(*source));
                let remark = if self.program[*source].is_temporary && !self.program.settings.copies_back {
                    " /* the outer one is back in force */"
                } else {
                    ""
                };
                return self.page.line(format!("{copy};{remark}"));
            }
            StmtKind::Eval(expr) if stmt.span == Span::NONE => return self.added_step(expr),
            StmtKind::Eval(expr) => self.for_effect(expr),
            StmtKind::Break => C::atom("break"),
            StmtKind::Continue => C::atom("continue"),
            StmtKind::Keep(parameter) => return self.keep_parameter(*parameter),
            StmtKind::Release(variable) => self.count("rt_release", self.storage(*variable)).c,
        };
        self.page.line(format!("{code};"));
    }

    /// What a pass has added only for its effect. If it seems to have none, it says what it is for.
    pub fn added_step(&mut self, expr: &Expr) {
        let purpose = match expr.kind {
            ExprKind::Address { .. } | ExprKind::Alias(_) => " /* made ready first */",
            ExprKind::Apply(Op::Index, ..) => " /* only checks that it is there */",
            _ => "",
        };
        let step = self.for_effect(expr);
        self.page.line(format!("{step};{purpose}"));
    }

    /// Most parameters only borrow what the caller holds, so one that is kept says why.
    fn keep_parameter(&mut self, parameter: VarId) {
        let body = &self.program[self.function].body;
        let mut is_changed = any_stmt(body, |stmt| stmt.written() == Some(parameter));
        walk_exprs(body, &mut |expr| {
            is_changed |= expr.taken_from() == Some(parameter)
                || (matches!(expr.kind, ExprKind::Address { .. }) && expr.mentioned() == Some(parameter));
        });
        let reason =
            if is_changed { "it is changed or handed on here" } else { "not every caller holds it until this returns" };
        let keep = self.count("rt_keep", self.storage(parameter)).c;
        self.page.line(format!("{keep}; /* {reason} */"));
    }

    pub fn braced(&mut self, opener: String, body: &[Stmt], whole: Span) {
        self.page.open(opener);
        self.block(body);
        self.close(whole);
    }

    fn leavable(&mut self, body: &[Stmt]) {
        self.stmts(body);
        self.page.close("done:");
        self.page.depth += 1;
    }
}
