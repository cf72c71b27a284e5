//! How much time, memory and output one run may have.

use std::time::Duration;

use crate::system::room;

/// About a quarter of what it takes to build a small program.
const TRIAL_TIME: Duration = Duration::from_millis(100);

#[derive(Clone, Copy)]
pub struct Limits {
    /// On a processor. Waiting for one does not count, so a busy machine gives the same marks.
    pub time: Duration,
    /// In bytes.
    pub memory: Option<u64>,
    pub output: u64,
}

impl Limits {
    /// What the bytecode does within these, a built program does within the real ones.
    pub fn for_trial(self) -> Limits {
        Limits { time: self.time.min(TRIAL_TIME), ..self }
    }

    /// How many runs the machine has memory for at once.
    pub fn runs_that_fit(self) -> usize {
        let runs = room::allowed().zip(self.memory).map(|(all, each)| (all / each).max(1));
        runs.and_then(|runs| runs.try_into().ok()).unwrap_or(usize::MAX)
    }
}
