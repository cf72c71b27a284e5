//! The part of `--emit effects` that shows the statuses after each statement of the top level.

use std::collections::BTreeSet;

use super::status::{Location, Status};
use super::walk::Walk;
use crate::lang::simplan::ast::{Block, Stmt, StmtKind};
use crate::lang::simplan::check::Names;

/// With more locations than this in scope, a row shows only those that its statement touched.
const MOST_COLUMNS: usize = 16;

#[derive(Default)]
pub struct Timeline {
    in_scope: BTreeSet<Location>,
    /// Each statement, and the statuses after it.
    rows: Vec<(String, String)>,
    /// How many `if`s the current statement is inside.
    depth: usize,
}

impl Walk<'_> {
    /// Adds the row of a statement that began at `moment`.
    pub fn add_row(&mut self, stmt: &Stmt, moment: usize) {
        let (analysis, Some(timeline)) = (self.analysis, &mut self.timeline) else { return };
        timeline.in_scope.extend(declared_by(stmt, analysis.names));
        let (at, text) = match &stmt.kind {
            StmtKind::Function(_) | StmtKind::Block(_) => return,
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

    pub fn close_scope(&mut self, block: &Block) {
        if let Some(timeline) = &mut self.timeline {
            for location in block.statements.iter().flat_map(|stmt| declared_by(stmt, self.analysis.names)) {
                timeline.in_scope.remove(&location);
            }
        }
    }

    /// Runs a branch, with its rows indented.
    pub fn indented(&mut self, branch: impl FnOnce(&mut Self)) {
        if let Some(timeline) = &mut self.timeline {
            timeline.depth += 1;
        }
        branch(self);
        if let Some(timeline) = &mut self.timeline {
            timeline.depth -= 1;
        }
    }
}

fn declared_by(stmt: &Stmt, names: &Names) -> Vec<Location> {
    let StmtKind::Variable(typed, _) = &stmt.kind else { return Vec::new() };
    (0..=typed.ty.pointers).map(|level| Location::of(names.id(&typed.name), level)).collect()
}

impl Timeline {
    pub fn text(&self) -> String {
        let width = self.rows.iter().map(|(heading, _)| heading.chars().count()).max().unwrap_or(0);
        let rows = self.rows.iter().map(|(heading, statuses)| format!("{heading:width$}   {statuses}"));
        rows.fold("\ntop level\n".to_owned(), |text, row| text + row.trim_end() + "\n")
    }
}
