//! Collects the steps of a trace.

use std::collections::HashMap;

use serde::Serialize;

use super::record::{Event, Frame, Object, Piece};
use crate::diagnostic::Speech;

#[derive(Serialize)]
struct Step<'s> {
    line: Option<usize>,
    event: Event,
    /// Positions among the trace's parts.
    frames: &'s [usize],
    objects: &'s [usize],
    /// What the step adds to the terminal.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    printed: Vec<Piece>,
}

/// It is kept as JSON from the start, so that its size is always known.
pub struct Trace {
    speech: Speech,
    steps: Vec<String>,
    /// Each frame and object once, with its position. Most stay the same for many steps.
    parts: HashMap<String, usize>,
    last_frames: Vec<usize>,
    last_objects: Vec<usize>,
    size: usize,
    /// The line of each step that has one.
    pub lines: Vec<usize>,
    /// Whether the program goes on after the last step.
    pub is_cut: bool,
}

impl Trace {
    pub(super) fn new(speech: Speech) -> Trace {
        let (steps, parts, last_frames, last_objects, lines) = Default::default();
        Trace { speech, steps, parts, last_frames, last_objects, size: 0, lines, is_cut: false }
    }

    /// How many steps the program has taken. The start and the end are none.
    pub fn length(&self) -> usize {
        self.lines.len()
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    pub(super) fn add(
        &mut self,
        event: Event,
        line: Option<usize>,
        frames: &[Frame],
        objects: &[Object],
        printed: Vec<Piece>,
    ) {
        self.last_frames = frames.iter().map(|frame| self.position_of(frame)).collect();
        self.last_objects = objects.iter().map(|object| self.position_of(object)).collect();
        self.push(event, line, printed);
    }

    /// Adds a last step, with the memory of the one before.
    pub(super) fn end(&mut self, event: Event, printed: Vec<Piece>) {
        self.push(event, None, printed);
    }

    fn push(&mut self, event: Event, line: Option<usize>, printed: Vec<Piece>) {
        let step = json(&Step { line, event, frames: &self.last_frames, objects: &self.last_objects, printed });
        self.size += step.len();
        self.steps.push(step);
        self.lines.extend(line);
    }

    fn position_of(&mut self, part: &impl Serialize) -> usize {
        let next = self.parts.len();
        *self.parts.entry(json(part)).or_insert_with_key(|text| {
            self.size += text.len();
            next
        })
    }

    pub fn to_json(&self) -> String {
        let mut parts = vec![""; self.parts.len()];
        for (text, &position) in &self.parts {
            parts[position] = text;
        }
        let (speech, steps, parts) = (self.speech.code(), self.steps.join(",\n"), parts.join(",\n"));
        format!("{{\"speech\":\"{speech}\",\n\"steps\":[\n{steps}],\n\"parts\":[\n{parts}]}}")
    }
}

/// JSON with no `<`, so that nothing in it can end the `<script>` that holds it.
fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default().replace('<', "\\u003c")
}
