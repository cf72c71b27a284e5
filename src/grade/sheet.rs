//! The sheet of marks: a row for each student, and a column for each case.

use std::collections::HashSet;

use super::find::{Case, Course, Student, Work};
use crate::judge::{Grade, Mark};

pub struct Cell<'a> {
    pub work: &'a Work,
    pub case: &'a Case,
    pub mark: Mark,
    /// The same, where feedback is to be written.
    pub in_spanish: Option<Mark>,
}

pub fn passed_among(cells: &[Cell]) -> usize {
    cells.iter().filter(|cell| cell.mark.grade == Grade::Pass).count()
}

/// For the cells of one exercise. Its points are shared equally by its cases.
pub fn points_for(cells: &[Cell]) -> f64 {
    cells.first().map_or(0.0, |first| first.work.exercise.points * passed_among(cells) as f64 / cells.len() as f64)
}

/// A half goes up, also where binary has made it a little less, as it does with 1.005.
pub fn to_two_places(mark: f64) -> f64 {
    (mark * 100.0 + 1e-7).round() / 100.0
}

pub struct Row<'a> {
    pub student: &'a Student,
    pub cells: Vec<Cell<'a>>,
}

impl<'a> Row<'a> {
    pub fn passed(&self) -> usize {
        passed_among(&self.cells)
    }

    /// The cells of each exercise.
    pub fn exercises(&self) -> impl Iterator<Item = &[Cell<'a>]> {
        self.cells.chunk_by(|one, next| std::ptr::eq(one.work, next.work))
    }

    pub fn mark(&self, course: &Course) -> f64 {
        to_two_places(self.exercises().map(points_for).sum::<f64>() * course.out_of() / course.points())
    }

    /// `None` if the case belongs to another folder of tests.
    pub fn grade_in(&self, column: &str) -> Option<Grade> {
        self.cells.iter().find(|cell| cell.case.name == column).map(|cell| cell.mark.grade)
    }
}

pub struct Sheet<'a> {
    pub rows: Vec<Row<'a>>,
    /// Unless each program stands beside its own case.
    pub course: Option<&'a Course>,
}

impl Sheet<'_> {
    pub fn columns(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        let names = self.rows.iter().flat_map(|row| &row.cells).map(|cell| cell.case.name.as_str());
        names.filter(|&name| seen.insert(name)).collect()
    }

    /// The course, if it has a `grading.toml`. Only then does a sheet have a column of marks.
    pub fn scheme(&self) -> Option<&Course> {
        self.course.filter(|course| course.has_scheme)
    }

    pub fn passed(&self) -> usize {
        self.rows.iter().map(Row::passed).sum()
    }

    pub fn total(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).sum()
    }
}
