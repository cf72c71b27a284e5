//! Fills in the sheet of marks, on all processors at once, and shows progress on a terminal.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use indicatif::{ProgressBar, ProgressStyle};

use super::find::{Case, Course, Found, Student, Work};
use super::go_on;
use super::run::{Program, Runner};
use super::sheet::{Cell, Row, Sheet};
use crate::diagnostic::Speech;
use crate::judge::{Grade, Mark, judge};
use crate::system::{Failure, threads};

/// One cell of the sheet, before it has its mark.
struct Job<'a, 'p> {
    row: usize,
    /// Which of its program's cases this is.
    turn: usize,
    work: &'a Work,
    program: &'p Program,
    cell: OnceLock<Cell<'a>>,
}

impl<'a> Job<'a, '_> {
    fn perform(&self, runner: &Runner) -> Result<Cell<'a>, Failure> {
        let (work, exercise) = (self.work, &self.work.exercise);
        let case: &Case = &exercise.cases[self.turn];
        let outcome = match &work.found {
            Found::Program(file) => Ok(runner.run(file, self.program, exercise, case)?),
            Found::Missing(_) | Found::NotBeside => Err(Grade::Missing),
            Found::Several(_) | Found::Unreadable(_) => Err(Grade::Unclear),
        };
        let mark_in = |speech: Speech| match &outcome {
            Ok(outcome) => judge(&case.expected, outcome, &exercise.settings.rules(), speech),
            Err(grade) => Mark::new(*grade, work.why_not_run(speech)),
        };
        let in_spanish = runner.options.feedback.is_some().then(|| mark_in(Speech::Spanish));
        Ok(Cell { work, case, mark: mark_in(Speech::English), in_spanish })
    }
}

pub fn mark_all<'a>(
    students: &'a [Student],
    course: Option<&'a Course>,
    runner: &Runner,
) -> Result<Sheet<'a>, Failure> {
    let mut programs = Vec::new();
    for (row, student) in students.iter().enumerate() {
        programs.extend(student.works.iter().map(|work| (row, work, Program::new(work.exercise.cases.len()))));
    }
    let mut jobs = Vec::new();
    for &(row, work, ref program) in &programs {
        jobs.extend((0..work.exercise.cases.len()).map(|turn| Job { row, turn, work, program, cell: OnceLock::new() }));
    }
    perform_all(&jobs, runner)?;
    go_on()?;

    let mut rows: Vec<Row> = students.iter().map(|student| Row { student, cells: Vec::new() }).collect();
    for job in jobs {
        rows[job.row].cells.extend(job.cell.into_inner());
    }
    Ok(Sheet { rows, course })
}

fn perform_all(jobs: &[Job], runner: &Runner) -> Result<(), Failure> {
    // Everyone's first case comes first, so that no thread waits for a program that another is building.
    let mut queue: Vec<&Job> = jobs.iter().collect();
    queue.sort_by_key(|job| job.turn);

    let style = ProgressStyle::with_template("{pos}/{len} tests {bar:30} {msg}");
    let progress = ProgressBar::new(jobs.len() as u64).with_style(style.unwrap_or(ProgressStyle::default_bar()));
    progress.tick();
    let (next, failed, fault) = (AtomicUsize::new(0), AtomicUsize::new(0), OnceLock::new());
    threads::on_several(runner.worker_count.min(jobs.len()), || {
        while fault.get().is_none()
            && go_on().is_ok()
            && let Some(job) = queue.get(next.fetch_add(1, Ordering::Relaxed))
        {
            match job.perform(runner) {
                Ok(cell) => {
                    if cell.mark.grade != Grade::Pass {
                        progress.set_message(format!("{} failed", failed.fetch_add(1, Ordering::Relaxed) + 1));
                    }
                    job.cell.get_or_init(|| cell);
                    progress.inc(1);
                }
                Err(failure) => _ = fault.set(failure),
            }
        }
    });
    progress.finish_and_clear();
    fault.into_inner().map_or(Ok(()), Err)
}
