//! Makes a case from the run of a model solution.

use super::prompts::{Line, lines_of};
use super::{Comparison, Ending, Ignored, Outcome, Rules};
use crate::runtime::FAILURE;

/// The text of the `.out` file that a run would pass. `None` for a run that did not start, or did not end.
pub fn expectation(outcome: &Outcome, rules: &Rules) -> Option<String> {
    let Ending::Exited(status) = outcome.ending else { return None };
    let as_printed = Rules { comparison: Comparison::Exact, ignored: Vec::new(), tolerance: None };
    let prompts = rules.ignored.iter().copied().filter(|&ignored| ignored == Ignored::Prompts).collect();
    let lines = lines_of(&outcome.printed, &Rules { ignored: prompts, ..as_printed });
    // The last line before a read may be the answer to the read before, so only one that looks like a question goes.
    let asks = |line: &Line| line.may_be_prompt && line.text.trim_end().ends_with([':', '?', '>']);
    let output: String = lines.iter().filter(|line| !asks(line)).map(|line| format!("{}\n", line.text)).collect();
    Some(match status {
        0 => output,
        FAILURE => output + "(FAILS)\n",
        _ => format!("{output}(EXIT {status})\n"),
    })
}
