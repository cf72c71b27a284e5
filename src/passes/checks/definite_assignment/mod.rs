//! Definite assignment. A read that may come before the variable has a value gets a run-time
//! check; one that is certain to gets a warning as well. All other reads cost nothing.
//!
//! ```text
//! if c: x = 1    =>    if c: x = 1
//! print(x + x)         print(defined(x) + x)
//! ```

mod marks;
mod uses;

use std::collections::{HashMap, HashSet};

use petgraph::unionfind::UnionFind;

use crate::analysis::Referrals;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::ir::{Arm, Block, Expr, ExprKind, FunctionId, MAIN, Op, PassOp, Program, Stmt, StmtKind, VarId, walk_stmts};
use crate::ir::{CallGraph, Holding, Variable};
use crate::source::Span;
use marks::Marks;
use uses::{Uses, given_a_value};

pub fn guard_reads(program: &mut Program, diagnostics: &mut Diagnostics) {
    mark_unset_references(program);
    follow_all(program, diagnostics);
}

/// A reference and the variables that it stands for are held alike: if one may have no value, so may all.
fn mark_unset_references(program: &mut Program) {
    let passed = Referrals::of(program).passed;
    if passed.is_empty() {
        return;
    }
    let mut alike = UnionFind::<usize>::new(program.variables.len());
    let mut members = Vec::new();
    for (reference, variable) in
        passed.iter().filter_map(|(reference, place)| Some((*reference, place.whole_variable()?)))
    {
        alike.union(reference.0, variable.0);
        members.extend([reference, variable]);
    }
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            if let StmtKind::Rebind { target, source } = stmt.kind {
                alike.union(target.0, source.0);
                members.extend([target, source]);
            }
        });
    }
    let mut trial = program.clone();
    follow_all(&mut trial, &mut Diagnostics::default());
    let unset = members.iter().filter(|&&member| trial[member].may_be_unset);
    let unset: HashSet<usize> = unset.map(|member| alike.find(member.0)).collect();
    for member in members {
        program[member].may_be_unset |= unset.contains(&alike.find(member.0));
    }
}

fn follow_all(program: &mut Program, diagnostics: &mut Diagnostics) {
    let uses = Uses::new(program);
    let variables = program.variables.len();
    let functions = program.functions.len();
    let mut flow = Flow {
        calls: CallGraph::new(program),
        certain: Marks::new(variables + functions + 1),
        possible: Marks::new(variables),
        is_unset_at_a_call: vec![false; variables],
        uses,
        function: MAIN,
        program,
        diagnostics,
    };
    // An owner comes before the functions inside it, so what its calls find is known by then.
    for function in flow.program.function_ids() {
        flow.function(function);
    }
}

struct Flow<'f> {
    program: &'f mut Program,
    diagnostics: &'f mut Diagnostics,
    calls: CallGraph,
    uses: Uses,
    function: FunctionId,
    /// Variables that have a value on every path here; after them, functions already looked into.
    certain: Marks,
    /// Variables that have a value on some path here.
    possible: Marks,
    is_unset_at_a_call: Vec<bool>,
}

impl Flow<'_> {
    fn function(&mut self, function: FunctionId) {
        self.function = function;
        for &parameter in &self.program[function].parameters {
            let Variable { holding, may_be_unset, .. } = self.program[parameter];
            self.certain.set(parameter.0, !(holding == Holding::Reference && may_be_unset));
            self.possible.set(parameter.0, true);
        }
        let mut body = std::mem::take(&mut self.program[function].body);
        self.block(&mut body);
        self.program[function].body = body;
        self.certain.rewind(0);
        self.possible.rewind(0);
    }

    fn give_value(&mut self, variable: VarId) {
        self.certain.set(variable.0, true);
        self.possible.set(variable.0, true);
    }

    fn is_certain(&self, variable: VarId) -> bool {
        let is_outer = self.program[variable].owner != self.function;
        let is_set_by_owner = is_outer && !self.is_unset_at_a_call[variable.0] && !self.uses.is_rebound[variable.0];
        self.certain.is_on[variable.0] || is_set_by_owner
    }

    fn is_possible(&self, variable: VarId) -> bool {
        let is_outer = self.program[variable].owner != self.function;
        let may_be_set_by_owner = is_outer && self.uses.is_written[variable.0];
        self.possible.is_on[variable.0] || self.uses.is_written_elsewhere[variable.0] || may_be_set_by_owner
    }

    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            // Changing an element reads the list first.
            if let StmtKind::Assign(place, _) = &stmt.kind
                && let Some(root) =
                    place.root_variable().filter(|&root| !place.steps.is_empty() && !self.is_certain(root))
            {
                let mut read = Expr::var(root, place.root_span());
                self.expr(&mut read);
                block.push(StmtKind::Eval(read).at(stmt.span));
            }
            self.stmt(&mut stmt);
            block.push(stmt);
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        if stmt.is_loop() {
            return self.repeat(stmt);
        }
        match &mut stmt.kind {
            StmtKind::If(arms, otherwise) => self.branch(arms, otherwise),
            StmtKind::Block(body) => self.block(body),
            &mut StmtKind::Declare(variable, None) => self.certain.set(variable.0, false),
            &mut StmtKind::Rebind { target, source } => {
                let is_certain = self.is_certain(source);
                let is_possible = self.is_possible(source);
                self.certain.set(target.0, is_certain);
                self.possible.set(target.0, is_possible);
                self.program[target].may_be_unset |= !is_certain;
                self.program[source].may_be_unset |= !is_certain;
            }
            _ => {
                stmt.each_expr_mut(|expr| self.expr(expr));
                if let Some(variable) = given_a_value(stmt) {
                    self.give_value(variable);
                }
            }
        }
    }

    /// A loop may not run at all, so it makes nothing certain, unless it is endless and has not come to its first jump.
    /// But a round may see what an earlier one has set.
    fn repeat(&mut self, stmt: &mut Stmt) {
        walk_stmts(std::slice::from_ref(stmt), &mut |inner| {
            if let Some(variable) = given_a_value(inner) {
                self.possible.set(variable.0, true);
            }
        });
        stmt.each_expr_mut(|expr| self.expr(expr));
        let is_endless = stmt.is_endless_loop();
        let counter = stmt.written();
        stmt.each_block_mut(|body| {
            let sure_to_run = if is_endless { body.iter().take_while(|inner| !inner.jumps_out()).count() } else { 0 };
            let mut rest = body.split_off(sure_to_run);
            self.block(body);
            let before = self.certain.now();
            if let Some(counter) = counter {
                self.give_value(counter);
            }
            self.block(&mut rest);
            self.certain.rewind(before);
            body.append(&mut rest);
        });
    }

    /// Afterwards a variable is certain to have a value if each branch that goes on has given it one.
    fn branch(&mut self, arms: &mut [Arm], otherwise: &mut Block) {
        let mut gains: HashMap<usize, usize> = HashMap::new();
        let mut paths = 0;
        let mut possible = Vec::new();
        let mut after_first_condition = None;
        let arms = arms.iter_mut().map(|arm| (Some(&mut arm.condition), &mut arm.body));
        for (condition, body) in arms.chain([(None, otherwise)]) {
            if let Some(condition) = condition {
                self.expr(condition);
            }
            let certain_before = self.certain.now();
            let possible_before = self.possible.now();
            after_first_condition.get_or_insert(certain_before);
            self.block(body);
            let gained = self.certain.rewind(certain_before);
            let maybe_gained = self.possible.rewind(possible_before);
            if crate::ir::can_complete(body) {
                paths += 1;
                for index in gained {
                    *gains.entry(index).or_default() += 1;
                }
                possible.extend(maybe_gained);
            }
        }
        self.certain.rewind(after_first_condition.unwrap_or(0));
        for (index, _) in gains.into_iter().filter(|&(_, count)| count == paths) {
            self.certain.set(index, true);
        }
        for index in possible {
            self.possible.set(index, true);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            &mut ExprKind::Var(variable) if !self.is_certain(variable) => {
                if !self.is_possible(variable) {
                    self.warn(variable, expr.span);
                }
                self.program[variable].may_be_unset = true;
                // A failed check ends the program, so one is enough.
                self.certain.set(variable.0, !self.program.settings.carries_on);
                *expr = expr.take().within(Op::Pass(PassOp::Defined));
            }
            ExprKind::Address { place, .. } | ExprKind::Alias(place) if place.whole_variable().is_some() => {
                if let Some(variable) = place.whole_variable().filter(|&variable| !self.is_certain(variable)) {
                    self.program[variable].may_be_unset = true;
                }
            }
            ExprKind::Apply(op, operands, _) if op.is_lazy() => {
                for (index, operand) in operands.iter_mut().enumerate() {
                    let before = self.certain.now();
                    self.expr(operand);
                    if index > 0 {
                        self.certain.rewind(before);
                    }
                }
            }
            ExprKind::Let(bindings, result) => {
                for (temporary, value) in bindings {
                    self.expr(value);
                    self.give_value(*temporary);
                }
                self.expr(result);
            }
            _ => {
                let outputs = self.uses.outputs_of(expr);
                for (position, child) in expr.children_mut().into_iter().enumerate() {
                    if outputs.iter().all(|&(output, _)| output != position) {
                        self.expr(child);
                    }
                }
                if let Some(Op::Call(callee)) = expr.op().filter(|_| self.uses.is_looked_into[self.function.0]) {
                    self.look_into(callee);
                }
                for (_, variable) in outputs {
                    self.give_value(variable);
                }
            }
        }
    }

    /// Notes which of this function's variables a call may reach before they have a value: in `f(); x = 1`, an `f` that
    /// reads `x` has to check it.
    fn look_into(&mut self, callee: FunctionId) {
        let mut pending = vec![callee];
        while let Some(function) = pending.pop() {
            let mark = self.program.variables.len() + function.0;
            // Only functions inside this one can see its variables, and they have higher ids.
            if function <= self.function || function == self.calls.any_thunk() || self.certain.is_on[mark] {
                continue;
            }
            self.certain.set(mark, true);
            for &variable in &self.uses.outer[function.0] {
                let is_ours = self.program[variable].owner == self.function;
                self.is_unset_at_a_call[variable.0] |= is_ours && !self.certain.is_on[variable.0];
            }
            pending.extend(self.calls.callees(function));
        }
    }

    fn warn(&mut self, variable: VarId, span: Span) {
        let program = &*self.program;
        let speech = program.settings.speech;
        let name = &program[variable].name;
        self.diagnostics.push_with(Severity::Warning, || {
            let message = speech.pick(
                format!("`{name}` has no value here, so reading it will fail"),
                format!("la variable `{name}` no tiene valor aquí, y leerla será un error"),
            );
            let known =
                program.variable_ids().filter(|other| self.uses.is_written[other.0] && !program[*other].is_temporary);
            let warning = Diagnostic::warning(span, message);
            match &program[variable].why_unset {
                Some(rule) => warning.help(rule),
                None => warning.help(speech.pick("give it a value first", "dele un valor antes de usarla")).suggest(
                    speech,
                    name,
                    known.map(|other| program[other].name.as_str()),
                ),
            }
        });
    }
}
