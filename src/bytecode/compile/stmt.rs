//! Statements. A loop has its test at its end, so that a round takes one jump.

use super::Compiler;
use crate::bytecode::instruction::Instruction;
use crate::bytecode::operand::{Kind, Mode, Operand, Slot, Target};
use crate::ir::can_complete;
use crate::ir::{Arm, Comparison, Expr, For, Holding, MAIN, Op, PassOp, Place, Site, Stmt, StmtKind, Ty, VarId};
use crate::runtime::value::Value;

pub struct Loop {
    next_round: Target,
    end: Target,
    /// How many holders are from outside it.
    outer_holders: usize,
}

impl Compiler<'_> {
    fn block(&mut self, block: &[Stmt]) {
        let outer_holders = self.holders.len();
        self.statements(block);
        if can_complete(block) {
            self.clear_holders(outer_holders);
        }
        self.holders.truncate(outer_holders);
    }

    pub(super) fn statements(&mut self, block: &[Stmt]) {
        for stmt in block {
            let free = self.next;
            self.note_position(stmt.span);
            self.stmt(stmt);
            self.next = free;
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Declare(variable, value) => self.declare(*variable, value.as_ref()),
            StmtKind::Assign(place, value) => self.assignment(place, value),
            StmtKind::Append(variable, more, site) => self.append_to_variable(*variable, more, *site),
            &StmtKind::Rebind { target, source } => {
                let value = self.read_variable(source, None);
                self.store_variable(target, value);
            }
            StmtKind::Eval(expr) => self.for_effect(expr),
            StmtKind::If(arms, otherwise) => self.branches(arms, otherwise),
            StmtKind::While(..) | StmtKind::For(_) => self.any_loop(stmt),
            StmtKind::Block(body) => self.block(body),
            StmtKind::Break | StmtKind::Continue => {
                let Some(&Loop { next_round, end, outer_holders }) = self.loops.last() else { return };
                self.clear_holders(outer_holders);
                self.emit(Instruction::Jump { target: if let StmtKind::Break = stmt.kind { end } else { next_round } });
            }
            StmtKind::Return(value) => self.leave(value.as_ref()),
            StmtKind::Keep(_) | StmtKind::Release(_) | StmtKind::Leavable(_) | StmtKind::Leave => {
                unreachable!("only the passes for C make these")
            }
        }
    }

    fn assignment(&mut self, place: &Place, value: &Expr) {
        let Some(variable) = place.whole_variable() else { return self.store_part(place, value) };
        // `l = remove(l, i)` is done in place even if no pass has thought a move worth making.
        if let Some((Op::Remove | Op::Insert | Op::Pass(PassOp::Swap), [old, others @ ..])) = value.as_apply()
            && old.as_var() == Some(variable)
            && !others.iter().any(|other| {
                other.contains(|part| part.mentioned() == Some(variable) || super::variable::may_write(part))
            })
        {
            let mut moving = value.clone();
            let old = moving.children_mut().remove(0);
            *old = old.take().within(Op::Pass(PassOp::Take)).typed(self.program[variable].ty);
            return self.assign(variable, &moving);
        }
        self.assign(variable, value);
    }

    fn append_to_variable(&mut self, variable: VarId, more: &Expr, site: Site) {
        let ty = self.program[variable].ty;
        let more = self.addend(ty, more);
        if self.program[variable].holding == Holding::Boxed {
            let whole = self.take_variable(variable);
            let slot = self.as_slot(whole);
            self.append(slot, more, site);
            return self.store_variable(variable, whole);
        }
        let whole = self.path_to_variable(variable).root;
        self.append(whole, more, site);
    }

    pub(super) fn for_effect(&mut self, expr: &Expr) {
        if matches!(expr.as_apply(), Some((Op::Index, [whole, index])) if whole.as_var().is_some() && index.as_var().is_some() && index.ty == Ty::Int)
        {
            let path = self.path_of(expr);
            return self.touch(path);
        }
        if let Operand::Value(to) = self.expr(expr, None)
            && to.mode() == Mode::Spent
            && expr.ty != Ty::Void
        {
            self.emit(Instruction::Clear { to, count: 1 });
        }
    }

    fn branches(&mut self, arms: &[Arm], otherwise: &[Stmt]) {
        let end = self.label();
        for (position, Arm { heading, condition, body }) in arms.iter().enumerate() {
            let next = self.label();
            self.note_position(*heading);
            self.jump_if(condition, false, next);
            self.block(body);
            let is_last = position + 1 == arms.len() && otherwise.is_empty();
            if !is_last && can_complete(body) {
                self.emit(Instruction::Jump { target: end });
            }
            self.place(next);
        }
        self.block(otherwise);
        self.place(end);
    }

    fn any_loop(&mut self, stmt: &Stmt) {
        let (start, first_label) = (self.here(), self.labels.len());
        let [top, next_round, end] = [(); 3].map(|()| self.label());
        self.loops.push(Loop { next_round, end, outer_holders: self.holders.len() });
        match &stmt.kind {
            StmtKind::For(counted) if self.counts_in_words(counted) => self.loop_over_integers(counted, top, end),
            StmtKind::For(counted) => self.loop_over_numbers(counted, top, end),
            StmtKind::While(condition, body) => {
                if !stmt.is_endless_loop() {
                    self.emit(Instruction::Jump { target: next_round });
                }
                self.place(top);
                self.round(body);
                self.jump_if(condition, true, top);
            }
            _ => unreachable!("it is a loop"),
        }
        self.loops.pop();
        self.place(end);
        if self.loops.is_empty() {
            self.load_hoisted(start, first_label);
        }
    }

    /// The body of the innermost loop. What follows belongs to the loop's heading again.
    fn round(&mut self, body: &[Stmt]) {
        let heading = self.position;
        self.block(body);
        self.position = heading;
        if let Some(innermost) = self.loops.last() {
            self.place(innermost.next_round);
        }
    }

    fn counts_in_words(&self, counted: &For) -> bool {
        let is_word = matches!(self.registers[counted.counter.0], Operand::Word(_, Kind::Int));
        is_word && [&counted.first, &counted.last, &counted.step].iter().all(|bound| bound.ty == Ty::Int)
    }

    fn loop_over_integers(&mut self, counted: &For, top: Target, end: Target) {
        let counter = self.as_word(self.registers[counted.counter.0], Kind::Int);
        let last = self.new_word();
        self.expr_into(&counted.first, Operand::Word(counter, Kind::Int));
        self.expr_into(&counted.last, Operand::Word(last, Kind::Int));
        if !counted.includes_last {
            self.emit(Instruction::AddConstant { to: last, left: last, right: -1 });
        }
        let next = if counted.step.as_int() == Some(1) {
            self.compare_words(Comparison::Greater, counter, last, end);
            Instruction::Next { counter, last, target: top }
        } else {
            let step = self.new_word();
            self.expr_into(&counted.step, Operand::Word(step, Kind::Int));
            self.emit(Instruction::EnterBy { counter, last, step, target: end });
            Instruction::NextBy { counter, last, step, target: top }
        };
        self.place(top);
        // The element that `para cada` starts each round with is replaced at once, so it need not be emptied till the end.
        let is_element = |stmt: &Stmt| {
            stmt.declared().is_some() && stmt.whole_assignment().is_some_and(|(_, value)| value.op() == Some(Op::Index))
        };
        let (start, rest) = counted.body.split_at(usize::from(counted.body.first().is_some_and(is_element)));
        let (heading, outer_holders) = (self.position, self.holders.len());
        self.statements(start);
        self.position = heading;
        self.round(rest);
        self.emit(next);
        self.clear_holders(outer_holders);
        self.holders.truncate(outer_holders);
    }

    fn loop_over_numbers(&mut self, counted: &For, top: Target, end: Target) {
        let range: [Slot; 3] = [(); 3].map(|()| self.new_slot().with_mode(Mode::Local));
        for (bound, slot) in [&counted.first, &counted.last, &counted.step].into_iter().zip(range) {
            self.expr_into(bound, Operand::Value(slot));
        }
        let counter = range[0];
        self.emit(Instruction::EnterRange { counter, target: end });
        self.place(top);
        self.store_variable(counted.counter, Operand::Value(counter));
        self.round(&counted.body);
        self.emit(Instruction::NextRange { counter, target: top });
    }

    pub(super) fn leave(&mut self, value: Option<&Expr>) {
        if self.function == MAIN {
            value.into_iter().for_each(|value| self.for_effect(value));
            return self.emit(Instruction::Halt {});
        }
        let held = self.code.routines[self.function.0].held;
        let instruction = match (self.result_kind(self.function), value) {
            (Some(kind), Some(value)) => Instruction::ReturnWord { from: self.word(value, kind), held },
            (None, _) if self.program[self.function].result.is_some() => {
                let result = self.expr_or_nothing(value);
                Instruction::ReturnValue { from: self.as_slot(result), held }
            }
            _ => {
                value.into_iter().for_each(|value| self.for_effect(value));
                Instruction::Return { held }
            }
        };
        self.emit(instruction);
    }

    pub(super) fn expr_or_nothing(&mut self, value: Option<&Expr>) -> Operand {
        match value {
            Some(value) => self.expr(value, None),
            None => Operand::Value(self.constant(Value::Nothing)),
        }
    }
}
