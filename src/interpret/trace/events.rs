//! Finds the steps among the machine's tasks. Most tasks are none: `x = a + b` takes six, and is one step.

use super::Recorder;
use super::calls::serial_in;
use super::heap::{brief, suffix_for};
use crate::interpret::machine::Task;
use crate::interpret::variables::Slot;
use crate::ir::{Expr, ExprKind, FunctionId, FunctionKind, Holding, MAIN, Op, PassOp, Place, Site, Stmt, StmtKind};
use crate::runtime::message::Outcome;
use crate::runtime::value::Value;
use crate::source::{Span, shown_name};
use crate::trace::Flow;
use crate::trace::record::{Event, Touch};

impl<'p> Recorder<'p, '_> {
    /// Does the next task, and records any step that it amounts to.
    pub(super) fn follow(&mut self, task: Task<'p>) -> Outcome {
        if self.is_entering && ends_set_up(task) {
            self.is_entering = false;
            let function = self.current_function();
            let at = self.machine.program[function].heading.start;
            self.add_step(Flow::Onward, Some(at), |recorder| Event::Enter { function: recorder.name_of(function) });
        }
        match task {
            Task::Run([stmt, rest @ ..]) if stmt.emptied().is_some() => self.follow_emptying(stmt, rest),
            Task::Apply(expr) => self.follow_operation(task, expr),
            _ if self.is_entering => self.perform(task),
            Task::Run([stmt @ Stmt { kind: StmtKind::Break | StmtKind::Continue, .. }, ..]) => {
                self.perform_as(task, stmt.span, |_| Event::Statement)
            }
            Task::Finish(stmt @ Stmt { kind: StmtKind::For(_), .. })
            | Task::Repeat(stmt @ Stmt { kind: StmtKind::For(_), .. }) => self.follow_count(task, stmt),
            Task::Store(place) => self.follow_store(task, place, place.span),
            Task::Finish(stmt) => self.follow_statement(task, stmt),
            Task::Branch(Stmt { kind: StmtKind::If(arms, _), .. }, arm) => {
                let holds = self.top().is_true();
                self.perform_as(task, arms[arm].heading, |_| Event::Condition { holds })
            }
            Task::Evaluate([expr, ..]) => {
                self.notice_mention(expr);
                self.perform(task)
            }
            // A call's last step should still show its variables, and returning forgets them all the same.
            Task::Forget(_) if self.is_about_to_return() => self.follow_return(Task::ReturnNothing, Span::NONE, None),
            Task::ReturnNothing => self.follow_return(task, Span::NONE, None),
            _ => self.perform(task),
        }
    }

    /// A task stays on the stack until now, so that a picture taken before it has all that it is about to forget.
    pub(super) fn perform(&mut self, task: Task<'p>) -> Outcome {
        self.machine.tasks.pop();
        self.machine.perform(task)
    }

    /// Does a task that is a step, unless the source has nothing for it.
    fn perform_as(&mut self, task: Task<'p>, span: Span, event: impl FnOnce(&mut Self) -> Event) -> Outcome {
        self.perform(task)?;
        if span != Span::NONE {
            self.add_step(Flow::Onward, Some(span.start), event);
        }
        Ok(())
    }

    fn follow_statement(&mut self, task: Task<'p>, stmt: &'p Stmt) -> Outcome {
        let program = self.machine.program;
        match &stmt.kind {
            StmtKind::Declare(variable, _) if program[*variable].is_temporary => self.perform(task),
            StmtKind::Declare(variable, Some(_)) => {
                self.follow_store(task, &Place::variable(*variable, stmt.span), stmt.span)
            }
            // A loop's variable is assigned by no statement of the source.
            StmtKind::Assign(place, _) if stmt.span == Span::NONE => self.follow_store(task, place, place.span),
            StmtKind::Assign(place, _) => self.follow_store(task, place, stmt.span),
            StmtKind::While(..) => {
                let goes_on = self.top().is_true();
                self.perform_as(task, stmt.span, |_| Event::Loop { goes_on })
            }
            StmtKind::Return(value) => self.follow_return(task, stmt.span, value.as_ref().map(|_| self.top())),
            StmtKind::Eval(expr) => self.perform_as(task, stmt.span, |recorder| recorder.effect_of(expr)),
            _ => self.perform_as(task, stmt.span, |_| Event::Statement),
        }
    }

    fn effect_of(&self, expr: &Expr) -> Event {
        let ExprKind::Apply(op, operands, _) = &expr.kind else { return Event::Statement };
        match (op, operands.last().map(|last| self.source.excerpt(last.span))) {
            (Op::Print | Op::PrintPart, _) => Event::Print,
            (Op::WriteCell, Some(pointer)) => Event::WriteCell { pointer },
            (Op::DeleteCell, Some(pointer)) => Event::DeleteCell { pointer },
            _ => Event::Statement,
        }
    }

    fn follow_store(&mut self, task: Task<'p>, place: &Place, span: Span) -> Outcome {
        let (value, operands) = (self.top(), self.operands_of(place, 1));
        let selectors = &operands[operands.len() - place.steps.len()..];
        if !selectors.is_empty() || matches!(operands.first(), Some(Value::Pointer(_))) || self.is_reference(place) {
            self.done.has_copied |= self.spot_of(place, &operands).is_some_and(|spot| spot.would_copy());
        }
        self.perform(task)?;
        if span == Span::NONE {
            return Ok(());
        }
        self.done.stored = match (&mut self.chain, place.root_variable()) {
            (Some(chain), Some(variable)) => {
                chain.assign(&self.machine.program[variable].name, value.clone(), span.start)
            }
            (_, Some(variable)) => Some(serial_in(&self.machine.slots[self.machine.slot_of(variable)])),
            (_, None) => self.spot_of(place, &operands).map(|spot| spot.serial),
        };
        self.add_step(Flow::Onward, Some(span.start), |recorder| {
            if let Some(spot) = recorder.spot_of(place, &operands) {
                recorder.history.notice_store(spot.root, &spot.selectors);
            }
            Event::Store { place: recorder.name_of_place(place, selectors), value: recorder.brief(&value) }
        });
        Ok(())
    }

    fn is_reference(&self, place: &Place) -> bool {
        place.root_variable().is_some_and(|root| self.machine.program[root].holding == Holding::Reference)
    }

    fn name_of_place(&self, place: &Place, selectors: &[Value]) -> String {
        let Some(variable) = place.root_variable() else { return self.source.excerpt(place.span) };
        let program = self.machine.program;
        match &self.machine.slots[self.machine.slot_of(variable)] {
            Slot::At(pointer) if self.calls.is_copy_target(variable) => self.history.place(pointer).text,
            _ => shown_name(&program[variable].name).into_owned() + &suffix_for(selectors, program.settings),
        }
    }

    fn notice_mention(&mut self, expr: &Expr) {
        let Some(variable) = expr.mentioned() else { return };
        let (name, slot) = (&self.machine.program[variable].name, &self.machine.slots[self.machine.slot_of(variable)]);
        match (&expr.kind, &mut self.chain) {
            // A pointer may outlive the variable's frame, and still be drawn with its name.
            (ExprKind::Address { .. }, _) => self.history.notice_name(serial_in(slot), name),
            (ExprKind::Var(_), Some(chain)) if self.source.slice(expr.span) == name => {
                chain.move_to(expr.span.start);
                if self.book.is_drawing() {
                    let (serial, value) = chain.read(name).unzip();
                    self.done.read.extend(serial);
                    let spelled = |value: Option<Value>| self.brief(&value?);
                    debug_assert_eq!(spelled(value), spelled(self.machine.peek(variable).ok()), "the chain is wrong");
                }
            }
            (ExprKind::Var(_), None) if self.book.is_drawing() => self.done.read.push(serial_in(slot)),
            _ => {}
        }
    }

    /// A round of a counted loop shows as the store into its variable, so only the loop's end is left to tell.
    fn follow_count(&mut self, task: Task<'p>, stmt: &Stmt) -> Outcome {
        let height = self.machine.values.len();
        self.perform(task)?;
        if self.machine.values.len() < height {
            self.add_step(Flow::Onward, Some(stmt.span.start), |_| Event::Loop { goes_on: false });
        }
        Ok(())
    }

    fn follow_operation(&mut self, task: Task<'p>, expr: &'p Expr) -> Outcome {
        let &ExprKind::Apply(op, ref operands, site) = &expr.kind else { return self.perform(task) };
        if let (Op::Index | Op::Pass(PassOp::TakeItem | PassOp::WayToItem), [.., whole, selector]) =
            (op, &*self.machine.values)
            && self.book.is_drawing()
        {
            self.history.notice_touch(whole, selector, Touch::Read);
        }
        match op {
            Op::Call(callee) if self.machine.program.is_written(callee) => {
                self.follow_call(task, callee, operands, site)
            }
            Op::Pass(moving) => self.follow_move(moving, expr, site),
            Op::Add | Op::Remove | Op::Insert => self.follow_edit(task, op, operands, site),
            Op::Stop => {
                self.add_step(Flow::Onward, Some(expr.span.start), |_| Event::Statement);
                self.done.has_stopped = true;
                self.perform(task)
            }
            Op::NewCell => {
                self.perform(task)?;
                self.history.notice_new_cell(self.top());
                Ok(())
            }
            _ => self.perform(task),
        }
    }

    fn follow_call(&mut self, task: Task<'p>, callee: FunctionId, arguments: &'p [Expr], site: Site) -> Outcome {
        // A call that a made-up function passes on stands where that function was called.
        let passed_on_from = self.machine.frames.last().filter(|_| site.at == Span::NONE.start);
        let at = passed_on_from.map_or(site.at, |frame| frame.called_at);
        self.add_step(Flow::Call, Some(at), |recorder| Event::Call { function: recorder.name_of(callee) });
        let first = self.machine.values.len() - arguments.len();
        let values = self.chain.is_some().then(|| self.machine.values[first..].to_vec());
        self.lend(arguments, first);
        self.perform(task)?;
        self.calls.enter(self.machine.frames.len() - 1);
        if let (Some(chain), Some(values)) = (&mut self.chain, values) {
            chain.enter(callee, values);
        }
        self.is_entering = true;
        Ok(())
    }

    /// The step is taken before the task, while the call's variables are still there.
    fn follow_return(&mut self, task: Task<'p>, span: Span, result: Option<Value>) -> Outcome {
        let function = self.current_function();
        let (whole, kind) = (self.machine.program[function].span, self.machine.program[function].kind);
        if kind == FunctionKind::ValueThunk {
            self.add_step(Flow::Aside, Some(whole.start), |recorder| {
                let value = result.and_then(|result| recorder.brief(&result));
                Event::Argument { text: recorder.source.excerpt(whole), value }
            });
        } else if function != MAIN && self.machine.program.is_written(function) {
            self.done.result = result;
            let at = if span == Span::NONE { whole.end - 1 } else { span.start };
            self.add_step(Flow::Return, Some(at), |recorder| {
                let value = recorder.done.result.as_ref().and_then(|result| recorder.brief(result));
                Event::Return { function: recorder.name_of(function), value }
            });
            self.calls.leave();
            if let Some(chain) = &mut self.chain {
                chain.leave();
            }
        } else if span != Span::NONE {
            self.add_step(Flow::Onward, Some(span.start), |_| Event::Statement);
        }
        self.perform(task)
    }

    fn is_about_to_return(&self) -> bool {
        let mut to_do = self.machine.tasks.iter().rev().filter(|task| !matches!(task, Task::Forget(_) | Task::Run([])));
        self.current_function() != MAIN && matches!(to_do.next(), Some(Task::ReturnNothing))
    }

    fn top(&self) -> Value {
        self.machine.values.last().cloned().unwrap_or_default()
    }

    fn brief(&self, value: &Value) -> Option<String> {
        brief(value, self.machine.program.settings)
    }

    fn current_function(&self) -> FunctionId {
        self.machine.frames.last().map_or(MAIN, |frame| frame.function)
    }

    fn name_of(&self, function: FunctionId) -> String {
        shown_name(&self.machine.program[function].name).into_owned()
    }
}

/// Whether a call that has just started is past the statements that a front end puts before the source's own.
fn ends_set_up(task: Task) -> bool {
    match task {
        Task::Run([stmt, ..]) => stmt.span != Span::NONE || matches!(stmt.kind, StmtKind::Return(_)),
        _ => matches!(task, Task::Forget(_) | Task::ReturnNothing),
    }
}
