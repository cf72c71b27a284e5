//! The world outside a traced run. It keeps what a terminal would show: the output, the messages and the input, in order.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;

use super::record::{Piece, Stream};
use super::{Patience, Session};
use crate::runtime::{CannotWrite, Host, Reading};
use crate::source::shorten;

/// How many characters of one step are kept.
const KEPT_LENGTH: usize = 4000;

/// How many pieces are kept of the steps that are not drawn.
const KEPT_EARLIER: usize = 100;

/// After this many bytes in one step, the step is taken to be endless.
const ENDLESS_LENGTH: usize = 16 << 20;

#[derive(Default)]
pub struct Tape {
    /// These three are since the last step.
    pieces: Vec<Piece>,
    kept: usize,
    bytes: usize,
    earlier: VecDeque<Piece>,
    has_lost_earlier: bool,
    deadline: Option<Deadline>,
}

struct Deadline {
    clock: fn() -> Duration,
    time: Duration,
}

impl Tape {
    pub fn timed(Patience { clock, limit }: Patience) -> Tape {
        Tape { deadline: Some(Deadline { clock, time: clock().saturating_add(limit) }), ..Tape::default() }
    }

    pub fn is_out_of_time(&self) -> bool {
        self.deadline.as_ref().is_some_and(|deadline| (deadline.clock)() > deadline.time)
    }

    pub fn is_full(&self) -> bool {
        self.bytes > ENDLESS_LENGTH
    }

    /// Ends a step, and gives all that it has added.
    pub fn take(&mut self) -> Vec<Piece> {
        (self.kept, self.bytes) = (0, 0);
        std::mem::take(&mut self.pieces)
    }

    /// Ends a step that is not drawn.
    pub fn pass(&mut self) {
        for piece in self.take() {
            if self.earlier.len() == KEPT_EARLIER {
                self.earlier.pop_front();
                self.has_lost_earlier = true;
            }
            self.earlier.push_back(piece);
        }
    }

    /// The end of what such steps have added.
    pub fn earlier(&mut self) -> Vec<Piece> {
        let gap = self.has_lost_earlier.then(|| Piece { stream: Stream::Gap, text: "⋮\n".to_owned() });
        gap.into_iter().chain(self.earlier.drain(..)).collect()
    }

    fn add(&mut self, stream: Stream, text: &str) {
        self.bytes = self.bytes.saturating_add(text.len());
        let Some(room) = KEPT_LENGTH.checked_sub(self.kept) else { return };
        let mut shown = shorten(text, room).into_owned();
        if shown != text {
            shown.push('\n');
        }
        self.kept += shown.chars().count();
        match self.pieces.last_mut().filter(|last| last.stream == stream) {
            Some(last) => last.text += &shown,
            None => self.pieces.push(Piece { stream, text: shown }),
        }
    }

    /// The time that a person takes to type is not the program's.
    fn off_the_clock<Result>(&mut self, wait: impl FnOnce() -> Result) -> Result {
        let Some(Deadline { clock, time }) = &mut self.deadline else { return wait() };
        let (start, result) = (clock(), wait());
        *time = time.saturating_add(clock().saturating_sub(start));
        result
    }
}

pub struct TapedHost<'t> {
    session: &'t Session,
    unread: &'t [u8],
    tape: &'t RefCell<Tape>,
    /// In a first run: where the input comes from, and what has come.
    outer: Option<&'t mut dyn Host>,
    typed: Vec<u8>,
}

impl<'t> TapedHost<'t> {
    pub fn new(session: &'t Session, tape: &'t RefCell<Tape>, outer: Option<&'t mut (dyn Host + '_)>) -> Self {
        let outer = outer.map(|host| host as &mut dyn Host);
        TapedHost { session, unread: &session.input, tape, outer, typed: Vec::new() }
    }

    pub fn into_typed_input(self) -> Vec<u8> {
        self.typed
    }

    /// The outer host sees the output only if a person is typing the input.
    fn audience(&mut self) -> Option<&mut &'t mut dyn Host> {
        self.outer.as_mut().filter(|_| self.session.is_typed)
    }

    /// A failed write is how a host stops the machine in the middle of a task.
    fn stop_if_full(&self) -> Result<(), CannotWrite> {
        if self.tape.borrow().is_full() { Err(CannotWrite) } else { Ok(()) }
    }

    fn next_line(&mut self) -> Result<Reading, CannotWrite> {
        if let Some(outer) = &mut self.outer {
            let line = self.tape.borrow_mut().off_the_clock(|| outer.read_line())?;
            if let Reading::Line(bytes) = &line {
                self.typed.extend(bytes.strip_suffix(b"\n").unwrap_or(bytes).iter().chain(b"\n"));
            }
            return Ok(line);
        }
        let Some(line) = self.unread.split_inclusive(|&byte| byte == b'\n').next() else { return Ok(Reading::Ended) };
        self.unread = &self.unread[line.len()..];
        Ok(Reading::Line(line.to_vec()))
    }
}

impl Host for TapedHost<'_> {
    fn print(&mut self, text: &str) -> Result<(), CannotWrite> {
        self.tape.borrow_mut().add(Stream::Output, text);
        if let Some(audience) = self.audience() {
            audience.print(text)?;
        }
        self.stop_if_full()
    }

    fn flush(&mut self) -> Result<(), CannotWrite> {
        self.audience().map_or(Ok(()), |audience| audience.flush())
    }

    fn report(&mut self, message: &str) {
        self.tape.borrow_mut().add(Stream::Message, message);
        if let Some(audience) = self.audience() {
            audience.report(message);
        }
    }

    fn read_line(&mut self) -> Result<Reading, CannotWrite> {
        self.stop_if_full()?;
        let line = self.next_line()?;
        if let Reading::Line(bytes) = &line {
            let text = String::from_utf8_lossy(bytes);
            self.tape.borrow_mut().add(Stream::Input, &format!("{}\n", text.trim_end_matches(['\r', '\n'])));
        }
        Ok(line)
    }

    fn is_interactive(&self) -> bool {
        self.session.is_typed
    }

    fn seed(&self) -> u64 {
        self.session.seed
    }
}
