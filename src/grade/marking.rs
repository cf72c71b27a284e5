//! Fills in the sheet of marks, on all processors at once, and shows progress on a terminal.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use indicatif::{ProgressBar, ProgressStyle};

use super::find::{Case, Found, Student, Work};
use super::run::{Program, Runner};
use super::sheet::{Cell, Row, Sheet};
use crate::judge::{Comparison, Grade, Mark, judge};
use crate::system::{Failure, threads};
use crate::toolchain::children;

/// One cell of the sheet, before it has its mark.
struct Job<'a, 'p> {
    row: usize,
    /// Which of its program's cases this is.
    turn: usize,
    work: &'a Work,
    program: &'p Program,
    mark: OnceLock<Mark>,
}

impl<'a> Job<'a, '_> {
    fn case(&self) -> &'a Case {
        &self.work.cases[self.turn]
    }

    fn perform(&self, runner: &Runner, comparison: Comparison) -> Result<Mark, Failure> {
        match &self.work.found {
            Found::Missing(reason) => Ok(Mark::new(Grade::Missing, reason)),
            Found::Unclear(reason) => Ok(Mark::new(Grade::Unclear, reason)),
            Found::Program(path) => {
                let expected = self.case().expected_text()?;
                Ok(judge(&expected, &runner.run(path, self.program, self.case(), &expected)?, comparison))
            }
        }
    }
}

pub fn mark_all<'a>(students: &'a [Student], runner: &Runner, comparison: Comparison) -> Result<Sheet<'a>, Failure> {
    let mut programs = Vec::new();
    for (row, student) in students.iter().enumerate() {
        programs.extend(student.works.iter().map(|work| (row, work, Program::new(work.cases.len()))));
    }
    let mut jobs = Vec::new();
    for &(row, work, ref program) in &programs {
        jobs.extend((0..work.cases.len()).map(|turn| Job { row, turn, work, program, mark: OnceLock::new() }));
    }
    perform_all(&jobs, runner, comparison)?;

    let mut rows: Vec<Row> = students.iter().map(|student| Row { student: &student.name, cells: Vec::new() }).collect();
    for job in jobs {
        let (work, case) = (job.work, job.case());
        let mark = job.mark.into_inner().ok_or_else(|| Failure::Usage("the run was cut short".to_owned()))?;
        rows[job.row].cells.push(Cell { work, case, mark });
    }
    Ok(Sheet { rows })
}

fn perform_all(jobs: &[Job], runner: &Runner, comparison: Comparison) -> Result<(), Failure> {
    // Everyone's first case comes first, so that no thread waits for a program that another is building.
    let mut queue: Vec<&Job> = jobs.iter().collect();
    queue.sort_by_key(|job| job.turn);

    let style = ProgressStyle::with_template("{pos}/{len} tests {bar:30} {msg}");
    let progress = ProgressBar::new(jobs.len() as u64).with_style(style.unwrap_or(ProgressStyle::default_bar()));
    progress.tick();
    let (next, failed, fault) = (AtomicUsize::new(0), AtomicUsize::new(0), OnceLock::new());
    threads::on_several(runner.worker_count().min(jobs.len()), || {
        while fault.get().is_none()
            && children::interruption().is_none()
            && let Some(job) = queue.get(next.fetch_add(1, Ordering::Relaxed))
        {
            match job.perform(runner, comparison) {
                Ok(mark) => {
                    if mark.grade != Grade::Pass {
                        progress.set_message(format!("{} failed", failed.fetch_add(1, Ordering::Relaxed) + 1));
                    }
                    job.mark.get_or_init(|| mark);
                    progress.inc(1);
                }
                Err(failure) => _ = fault.set(failure),
            }
        }
    });
    progress.finish_and_clear();
    fault.into_inner().map_or(Ok(()), Err)
}
