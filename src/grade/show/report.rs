//! `--report`: the marks as CSV or xlsx for a spreadsheet, or as JUnit's XML for a build server.

use std::path::PathBuf;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use rust_xlsxwriter::{Workbook, XlsxError};

use super::{details, printable};
use crate::grade::sheet::{Cell, Sheet};
use crate::judge::Grade;
use crate::system::Failure;

#[derive(Clone, Copy)]
enum Format {
    Csv,
    Xlsx,
    Junit,
}

#[derive(Clone)]
pub struct Report {
    pub path: PathBuf,
    format: Format,
}

impl Report {
    pub fn at(path: PathBuf) -> Result<Report, &'static str> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("csv") => Ok(Report { path, format: Format::Csv }),
            Some("xlsx") => Ok(Report { path, format: Format::Xlsx }),
            Some("xml") => Ok(Report { path, format: Format::Junit }),
            _ => Err("the name should end in .csv or .xlsx, for a spreadsheet, or in .xml, for JUnit's format"),
        }
    }

    pub(in crate::grade) fn contents(&self, sheet: &Sheet) -> Result<Vec<u8>, Failure> {
        let contents = match self.format {
            Format::Csv => csv(&fields(sheet)).map_err(|error| error.to_string()),
            Format::Xlsx => xlsx(&fields(sheet)).map_err(|error| error.to_string()),
            Format::Junit => junit(sheet).to_string().map(String::into_bytes).map_err(|error| error.to_string()),
        };
        contents.map_err(|cause| Failure::Usage(format!("cannot write `{}`: {cause}", self.path.display())))
    }
}

/// What is in one cell of a spreadsheet.
enum Field {
    Text(String),
    Count(usize),
    Mark(f64),
}

fn fields(sheet: &Sheet) -> Vec<Vec<Field>> {
    let text = |text: &str| Field::Text(printable(text));
    let columns = sheet.columns();
    let headings = ["student"].into_iter().chain(columns.iter().copied()).chain(["passed", "total"]);
    let mut lines = vec![headings.chain(sheet.scheme().map(|_| "mark")).map(text).collect()];
    for row in &sheet.rows {
        let mut line = vec![text(&row.student.name)];
        line.extend(columns.iter().map(|column| text(row.grade_in(column).map_or("", Grade::word))));
        line.extend([row.passed(), row.cells.len()].map(Field::Count));
        line.extend(sheet.scheme().map(|course| Field::Mark(row.mark(course))));
        lines.push(line);
    }
    lines
}

fn csv(lines: &[Vec<Field>]) -> csv::Result<Vec<u8>> {
    // Without a byte-order mark, a spreadsheet takes the text for its system's old encoding.
    let mut bytes = "\u{feff}".as_bytes().to_vec();
    // Spreadsheets split at `;` too, and the writer quotes any field that has the mark of a comment.
    let mut writer = csv::WriterBuilder::new().comment(Some(b';')).from_writer(&mut bytes);
    for line in lines {
        writer.write_record(line.iter().map(|field| match field {
            // A spreadsheet would compute `=1+1`, but takes `'=1+1` for text.
            Field::Text(text) if text.trim_start().starts_with(['=', '+', '-', '@']) => format!("'{text}"),
            Field::Text(text) => text.clone(),
            Field::Count(count) => count.to_string(),
            Field::Mark(mark) => format!("{mark:.2}"),
        }))?;
    }
    writer.flush()?;
    drop(writer);
    Ok(bytes)
}

fn xlsx(lines: &[Vec<Field>]) -> Result<Vec<u8>, XlsxError> {
    /// A cell holds no more characters than this.
    const LONGEST_TEXT: usize = 32_767;

    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet().set_name("marks")?.set_freeze_panes(1, 1)?;
    sheet.set_row_format(0, &rust_xlsxwriter::Format::new().set_bold())?;
    let two_places = rust_xlsxwriter::Format::new().set_num_format("0.00");
    for (row, line) in (0..).zip(lines) {
        for (column, field) in (0..=u16::MAX).zip(line) {
            match field {
                Field::Text(text) => {
                    sheet.write_string(row, column, text.chars().take(LONGEST_TEXT).collect::<String>())
                }
                Field::Count(count) => sheet.write_number(row, column, *count as f64),
                Field::Mark(mark) => sheet.write_number_with_format(row, column, *mark, &two_places),
            }?;
        }
    }
    sheet.autofit();
    workbook.save_to_buffer()
}

fn junit(sheet: &Sheet) -> quick_junit::Report {
    let mut report = quick_junit::Report::new("transpile");
    for row in &sheet.rows {
        let student = printable(&row.student.name);
        let mut suite = TestSuite::new(&student);
        for cell in &row.cells {
            let mut case = TestCase::new(printable(&cell.case.name), status(cell));
            case.set_classname(&student);
            suite.add_test_case(case);
        }
        report.add_test_suite(suite);
    }
    report
}

fn status(cell: &Cell) -> TestCaseStatus {
    let mark = &cell.mark;
    if mark.grade == Grade::Pass {
        return TestCaseStatus::success();
    }
    let details = details(cell);
    let lines: Vec<String> = details.iter().flat_map(|(piece, _)| piece.lines()).map(printable).collect();
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status.set_type(mark.grade.word()).set_message(printable(&mark.reason)).set_description(lines.join("\n"));
    status
}
