//! Records a run for `--emit trace`, on this process's own input.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use super::arguments::Arguments;
use crate::system::console::Console;
use crate::system::{Failure, complain};
use crate::trace::record::Ending;
use crate::trace::{Goal, Patience, Run, Subject, Trace};

const USUAL_PATIENCE: Duration = Duration::from_secs(10);

fn clock() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    START.elapsed()
}

pub fn record(arguments: &Arguments, subject: &dyn Subject) -> Result<Trace, Failure> {
    let limit = arguments.time_limit.unwrap_or(USUAL_PATIENCE);
    let (run, survey) = Run::first(subject, &mut Console::aside(), Patience { clock, limit });
    if survey.ending == Ending::Cut {
        let (last, seconds) = (survey.last, limit.as_secs_f64());
        complain(&format!(
            "note: the program goes on after {last} steps; --time-limit follows it for over {seconds} s\n"
        ));
    }
    let start = match arguments.from {
        Some((line, round)) => run.find(Goal::Round { line, round }, survey.last).ok_or_else(|| {
            Failure::Usage(match run.rounds_of(line, survey.last) {
                0 => format!("--from: line {line} never runs"),
                1 => format!("--from: line {line} runs only once"),
                rounds => format!("--from: line {line} runs only {rounds} times"),
            })
        })?,
        None => 0,
    };
    Ok(run.trace(survey, start))
}
