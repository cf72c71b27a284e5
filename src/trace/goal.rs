//! The ways to ask for a step without knowing its number. `src/html/scripts/recording.js` has the same, for the steps
//! that a page has at hand.

use serde::Deserialize;

use super::record::Moment;

#[derive(Clone, Copy, Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Goal {
    /// The n-th time that a line runs, counted from 1.
    Round { line: usize, round: u64 },
    /// The first step on a line after another step.
    Line { line: usize, after: u64 },
    /// The last step before another that made a variable or changed it.
    Change { variable: u64, before: u64 },
}

pub struct Search {
    goal: Goal,
    pub found: Option<u64>,
    /// How many variables had been made by the step before.
    made: u64,
}

impl Search {
    pub fn new(goal: Goal) -> Search {
        Search { goal, found: None, made: 0 }
    }

    /// Looks at a step, and says whether there is no need to look at more.
    pub fn is_over_at(&mut self, step: u64, moment: Moment, round: u64) -> bool {
        let made_before = std::mem::replace(&mut self.made, moment.made);
        let fits = match self.goal {
            Goal::Round { line, round: wanted } => moment.line == Some(line) && round == wanted,
            Goal::Line { line, after } => moment.line == Some(line) && step > after,
            Goal::Change { variable, before } => {
                let is_new = made_before < variable && variable <= moment.made;
                step < before && (is_new || moment.stored.contains(&variable))
            }
        };
        if fits {
            self.found = Some(step);
        }
        if let Goal::Change { before, .. } = self.goal { step >= before } else { fits }
    }
}
