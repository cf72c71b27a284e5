//! Finds the steps among the machine's tasks. Most tasks are none: `x = a + b` takes six, and is one step.

use super::Recorder;
use super::heap::{brief, suffix_for};
use super::record::Event;
use crate::interpret::machine::Task;
use crate::interpret::variables::Slot;
use crate::ir::{Expr, ExprKind, FunctionId, FunctionKind, MAIN, Op, Place, Stmt, StmtKind, VarId};
use crate::runtime::message::Outcome;
use crate::runtime::value::Value;
use crate::source::{Span, shown_name};

impl<'p> Recorder<'p> {
    /// Does the next task, and records any step that it amounts to.
    pub(super) fn follow(&mut self, task: Task<'p>) -> Outcome {
        if self.is_entering && ends_set_up(task) {
            self.is_entering = false;
            let function = self.current_function();
            let heading = self.machine.program[function].heading;
            self.add_step(Event::Enter { function: self.name_of(function) }, Some(heading.start), None);
        }
        match task {
            _ if self.is_entering => self.perform(task),
            Task::Run([stmt @ Stmt { kind: StmtKind::Break | StmtKind::Continue, .. }, ..]) => {
                self.perform_as(task, Event::Statement, stmt.span)
            }
            Task::Finish(stmt @ Stmt { kind: StmtKind::For(_), .. })
            | Task::Repeat(stmt @ Stmt { kind: StmtKind::For(_), .. }) => self.follow_count(task, stmt),
            Task::Store(place) => self.follow_store(task, place, place.span),
            Task::Finish(stmt) => self.follow_statement(task, stmt),
            Task::Branch(Stmt { kind: StmtKind::If(arms, _), .. }, arm) => {
                self.perform_as(task, Event::Condition { holds: self.top().is_true() }, arms[arm].heading)
            }
            Task::Evaluate([expr, ..]) => {
                self.notice_read(expr);
                self.perform(task)
            }
            Task::Apply(expr) => self.follow_operation(task, expr),
            // A call's last step should still show its variables, and returning forgets them all the same.
            Task::Forget(_) if self.is_about_to_return() => self.follow_return(Task::ReturnNothing, Span::NONE, None),
            Task::ReturnNothing => self.follow_return(task, Span::NONE, None),
            _ => self.perform(task),
        }
    }

    /// A task stays on the stack until now, so that a picture taken before it has all that it is about to forget.
    fn perform(&mut self, task: Task<'p>) -> Outcome {
        self.machine.tasks.pop();
        self.machine.perform(task)
    }

    /// Does a task that is a step, unless the source has nothing for it.
    fn perform_as(&mut self, task: Task<'p>, event: Event, span: Span) -> Outcome {
        self.perform(task)?;
        if span != Span::NONE {
            self.add_step(event, Some(span.start), None);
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
            // A loop's variable and a parameter that is copied back are assigned by no statement of the source.
            StmtKind::Assign(place, _) if stmt.span == Span::NONE => self.follow_store(task, place, place.span),
            StmtKind::Assign(place, _) => self.follow_store(task, place, stmt.span),
            StmtKind::While(..) => self.perform_as(task, Event::Loop { goes_on: self.top().is_true() }, stmt.span),
            StmtKind::Return(value) => self.follow_return(task, stmt.span, value.as_ref().map(|_| self.top())),
            StmtKind::Eval(expr) => self.perform_as(task, self.effect_of(expr), stmt.span),
            _ => self.perform_as(task, Event::Statement, stmt.span),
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
        let value = self.top();
        let operands = self.machine.values.iter().rev().skip(1).take(place.steps.len()).rev();
        let selectors: Vec<Value> = operands.cloned().collect();
        self.perform(task)?;
        if span == Span::NONE {
            return Ok(());
        }
        let name = match place.root_variable() {
            Some(variable) => self.notice_store(variable, &selectors, &value, span),
            None => self.source.excerpt(place.span),
        };
        let value = brief(&value, self.machine.program.settings);
        self.add_step(Event::Store { place: name, value }, Some(span.start), None);
        Ok(())
    }

    /// Gives the name of what was changed.
    fn notice_store(&mut self, variable: VarId, selectors: &[Value], value: &Value, span: Span) -> String {
        let name = &self.machine.program[variable].name;
        if let Some(chain) = &mut self.chain {
            chain.assign(name, value, span.start);
        }
        self.history.notice_store(self.machine.peek(variable).unwrap_or_default(), selectors);
        match &self.machine.slots[self.machine.slot_of(variable)] {
            Slot::At(pointer) if self.calls.is_copy_target(variable) => self.history.place(pointer).text,
            _ => shown_name(name).into_owned() + &suffix_for(selectors, self.machine.program.settings),
        }
    }

    fn notice_read(&mut self, expr: &Expr) {
        if let (Some(chain), Some(variable)) = (&mut self.chain, expr.as_var())
            && self.source.slice(expr.span) == self.machine.program[variable].name
        {
            let found = chain.read(self.source.slice(expr.span), expr.span.start);
            let settings = self.machine.program.settings;
            let spelled = |value: Option<Value>| brief(&value?, settings);
            debug_assert_eq!(spelled(found), spelled(self.machine.peek(variable).ok()), "the chain of scopes is wrong");
        }
    }

    /// A round of a counted loop shows as the store into its variable, so only the loop's end is left to tell.
    fn follow_count(&mut self, task: Task<'p>, stmt: &Stmt) -> Outcome {
        let height = self.machine.values.len();
        self.perform(task)?;
        if self.machine.values.len() < height {
            self.add_step(Event::Loop { goes_on: false }, Some(stmt.span.start), None);
        }
        Ok(())
    }

    fn follow_operation(&mut self, task: Task<'p>, expr: &Expr) -> Outcome {
        match expr.kind {
            ExprKind::Apply(Op::Call(callee), ref arguments, site) if self.calls.is_written(callee) => {
                // A call that a made-up function passes on stands where that function was called.
                let passed_on_from = self.machine.frames.last().filter(|_| site.at == Span::NONE.start);
                let at = passed_on_from.map_or(site.at, |frame| frame.called_at);
                self.add_step(Event::Call { function: self.name_of(callee) }, Some(at), None);
                let arguments = self.machine.values[self.machine.values.len() - arguments.len()..].to_vec();
                self.perform(task)?;
                if let Some(chain) = &mut self.chain {
                    chain.enter(callee, arguments);
                }
                self.is_entering = true;
            }
            ExprKind::Apply(Op::Stop, ..) => {
                self.add_step(Event::Statement, Some(expr.span.start), None);
                self.perform(task)?;
            }
            ExprKind::Apply(Op::NewCell, ..) => {
                self.perform(task)?;
                self.history.notice_new_cell(self.top());
            }
            _ => self.perform(task)?,
        }
        Ok(())
    }

    /// The step is taken before the task, while the call's variables are still there.
    fn follow_return(&mut self, task: Task<'p>, span: Span, result: Option<Value>) -> Outcome {
        let function = self.current_function();
        let (whole, kind) = (self.machine.program[function].span, self.machine.program[function].kind);
        let value = result.as_ref().and_then(|result| brief(result, self.machine.program.settings));
        if kind == FunctionKind::ValueThunk {
            self.add_step(Event::Argument { text: self.source.excerpt(whole), value }, Some(whole.start), None);
        } else if function != MAIN && self.calls.is_written(function) {
            let at = if span == Span::NONE { whole.end - 1 } else { span.start };
            self.add_step(Event::Return { function: self.name_of(function), value }, Some(at), result.as_ref());
            if let Some(chain) = &mut self.chain {
                chain.leave();
            }
        } else if span != Span::NONE {
            self.add_step(Event::Statement, Some(span.start), None);
        }
        self.perform(task)
    }

    fn is_about_to_return(&self) -> bool {
        let mut to_do = self.machine.tasks.iter().rev().filter(|task| !matches!(task, Task::Forget(_)));
        self.current_function() != MAIN && matches!(to_do.next(), Some(Task::ReturnNothing))
    }

    fn top(&self) -> Value {
        self.machine.values.last().cloned().unwrap_or_default()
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
