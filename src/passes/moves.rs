//! In `x = f(x)` and `return f(x)`, the caller has no more use for the old `x`. It lets go of it
//! first, so that a callee that changes its parameter does so in place, and not on a copy.

use super::effects::EffectTable;
use crate::ir::{Block, Expr, ExprKind, FunctionId, Holding, MAIN, Op, Program, StmtKind, Ty, VarId, walk_stmts};

pub fn into_calls(program: &mut Program) {
    let effects = EffectTable::new(program);
    let mut is_changed = vec![false; program.variables.len()];
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            stmt.written().into_iter().for_each(|variable| is_changed[variable.0] = true)
        });
    }
    program.rewrite_bodies(|program, function, body| {
        Mover { program, effects: &effects, is_changed: &is_changed, function }.block(body)
    });
}

struct Mover<'m> {
    program: &'m mut Program,
    effects: &'m EffectTable,
    is_changed: &'m [bool],
    function: FunctionId,
}

impl Mover<'_> {
    fn block(&mut self, block: &mut Block) {
        for stmt in block {
            stmt.each_block_mut(|inner| self.block(inner));
            match &mut stmt.kind {
                StmtKind::Assign(place, value) if place.indices.is_empty() => {
                    self.call(value, &|_, variable| place.root_variable() == Some(variable))
                }
                StmtKind::Return(Some(value)) if self.function != MAIN => {
                    let function = self.function;
                    self.call(value, &|program, variable| program[variable].owner == function)
                }
                _ => {}
            }
        }
    }

    /// `is_spent` tells the variables whose value nothing reads after the call.
    fn call(&mut self, call: &mut Expr, is_spent: &dyn Fn(&Program, VarId) -> bool) {
        let (callee, arguments) = match &mut call.kind {
            ExprKind::Apply(Op::Returned, operands, _) => return self.call(&mut operands[0], is_spent),
            ExprKind::Apply(Op::Call(callee), arguments, _) => (*callee, arguments),
            _ => return,
        };
        let Some((position, variable)) = arguments.iter().enumerate().find_map(|(position, argument)| {
            let variable = argument.as_var().filter(|&variable| is_spent(self.program, variable))?;
            self.gains_from_move(variable, callee, position).then_some((position, variable))
        }) else {
            return;
        };

        let others = || arguments.iter().enumerate().filter(|other| other.0 != position).map(|other| other.1);
        let mut bindings = Vec::new();
        if others().any(|other| self.touches(other, variable)) {
            // They go first. That keeps the order of evaluation as long as none of them changes anything.
            if !others().all(|other| self.can_go_first(other)) {
                return;
            }
            for (index, other) in arguments.iter_mut().enumerate() {
                if index != position && !other.is_literal() {
                    let early = self.program.add_temporary("argument", self.function, Some(other.ty), Holding::Passes);
                    bindings.push((early, std::mem::replace(other, self.program.read(early, other.span))));
                }
            }
        }
        let ty = arguments[position].ty;
        arguments[position] = arguments[position].take().within(Op::Take).typed(ty);
        if !bindings.is_empty() {
            *call = call.take().after(bindings);
        }
    }

    /// Whether the callee changes that parameter, and cannot see that the variable is empty meanwhile.
    fn gains_from_move(&self, variable: VarId, callee: FunctionId, position: usize) -> bool {
        let (parameter, effects) = (self.program[callee].parameters[position], self.effects.function(callee));
        let owns_sequence = |variable: VarId| {
            let variable = &self.program[variable];
            variable.holding == Holding::Owns && variable.ty.may_be_on_heap() && variable.ty != Ty::POINTER
        };
        self.is_changed[parameter.0]
            && owns_sequence(parameter)
            && owns_sequence(variable)
            && (effects.reads | effects.writes) & self.effects.variable(variable) == 0
    }

    fn touches(&self, argument: &Expr, variable: VarId) -> bool {
        let effects = self.effects.of(argument);
        (effects.reads | effects.writes) & self.effects.variable(variable) != 0
            || argument.contains(|inner| inner.mentioned() == Some(variable))
    }

    fn can_go_first(&self, argument: &Expr) -> bool {
        self.effects.of(argument).writes == 0 && argument.place().is_none() && argument.ty != Ty::THUNK
    }
}
