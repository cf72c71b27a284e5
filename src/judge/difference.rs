//! A diff of two outputs, in which two lines that differ never look the same.

use similar::{ChangeTag, TextDiff};

use super::numbers::{are_close, values_in};
use super::prompts::Line;
use super::{Comparison, Rules};
use crate::diagnostic::Speech;
use crate::source::is_unprintable;

/// A difference further along a line than this is pointed out, since long lines are cut short.
const EASY_COLUMNS: usize = 60;

/// How many characters are quoted on each side of such a difference.
const QUOTED: usize = 20;

/// How many lines are compared from the first difference on. Only a few are shown, and a diff takes quadratic time.
const COMPARED_LINES: usize = 1000;

pub fn describe(expected: &str, printed: &[Line], rules: &Rules, speech: Speech) -> String {
    let compared_in = |line: &str| match rules.comparison {
        Comparison::Values => values_in(line).into_iter().map(|value| value.alone).collect(),
        Comparison::Exact | Comparison::Spaces | Comparison::Numbers => vec![line.to_owned()],
    };
    let agree = |wanted: &str, printed: &str| match rules.comparison {
        Comparison::Values => are_close(wanted, printed, rules.tolerance),
        Comparison::Exact | Comparison::Spaces | Comparison::Numbers => rules.lines_agree(wanted, printed),
    };
    let expected: Vec<String> = rules.expected_lines(expected).iter().flat_map(|line| compared_in(line)).collect();
    let mut actual: Vec<String> = Vec::new();
    for line in printed {
        for piece in compared_in(&line.text) {
            // A number that is close enough is no difference, and nor is a prompt.
            match expected.get(actual.len()) {
                Some(wanted) if agree(wanted, &piece) => actual.push(wanted.clone()),
                _ if line.may_be_prompt => {}
                _ => actual.push(piece),
            }
        }
    }
    while actual.pop_if(|last| last.is_empty()).is_some() {}
    let count = expected.iter().zip(&actual).take_while(|(wanted, printed)| wanted == printed).count() + COMPARED_LINES;
    let [expected, actual] =
        [&expected, &actual].map(|lines| lines.iter().take(count).map(String::as_str).collect::<Vec<_>>());

    let first_pair = expected.iter().zip(&actual).find(|(wanted, printed)| wanted != printed);
    let mut text = first_pair.and_then(|(wanted, printed)| hard_to_see(wanted, printed, speech)).unwrap_or_default();
    text += speech.pick("--- expected\n+++ actual\n", "--- lo esperado\n+++ lo mostrado\n");
    let visible = |line: &str| match line {
        "" => speech.pick("<blank line>", "<línea en blanco>").to_owned(),
        _ => visible(line),
    };
    let diff = TextDiff::configure().diff_slices(&expected, &actual);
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
fn hard_to_see(wanted: &str, printed: &str, speech: Speech) -> Option<String> {
    let column = wanted.chars().zip(printed.chars()).take_while(|(one, other)| one == other).count();
    let around = |line: &str| visible(&line.chars().skip(column - QUOTED).take(2 * QUOTED).collect::<String>());
    let [wanted, printed] = match [wanted, printed].map(|line| line.chars().nth(column)) {
        [Some(one), Some(other)] if !(one.is_ascii() && other.is_ascii()) => {
            [one, other].map(|character| format!("`{character}` (U+{:04X})", u32::from(character)))
        }
        _ if column > EASY_COLUMNS => [wanted, printed].map(|line| format!("`...{}`", around(line))),
        _ => return None,
    };
    let number = column + 1;
    Some(speech.pick(
        format!("the first difference is in column {number}: {printed} in place of {wanted}\n"),
        format!("la primera diferencia está en la columna {number}: {printed} en lugar de {wanted}\n"),
    ))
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
    shown.collect()
}

/// A diff for someone who has never seen one. To them, `--2` would not say that `-2` is missing.
pub fn in_words(diff: &str, speech: Speech) -> String {
    let (lacks, surplus) = speech.pick(("missing", "extra"), ("falta", "sobra"));
    let mut lines = diff.lines();
    // Before the two headings there may be a remark.
    let mut text: String =
        lines.by_ref().take_while(|line| !line.starts_with("--- ")).map(|remark| format!("{remark}\n")).collect();
    for line in lines.skip(2) {
        text += &match line.split_at_checked(1) {
            Some(("-", rest)) => format!("{lacks:>7} │ {rest}\n"),
            Some(("+", rest)) => format!("{surplus:>7} │ {rest}\n"),
            Some((" ", rest)) => format!("        │ {rest}\n"),
            _ => "        ⋮\n".to_owned(),
        };
    }
    text
}
