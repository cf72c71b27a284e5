//! Counts how often each line has run. One run of `x = f(1) + g(2)` takes three steps on its line, with those of `f`
//! and `g` in between.

use super::record::Moment;

/// What a step has to do with the calls in progress.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Flow {
    #[default]
    Onward,
    Call,
    Return,
    /// It evaluates an argument that was passed by name, on a line of the caller.
    Aside,
}

/// The latest step of a call, and the run of its line that it belongs to.
type Latest = Option<(Moment, u64)>;

#[derive(Default)]
pub struct Rounds {
    by_line: Vec<u64>,
    latest: Latest,
    callers: Vec<Latest>,
}

impl Rounds {
    pub fn of_line(&self, line: usize) -> u64 {
        self.by_line.get(line).copied().unwrap_or(0)
    }

    /// Which run of its line a step belongs to, counted from 1.
    pub fn count(&mut self, moment: Moment) -> u64 {
        let Some(line) = moment.line else { return 0 };
        if self.by_line.len() <= line {
            self.by_line.resize(line + 1, 0);
        }
        let goes_on_from = |latest: Moment| latest.flow == Flow::Call || latest.at < moment.at;
        let round = match self.latest {
            _ if moment.flow == Flow::Aside => return self.by_line[line],
            Some((latest, round)) if latest.line == moment.line && goes_on_from(latest) => round,
            _ => {
                self.by_line[line] += 1;
                self.by_line[line]
            }
        };
        self.latest = Some((moment, round));
        match moment.flow {
            Flow::Call => self.callers.push(self.latest.take()),
            Flow::Return => self.latest = self.callers.pop().flatten(),
            Flow::Onward | Flow::Aside => {}
        }
        round
    }
}
