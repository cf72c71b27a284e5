//! Records a run, step by step, for `--emit trace` and the playground.
//!
//! A step is something that a reader of the source would call one: a statement, a test, a call or a return.
//! `events` finds those among the machine's tasks. After each, `calls` (or `scopes`) and `heap` draw the memory,
//! in the form that `record` defines. All this watches the machine from outside, so that the machine stays plain.

#![allow(clippy::wildcard_enum_match_arm, reason = "the recorder picks what to show, and runs nothing itself")]

mod book;
mod calls;
mod events;
mod heap;
mod record;
mod scopes;
mod tape;

use std::cell::RefCell;

pub use book::Trace;

use super::machine::Machine;
use crate::ir::Program;
use crate::runtime::value::Value;
use crate::runtime::{HasRoom, Host};
use crate::source::Source;
use calls::Calls;
use heap::{Heap, History};
use record::Event;
use scopes::Chain;
use tape::{Tape, TapedHost};

/// The most steps that are recorded.
const STEP_LIMIT: usize = 10_000;

/// How large a trace may grow, in bytes, before recording stops.
const SIZE_LIMIT: usize = 5_000_000;

/// Runs a program with the host's input. The host sees the output only if a person is typing that input.
pub fn record(program: &Program, source: &Source, host: &mut dyn Host, has_room: HasRoom) -> Trace {
    let tape = RefCell::new(Tape::default());
    let host = Box::new(TapedHost { outer: host, tape: &tape });
    let recorder = Recorder {
        machine: Machine::new(program, source, host, has_room),
        source,
        tape: &tape,
        calls: Calls::new(program, source),
        chain: Chain::new(program),
        history: History::default(),
        is_entering: false,
        trace: Trace::new(program.settings.speech),
    };
    recorder.run()
}

struct Recorder<'p> {
    machine: Machine<'p>,
    source: &'p Source,
    tape: &'p RefCell<Tape>,
    calls: Calls<'p>,
    /// The open scopes, in a language where scope is dynamic.
    chain: Option<Chain<'p>>,
    history: History,
    /// Whether a call has started, and is still setting up its parameters.
    is_entering: bool,
    trace: Trace,
}

impl Recorder<'_> {
    fn run(mut self) -> Trace {
        self.add_step(Event::Start, None, None);
        let ending = loop {
            let Some(&task) = self.machine.tasks.last() else {
                break Event::End { status: self.machine.process.status };
            };
            let outcome = self.follow(task);
            if self.trace.is_cut || self.tape.borrow().is_full() {
                self.trace.is_cut = true;
                break Event::Cut { steps: self.trace.length(), limit: STEP_LIMIT };
            }
            if let Err(fault) = outcome {
                let message = self.machine.explain(&fault);
                self.draw(Event::Error { message }, Some(fault.site.at), None);
                return self.trace;
            }
        };
        // By now the variables are gone, so the last picture stays.
        self.trace.end(ending, self.tape.borrow_mut().take());
        self.trace
    }

    /// Records what has just happened at a position, if there is room. `result` is what the current call returns.
    fn add_step(&mut self, event: Event, at: Option<u32>, result: Option<&Value>) {
        self.trace.is_cut |= self.trace.length() >= STEP_LIMIT || self.trace.size() > SIZE_LIMIT;
        if !self.trace.is_cut {
            self.draw(event, at, result);
        }
    }

    fn draw(&mut self, event: Event, at: Option<u32>, result: Option<&Value>) {
        let mut heap = Heap::new(self.machine.program.settings, &mut self.history);
        let mut frames = match &mut self.chain {
            Some(chain) => chain.draw(at, &mut heap),
            None => self.calls.draw(&self.machine, &mut heap),
        };
        if let (Some(frame), Some(result)) = (frames.last_mut(), result) {
            frame.result = Some(heap.show(result));
        }
        let line = at.map(|at| self.source.line_of(at));
        self.trace.add(event, line, &frames, &heap.finish(), self.tape.borrow_mut().take());
    }
}
