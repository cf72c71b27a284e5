//! `--report`: the marks as CSV for a spreadsheet, or as JUnit's XML for a build server.

use std::path::PathBuf;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::printable;
use crate::grade::sheet::Sheet;
use crate::judge::{Grade, Mark};
use crate::system::Failure;

#[derive(Clone, Copy)]
enum Format {
    Csv,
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
            Some("xml") => Ok(Report { path, format: Format::Junit }),
            _ => Err("the name should end in .csv, for a spreadsheet, or in .xml, for JUnit's format"),
        }
    }

    pub(in crate::grade) fn contents(&self, sheet: &Sheet) -> Result<Vec<u8>, Failure> {
        let contents = match self.format {
            Format::Csv => csv(sheet).map_err(|error| error.to_string()),
            Format::Junit => junit(sheet).to_string().map(String::into_bytes).map_err(|error| error.to_string()),
        };
        contents.map_err(|cause| Failure::Usage(format!("cannot write `{}`: {cause}", self.path.display())))
    }
}

fn csv(sheet: &Sheet) -> csv::Result<Vec<u8>> {
    // Without a byte-order mark, a spreadsheet takes the text for its system's old encoding.
    let mut bytes = "\u{feff}".as_bytes().to_vec();
    // Spreadsheets split at `;` too, and the writer quotes any field that has the mark of a comment.
    let mut writer = csv::WriterBuilder::new().comment(Some(b';')).from_writer(&mut bytes);
    let columns = sheet.columns();
    writer.write_field("student")?;
    for column in &columns {
        writer.write_field(no_formula(column))?;
    }
    writer.write_record(["passed", "total"])?;
    for row in &sheet.rows {
        writer.write_field(no_formula(row.student))?;
        for column in &columns {
            writer.write_field(row.grade_in(column).map_or("", Grade::word))?;
        }
        writer.write_record([row.passed().to_string(), row.cells.len().to_string()])?;
    }
    writer.flush()?;
    drop(writer);
    Ok(bytes)
}

/// A spreadsheet would compute `=1+1`, but takes `'=1+1` for text.
fn no_formula(name: &str) -> String {
    let name = printable(name);
    if name.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{name}") } else { name }
}

fn junit(sheet: &Sheet) -> quick_junit::Report {
    let mut report = quick_junit::Report::new("transpile");
    for row in &sheet.rows {
        let mut suite = TestSuite::new(printable(row.student));
        for cell in &row.cells {
            let mut case = TestCase::new(printable(&cell.case.name), status(&cell.mark));
            case.set_classname(printable(row.student));
            suite.add_test_case(case);
        }
        report.add_test_suite(suite);
    }
    report
}

fn status(mark: &Mark) -> TestCaseStatus {
    if mark.grade == Grade::Pass {
        return TestCaseStatus::success();
    }
    let details: Vec<String> = mark.details.lines().map(printable).collect();
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Failure);
    status.set_type(mark.grade.word()).set_message(printable(&mark.reason)).set_description(details.join("\n"));
    status
}
