//! The machine: a stack of things left to do, and a stack of the values that they are waiting for.
//!
//! `1 + 2` becomes three tasks: evaluate `1`, evaluate `2`, apply `+`. Keeping these on a stack of its
//! own lets the machine pause after any step, and recurse deeper than Rust's stack would allow.

use std::borrow::Cow;

use super::variables::{Frame, Slot};
use crate::ir::{Expr, FunctionId, MAIN, Place, Program, Site, Stmt, VarId};
use crate::runtime::message::{Fault, Outcome, Problem};
use crate::runtime::process::Process;
use crate::runtime::traceback::Call;
use crate::runtime::value::Value;
use crate::runtime::{HasRoom, Host};
use crate::source::Source;

/// The most that the calls in progress may take, in bytes: enough for millions of them.
const STACK_LIMIT: usize = 1 << 30;

/// About how much memory a step takes at most, apart from what it claims itself.
const STEP_COST: usize = 128;

#[derive(Clone, Copy)]
pub enum Task<'p> {
    /// Run these statements.
    Run(&'p [Stmt]),
    /// A statement's operands have been evaluated.
    Finish(&'p Stmt),
    /// The condition of this arm of an `if` has been evaluated.
    Branch(&'p Stmt, usize),
    /// A round of this loop is over.
    Repeat(&'p Stmt),
    /// The variable's block is over.
    Forget(VarId),
    /// Leave these expressions' values on the stack, in order.
    Evaluate(&'p [Expr]),
    /// An expression's operands have been evaluated.
    Apply(&'p Expr),
    /// Move a value from the stack into a temporary.
    Bind(VarId),
    /// A call with these arguments has returned, and some are references.
    CopyBack(&'p [Expr]),
    /// A place's operands and its new value have been evaluated.
    Store(&'p Place),
    /// A function has reached its end.
    ReturnNothing,
}

pub struct Machine<'p> {
    pub(super) program: &'p Program,
    pub(super) process: Process<'p>,

    pub(super) tasks: Vec<Task<'p>>,
    pub(super) values: Vec<Value>,
    pub(super) frames: Vec<Frame>,
    pub(super) slots: Vec<Slot>,
    /// Each variable's position among the slots of its function, and how many each function has.
    pub(super) offsets: Vec<usize>,
    frame_sizes: Vec<usize>,
    pub(super) variables_made: u64,

    /// Where the statement that is running starts.
    pub(super) position: u32,
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program, source: &'p Source, host: Box<dyn Host + 'p>, has_room: HasRoom) -> Self {
        let (mut offsets, mut frame_sizes) = (Vec::new(), vec![0; program.functions.len()]);
        for variable in &program.variables {
            offsets.push(frame_sizes[variable.owner.0]);
            frame_sizes[variable.owner.0] += 1;
        }
        Machine {
            program,
            process: Process::new(program, Cow::Borrowed(source), host, has_room),
            tasks: vec![Task::Run(&program[MAIN].body)],
            values: Vec::new(),
            frames: vec![Frame { function: MAIN, link: 0, called_at: 0, first_slot: 0, first_task: 0, first_value: 0 }],
            slots: vec![Slot::EMPTY; frame_sizes[MAIN.0]],
            offsets,
            frame_sizes,
            variables_made: 0,
            position: 0,
        }
    }

    /// Runs the program to its end, and gives its exit status.
    pub fn run(mut self) -> u8 {
        let mut outcome = Ok(());
        while outcome.is_ok()
            && let Some(task) = self.tasks.pop()
        {
            outcome = self.perform(task);
        }
        match outcome.and_then(|()| self.process.flush()) {
            Ok(()) => self.process.status,
            Err(fault) => self.process.fail(&self.explain(&fault)),
        }
    }

    pub(super) fn perform(&mut self, task: Task<'p>) -> Outcome {
        self.process.memory.claim(STEP_COST).map_err(|problem| problem.at(Site::plain(self.position)))?;
        match task {
            Task::Run(stmts) => self.start(stmts)?,
            Task::Finish(stmt) => self.finish(stmt)?,
            Task::Branch(stmt, arm) => self.branch(stmt, arm),
            Task::Repeat(stmt) => self.repeat(stmt),
            Task::Forget(variable) => self.declare(variable, Value::Nothing),
            Task::Evaluate(exprs) => self.evaluate(exprs)?,
            Task::Apply(expr) => self.apply(expr)?,
            Task::Bind(temporary) => {
                let value = self.pop();
                self.declare(temporary, value);
            }
            Task::CopyBack(arguments) => self.copy_back(arguments),
            Task::Store(place) => self.store_from_stack(place)?,
            Task::ReturnNothing => self.leave(Value::Nothing),
        }
        Ok(())
    }

    /// Plans some tasks, to be done next and in this order.
    pub(super) fn plan<const COUNT: usize>(&mut self, tasks: [Task<'p>; COUNT]) {
        self.tasks.extend(tasks.into_iter().rev());
    }

    pub(super) fn pop(&mut self) -> Value {
        self.values.pop().unwrap_or_default()
    }

    pub(super) fn pop_many(&mut self, count: usize) -> Vec<Value> {
        self.values.split_off(self.values.len() - count)
    }

    /// Starts a call, whose arguments are on the stack.
    pub(super) fn enter(&mut self, function: FunctionId, link: usize, site: Site) -> Outcome {
        let (program, frame_size) = (self.program, self.frame_sizes[function.0]);
        if !self.has_stack_for(frame_size) {
            return Err(Problem::NoStack.at(Site::plain(self.position)));
        }
        let arguments = self.pop_many(program[function].parameters.len());
        let (first_slot, first_task, first_value) = (self.slots.len(), self.tasks.len(), self.values.len());
        self.frames.push(Frame { function, link, called_at: site.at, first_slot, first_task, first_value });
        self.slots.resize(first_slot + frame_size, Slot::EMPTY);
        for (&parameter, argument) in program[function].parameters.iter().zip(arguments) {
            self.declare(parameter, argument);
        }
        self.plan([Task::Run(&program[function].body), Task::ReturnNothing]);
        Ok(())
    }

    /// Ends the current call, or the program if there is none.
    pub(super) fn leave(&mut self, result: Value) {
        let final_values = self.final_values();
        if let Some(frame) = self.frames.pop() {
            self.slots.truncate(frame.first_slot);
            self.tasks.truncate(frame.first_task);
            self.values.truncate(frame.first_value);
            self.values.extend(final_values);
            self.values.push(result);
        }
    }

    fn has_stack_for(&mut self, frame_size: usize) -> bool {
        const HEADROOM: usize = 1024;
        let used = size_of_val(&*self.frames)
            + size_of_val(&*self.slots)
            + size_of_val(&*self.tasks)
            + size_of_val(&*self.values);
        used < STACK_LIMIT
            && self.process.memory.reserve(&mut self.frames, 1).is_ok()
            && self.process.memory.reserve(&mut self.slots, frame_size).is_ok()
            && self.process.memory.reserve(&mut self.tasks, HEADROOM).is_ok()
            && self.process.memory.reserve(&mut self.values, HEADROOM).is_ok()
    }

    /// The message for an error that stops the program.
    pub(super) fn explain(&self, fault: &Fault) -> String {
        let call_at = |depth: usize| Call { function: self.frames[depth].function, at: self.frames[depth].called_at };
        self.process.explain(fault, self.frames.len(), &call_at)
    }
}
