//! The sheet of marks: a row for each student, and a column for each case.

use std::collections::HashSet;

use super::find::{Case, Work};
use crate::judge::{Grade, Mark};

pub struct Cell<'a> {
    pub work: &'a Work,
    pub case: &'a Case,
    pub mark: Mark,
}

pub struct Row<'a> {
    pub student: &'a str,
    pub cells: Vec<Cell<'a>>,
}

impl Row<'_> {
    pub fn passed(&self) -> usize {
        self.cells.iter().filter(|cell| cell.mark.grade == Grade::Pass).count()
    }

    /// `None` if the case belongs to another folder of tests.
    pub fn grade_in(&self, column: &str) -> Option<Grade> {
        self.cells.iter().find(|cell| cell.case.name == column).map(|cell| cell.mark.grade)
    }
}

pub struct Sheet<'a> {
    pub rows: Vec<Row<'a>>,
}

impl Sheet<'_> {
    pub fn columns(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        let names = self.rows.iter().flat_map(|row| &row.cells).map(|cell| cell.case.name.as_str());
        names.filter(|&name| seen.insert(name)).collect()
    }

    pub fn passed(&self) -> usize {
        self.rows.iter().map(Row::passed).sum()
    }

    pub fn total(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).sum()
    }
}
