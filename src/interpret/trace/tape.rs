//! Keeps what a terminal would show of a run: its output, its messages and its input, in order.

use std::cell::RefCell;

use super::record::{Piece, Stream};
use crate::runtime::{CannotWrite, Host, Reading};
use crate::source::shorten;

/// How many characters of one step are kept.
const KEPT_LENGTH: usize = 4000;

/// After this many bytes in one step, the step is taken to be endless.
const ENDLESS_LENGTH: usize = 16 << 20;

#[derive(Default)]
pub struct Tape {
    pieces: Vec<Piece>,
    /// Both since the last step.
    kept: usize,
    bytes: usize,
}

impl Tape {
    pub fn is_full(&self) -> bool {
        self.bytes > ENDLESS_LENGTH
    }

    /// All that has been added since the last step.
    pub fn take(&mut self) -> Vec<Piece> {
        std::mem::take(self).pieces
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
}

pub struct TapedHost<'t> {
    pub outer: &'t mut dyn Host,
    pub tape: &'t RefCell<Tape>,
}

impl TapedHost<'_> {
    /// A failed write is how a host stops the machine in the middle of a task.
    fn stop_if_full(&self) -> Result<(), CannotWrite> {
        if self.tape.borrow().is_full() { Err(CannotWrite) } else { Ok(()) }
    }
}

impl Host for TapedHost<'_> {
    fn print(&mut self, text: &str) -> Result<(), CannotWrite> {
        self.tape.borrow_mut().add(Stream::Output, text);
        if self.outer.is_interactive() {
            self.outer.print(text)?;
        }
        self.stop_if_full()
    }

    fn flush(&mut self) -> Result<(), CannotWrite> {
        self.outer.flush()
    }

    fn report(&mut self, message: &str) {
        self.tape.borrow_mut().add(Stream::Message, message);
        if self.outer.is_interactive() {
            self.outer.report(message);
        }
    }

    fn read_line(&mut self) -> Result<Reading, CannotWrite> {
        self.stop_if_full()?;
        let line = self.outer.read_line()?;
        if let Reading::Line(bytes) = &line {
            let text = String::from_utf8_lossy(bytes);
            self.tape.borrow_mut().add(Stream::Input, &format!("{}\n", text.trim_end_matches(['\r', '\n'])));
        }
        Ok(line)
    }

    fn is_interactive(&self) -> bool {
        self.outer.is_interactive()
    }

    fn seed(&self) -> u64 {
        self.outer.seed()
    }
}
