//! A diff of two outputs, in which two lines that differ never look the same.

use std::time::Duration;

use similar::{ChangeTag, TextDiff};

use super::Comparison;
use crate::source::is_unprintable;

/// A difference further along a line than this is pointed out, since long lines are cut short.
const EASY_COLUMNS: usize = 60;

/// How many characters are quoted on each side of such a difference.
const QUOTED: usize = 20;

pub fn describe(expected: &str, actual: &str, comparison: Comparison) -> String {
    let (expected, actual) = (comparison.lines(expected), comparison.lines(actual));
    let expected: Vec<&str> = expected.iter().map(AsRef::as_ref).collect();
    let mut actual: Vec<&str> = actual.iter().map(AsRef::as_ref).collect();
    // A number that is close enough is no difference.
    for (&wanted, printed) in expected.iter().zip(&mut actual) {
        if comparison.lines_agree(wanted, printed) {
            *printed = wanted;
        }
    }

    let first_pair = expected.iter().zip(&actual).find(|(wanted, printed)| wanted != printed);
    let mut text = first_pair.and_then(|(wanted, printed)| hard_to_see(wanted, printed)).unwrap_or_default();
    text += "--- expected\n+++ actual\n";
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_slices(&expected, &actual);
    for hunk in diff.unified_diff().context_radius(2).iter_hunks() {
        text += &format!("{}\n", hunk.header());
        for change in hunk.iter_changes() {
            text += &match change.tag() {
                ChangeTag::Equal => format!(" {}\n", change.value()),
                ChangeTag::Delete => format!("-{}\n", visible(change.value())),
                ChangeTag::Insert => format!("+{}\n", visible(change.value())),
            };
        }
    }
    text
}

/// Points at the first difference if it is far along the line, or could be between look-alikes, as `'` and `’` are.
fn hard_to_see(wanted: &str, printed: &str) -> Option<String> {
    let column = wanted.chars().zip(printed.chars()).take_while(|(one, other)| one == other).count();
    let characters = [wanted, printed].map(|line| line.chars().nth(column));
    if let [Some(one), Some(other)] = characters
        && !(one.is_ascii() && other.is_ascii())
    {
        let [one, other] = [one, other].map(|character| format!("`{character}` (U+{:04X})", u32::from(character)));
        return Some(format!("the first difference is in column {}: {other} in place of {one}\n", column + 1));
    }
    let around = |line: &str| visible(&line.chars().skip(column - QUOTED).take(2 * QUOTED).collect::<String>());
    (column > EASY_COLUMNS).then(|| {
        let (wanted, printed) = (around(wanted), around(printed));
        format!("the first difference is in column {}: `...{printed}` in place of `...{wanted}`\n", column + 1)
    })
}

/// Marks all white space but a single space between two words.
fn visible(line: &str) -> String {
    let characters: Vec<char> = line.chars().collect();
    let is_ink = |at: Option<usize>| at.and_then(|at| characters.get(at)).is_some_and(|next| !next.is_whitespace());
    let shown = characters.iter().enumerate().map(|(at, &character)| match character {
        ' ' if is_ink(at.checked_sub(1)) && is_ink(Some(at + 1)) => " ".to_owned(),
        ' ' => "·".to_owned(),
        '\t' => "→".to_owned(),
        _ if character.is_whitespace() || is_unprintable(character) => format!("<U+{:04X}>", u32::from(character)),
        _ => character.to_string(),
    });
    if line.is_empty() { "<blank line>".to_owned() } else { shown.collect() }
}
