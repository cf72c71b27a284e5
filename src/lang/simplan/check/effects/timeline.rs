//! The part of `--emit effects` that shows the statuses after each statement of the top level.

use std::collections::BTreeSet;

use super::status::{Location, Status};
use super::walk::Walk;
use crate::lang::simplan::ast::{Stmt, StmtKind};

/// With more locations than this in scope, a row shows only those that its statement touched.
const MOST_COLUMNS: usize = 16;

#[derive(Default)]
pub struct Timeline {
    pub in_scope: BTreeSet<Location>,
    /// Each statement, and the statuses after it.
    pub rows: Vec<(String, String)>,
    /// How many `if`s the current statement is inside.
    pub depth: usize,
}

impl Walk<'_> {
    /// Adds the row of a statement that began at `moment`.
    pub fn add_row(&mut self, stmt: &Stmt, moment: usize) {
        let (analysis, Some(timeline)) = (self.analysis, &mut self.timeline) else { return };
        let locations_of = |stmt: &Stmt| match &stmt.kind {
            StmtKind::Variable(typed, _) => {
                (0..=typed.ty.pointers).map(|level| Location::of(analysis.names.id(&typed.name), level)).collect()
            }
            _ => Vec::new(),
        };
        timeline.in_scope.extend(locations_of(stmt));
        let (at, text) = match &stmt.kind {
            StmtKind::Function(_) => return,
            StmtKind::Block(block) => {
                for location in block.statements.iter().flat_map(locations_of) {
                    timeline.in_scope.remove(&location);
                }
                return;
            }
            StmtKind::If(_) => (stmt.span.end - 1, "(the branches join)".to_owned()),
            _ => (stmt.span.start, analysis.source.excerpt(stmt.span)),
        };

        let columns: BTreeSet<Location> = match timeline.in_scope.len() {
            0..=MOST_COLUMNS => timeline.in_scope.clone(),
            _ => self.environment.touched_since(moment).filter(|at| timeline.in_scope.contains(at)).collect(),
        };
        let entry = |at: Location| {
            let status = self.environment.get(at).status.unwrap_or(Status::Bottom);
            format!("{}: {}", super::listing::spell(analysis.names, at), status.symbol())
        };
        let heading = format!("{:>4}  {}{text}", analysis.source.line_of(at), "  ".repeat(timeline.depth));
        timeline.rows.push((heading, columns.into_iter().map(entry).collect::<Vec<_>>().join(", ")));
    }

    /// Runs a branch, with its rows indented.
    pub fn indented(&mut self, branch: &Stmt) {
        self.timeline.iter_mut().for_each(|timeline| timeline.depth += 1);
        self.stmt(branch);
        self.timeline.iter_mut().for_each(|timeline| timeline.depth -= 1);
    }
}

impl Timeline {
    pub fn text(&self) -> String {
        let width = self.rows.iter().map(|(heading, _)| heading.chars().count()).max().unwrap_or(0);
        let rows = self.rows.iter().map(|(heading, statuses)| format!("{heading:width$}   {statuses}"));
        rows.fold("\ntop level\n".to_owned(), |text, row| text + row.trim_end() + "\n")
    }
}
