//! What each expression does. `evaluate` plans its operands, from left to right, and `apply` uses their values.

use std::rc::Rc;
use std::slice::from_ref;

use super::machine::{Machine, Task};
use crate::ir::{Expr, ExprKind, Op, Place, Site, Stmt, StmtKind, Ty};
use crate::runtime::message::{Outcome, Problem};
use crate::runtime::sequence::Sequence;
use crate::runtime::value::{Thunk, Value};

impl<'p> Machine<'p> {
    /// Starts the first of some expressions.
    pub(super) fn evaluate(&mut self, exprs: &'p [Expr]) -> Outcome {
        let Some((expr, rest)) = exprs.split_first() else { return Ok(()) };
        if !rest.is_empty() {
            self.tasks.push(Task::Evaluate(rest));
        }
        let value = match &expr.kind {
            ExprKind::Int(integer) => Value::Int(*integer),
            ExprKind::Decimal(decimal) => Value::decimal(*decimal),
            ExprKind::Bool(truth) => Value::bool(*truth),
            ExprKind::Char(character) => Value::char(*character),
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
                (Op::And, holds @ false) | (Op::Or, holds @ true) => self.values.push(Value::bool(holds)),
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
            let result = self.operate(op, operands, site)?;
            self.values.push(result);
        }
        Ok(())
    }

    fn operate(&mut self, op: Op, mut operands: Vec<Value>, site: Site) -> Outcome<Value> {
        // These two keep a loop that adds or removes an element in each round from taking quadratic time.
        if let (Op::Add, [Value::List(left) | Value::Text(left), _]) = (op, &mut operands[..]) {
            Sequence::make_extensible(left, &mut self.process.memory).map_err(|problem| problem.at(site))?;
        } else if let Op::Remove | Op::Insert = op {
            self.empty_target(&operands[0])?;
        }
        let result = self.process.operate(op, &mut operands, site)?;
        if op == Op::Stop {
            self.tasks.clear();
        }
        Ok(result)
    }

    /// An edited value is about to replace the old one. If the place lets go of that first, it need not be copied.
    fn empty_target(&mut self, old: &Value) -> Outcome {
        let Some(Task::Finish(Stmt { kind: StmtKind::Assign(place, _), .. })) = self.tasks.last() else {
            unreachable!("an edited value is always assigned")
        };
        let operands = self.values[self.values.len() - place.operands().count()..].to_vec();
        if old.has_parts() { self.store(place, &operands, Value::Nothing) } else { Ok(()) }
    }
}
