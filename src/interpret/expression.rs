//! What each expression does. `evaluate` plans its operands, from left to right, and `apply` uses their values.

use std::cell::RefCell;
use std::rc::Rc;
use std::slice::from_ref;

use super::machine::{Machine, Task};
use super::message::{Outcome, Problem};
use super::operator::Operators;
use super::spell::Spelling;
use super::value::{Cell, Thunk, Value};
use super::variables::null_pointer;
use crate::ir::{BuiltIn, Expr, ExprKind, Op, Place, Site, Ty};
use crate::wording::Words;

impl<'p> Machine<'p> {
    /// Starts the first of some expressions.
    pub(super) fn evaluate(&mut self, exprs: &'p [Expr]) -> Outcome {
        let Some((expr, rest)) = exprs.split_first() else { return Ok(()) };
        if !rest.is_empty() {
            self.tasks.push(Task::Evaluate(rest));
        }
        let value = match &expr.kind {
            ExprKind::Int(integer) => Value::Int(*integer),
            ExprKind::Decimal(decimal) => Value::Decimal(*decimal),
            ExprKind::Bool(truth) => Value::Bool(*truth),
            ExprKind::Char(character) => Value::Char(*character),
            ExprKind::Text(text) => Value::text(text),
            ExprKind::Field(name) => Value::Field(*name),
            ExprKind::Null if expr.ty == Ty::Nil => Value::Nil,
            ExprKind::Null => Value::Pointer(None),
            ExprKind::Var(variable) => self.value_of(*variable, expr.span)?,
            &ExprKind::Thunk { value, place } => {
                Value::Thunk(Rc::new(Thunk { value, place, frame: self.frames.len() - 1 }))
            }
            // The first operand decides which other is evaluated.
            ExprKind::Apply(op, operands, _) if op.is_lazy() => {
                self.plan([Task::Evaluate(&operands[..1]), Task::Apply(expr)]);
                return Ok(());
            }
            ExprKind::Apply(_, operands, _) => {
                self.plan([Task::Evaluate(operands), Task::Apply(expr)]);
                return Ok(());
            }
            ExprKind::Address { place, .. } | ExprKind::Alias(place) => {
                self.plan([Task::Apply(expr)]);
                self.plan_operands_of(place);
                return Ok(());
            }
            ExprKind::Let(bindings, result) => {
                self.plan([Task::Evaluate(from_ref(result))]);
                for (temporary, value) in bindings.iter().rev() {
                    self.plan([Task::Evaluate(from_ref(value)), Task::Bind(*temporary)]);
                }
                return Ok(());
            }
            ExprKind::Component(_) | ExprKind::Reached(_) => {
                unreachable!("only passes make these")
            }
        };
        self.values.push(value);
        Ok(())
    }

    pub(super) fn plan_operands_of(&mut self, place: &'p Place) {
        self.tasks.extend(place.operands().rev().map(|operand| Task::Evaluate(from_ref(operand))));
    }

    pub(super) fn apply(&mut self, expr: &'p Expr) -> Outcome {
        if let ExprKind::Address { place, grows } = &expr.kind {
            let operands = self.pop_many(place.operands().count());
            let pointer = self.address(place, &operands, *grows)?;
            self.values.push(pointer);
            return Ok(());
        }
        if let ExprKind::Alias(place) = &expr.kind {
            let bundle = self.copy_in(place)?;
            self.values.push(bundle);
            return Ok(());
        }
        let &ExprKind::Apply(op, ref operands, site) = &expr.kind else {
            unreachable!("`evaluate` plans this for a place or an operation")
        };
        if op.is_lazy() {
            match (op, self.pop().is_true()) {
                (Op::And, holds @ false) | (Op::Or, holds @ true) => self.values.push(Value::Bool(holds)),
                (Op::Choose, false) => self.plan([Task::Evaluate(&operands[2..])]),
                _ => self.plan([Task::Evaluate(&operands[1..2])]),
            }
        } else if let Op::Call(callee) = op {
            if operands.iter().any(|argument| matches!(argument.kind, ExprKind::Alias(_))) {
                self.plan_copying_back(operands);
            }
            self.enter(callee, self.frame_of(self.program[callee].parent), site)?;
        } else if let Op::Force | Op::Locate = op {
            let Value::Thunk(thunk) = self.pop() else { unreachable!("a parameter passed by name holds a thunk") };
            let function = if op == Op::Force { Some(thunk.value) } else { thunk.place };
            self.enter(function.ok_or_else(|| Problem::NoPlace.at(site))?, thunk.frame, site)?;
        } else {
            let operands = self.pop_many(operands.len());
            let is_edit = matches!(op, Op::Remove | Op::Insert);
            let result = if is_edit { self.edit(op, operands, site)? } else { self.operate(op, &operands, site)? };
            self.values.push(result);
        }
        Ok(())
    }

    fn operate(&mut self, op: Op, operands: &[Value], site: Site) -> Outcome<Value> {
        match (op, operands) {
            (Op::Print | Op::PrintPart, _) => {
                for value in operands.iter().chain((op == Op::Print).then_some(&Value::Char('\n'))) {
                    self.print(value, site)?;
                }
                Ok(Value::Nothing)
            }
            (Op::Read(input), _) => self.read(input, operands.first(), site),
            (Op::BuiltIn(BuiltIn::HasInput), _) => self.has_more_input(site).map(Value::Bool),
            (Op::Stop, _) => self.stop(operands, site),
            (Op::Complain, [complaint]) => {
                let complaint = Spelling::of(complaint, self.program.settings).collect();
                self.fail_or_carry_on(Problem::Complaint(complaint).at(site))
            }
            (Op::Load, [Value::Pointer(pointer)]) => {
                pointer.as_ref().ok_or_else(|| null_pointer(site))?.load().map_err(|problem| problem.at(site))
            }
            (Op::NewCell, _) => Ok(Value::Cell(Rc::new(RefCell::new(Cell::Unwritten)))),
            (Op::ReadCell | Op::WriteCell | Op::DeleteCell, [value @ .., Value::Cell(cell)]) => {
                use_cell(op, &mut cell.borrow_mut(), value.first()).map_err(|problem| problem.at(site))
            }
            _ => self.calculate(op, operands, site),
        }
    }

    pub(super) fn calculate(&mut self, op: Op, operands: &[Value], site: Site) -> Outcome<Value> {
        let mut operators = Operators {
            settings: self.program.settings,
            memory: &mut self.memory,
            chance: &mut self.chance,
            warning: None,
        };
        let result = operators.apply(op, operands);
        match operators.warning {
            Some(Problem::Plain(Words::Overflow)) => self.warn(&Problem::Plain(Words::Overflow).at(site)),
            Some(warning) => self.warn(&warning.about(site, operands)),
            None => {}
        }
        result.or_else(|problem| self.fail_or_carry_on(problem.about(site, operands)))
    }

    fn stop(&mut self, operands: &[Value], site: Site) -> Outcome<Value> {
        let status = match operands {
            [] => Some(self.status),
            [Value::Int(status)] => u8::try_from(*status).ok(),
            _ => None,
        };
        self.status = status.ok_or_else(|| Problem::Plain(Words::BadStatus).about(site, operands))?;
        self.tasks.clear();
        Ok(Value::Nothing)
    }
}

fn use_cell(op: Op, cell: &mut Cell, value: Option<&Value>) -> Result<Value, Problem> {
    match (op, &*cell) {
        (_, Cell::Deleted) => return Err(Problem::DeletedCell),
        (Op::ReadCell, Cell::Unwritten) => return Err(Problem::UnwrittenCell),
        (Op::ReadCell, Cell::Holding(held)) => return Ok(held.clone()),
        _ => *cell = value.cloned().map_or(Cell::Deleted, Cell::Holding),
    }
    Ok(Value::Nothing)
}
