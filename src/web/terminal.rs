//! The page's input and output, as a program's host.

use std::collections::VecDeque;

use wasm_bindgen::prelude::*;

use crate::runtime::{CannotWrite, Host, Reading};

/// How much output may gather, in bytes, before the page is given it.
const BUFFER_SIZE: usize = 1 << 14;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ write(stream: 'output' | 'message', text: string): void }")]
    pub type Screen;

    #[wasm_bindgen(method)]
    fn write(this: &Screen, stream: &str, text: &str);
}

pub struct Terminal {
    /// The input that was prepared beforehand.
    lines: VecDeque<Vec<u8>>,
    seed: u32,
    screen: Option<Screen>,
    printed: String,
    /// Whether a person types the lines, as the program asks for them.
    is_typed: bool,
}

impl Terminal {
    /// All the input is known, and nothing is shown.
    pub fn new(input: &str, seed: u32) -> Self {
        let lines = input.split_inclusive('\n').map(Vec::from).collect();
        Terminal { lines, seed, screen: None, printed: String::new(), is_typed: false }
    }

    pub fn on(self, screen: Screen, is_typed: bool) -> Self {
        Terminal { screen: Some(screen), is_typed, ..self }
    }

    fn show(&self, stream: &str, text: &str) {
        if let Some(screen) = &self.screen {
            screen.write(stream, text);
        }
    }
}

impl Host for Terminal {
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

    fn read_line(&mut self) -> Result<Reading, CannotWrite> {
        self.flush()?;
        Ok(self.lines.pop_front().map_or(if self.is_typed { Reading::NotYet } else { Reading::Ended }, Reading::Line))
    }

    fn is_interactive(&self) -> bool {
        self.is_typed
    }

    fn seed(&self) -> u64 {
        self.seed.into()
    }
}
