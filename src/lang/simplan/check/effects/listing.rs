//! The text of `--emit effects`.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::Analysis;
use super::status::{Location, Need, Status, Summary};
use crate::lang::simplan::ast::Function;
use crate::lang::simplan::check::Names;

pub const LEGEND: &str = "\
⊥ not touched, or left unwritten < rw read or written < d deleted < ⊤ error
";

pub fn spell(names: &Names, location: Location) -> String {
    format!("{}{}", names.declarations[location.variable].typed.name.text, "^".repeat(location.level))
}

/// One function's heading with its rounds, and then the last of those, which is its summary.
pub fn function(analysis: &Analysis, function: &Function, rounds: &[Summary]) -> (String, String) {
    let (names, Some(summary)) = (analysis.names, rounds.last()) else { return Default::default() };
    let mut text =
        format!("\n{}  (line {})\n", function.signature(), analysis.source.line_of(function.head.span.start));

    let cells = function.parameters.iter().flat_map(|typed| {
        let first = usize::from(!typed.is_reference);
        (first..=typed.ty.pointers).map(|level| Location::of(names.id(&typed.name), level))
    });
    let touched = summary
        .effects
        .iter()
        .flatten()
        .map(|(&location, _)| location)
        .chain(summary.needs.keys().map(|&(location, _)| location));
    let columns: BTreeSet<Location> =
        cells.chain(touched).map(|location| Location::of(location.variable, location.level)).collect();
    let row = |round: &Summary| {
        let entries: Vec<String> =
            columns.iter().map(|&at| format!("{}: {}", spell(names, at), status(round, at).symbol())).collect();
        if entries.is_empty() { "no effect on pointers or outer variables".to_owned() } else { entries.join(", ") }
    };
    if rounds.len() > 1 {
        // Rounds at the end that only settle the needs would look like repetitions.
        let mut rows: Vec<String> = rounds.iter().map(row).collect();
        while matches!(rows.as_slice(), [.., a, b, c] if a == b && b == c) {
            rows.pop();
        }
        for (number, row) in (1..).zip(&rows) {
            let _ =
                writeln!(text, "  round {number}:  {row}{}", if number == rows.len() { "  (fixed point)" } else { "" });
        }
    }
    let mut conclusion = format!("summary:  {}", row(summary));
    let needed: Vec<String> =
        summary.needs.keys().filter(|(_, need)| *need == Need::Written).map(|&(at, _)| spell(names, at)).collect();
    if !needed.is_empty() {
        let _ = write!(conclusion, "\nneeds:    {} written before the call", needed.join(", "));
    }
    (text, conclusion)
}

fn status(summary: &Summary, location: Location) -> Status {
    let changed = [true, false]
        .into_iter()
        .find_map(|is_argument| summary.effects.as_ref()?.get(&Location { is_argument, ..location })?.status);
    let is_read = summary.needs.contains_key(&(location, Need::Written));
    changed.unwrap_or(if is_read { Status::ReadWrite } else { Status::Bottom })
}
