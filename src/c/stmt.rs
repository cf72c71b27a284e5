//! Statements, each under the source lines that it translates.

use super::calls::Spot;
use super::generator::Generator;
use super::quotes::{Quote, heading};
use super::repr::{Code, Repr};
use super::tree::C;
use crate::ir::{Arm, Expr, ExprKind, Holding, MAIN, Stmt, StmtKind, Storage, Ty, VarId, can_complete};
use crate::source::Span;

/// To a C compiler `else if` nests, so a longer run is written with `goto`.
const LONGEST_ELSE_IF: usize = 64;

/// clang takes 256 levels of braces. Past this depth only those that the source has are written.
const DEEPEST_OWN_BLOCK: usize = 32;

impl Generator<'_> {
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
        let comments = self.quotes.above(heading);
        self.write_comments(comments);
        self.point_at(heading);
    }

    fn point_at(&mut self, heading: Span) {
        if heading != Span::NONE {
            self.page.origin = Some(self.source.line_of(heading.start));
        }
    }

    /// Writes the closing brace of a statement or function, with the source line that closes it.
    pub fn close(&mut self, whole: Span) {
        let (inside, closer) = self.quotes.at_end(whole);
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
        let is_blank = |stmt: &&Stmt| stmt.blank_declaration().is_some();
        let mut is_in_ending = false;
        for run in block.chunk_by(|a, b| is_blank(&a) && is_blank(&b)) {
            if run.iter().all(|stmt| is_blank(&stmt)) {
                self.declare_together(run);
            } else {
                // A function's last releases translate no line, so they stand apart from the one above.
                let ends_function =
                    matches!(run[0].kind, StmtKind::Release(_)) && run[0].span == Span::NONE && self.page.depth == 1;
                if ends_function && !is_in_ending {
                    self.page.gap();
                }
                is_in_ending = matches!(run[0].kind, StmtKind::Leavable(_) | StmtKind::Release(_));
                self.stmt(&run[0]);
            }
        }
    }

    /// Declares the variables that a language without declarations uses, a type to a line.
    fn declare_together(&mut self, declarations: &[Stmt]) {
        let mut groups: Vec<(&str, Vec<C>)> = Vec::new();
        let mut locals = Vec::new();
        for stmt in declarations {
            let StmtKind::Declare(variable, _) = stmt.kind else { continue };
            self.note_type(self.program[variable].ty);
            if self.program[variable].storage == Storage::Local {
                self.name_local(variable);
                let repr = self.variable_repr(variable);
                let (base, name) = repr.split_declaration(&self.variable_names[variable.0]);
                let declarator = C::Atom(name).binary("=", repr.blank());
                match groups.iter_mut().find(|(ty, _)| *ty == base) {
                    Some((_, declarators)) => declarators.push(declarator),
                    None => groups.push((base, vec![declarator])),
                }
                locals.push(variable);
            }
        }
        if self.page.depth == 1 && !locals.is_empty() {
            self.page.gap();
        }
        for (ty, declarators) in &groups {
            self.page.line(format!("{ty} {};", C::list(declarators)));
        }
        for &variable in &locals {
            self.excuse_if_unread(variable);
        }
        if self.page.depth == 1 && !locals.is_empty() {
            self.page.gap();
        }
    }

    pub fn excuse_if_unread(&mut self, variable: VarId) {
        if !self.is_read[variable.0] {
            self.page.line(format!("(void){};", self.variable_names[variable.0]));
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        self.quote(heading(stmt));
        self.start_statement();
        let code = match &stmt.kind {
            StmtKind::Declare(variable, value) => return self.declare(*variable, value.as_ref(), stmt.span),
            StmtKind::If(arms, otherwise) => return self.branches(arms, otherwise, stmt.span),
            StmtKind::For(counted) => return self.counted_loop(counted, stmt.span),
            StmtKind::While(condition, body) => {
                let condition = self.sometimes(condition, Repr::Bool);
                return self.braced(format!("while ({}) {{", condition.bare()), body, stmt.span);
            }
            StmtKind::Block(body) if self.page.depth > DEEPEST_OWN_BLOCK => return self.stmts(body),
            StmtKind::Block(body) => return self.braced("{".to_owned(), body, stmt.span),
            StmtKind::Leavable(body) => return self.leavable(body),
            StmtKind::Leave => C::atom("goto done"),
            StmtKind::Return(value) => return self.leave(value.as_ref()),
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::Append(variable, value, site) => self.append(*variable, value, *site),
            StmtKind::Rebind { target, source } => {
                let copy = self.overwrite(self.lvalue(*target), false, self.lvalue(*source));
                let remark =
                    if self.program[*source].is_temporary { " /* the outer one is back in force */" } else { "" };
                return self.page.line(format!("{copy};{remark}"));
            }
            StmtKind::Eval(expr) => self.for_effect(expr),
            StmtKind::Break => C::atom("break"),
            StmtKind::Continue => C::atom("continue"),
            StmtKind::Keep(variable) => self.count("rt_keep", self.storage(*variable)).c,
            StmtKind::Release(variable) => self.count("rt_release", self.storage(*variable)).c,
        };
        self.page.line(format!("{code};"));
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

    fn declare(&mut self, id: VarId, value: Option<&Expr>, span: Span) {
        let (variable, repr) = (&self.program[id], self.variable_repr(id));
        self.note_type(variable.ty);
        let is_null = value.is_none_or(|value| matches!(value.kind, ExprKind::Null));
        let mut initial = value.map_or(Code::new(repr.blank(), repr), |value| self.expr(value));
        if variable.holding == Holding::Boxed {
            self.note_type(Ty::Pointer);
            initial = self.call("rt_new_variable", [initial], Spot::Line(span.start));
        }
        if variable.storage == Storage::Global || variable.lasts {
            // It may still hold what it was last time round a loop.
            if value.is_some() {
                let store = self.overwrite(self.storage(id), variable.needs_release(), initial);
                self.page.line(format!("{store};"));
            }
            return;
        }

        let mut initial = Code::new(initial.to(repr), repr);
        if variable.needs_release() && (!is_null || variable.holding == Holding::Boxed) {
            initial = self.count("rt_keep", initial);
        }
        if variable.storage == Storage::Frame {
            return self.page.line(format!("{} = {};", self.storage(id).c, initial.c));
        }
        self.name_local(id);
        self.page.line(format!("{} = {};", self.declaration(id), initial.c));
        self.excuse_if_unread(id);
    }

    pub fn leave(&mut self, value: Option<&Expr>) {
        let repr = self.result_repr(self.function);
        let line = match value {
            Some(value) => format!("return {};", self.value(value, repr)),
            None if self.function == MAIN && !self.is_wrapped => "return rt_finish();".to_owned(),
            None if repr == Repr::Void => "return;".to_owned(),
            None => format!("return {};", repr.blank()),
        };
        self.page.line(line);
    }

    fn branches(&mut self, arms: &[Arm], otherwise: &[Stmt], whole: Span) {
        if arms.len() > LONGEST_ELSE_IF {
            return self.branches_with_goto(arms, otherwise, whole);
        }
        // The temporaries of all the conditions are declared above the `if`.
        let (origin, mut conditions) = (self.page.origin, vec![self.value(&arms[0].condition, Repr::Bool)]);
        for arm in &arms[1..] {
            self.point_at(arm.heading);
            conditions.push(self.sometimes(&arm.condition, Repr::Bool));
        }
        self.page.origin = origin;
        for (index, (arm, condition)) in arms.iter().zip(conditions).enumerate() {
            let test = format!("if ({}) {{", condition.bare());
            if index == 0 {
                self.page.open(test);
            } else {
                let comments = self.quotes.above(arm.heading);
                self.next_branch(comments, arm.heading, &test);
            }
            self.block(&arm.body);
        }
        if !otherwise.is_empty() {
            let comments = self.quotes.above_else(otherwise);
            self.next_branch(comments, Span::NONE, "{");
            self.block(otherwise);
        }
        self.close(whole);
    }

    /// Ends one branch and starts the next, below the quote of its own `else`.
    fn next_branch(&mut self, comments: Vec<Quote>, heading: Span, opener: &str) {
        let brace = if comments.is_empty() { "} " } else { "" };
        self.page.depth -= 1;
        if let Some(&(line, _)) = comments.last() {
            self.page.line("}");
            self.write_comments(comments);
            self.page.origin = Some(line);
        }
        self.point_at(heading);
        self.page.open(format!("{brace}else {opener}"));
    }

    fn branches_with_goto(&mut self, arms: &[Arm], otherwise: &[Stmt], whole: Span) {
        let label = format!("end_of_branches_{}", self.page.lines.len());
        for arm in arms {
            self.quote(arm.heading);
            let condition = self.sometimes(&arm.condition, Repr::Bool);
            self.page.open(format!("if ({}) {{", condition.bare()));
            self.block(&arm.body);
            if can_complete(&arm.body) {
                self.page.line(format!("goto {label};"));
            }
            self.page.close("}");
        }
        self.braced("{".to_owned(), otherwise, whole);
        if arms.iter().any(|arm| can_complete(&arm.body)) {
            self.page.line(format!("{label}:;"));
        }
    }
}
