//! Presents the marks: why each failure failed, on a terminal a table too, and files.

pub mod feedback;
mod gradebook;
pub mod page;
mod report;
mod table;

use std::io::{IsTerminal, stdout};

use super::find::Found;
use super::sheet::{Cell, Row, Sheet};
use crate::diagnostic::Speech;
use crate::grade::Options;
use crate::judge::{Ending, Grade, abridged};
use crate::source::is_unfit_for_xml;
pub use gradebook::Gradebook;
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
pub fn printable(line: &str) -> String {
    line.replace('\t', " ").replace(is_unfit_for_xml, "\u{fffd}")
}

pub fn on_screen(sheet: &Sheet, options: &Options) -> String {
    let (brush, is_class) = (Brush { is_colored: options.is_colored }, options.cases.is_some());
    let mut text = String::new();
    for row in &sheet.rows {
        // A rejected program is rejected for every case, and once is enough to say why.
        let alike = row.cells.chunk_by(|one, next| {
            std::ptr::eq(one.work, next.work) && one.mark == next.mark && input_of(one) == input_of(next)
        });
        for cells in alike.filter(|cells| cells[0].mark.grade != Grade::Pass) {
            let subject = if is_class { student_and_cases(row, cells) } else { file_of(&cells[0]) };
            text += &failure(&subject, &cells[0], brush);
        }
    }
    if is_class && stdout().is_terminal() {
        text += &table::table(sheet, usize::from(console::Term::stdout().size().1), brush);
    }
    if is_class {
        text += &unpassed_cases(sheet);
    }
    text + &format!("{} passed, {} failed\n", sheet.passed(), sheet.total() - sheet.passed())
}

fn unpassed_cases(sheet: &Sheet) -> String {
    let mut text = String::new();
    for (at, column) in sheet.columns().into_iter().enumerate() {
        let marks = || sheet.rows.iter().filter_map(|row| row.cells.get(at)).map(|cell| &cell.mark);
        if marks().any(|mark| mark.has_run()) && marks().all(|mark| mark.grade != Grade::Pass) {
            text += &format!("note: nobody passes the case `{}`, so it may be wrong\n", printable(column));
        }
    }
    text
}

fn student_and_cases(row: &Row, cells: &[Cell]) -> String {
    let names: Vec<&str> = cells.iter().map(|cell| cell.case.name.as_str()).collect();
    format!("{} ({})", row.student.name, names.join(", "))
}

fn file_of(cell: &Cell) -> String {
    if let Found::Program(file) = &cell.work.found { file.shown.clone() } else { cell.case.shown.clone() }
}

/// The input, if it has a part in the failure.
fn input_of<'c>(cell: &Cell<'c>) -> Option<&'c str> {
    cell.case.input.as_deref().filter(|input| cell.mark.has_run() && !input.is_empty())
}

/// What is said of a failure after its reason. Each piece comes with whether it is a diff.
fn details(cell: &Cell) -> [(String, bool); 4] {
    let mark = &cell.mark;
    let input =
        input_of(cell).map(|input| format!("input:\n{}", abridged(input, Speech::English)).replace('\n', "\n  "));
    let printed = match mark.ending {
        Some(Ending::TimedOut(_)) if mark.printed.is_empty() => "it had printed nothing\n".to_owned(),
        Some(Ending::TimedOut(_)) => format!("it had printed:\n{}", mark.printed),
        Some(Ending::Flooded) => format!("it began with:\n{}", mark.printed),
        _ => String::new(),
    };
    let input = input.map_or(String::new(), |input| input.trim_end_matches(' ').to_owned());
    [(input, false), (printed, false), (mark.difference.clone(), true), (mark.messages.clone(), false)]
}

fn failure(subject: &str, cell: &Cell, brush: Brush) -> String {
    let mut text = brush.paint(&printable(&format!("FAIL {subject}: {}", cell.mark.reason)), BOLD_RED) + "\n";
    for (piece, is_diff) in details(cell) {
        for line in piece.lines().map(printable) {
            let shown = match line.chars().next() {
                Some('-') if is_diff => brush.paint(&line, RED),
                Some('+') if is_diff => brush.paint(&line, GREEN),
                _ => line,
            };
            text += &format!("  {shown}\n");
        }
    }
    text + "\n"
}
