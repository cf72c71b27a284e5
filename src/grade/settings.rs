//! How a case is run and compared. The command line, an exercise's table and the top of `grading.toml` may each say so.

use std::time::Duration;

use super::run::Limits;
use crate::judge::{Comparison, Ignored, Rules, USUAL_OUTPUT_LIMIT, USUAL_TIME_LIMIT};

/// In MiB. One author's own tests have no limit unless it is asked for.
const CLASS_MEMORY: u64 = 512;

#[derive(Clone, Default)]
pub struct Settings {
    pub compare: Option<Comparison>,
    pub ignore: Option<Vec<Ignored>>,
    pub tolerance: Option<f64>,
    pub time_limit: Option<Duration>,
    /// In MiB.
    pub memory_limit: Option<u64>,
    pub output_limit: Option<u64>,
}

impl Settings {
    pub fn for_class() -> Settings {
        Settings { memory_limit: Some(CLASS_MEMORY), ..Settings::default() }
    }

    /// These, with others for what they leave open.
    pub fn or(self, others: &Settings) -> Settings {
        Settings {
            compare: self.compare.or(others.compare),
            ignore: self.ignore.or_else(|| others.ignore.clone()),
            tolerance: self.tolerance.or(others.tolerance),
            time_limit: self.time_limit.or(others.time_limit),
            memory_limit: self.memory_limit.or(others.memory_limit),
            output_limit: self.output_limit.or(others.output_limit),
        }
    }

    pub fn rules(&self) -> Rules {
        Rules {
            comparison: self.compare.unwrap_or(Comparison::Exact),
            ignored: self.ignore.clone().unwrap_or_default(),
            tolerance: self.tolerance,
        }
    }

    pub fn limits(&self, expected_size: usize) -> Limits {
        Limits {
            time: self.time_limit.unwrap_or(USUAL_TIME_LIMIT),
            memory: self.memory_limit.map(|mebibytes| mebibytes << 20),
            output: self.output_limit.unwrap_or(USUAL_OUTPUT_LIMIT).saturating_add(expected_size as u64),
        }
    }

    pub fn checked_time(seconds: f64) -> Result<Duration, &'static str> {
        let is_sensible = (0.001..=1e6).contains(&seconds);
        is_sensible
            .then(|| Duration::from_secs_f64(seconds))
            .ok_or("expected a number of seconds, from 0.001 to 1000000")
    }

    pub fn checked_memory(mebibytes: u64) -> Result<u64, &'static str> {
        (1..=1 << 30).contains(&mebibytes).then_some(mebibytes).ok_or("expected a number of MiB, from 1 to 1073741824")
    }

    /// For a tolerance, and for points.
    pub fn checked_amount(amount: f64) -> Result<f64, &'static str> {
        (0.0..=1e12).contains(&amount).then_some(amount).ok_or("expected a number that is not negative")
    }
}
