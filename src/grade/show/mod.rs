//! Presents the marks: why each failure failed, on a terminal a table too, and reports in files.

mod report;
mod table;

use std::io::{IsTerminal, stdout};

use super::find::Found;
use super::sheet::{Cell, Row, Sheet};
use crate::grade::Options;
use crate::judge::Grade;
use crate::source::is_unprintable;
pub use report::Report;

const RED: &str = "31";
const BOLD_RED: &str = "1;31";
const GREEN: &str = "32";

/// Colours text, if colours are wanted.
#[derive(Clone, Copy)]
struct Brush {
    is_colored: bool,
}

impl Brush {
    fn paint(self, text: &str, color: &str) -> String {
        if self.is_colored { format!("\x1b[{color}m{text}\x1b[0m") } else { text.to_owned() }
    }
}

/// A student's name or output must not be able to move the cursor, or to spoil an XML file.
fn printable(line: &str) -> String {
    let is_harmful = |character: char| is_unprintable(character) || matches!(character, '\u{fffe}' | '\u{ffff}');
    line.replace('\t', " ").replace(is_harmful, "\u{fffd}")
}

pub fn on_screen(sheet: &Sheet, options: &Options) -> String {
    let (brush, is_class) = (Brush { is_colored: options.is_colored }, options.cases.is_some());
    let mut text = String::new();
    for row in &sheet.rows {
        // A rejected program is rejected for every case, and once is enough to say why.
        let alike = row.cells.chunk_by(|one, next| std::ptr::eq(one.work, next.work) && one.mark == next.mark);
        for cells in alike.filter(|cells| cells[0].mark.grade != Grade::Pass) {
            let subject = if is_class { student_and_cases(row, cells) } else { file_of(&cells[0]) };
            text += &failure(&subject, &cells[0], brush);
        }
    }
    if is_class && stdout().is_terminal() {
        text += &table::table(sheet, usize::from(console::Term::stdout().size().1), brush);
    }
    text + &format!("{} passed, {} failed\n", sheet.passed(), sheet.total() - sheet.passed())
}

fn student_and_cases(row: &Row, cells: &[Cell]) -> String {
    let names: Vec<&str> = cells.iter().map(|cell| cell.case.name.as_str()).collect();
    format!("{} ({})", row.student, names.join(", "))
}

fn file_of(cell: &Cell) -> String {
    match &cell.work.found {
        Found::Program(path) => path.display().to_string(),
        _ => cell.case.expected.display().to_string(),
    }
}

fn failure(subject: &str, cell: &Cell, brush: Brush) -> String {
    let mut text = brush.paint(&printable(&format!("FAIL {subject}: {}", cell.mark.reason)), BOLD_RED) + "\n";
    let is_diff = cell.mark.details.lines().take(2).any(|line| line == "--- expected");
    for line in cell.mark.details.lines().map(printable) {
        let shown = match line.chars().next() {
            Some('-') if is_diff => brush.paint(&line, RED),
            Some('+') if is_diff => brush.paint(&line, GREEN),
            _ => line,
        };
        text += &format!("  {shown}\n");
    }
    text + "\n"
}
