//! Some steps in a row, with their pictures. They are kept as JSON from the start, so that their size is always known.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::record::{Event, Moment, Object, Picture, Piece, is_false, json};
use super::tape::Tape;

/// After drawing this many variables and elements a stretch is full, however little room they take.
const MOST_DRAWN: usize = 3_000_000;

/// The steps that are wanted: one, and so many before and after it.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Wish {
    pub step: u64,
    pub before: u64,
    pub after: u64,
    /// How many bytes they may take.
    pub size: usize,
    pub is_detailed: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Step<'s> {
    #[serde(flatten)]
    moment: Moment,
    round: u64,
    event: Event,
    #[serde(skip_serializing_if = "is_false")]
    has_copied: bool,
    /// Positions among the parts.
    frames: &'s [usize],
    objects: &'s [usize],
    /// What the step adds to the terminal.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    printed: Vec<Piece>,
}

/// A frame with the positions of its variables among the parts, or an object with those of its elements.
#[derive(Serialize)]
struct Whole<'w, Rest> {
    #[serde(flatten)]
    rest: &'w Rest,
    parts: Vec<usize>,
}

pub struct Stretch {
    pub(super) wish: Wish,
    /// The number of its first step.
    pub first: u64,
    /// The end of what was printed before that.
    earlier: Vec<Piece>,
    steps: Vec<String>,
    /// Each frame, variable, object and element once, with its position. Most stay the same for many steps.
    parts: HashMap<String, usize>,
    last_frames: Vec<usize>,
    last_objects: Vec<usize>,
    size: usize,
    drawn: usize,
    pub(super) moments: Vec<Moment>,
}

impl Stretch {
    pub(super) fn new(wish: Wish) -> Stretch {
        let (earlier, steps, parts, last_frames, last_objects, moments) = Default::default();
        let first = wish.step.saturating_sub(wish.before);
        Stretch { wish, first, earlier, steps, parts, last_frames, last_objects, size: 0, drawn: 0, moments }
    }

    /// The number of the step after its last.
    pub fn next(&self) -> u64 {
        self.first + self.steps.len() as u64
    }

    /// There is always room for a step and the one before, by which the page tells what has changed.
    pub(super) fn is_full(&self) -> bool {
        self.steps.len() > 1 && (self.size > self.wish.size || self.drawn > MOST_DRAWN)
    }

    pub(super) fn add(&mut self, moment: Moment, round: u64, picture: Picture, tape: &mut Tape) {
        if self.steps.is_empty() {
            self.earlier = tape.earlier();
        }
        let Picture { event, has_copied, memory } = picture;
        if let Some((frames, objects)) = memory {
            self.last_frames = frames.iter().map(|frame| self.position_of_whole(frame, &frame.variables)).collect();
            self.last_objects = objects.iter().map(|object| self.position_of_object(object)).collect();
        }
        let (frames, objects, printed) = (&self.last_frames, &self.last_objects, tape.take());
        let step = json(&Step { moment, round, event, has_copied, frames, objects, printed });
        self.size += step.len();
        self.steps.push(step);
        self.moments.push(moment);
    }

    fn position_of_object(&mut self, object: &Object) -> usize {
        match object {
            Object::List { elements, .. } => self.position_of_whole(object, elements),
            Object::Cell { .. } | Object::Variable { .. } => self.position_of(object),
        }
    }

    fn position_of_whole(&mut self, rest: &impl Serialize, parts: &[impl Serialize]) -> usize {
        let parts = parts.iter().map(|part| self.position_of(part)).collect();
        self.position_of(&Whole { rest, parts })
    }

    fn position_of(&mut self, part: &impl Serialize) -> usize {
        let next = self.parts.len();
        self.drawn += 1;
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
        let (first, earlier) = (self.first, json(&self.earlier));
        let (steps, parts) = (self.steps.join(",\n"), parts.join(",\n"));
        format!("{{\"first\":{first},\"earlier\":{earlier},\n\"steps\":[\n{steps}],\n\"parts\":[\n{parts}]}}")
    }
}
