//! The page's input and output, as the interpreter's host.
//!
//! A worker cannot wait for a key. So a run that needs a line which has not been typed yet ends, and is started
//! again once it has been: with the same seed, and in silence until it has caught up.

use std::collections::VecDeque;

use wasm_bindgen::prelude::*;

use crate::interpret::{CannotWrite, Host, Machine};

/// How much output may gather, in bytes, and for how many tasks, before the page is given it.
const BUFFER_SIZE: usize = 1 << 14;
const TASKS_BETWEEN_FLUSHES: usize = 1 << 16;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ write(stream: 'output' | 'message', text: string): void }")]
    pub type Screen;

    #[wasm_bindgen(method)]
    fn write(this: &Screen, stream: &str, text: &str);
}

pub struct Terminal<'t> {
    lines: VecDeque<&'t str>,
    seed: u32,
    screen: Option<&'t Screen>,
    printed: String,
    /// Whether the lines were typed one by one, as the program asked for them.
    is_typed: bool,
    has_ended: bool,
    /// Whether the page has seen all this before.
    is_catching_up: bool,
    pub is_waiting: bool,
}

impl<'t> Terminal<'t> {
    /// All the input is known, and nothing is shown.
    pub fn new(input: &'t str, seed: u32) -> Self {
        let (lines, printed) = (input.split_inclusive('\n').collect(), String::new());
        Terminal {
            lines,
            seed,
            screen: None,
            printed,
            is_typed: false,
            has_ended: true,
            is_catching_up: false,
            is_waiting: false,
        }
    }

    pub fn on(self, screen: &'t Screen, is_typed: bool, has_ended: bool) -> Self {
        let is_catching_up = is_typed && (has_ended || !self.lines.is_empty());
        Terminal { screen: Some(screen), is_typed, has_ended, is_catching_up, ..self }
    }

    fn show(&self, stream: &str, text: &str) {
        if let Some(screen) = self.screen.filter(|_| !self.is_catching_up && !self.is_waiting) {
            screen.write(stream, text);
        }
    }
}

impl Host for Terminal<'_> {
    fn print(&mut self, text: &str) -> Result<(), CannotWrite> {
        self.printed += text;
        if self.printed.len() > BUFFER_SIZE { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<(), CannotWrite> {
        self.show("output", &self.printed);
        self.printed.clear();
        Ok(())
    }

    fn report(&mut self, message: &str) {
        self.show("message", message);
    }

    fn read_line(&mut self) -> Result<Option<Vec<u8>>, CannotWrite> {
        self.flush()?;
        let line = self.lines.pop_front();
        // What was typed last is the last line, or else the end of the input.
        self.is_catching_up &= if self.has_ended { line.is_some() } else { !self.lines.is_empty() };
        self.is_waiting = line.is_none() && !self.has_ended;
        // A failed write is how a host stops the machine in the middle of a task.
        if self.is_waiting { Err(CannotWrite) } else { Ok(line.map(Vec::from)) }
    }

    fn is_interactive(&self) -> bool {
        self.is_typed
    }

    fn seed(&self) -> u64 {
        self.seed.into()
    }
}

/// Runs a program to its end. What it prints before a long silence is shown without waiting for that end.
pub fn run_showing_output(machine: &mut Machine) -> u8 {
    loop {
        if let Some(status) = (0..TASKS_BETWEEN_FLUSHES).find_map(|_| machine.step()) {
            return status;
        }
        machine.flush();
    }
}
