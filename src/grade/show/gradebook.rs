//! `--gradebook`: puts the marks into a sheet that was downloaded from the platform, and changes no other byte.
//!
//! A CSV library would write the sheet anew, with its own quoting. So this only finds where each cell is.

use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16LE};

use crate::grade::find::Identity;
use crate::grade::sheet::Sheet;
use crate::grade::{Options, warn, write};
use crate::judge::Grade;
use crate::source::decode_text;
use crate::system::{Failure, files};

const SEPARATORS: [u8; 3] = [b',', b';', b'\t'];

pub struct Gradebook {
    /// UTF-16 is held as UTF-8. In any other encoding, the quotes and separators are ASCII's.
    bytes: Vec<u8>,
    utf16: Option<&'static Encoding>,
    separator: u8,
    /// Where each cell is, with its quotes. The headings come first.
    rows: Vec<Vec<Range<usize>>>,
    column: usize,
    output: PathBuf,
}

impl Gradebook {
    pub fn asked_for(options: &Options) -> Result<Option<Gradebook>, Failure> {
        let (Some((path, column)), Some(output)) = (&options.gradebook, &options.output) else { return Ok(None) };
        for written in options.reports.iter().map(|report| &report.path).chain([output]) {
            if same_file::is_same_file(path, written).unwrap_or(false) {
                let help = "give the new file another name";
                return Err(Failure::Usage(format!("`{}` will not be overwritten\nhelp: {help}", path.display())));
            }
        }
        files::check_writable(output)?;
        Gradebook::read(path, column, output).map(Some)
    }

    fn read(path: &Path, heading: &str, output: &Path) -> Result<Gradebook, Failure> {
        let refusal = |why: String| Failure::Usage(format!("`{}` {why}", path.display()));
        let mut bytes =
            std::fs::read(path).map_err(|error| refusal(format!("cannot be read: {}", files::cause(&error))))?;
        if bytes.starts_with(b"PK\x03\x04") {
            return Err(refusal("is not a CSV file\nhelp: download the sheet as CSV".to_owned()));
        }
        let utf16 = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).filter(|&encoding| encoding != UTF_8);
        if let Some(encoding) = utf16 {
            bytes = encoding.decode_without_bom_handling(&bytes).0.into_owned().into_bytes();
        }
        let width = |&separator: &u8| cells_of(&bytes, separator).first().map_or(0, Vec::len);
        let separator = SEPARATORS.into_iter().rev().max_by_key(width).unwrap_or(b',');
        let rows = cells_of(&bytes, separator);
        let mut book = Gradebook { bytes, utf16, separator, rows, column: 0, output: output.to_owned() };
        book.column = book.column_named(heading).map_err(refusal)?;
        Ok(book)
    }

    fn text(&self, cell: &Range<usize>) -> String {
        let text = decode_text(&self.bytes[cell.clone()]);
        let quoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        quoted.map_or(text.clone(), |inside| inside.replace("\"\"", "\"")).trim().to_owned()
    }

    fn headings(&self) -> Vec<String> {
        self.rows.first().into_iter().flatten().map(|cell| self.text(cell)).collect()
    }

    /// The heading as it is, or else in other capitals, or else without the number that Canvas puts after it.
    fn column_named(&self, wanted: &str) -> Result<usize, String> {
        let (headings, wanted) = (self.headings(), decode_text(wanted.trim().as_bytes()));
        let tests: [&dyn Fn(&str) -> bool; 3] =
            [&|heading| heading == wanted, &|heading| heading.to_lowercase() == wanted.to_lowercase(), &|heading| {
                heading.rsplit_once(" (").is_some_and(|(task, _)| task == wanted)
            }];
        let matching =
            |test: &dyn Fn(&str) -> bool| (0..headings.len()).filter(|&at| test(&headings[at])).collect::<Vec<_>>();
        let how_many = match tests.into_iter().map(matching).find(|columns| !columns.is_empty()).as_deref() {
            Some(&[column]) => return Ok(column),
            Some(_) => "more than one",
            None => "no",
        };
        Err(format!(
            "has {how_many} column `{wanted}`\nhelp: its columns are `{}`",
            super::printable(&headings.join("`, `"))
        ))
    }

    /// Whether a row is that of a student. `id_column` is where Canvas has their number.
    fn is_row_of(&self, row: &[Range<usize>], identity: &Identity, id_column: Option<usize>) -> bool {
        let text_in = |column: usize| row.get(column).map(|cell| self.text(cell)).unwrap_or_default();
        match (identity, id_column) {
            (Identity::Blackboard(user), _) => row.iter().any(|cell| self.text(cell) == *user),
            (_, Some(column)) => text_in(column) == identity.text(),
            (_, None) => text_in(0).rsplit(|letter: char| !letter.is_ascii_digit()).next() == Some(identity.text()),
        }
    }

    pub fn fill_in(&self, sheet: &Sheet) -> Result<(), Failure> {
        let Some(course) = sheet.course else { return Ok(()) };
        let id_column = self.headings().iter().position(|heading| heading == "ID");
        let rows_of = |identity: &Identity| -> Vec<usize> {
            (1..self.rows.len()).filter(|&at| self.is_row_of(&self.rows[at], identity, id_column)).collect()
        };
        let claims: Vec<Vec<usize>> =
            sheet.rows.iter().map(|row| row.student.identity.as_ref().map(rows_of).unwrap_or_default()).collect();
        let mut marks: Vec<Option<f64>> = vec![None; self.rows.len()];
        for (row, claimed) in sheet.rows.iter().zip(&claims) {
            let name = &row.student.name;
            match claimed[..] {
                [] => warn(&format!("`{name}` has no row in the gradebook")),
                [at] if claims.iter().filter(|other| other.contains(&at)).count() == 1 => {
                    marks[at] = Some(row.mark(course));
                    if row.cells.iter().any(|cell| cell.mark.grade == Grade::Unclear) {
                        warn(&format!("the mark of `{name}` has no points for what is unclear"));
                    }
                }
                _ => warn(&format!("`{name}` has no row of their own in the gradebook")),
            }
        }
        write(&self.output, &self.encoded(self.with(&marks)))
    }

    fn with(&self, marks: &[Option<f64>]) -> Vec<u8> {
        let (mut bytes, mut copied) = (Vec::new(), 0);
        for (row, mark) in self.rows.iter().zip(marks) {
            let (Some(mark), Some(last)) = (mark, row.last()) else { continue };
            // A row may stop short of the column.
            let cell = row.get(self.column).cloned().unwrap_or(last.end..last.end);
            bytes.extend(&self.bytes[copied..cell.start]);
            bytes.extend(std::iter::repeat_n(self.separator, (self.column + 1).saturating_sub(row.len())));
            let quote = if self.bytes[cell.clone()].starts_with(b"\"") { "\"" } else { "" };
            bytes.extend(format!("{quote}{mark:.2}{quote}").bytes());
            copied = cell.end;
        }
        [&bytes[..], &self.bytes[copied..]].concat()
    }

    fn encoded(&self, bytes: Vec<u8>) -> Vec<u8> {
        let Some(encoding) = self.utf16 else { return bytes };
        let to_bytes = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        String::from_utf8_lossy(&bytes).encode_utf16().flat_map(to_bytes).collect()
    }
}

/// Where the cells of each row are. A separator or a line break between quotes is part of its cell.
fn cells_of(bytes: &[u8], separator: u8) -> Vec<Vec<Range<usize>>> {
    let first = Encoding::for_bom(bytes).map_or(0, |(_, mark_size)| mark_size);
    let (mut rows, mut row) = (Vec::new(), Vec::new());
    let (mut start, mut is_quoted) = (first, false);
    for (at, &byte) in bytes.iter().chain(b"\n").enumerate().skip(first) {
        if byte == b'"' && bytes[start] == b'"' {
            is_quoted = !is_quoted;
        } else if !is_quoted && [separator, b'\r', b'\n'].contains(&byte) {
            row.push(start..at);
            start = at + 1;
            if byte != separator {
                rows.push(std::mem::take(&mut row));
            }
        }
    }
    // The two bytes of a Windows line end leave an empty row between them.
    rows.retain(|row: &Vec<Range<usize>>| row.len() > 1 || !row[0].is_empty());
    rows
}
