//! The machine: two stacks of registers, the calls in progress, and the instruction that is next.
//!
//! It keeps its own frames, so a recursion can go deeper than Rust's stack, and a run can pause and go on.

mod parts;
mod quick;
mod registers;
mod slow;
mod values;

use std::borrow::Cow;
use std::rc::Rc;

use super::code::{Code, Meaning};
use super::compile::compile;
use super::operand::{Kind, Operand, Word};
use crate::ir::{FunctionId, MAIN, Program};
use crate::runtime::message::{Fault, Outcome, Problem};
use crate::runtime::process::Process;
use crate::runtime::traceback::Call;
use crate::runtime::value::Value;
use crate::runtime::{HasRoom, Host};
use crate::source::Source;

/// Why a run has paused.
pub enum Pause {
    /// With the exit status.
    Ended(u8),
    NeedsLine,
    OutOfFuel,
}

/// A call in progress.
#[derive(Clone, Copy)]
struct Frame {
    function: u32,
    /// The frame of the function around this one.
    link: u32,
    /// Where its registers start in each stack.
    words: u32,
    values: u32,
    /// The instruction after the call, and the caller's register for the result.
    back: u32,
    result: Operand,
}

pub struct Machine<'m> {
    pub process: Process<'m>,
    code: Rc<Code>,
    /// The program to start again with, if a speculation fails. It is compiled only then.
    fallback: Option<Box<Program>>,
    /// If so, that also reports the errors that show a value.
    has_disguised_values: bool,
    words: Vec<u64>,
    /// The constants come first, last one first.
    values: Vec<Value>,
    frames: Vec<Frame>,
    next: usize,
    /// How many more jumps and calls it makes before it pauses.
    fuel: u64,
    /// Kept from one operation to the next, for the sake of its room.
    operands: Vec<Value>,
    variables_made: u64,
}

impl<'m> Machine<'m> {
    /// The program has been through `passes::prepare_for_bytecode`.
    pub fn new(mut program: Program, source: Cow<'m, Source>, host: Box<dyn Host + 'm>, has_room: HasRoom) -> Self {
        let mut machine = Machine {
            process: Process::new(&program, source, host, has_room),
            code: Rc::default(),
            fallback: program.fallback.take(),
            has_disguised_values: false,
            words: Vec::new(),
            values: Vec::new(),
            frames: Vec::new(),
            next: 0,
            fuel: 0,
            operands: Vec::new(),
            variables_made: 0,
        };
        machine.load(&program);
        machine
    }

    fn load(&mut self, program: &Program) {
        let code = compile(program);
        let (main, constants) = (&code.routines[MAIN.0], code.constants.len());
        self.words = vec![0; main.words as usize + 1];
        self.values = code.constants.iter().rev().cloned().collect();
        self.values.resize(constants + main.values as usize, Value::Nothing);
        let result = Operand::Word(Word(0), Kind::Int);
        self.frames = vec![Frame { function: 0, link: 0, words: 0, values: constants as u32, back: 0, result }];
        self.next = main.entry as usize;
        self.has_disguised_values = program.has_disguised_values;
        self.code = Rc::new(code);
    }

    /// Runs the program to its end, for a host that can wait for input. Gives its exit status.
    pub fn run_to_end(mut self) -> u8 {
        loop {
            if let Pause::Ended(status) = self.run(u64::MAX) {
                // Freeing a large heap piece by piece takes long, and the process is about to end.
                std::mem::forget(self.values);
                return status;
            }
        }
    }

    /// Runs until it is done, needs a line, or has made so many jumps and calls.
    pub fn run(&mut self, fuel: u64) -> Pause {
        self.fuel = fuel;
        match self.run_until_pause() {
            Ok(pause) => pause,
            Err(fault) if matches!(fault.problem, Problem::NoLineYet) => {
                self.next -= 1;
                Pause::NeedsLine
            }
            Err(fault) if self.has_disguised_values && fault.problem.may_show_a_value() => {
                self.start_again();
                self.run(self.fuel)
            }
            Err(fault) => Pause::Ended(self.process.fail(&self.explain(&fault))),
        }
    }

    fn run_until_pause(&mut self) -> Outcome<Pause> {
        let mut code = self.code.clone();
        loop {
            if let Some(pause) = self.run_quickly(&code)? {
                return Ok(pause);
            }
            if !self.run_slowly(&code)? {
                self.start_again();
                code = self.code.clone();
            }
        }
    }

    /// A speculation has failed: the fallback takes over, and catches up in silence.
    fn start_again(&mut self) {
        let Some(mut fallback) = self.fallback.take() else { unreachable!("a program that speculates has a fallback") };
        crate::passes::prepare_fallback_for_bytecode(&mut fallback);
        self.process.start_again(&fallback);
        self.load(&fallback);
    }

    fn explain(&self, fault: &Fault) -> String {
        let call_at = |depth: usize| {
            let Frame { function, back, .. } = self.frames[depth];
            let site = (back as usize).checked_sub(1).map(|call| &self.code.meanings[call]);
            Call {
                function: FunctionId(function as usize),
                at: if let Some(Meaning::Call(site)) = site { site.at } else { 0 },
            }
        };
        self.process.explain(fault, self.frames.len(), &call_at)
    }
}

/// The frame of the current function, or of one around it.
#[inline(always)]
fn frame_of(frames: &[Frame], function: FunctionId) -> usize {
    let mut frame = if function == MAIN { 0 } else { frames.len() - 1 };
    while frame > 0 && frames[frame].function as usize != function.0 {
        frame = frames[frame].link as usize;
    }
    frame
}
