//! The table of students by cases, for a terminal.

use console::{Alignment, measure_text_width, pad_str};

use super::{Brush, GREEN, RED, printable};
use crate::grade::sheet::Sheet;
use crate::judge::Grade;

const LONGEST_NAME: usize = 32;

/// In words if the terminal is wide enough, and otherwise with one letter for each result.
pub(super) fn table(sheet: &Sheet, width: usize, brush: Brush) -> String {
    let in_words = in_words(sheet, brush);
    if in_words.lines().all(|line| measure_text_width(line) <= width) { in_words } else { in_letters(sheet, brush) }
}

fn painted(text: &str, grade: Grade, brush: Brush) -> String {
    brush.paint(text, if grade == Grade::Pass { GREEN } else { RED })
}

fn in_words(sheet: &Sheet, brush: Brush) -> String {
    let headings = sheet.columns().into_iter().map(printable).collect();
    let words = sheet
        .rows
        .iter()
        .map(|row| row.cells.iter().map(|cell| painted(cell.mark.grade.word(), cell.mark.grade, brush)).collect());
    laid_out(sheet, headings, words.collect())
}

/// Each exercise is one column, with a letter for each of its cases.
fn in_letters(sheet: &Sheet, brush: Brush) -> String {
    let letter = |grade: Grade| painted(if grade == Grade::Pass { "." } else { &grade.word()[..1] }, grade, brush);
    let (mut headings, mut letters) = (Vec::new(), Vec::new());
    for row in &sheet.rows {
        let heading = |name: &str| printable(name.split_once('/').map_or("cases", |(exercise, _)| exercise));
        headings = row.exercises().map(|cells| heading(&cells[0].case.name)).collect();
        letters.push(row.exercises().map(|cells| cells.iter().map(|cell| letter(cell.mark.grade)).collect()).collect());
    }
    laid_out(sheet, headings, letters) + "(. pass, f fail, r rejected, e error, t timeout, m missing, u unclear)\n\n"
}

/// Puts the students' names before the results and their totals after, and lines up the columns.
fn laid_out(sheet: &Sheet, headings: Vec<String>, results: Vec<Vec<String>>) -> String {
    let mut lines = vec![[vec!["student".to_owned()], headings, vec!["passed".to_owned()]].concat()];
    lines[0].extend(sheet.scheme().map(|_| "mark".to_owned()));
    for (row, results) in sheet.rows.iter().zip(results) {
        let name = console::truncate_str(&printable(&row.student.name), LONGEST_NAME, "...").into_owned();
        let mut line = [vec![name], results, vec![format!("{}/{}", row.passed(), row.cells.len())]].concat();
        line.extend(sheet.scheme().map(|course| format!("{:.2}", row.mark(course))));
        lines.push(line);
    }
    let width_of = |column: usize| lines.iter().map(|line| measure_text_width(&line[column])).max().unwrap_or(0);
    let widths: Vec<usize> = (0..lines[0].len()).map(width_of).collect();
    let mut text = String::new();
    for line in &lines {
        let padded = line.iter().zip(&widths).map(|(cell, &width)| pad_str(cell, width, Alignment::Left, None));
        text += padded.collect::<Vec<_>>().join("  ").trim_end();
        text += "\n";
    }
    text + "\n"
}
