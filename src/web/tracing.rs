//! The questions that the page asks of a traced run. Each runs the program again from its start.

use std::time::Duration;

use serde::Deserialize;
use wasm_bindgen::prelude::*;

use super::{Program, clock, has_room};
use crate::interpret::trace::Interpreted;
use crate::svm;
use crate::trace::record::json;
use crate::trace::{Goal, Patience, Run, Session, Subject, Wish};

/// How long a run is followed before it is taken to be endless.
const PATIENCE: Duration = Duration::from_secs(15);

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Question {
    Survey,
    Find { goal: Goal, last: u64 },
    Stretch { wish: Wish },
}

#[wasm_bindgen]
impl Program {
    /// Nothing, if the program is rejected.
    pub fn trace(&self, input: &str, seed: u32, is_on_svm: bool, question: &str) -> Option<String> {
        let source = &self.buffer.source;
        let subject: Box<dyn Subject> = if is_on_svm && self.language.has_machine {
            let options = svm::Options { memory: svm::USUAL_MEMORY, classic: self.classic };
            Box::new(svm::Stepped { code: svm::generate(&self.compilation().runnable()?, source), source, options })
        } else {
            Box::new(Interpreted { program: self.compilation().prepared_for_trace()?, source, has_room })
        };
        let run =
            Run { subject: &*subject, session: Session { input: input.into(), seed: seed.into(), is_typed: false } };
        Some(match serde_json::from_str(question).ok()? {
            Question::Survey => json(&run.survey(Patience { clock, limit: PATIENCE })),
            Question::Find { goal, last } => json(&run.find(goal, last)),
            Question::Stretch { wish } => run.stretch(wish).to_json(),
        })
    }
}
