//! The page's input and output, as a program's host.

use std::collections::VecDeque;

use wasm_bindgen::prelude::*;

use crate::runtime::{CannotWrite, Host, Reading};

/// How much output may gather, in bytes, before the page is given it.
const BUFFER_SIZE: usize = 1 << 14;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ write(stream: 'output' | 'message' | 'input', text: string): void }")]
    pub type Screen;

    #[wasm_bindgen(method)]
    fn write(this: &Screen, stream: &str, text: &str);
}

pub struct Terminal {
    /// The input that was prepared beforehand. When it runs out, the page asks for each line.
    prepared: VecDeque<String>,
    /// The prepared lines that the program has looked at, and is yet to take.
    unechoed: VecDeque<String>,
    is_all_typed: bool,
    seed: u32,
    screen: Screen,
    printed: String,
}

impl Terminal {
    pub fn new(input: &str, seed: u32, screen: Screen) -> Self {
        let prepared = input.split_inclusive('\n').map(str::to_owned).collect();
        let (unechoed, printed) = Default::default();
        Terminal { prepared, unechoed, is_all_typed: input.is_empty(), seed, screen, printed }
    }
}

impl Host for Terminal {
    fn print(&mut self, text: &str) -> Result<(), CannotWrite> {
        self.printed += text;
        if self.printed.len() > BUFFER_SIZE { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<(), CannotWrite> {
        self.screen.write("output", &self.printed);
        self.printed.clear();
        Ok(())
    }

    fn report(&mut self, message: &str) {
        self.screen.write("message", message);
    }

    fn read_line(&mut self) -> Result<Reading, CannotWrite> {
        self.flush()?;
        let Some(line) = self.prepared.pop_front() else { return Ok(Reading::NotYet) };
        self.unechoed.push_back(line.clone());
        Ok(Reading::Line(line.into_bytes()))
    }

    /// A prepared line is shown where it is read, as if it had been typed.
    fn note_read(&mut self, _has_line: bool) {
        if let Some(line) = self.unechoed.pop_front() {
            let _ = self.flush();
            self.screen.write("input", &line);
        }
    }

    fn is_interactive(&self) -> bool {
        self.is_all_typed
    }

    fn seed(&self) -> u64 {
        self.seed.into()
    }
}
