//! The cases of an exercise: making one from a run, and marking a program on one as `--test` does.

use std::borrow::Cow;
use std::cell::RefCell;

use serde_json::json;
use wasm_bindgen::prelude::*;

use super::{FUEL, Program, clock, has_room};
use crate::bytecode::{Machine, Pause};
use crate::diagnostic::{Appearance, render};
use crate::judge::{self, Ending, Expected, Grade, Outcome, Printed, READ_MARK, READ_PAST_END_MARK, Rules};
use crate::runtime::{CannotWrite, Host, Reading};
use crate::source::cleaned;

#[wasm_bindgen]
impl Program {
    /// The mark for one case. `rules` is JSON with the keys of `grading.toml`.
    pub fn judge(&self, input: &str, expected: &str, rules: &str) -> Result<String, JsError> {
        let (rules, speech): (Rules, _) = (serde_json::from_str(rules)?, self.language.speech);
        let expected = Expected::new(&cleaned(expected));
        let mark = judge::judge(&expected, &self.outcome(input, expected.size), &rules, speech);
        let described = json!({
            "passes": mark.grade == Grade::Pass,
            "reason": mark.reason,
            "printed": mark.printed,
            "difference": judge::in_words(&mark.difference, speech),
            "messages": mark.messages,
        });
        Ok(described.to_string())
    }

    /// What a `.out` file should have, if this program is right. Nothing, if it is rejected or does not end.
    pub fn expectation(&self, input: &str, rules: &str) -> Result<Option<String>, JsError> {
        Ok(judge::expectation(&self.outcome(input, 0), &serde_json::from_str(rules)?))
    }
}

impl Program {
    fn outcome(&self, input: &str, expected_size: usize) -> Outcome {
        let (mut compilation, source) = (self.compilation(), &self.buffer.source);
        let Some(program) = compilation.prepared_for_bytecode() else {
            return Outcome::rejected(render(
                &compilation.diagnostics,
                source,
                self.language.speech,
                Appearance::default(),
            ));
        };
        let (input, heard) = (cleaned(input), RefCell::new(Heard::default()));
        let room = judge::USUAL_OUTPUT_LIMIT as usize + expected_size + input.lines().count() + 1;
        let host = Examiner { lines: input.split_inclusive('\n'), heard: &heard, room };
        let mut machine = Machine::new(program, Cow::Borrowed(source), Box::new(host), has_room);
        let deadline = clock() + judge::USUAL_TIME_LIMIT;
        let ending = loop {
            match machine.run(FUEL) {
                _ if heard.borrow().output.len() > room => break Ending::Flooded,
                Pause::Ended(status) => break Ending::Exited(status),
                _ if clock() > deadline => break Ending::TimedOut(judge::USUAL_TIME_LIMIT),
                Pause::NeedsLine | Pause::OutOfFuel => {}
            }
        };
        let Heard { output, messages } = heard.take();
        Outcome { ending, printed: Printed::from_marked(&output), messages }
    }
}

#[derive(Default)]
struct Heard {
    /// With a mark at each read.
    output: Vec<u8>,
    messages: String,
}

/// Gives a program the input of a case, and keeps what it prints.
struct Examiner<'e> {
    lines: std::str::SplitInclusive<'e, char>,
    heard: &'e RefCell<Heard>,
    /// In bytes, for the output and for the messages.
    room: usize,
}

impl Host for Examiner<'_> {
    fn print(&mut self, text: &str) -> Result<(), CannotWrite> {
        let output = &mut self.heard.borrow_mut().output;
        output.extend(text.as_bytes());
        if output.len() > self.room { Err(CannotWrite) } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<(), CannotWrite> {
        Ok(())
    }

    fn report(&mut self, message: &str) {
        let messages = &mut self.heard.borrow_mut().messages;
        if messages.len() < self.room {
            *messages += message;
        }
    }

    fn read_line(&mut self) -> Result<Reading, CannotWrite> {
        Ok(self.lines.next().map_or(Reading::Ended, |line| Reading::Line(line.into())))
    }

    fn note_read(&mut self, has_line: bool) {
        self.heard.borrow_mut().output.push(if has_line { READ_MARK } else { READ_PAST_END_MARK });
    }

    fn is_interactive(&self) -> bool {
        false
    }

    fn seed(&self) -> u64 {
        judge::USUAL_SEED
    }
}
