//! What comes of running a program on a case.

use std::time::Duration;

use crate::diagnostic::Speech;
use crate::runtime::FAILURE;
use crate::wording::Words;

/// A program that is being graded puts one of these bytes in its output at each read. UTF-8 has neither, so it cannot
/// print them itself. `c_runtime/input.c` has the same two.
pub const READ_MARK: u8 = 0xFF;
pub const READ_PAST_END_MARK: u8 = 0xFE;

#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Rejected,
    Exited(u8),
    TimedOut(Duration),
    Flooded,
    /// Whatever a program does, it should end with a status. So this is the compiler's fault.
    Crashed,
}

#[derive(Default)]
pub struct Printed {
    pub bytes: Vec<u8>,
    /// How many bytes had been printed at each read, up to the first one past the end of the input.
    pub reads: Vec<usize>,
    pub has_read_past_end: bool,
}

impl Printed {
    pub fn from_marked(output: &[u8]) -> Printed {
        let mut printed = Printed::default();
        for &byte in output {
            if byte != READ_MARK && byte != READ_PAST_END_MARK {
                printed.bytes.push(byte);
            } else if !printed.has_read_past_end {
                printed.reads.push(printed.bytes.len());
                printed.has_read_past_end = byte == READ_PAST_END_MARK;
            }
        }
        printed
    }
}

pub struct Outcome {
    pub ending: Ending,
    pub printed: Printed,
    pub messages: String,
}

impl Outcome {
    pub fn rejected(messages: String) -> Outcome {
        Outcome { ending: Ending::Rejected, printed: Printed::default(), messages }
    }

    /// Whether the program would have ended in this way however it was run: as bytecode, or built.
    pub fn is_conclusive(&self) -> bool {
        let says = |words: Words| {
            [Speech::English, Speech::Spanish].iter().any(|&speech| self.messages.contains(words.format(speech)))
        };
        match self.ending {
            Ending::TimedOut(_) | Ending::Crashed => false,
            Ending::Exited(FAILURE) => !says(Words::OutOfMemory) && !says(Words::RecursionTooDeep),
            Ending::Rejected | Ending::Exited(_) | Ending::Flooded => true,
        }
    }
}
