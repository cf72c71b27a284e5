//! How much time, memory and output one run may have.

use std::time::Duration;

use crate::grade::Options;
use crate::system::room;

/// The memory limit for a class, in MiB. One author's own tests have none unless it is asked for.
const CLASS_MEMORY: u64 = 512;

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
    pub fn new(options: &Options, expected_size: usize) -> Limits {
        let mebibytes = options.memory_limit.or(options.cases.as_ref().map(|_| CLASS_MEMORY));
        Limits {
            time: options.time_limit,
            memory: mebibytes.map(|mebibytes| mebibytes << 20),
            output: options.output_limit.saturating_add(expected_size as u64),
        }
    }

    /// What the interpreter does within these, a built program does within the real ones.
    pub fn for_trial(self) -> Limits {
        Limits { time: self.time.min(TRIAL_TIME), ..self }
    }

    /// How many runs the machine has memory for at once.
    pub fn runs_that_fit(self) -> usize {
        let runs = room::allowed().zip(self.memory).map(|(all, each)| (all / each).max(1));
        runs.and_then(|runs| runs.try_into().ok()).unwrap_or(usize::MAX)
    }
}
