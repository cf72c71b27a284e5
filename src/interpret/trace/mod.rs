//! The reference interpreter as the subject of a trace.
//!
//! A step is something that a reader of the source would call one: a statement, a test, a call or a return.
//! `events` finds those among the machine's tasks. After each, `calls` (or `scopes`) and `heap` draw the memory.
//! `sharing` sees to it that values are shared and copied as in the C. All this works on the machine from outside, so
//! that the machine stays plain.

#![allow(
    clippy::wildcard_enum_match_arm,
    reason = "the recorder picks what to show, and leaves the rest to the machine"
)]

mod calls;
mod events;
mod heap;
mod scopes;
mod sharing;

use std::collections::HashSet;

use super::machine::{Machine, Task};
use crate::diagnostic::Speech;
use crate::ir::{MAIN, Program, Stmt, VarId};
use crate::runtime::value::Value;
use crate::runtime::{HasRoom, Host};
use crate::source::Source;
use crate::trace::record::{Ending, Event, Frame, Moment, Object, Picture, Touch};
use crate::trace::{Book, Flow, Subject};
use calls::Calls;
use heap::{Heap, History};
use scopes::Chain;

pub struct Interpreted<'i> {
    /// It has been through `passes::prepare_for_trace`.
    pub program: Program,
    pub source: &'i Source,
    pub has_room: HasRoom,
}

impl Subject for Interpreted<'_> {
    fn speech(&self) -> Speech {
        self.program.settings.speech
    }

    fn run(&self, host: &mut dyn Host, book: &mut Book) {
        let Interpreted { ref program, source, has_room } = *self;
        let recorder = Recorder {
            machine: Machine::new(program, source, Box::new(host), has_room),
            source,
            book,
            calls: Calls::new(program, source),
            chain: Chain::new(program),
            history: History::default(),
            is_entering: false,
            way: Vec::new(),
            done: Done::default(),
        };
        recorder.run();
    }
}

struct Recorder<'p, 'b> {
    machine: Machine<'p>,
    source: &'p Source,
    book: &'p mut Book<'b>,
    calls: Calls<'p>,
    /// The open scopes, in a language where scope is dynamic.
    chain: Option<Chain<'p>>,
    history: History,
    /// Whether a call has started, and is still setting up its parameters.
    is_entering: bool,
    /// The selectors so far on the way to a part that is about to be moved out.
    way: Vec<Value>,
    done: Done,
}

/// What has been done since the last step. Variables go by their numbers.
#[derive(Default)]
struct Done {
    read: Vec<u64>,
    stored: Option<u64>,
    has_copied: bool,
    has_stopped: bool,
    /// What the current call is about to return.
    result: Option<Value>,
}

impl Recorder<'_, '_> {
    fn run(mut self) {
        let top_level: HashSet<VarId> = self.machine.program[MAIN].body.iter().filter_map(Stmt::declared).collect();
        self.add_step(Flow::Onward, None, |_| Event::Start);
        while !self.book.has_had_enough() {
            let task = match self.machine.tasks.last() {
                // The last picture has the top level's own variables, so the run stops before they are forgotten.
                Some(Task::Forget(variable)) if top_level.contains(variable) => return self.end(),
                Some(&task) => task,
                None => return self.end(),
            };
            if let Err(fault) = self.follow(task) {
                let message = |recorder: &mut Self| Event::Error { message: recorder.machine.explain(&fault) };
                let (moment, picture) = self.step(Flow::Onward, Some(fault.site.at), message);
                return self.book.end(Ending::Error, moment, picture);
            }
        }
    }

    fn end(mut self) {
        let event = Event::End { status: self.machine.process.status };
        // A program that ends itself has left its calls by now, so the picture from before that stays.
        let has_left = self.machine.frames.len() != 1 || self.done.has_stopped;
        if let Some(chain) = &mut self.chain {
            chain.move_to(u32::MAX);
        }
        let memory = (self.book.is_drawing() && !has_left).then(|| self.draw());
        let picture = self.book.is_drawing().then_some(Picture { event, has_copied: false, memory });
        self.book.end(Ending::End, Moment { made: self.made(), ..Moment::default() }, picture);
    }

    /// Records what has just happened at a position. Most steps are only counted, and then `event` is not called.
    fn add_step(&mut self, flow: Flow, at: Option<u32>, event: impl FnOnce(&mut Self) -> Event) {
        let (moment, picture) = self.step(flow, at, event);
        self.book.add(moment, picture);
    }

    fn step(
        &mut self,
        flow: Flow,
        at: Option<u32>,
        event: impl FnOnce(&mut Self) -> Event,
    ) -> (Moment, Option<Picture>) {
        if let (Some(chain), Some(at)) = (&mut self.chain, at) {
            chain.move_to(at);
        }
        let line = at.map(|at| self.source.line_of(at));
        let moment =
            Moment { line, at: at.unwrap_or(0), flow, stored: [self.done.stored.unwrap_or(0), 0], made: self.made() };
        let picture = self.book.is_drawing().then(|| Picture {
            event: event(self),
            has_copied: self.done.has_copied,
            memory: Some(self.draw()),
        });
        self.done = Done::default();
        (moment, picture)
    }

    fn made(&self) -> u64 {
        self.chain.as_ref().map_or(self.machine.variables_made, |chain| chain.made)
    }

    fn draw(&mut self) -> (Vec<Frame>, Vec<Object>) {
        let mut heap = Heap::new(self.machine.program.settings, &mut self.history, self.book.is_detailed());
        let mut frames = match &mut self.chain {
            Some(chain) => chain.draw(&mut heap),
            None => self.calls.draw(&self.machine, &mut heap),
        };
        if let (Some(frame), Some(result)) = (frames.last_mut(), &self.done.result) {
            frame.result = Some(heap.show(result));
        }
        for variable in frames.iter_mut().flat_map(|frame| &mut frame.variables) {
            let is_read = variable.id.parse().is_ok_and(|serial| self.done.read.contains(&serial));
            variable.touch = is_read.then_some(Touch::Read);
        }
        (frames, heap.finish())
    }
}
