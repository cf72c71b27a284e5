//! The machine: a stack of things left to do, and a stack of the values that they are waiting for.
//!
//! `1 + 2` becomes three tasks: evaluate `1`, evaluate `2`, apply `+`. Keeping these on a stack of its
//! own lets the machine pause after any step, and recurse deeper than Rust's stack would allow.

use std::collections::HashSet;

use super::built_in::Chance;
use super::input::Lookahead;
use super::memory::Memory;
use super::message::{Fault, Outcome, Problem};
use super::report::Reporter;
use super::spell::Spelling;
use super::value::Value;
use super::variables::{Frame, Slot};
use super::{CannotWrite, FAILURE, HasRoom, Host};
use crate::ir::{Expr, FunctionId, MAIN, Place, Program, Site, Stmt, VarId};
use crate::source::{Source, shown_name};
use crate::wording::Words;

/// The most that the calls in progress may take, in bytes: enough for millions of them.
const STACK_LIMIT: usize = 1 << 30;

/// About how much memory a step takes at most, apart from what it claims itself.
const STEP_COST: usize = 128;

/// How many of the calls that led to an error are shown.
const SHOWN_CALLS: usize = 5;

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
    pub(super) host: &'p mut dyn Host,
    pub(super) memory: Memory,
    pub(super) chance: Chance,
    pub(super) lookahead: Lookahead,
    reporter: Reporter<'p>,

    pub(super) tasks: Vec<Task<'p>>,
    pub(super) values: Vec<Value>,
    pub(super) frames: Vec<Frame>,
    pub(super) slots: Vec<Slot>,
    /// Each variable's position among the slots of its function, and how many each function has.
    pub(super) offsets: Vec<usize>,
    frame_sizes: Vec<usize>,
    pub(super) variables_made: u64,

    /// The exit status so far.
    pub(super) status: u8,
    /// Where the statement that is running starts.
    pub(super) position: u32,
    /// A failed write may only show later, and is blamed on the last print.
    last_print: Site,
    has_overflowed: bool,
    /// The sites that report only once, and have done so.
    reported: HashSet<u32>,
}

impl<'p> Machine<'p> {
    pub fn new(program: &'p Program, source: &'p Source, host: &'p mut dyn Host, has_room: HasRoom) -> Self {
        let (mut offsets, mut frame_sizes) = (Vec::new(), vec![0; program.functions.len()]);
        for variable in &program.variables {
            offsets.push(frame_sizes[variable.owner.0]);
            frame_sizes[variable.owner.0] += 1;
        }
        Machine {
            program,
            chance: Chance(host.seed()),
            host,
            lookahead: Lookahead::default(),
            memory: Memory::new(has_room),
            reporter: Reporter { source, settings: program.settings },
            tasks: vec![Task::Run(&program[MAIN].body)],
            values: Vec::new(),
            frames: vec![Frame { function: MAIN, link: 0, called_at: 0, first_slot: 0, first_task: 0, first_value: 0 }],
            slots: vec![Slot::EMPTY; frame_sizes[MAIN.0]],
            offsets,
            frame_sizes,
            variables_made: 0,
            status: 0,
            position: 0,
            last_print: Site::plain(0),
            has_overflowed: false,
            reported: HashSet::new(),
        }
    }

    /// Runs the program to its end, and gives its exit status.
    pub fn run(mut self) -> u8 {
        loop {
            if let Some(status) = self.step() {
                return status;
            }
        }
    }

    /// Does one task. Once the program has ended, it gives the exit status.
    pub fn step(&mut self) -> Option<u8> {
        let Some(task) = self.tasks.pop() else {
            return Some(if self.host.flush().is_ok() { self.status } else { self.fail(&self.cannot_write()) });
        };
        self.perform(task).err().map(|fault| self.fail(&fault))
    }

    pub(super) fn perform(&mut self, task: Task<'p>) -> Outcome {
        self.memory.claim(STEP_COST).map_err(|problem| problem.at(Site::plain(self.position)))?;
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
            return Err(self.blame_recursion());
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
            && self.memory.reserve(&mut self.frames, 1).is_ok()
            && self.memory.reserve(&mut self.slots, frame_size).is_ok()
            && self.memory.reserve(&mut self.tasks, HEADROOM).is_ok()
            && self.memory.reserve(&mut self.values, HEADROOM).is_ok()
    }

    /// The recursion that ran away is the one with the most calls, though another may be on top of it.
    fn blame_recursion(&mut self) -> Box<Fault> {
        let program = self.program;
        let mut calls = vec![0_usize; program.functions.len()];
        for frame in &self.frames {
            calls[program[frame.function].leader.0] += 1;
        }
        let culprit = program.function_ids().max_by_key(|leader| calls[leader.0]).unwrap_or(MAIN);
        if calls[culprit.0] < 2 {
            return Problem::Plain(Words::OutOfMemory).at(Site::plain(self.position));
        }
        while self.frames.pop_if(|frame| program[frame.function].leader != culprit).is_some() {}
        Problem::Plain(Words::RecursionTooDeep).at(Site::plain(program[culprit].span.start))
    }

    pub(super) fn print(&mut self, value: &Value, site: Site) -> Outcome {
        self.last_print = Site::plain(site.at);
        for piece in Spelling::of(value, self.program.settings) {
            self.host.print(&piece).map_err(|CannotWrite| self.cannot_write())?;
        }
        Ok(())
    }

    pub(super) fn cannot_write(&self) -> Box<Fault> {
        Problem::Plain(Words::CannotWrite).at(self.last_print)
    }

    pub(super) fn warn(&mut self, fault: &Fault) {
        let is_news = if let Problem::Plain(Words::Overflow) = fault.problem {
            !std::mem::replace(&mut self.has_overflowed, true)
        } else {
            matches!(fault.problem, Problem::NoNumberYet(..)) || self.reported.insert(fault.site.at)
        };
        if is_news {
            self.report(&self.reporter.warning(fault));
        }
    }

    /// In a language that carries on after an error, each site reports once, and the result is NaN.
    pub(super) fn fail_or_carry_on(&mut self, fault: Box<Fault>) -> Outcome<Value> {
        if !self.program.settings.carries_on {
            return Err(fault);
        }
        if self.reported.insert(fault.site.at) {
            self.report(&self.reporter.error(&fault));
        }
        self.status = FAILURE;
        Ok(Value::Decimal(f64::NAN))
    }

    fn fail(&mut self, fault: &Fault) -> u8 {
        self.tasks.clear();
        self.status = FAILURE;
        self.report(&self.explain(fault));
        FAILURE
    }

    /// The message for an error that stops the program.
    pub(super) fn explain(&self, fault: &Fault) -> String {
        let shows_calls =
            self.program.settings.traces_calls && !matches!(fault.problem, Problem::Plain(Words::CannotWrite));
        let calls = if shows_calls { self.calls_so_far() } else { String::new() };
        self.reporter.error(fault) + &calls
    }

    /// The innermost few calls. Of a recursion, only the call that entered it is shown.
    fn calls_so_far(&self) -> String {
        let leader = |frame: &Frame| self.program[frame.function].leader;
        let mut entries = self.frames.windows(2).rev().filter(|pair| leader(&pair[0]) != leader(&pair[1]));
        let mut text = String::new();
        for pair in entries.by_ref().take(SHOWN_CALLS) {
            text += &self.reporter.call(&shown_name(&self.program[pair[1].function].name), pair[1].called_at);
        }
        if entries.next().is_some() { text + &self.reporter.earlier_calls() } else { text }
    }

    /// A message comes after all that the program has printed.
    fn report(&mut self, message: &str) {
        self.flush();
        self.host.report(message);
    }

    /// Sends on what has been printed. If that fails, so will the next print.
    pub fn flush(&mut self) {
        let _ = self.host.flush();
    }
}
