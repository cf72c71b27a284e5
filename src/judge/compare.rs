//! The ways to compare an output with the expected one.
//!
//! A line may be a prompt or an answer, and `7,5` one number or two. Trying every combination would take exponential
//! time. So the comparison goes through the output once, and keeps the set of places that it may have reached in the
//! expected one, as a nondeterministic automaton does.

use std::collections::BTreeSet;

use super::Ignored;
use super::numbers::{Value, are_close, differ_only_in_numbers, values_in};
use super::prompts::Line;

#[derive(Clone, Copy, PartialEq, serde::Deserialize, strum::VariantArray, strum::EnumMessage, strum::IntoStaticStr)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Comparison {
    /// Ignore only line ends, and blank lines at the very end
    Exact,
    /// Also ignore blank lines, and how many spaces stand together
    Spaces,
    /// Also ignore how a number is written, and let a decimal be off by one part in a million
    Numbers,
    /// Compare nothing but the numbers, in order
    Values,
}

#[derive(Clone, serde::Deserialize)]
pub struct Rules {
    #[serde(rename = "compare")]
    pub comparison: Comparison,
    #[serde(rename = "ignore")]
    pub ignored: Vec<Ignored>,
    /// By how much a decimal may be off.
    pub tolerance: Option<f64>,
}

/// How many lines, or numbers, of the expected output may have been matched so far.
type Places = BTreeSet<usize>;

impl Rules {
    pub(super) fn ignores(&self, ignored: Ignored) -> bool {
        self.ignored.contains(&ignored)
    }

    /// The lines of a text, without what does not count.
    pub(super) fn lines(&self, text: &str) -> Vec<String> {
        let leave_out = |line: String, ignored: &Ignored| ignored.leave_out_of(line);
        let lines = text.lines().map(|line| self.ignored.iter().fold(line.to_owned(), leave_out));
        if self.comparison == Comparison::Exact {
            return lines.collect();
        }
        let tidied = lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
        tidied.filter(|line| !line.is_empty()).collect()
    }

    pub(super) fn expected_lines(&self, text: &str) -> Vec<String> {
        let mut lines = self.lines(text);
        while lines.pop_if(|last| last.is_empty()).is_some() {}
        lines
    }

    pub(super) fn agree(&self, expected: &str, printed: &[Line]) -> bool {
        let expected = self.expected_lines(expected);
        if self.comparison == Comparison::Values {
            let wanted = values_in(&expected.join("\n"));
            // With `7,5` expected, one printed number stands for two.
            let most_matched = |line: &Line| 2 * values_in(&line.text).len();
            let after = |places: &Places, line: &Line| self.after_values(places, &wanted, &values_in(&line.text));
            return can_match(wanted.len(), printed, most_matched, after);
        }
        let after_line = |place: usize, line: &Line| match expected.get(place) {
            Some(wanted) => self.lines_agree(wanted, &line.text).then_some(place + 1),
            None => line.text.is_empty().then_some(place),
        };
        let after = |places: &Places, line: &Line| places.iter().filter_map(|&place| after_line(place, line)).collect();
        can_match(expected.len(), printed, |_| 1, after)
    }

    pub(super) fn lines_agree(&self, one: &str, other: &str) -> bool {
        let reads_numbers = matches!(self.comparison, Comparison::Numbers | Comparison::Values);
        one == other || reads_numbers && differ_only_in_numbers(one, other, self.tolerance)
    }

    fn after_values(&self, places: &Places, wanted: &[Value], printed: &[Value]) -> Places {
        // The places that can be reached with the first 0, 1, 2... of the printed numbers.
        let mut reached = vec![Places::new(); printed.len() + 1];
        reached[0].clone_from(places);
        for (at, value) in printed.iter().enumerate() {
            for place in std::mem::take(&mut reached[at]) {
                for (wanted, wanted_width) in wanted.get(place).into_iter().flat_map(Value::readings) {
                    for (_, width) in value.readings().filter(|(number, _)| are_close(wanted, number, self.tolerance)) {
                        reached[at + width].insert(place + wanted_width);
                    }
                }
            }
        }
        reached.pop().unwrap_or_default()
    }
}

/// Whether the lines, less some of the prompts, lead from place 0 to `end`.
fn can_match(
    end: usize,
    lines: &[Line],
    most_matched: impl Fn(&Line) -> usize,
    after: impl Fn(&Places, &Line) -> Places,
) -> bool {
    let mut most_to_come: usize = lines.iter().map(&most_matched).sum();
    let mut places = Places::from([0]);
    for line in lines {
        let mut next = after(&places, line);
        if line.may_be_prompt {
            next.append(&mut places);
        }
        // A place that is too far behind cannot catch up. Were it kept, a long output could take quadratic time.
        most_to_come -= most_matched(line);
        places = next.split_off(&end.saturating_sub(most_to_come));
    }
    places.contains(&end)
}
