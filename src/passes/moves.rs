//! In `x = f(x)` and `return x + y`, nothing reads the old `x` afterwards. The variable lets go of it
//! first, so that the callee or the addition changes it in place, and not a copy.

use crate::analysis::EffectTable;
use crate::ir::{Expr, ExprKind, FunctionId, Holding, MAIN, Op, Program, StmtKind, Ty, VarId};
use crate::ir::{Stmt, walk_stmts, walk_stmts_mut};

pub fn spent_variables(program: &mut Program) {
    let effects = EffectTable::new(program);
    let mut is_changed = vec![false; program.variables.len()];
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            let extended = if let StmtKind::Return(Some(result)) = &stmt.kind { extended(result) } else { None };
            stmt.written().into_iter().chain(extended).for_each(|variable| is_changed[variable.0] = true)
        });
    }
    program.rewrite_bodies(|program, function, body| {
        let mut mover = Mover { program, effects: &effects, is_changed: &is_changed, function };
        walk_stmts_mut(body, &mut |stmt| mover.stmt(stmt));
    });
}

/// The list or text `x` in `x + a + b`.
fn extended(sum: &Expr) -> Option<VarId> {
    let ExprKind::Apply(Op::Add, operands, _) = &sum.kind else { return None };
    let start = Some(&operands[0]).filter(|start| start.ty.is_list() || start.ty == Ty::TEXT)?;
    start.as_var().or_else(|| extended(start))
}

struct Mover<'m> {
    program: &'m mut Program,
    effects: &'m EffectTable,
    is_changed: &'m [bool],
    function: FunctionId,
}

impl Mover<'_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        let (spent, value) = match &mut stmt.kind {
            StmtKind::Assign(place, value) => {
                (self.changed_by(value, &|variable| place.whole_variable() == Some(variable)), value)
            }
            StmtKind::Return(Some(value)) if self.function != MAIN => {
                (self.changed_by(value, &|variable| self.program[variable].owner == self.function), value)
            }
            _ => return,
        };
        // At most one: two variables may share a value, and each would think that it has it alone.
        spent.into_iter().for_each(|variable| self.take(variable, value));
    }

    /// A spent variable whose value the expression would otherwise copy in order to change it.
    fn changed_by(&self, expr: &Expr, is_spent: &dyn Fn(VarId) -> bool) -> Option<VarId> {
        let owns = |variable: VarId| self.program[variable].holding == Holding::Owns;
        let can_move = |variable: &VarId| {
            let ty = self.program[*variable].ty;
            is_spent(*variable) && owns(*variable) && ty.may_be_on_heap() && ty != Ty::POINTER
        };
        match &expr.kind {
            ExprKind::Apply(Op::Returned, operands, _) => self.changed_by(&operands[0], is_spent),
            ExprKind::Apply(Op::Call(callee), arguments, _) => {
                arguments.iter().zip(&self.program[*callee].parameters).find_map(|(argument, &parameter)| {
                    let passed = argument.as_var().filter(|_| owns(parameter) && self.is_changed[parameter.0]);
                    passed.filter(can_move).or_else(|| self.changed_by(argument, is_spent))
                })
            }
            _ => extended(expr).filter(can_move),
        }
    }

    /// Empties the variable as it is read, unless something else in the expression could see that.
    fn take(&mut self, variable: VarId, expr: &mut Expr) {
        if let ExprKind::Apply(Op::Returned, operands, _) = &mut expr.kind {
            return self.take(variable, &mut operands[0]);
        }
        let bindings =
            if self.uses(expr, variable) == 1 { Some(Vec::new()) } else { self.others_first(variable, expr) };
        let Some(bindings) = bindings else { return };
        expr.walk_mut(&mut |read| {
            if read.as_var() == Some(variable) {
                let ty = read.ty;
                *read = read.take().within(Op::Take).typed(ty);
            }
        });
        if !bindings.is_empty() {
            *expr = expr.take().after(bindings);
        }
    }

    /// Moves the other arguments of `f(x, length(x))` into temporaries, if none of them changes anything.
    fn others_first(&mut self, variable: VarId, call: &mut Expr) -> Option<Vec<(VarId, Expr)>> {
        let callee_sees_it = self.is_use(call, variable);
        let ExprKind::Apply(Op::Call(_), arguments, _) = &mut call.kind else { return None };
        let position = arguments.iter().position(|argument| argument.as_var() == Some(variable))?;
        let can_go_first = |argument: &Expr| {
            self.effects.of(self.program, argument).writes.is_empty()
                && argument.place().is_none()
                && argument.ty != Ty::THUNK
        };
        if callee_sees_it || !arguments.iter().all(can_go_first) {
            return None;
        }
        let others =
            arguments.iter_mut().enumerate().filter(|(index, other)| *index != position && !other.is_literal());
        let bindings = others.map(|(_, other)| {
            let early = self.program.add_temporary("argument", self.function, Some(other.ty), Holding::Passes);
            (early, std::mem::replace(other, self.program.read(early, other.span)))
        });
        Some(bindings.collect())
    }

    fn uses(&self, expr: &Expr, variable: VarId) -> usize {
        let mut count = 0;
        expr.walk(&mut |node| count += usize::from(self.is_use(node, variable)));
        count
    }

    /// Whether the last step of an expression may read or change the variable.
    fn is_use(&self, node: &Expr, variable: VarId) -> bool {
        let effects = self.effects.of_node(self.program, node);
        node.mentioned() == Some(variable) || effects.touches(&self.effects.aliases.variable(variable))
    }
}
