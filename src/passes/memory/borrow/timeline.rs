//! Numbers a function's statements in order, and notes when each variable is needed and when each is changed.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::analysis::{EffectTable, Set, Variables};
use crate::ir::{Expr, Program, Stmt, StmtKind, VarId};

/// The number of a statement. All the conditions of an `if` have one number, which comes before its branches.
type Time = usize;

pub struct Timeline<'p> {
    /// The variables that are declared with a value, in order.
    pub declarations: Vec<(VarId, &'p Expr)>,
    /// From the declaration of each of those to its last use.
    needed: HashMap<VarId, RangeInclusive<Time>>,
    appends: Changes,
    other_changes: Changes,
    now: Time,
    /// Each loop around the statement at hand: when it starts, and the older variables that it uses.
    loops: Vec<(Time, Vec<VarId>)>,
}

impl<'p> Timeline<'p> {
    /// With `is_debugged`, each of the source's own variables is needed to the end of its block.
    pub fn of(program: &Program, effects: &EffectTable, body: &'p [Stmt], is_debugged: bool) -> Self {
        let mut timeline = Timeline {
            declarations: Vec::new(),
            needed: HashMap::new(),
            appends: Changes::default(),
            other_changes: Changes::default(),
            now: 0,
            loops: Vec::new(),
        };
        timeline.block(program, effects, body, is_debugged);
        timeline
    }

    /// Whether any of some variables changes while one is needed. Its own declaration counts too: in
    /// `var row = m[f()]`, `f` may replace the row after `m` has been read.
    pub fn changes_while_needed(&self, variable: VarId, holders: &Variables, minds_appends: bool) -> bool {
        let period = &self.needed[&variable];
        self.other_changes.happen(holders, period) || (minds_appends && self.appends.happen(holders, period))
    }

    /// Makes a holder needed for as long as its borrower is.
    pub fn keep_for(&mut self, holder: VarId, borrower: VarId) {
        self.need_until(holder, *self.needed[&borrower].end());
    }

    fn need_until(&mut self, variable: VarId, end: Time) {
        if let Some(period) = self.needed.get_mut(&variable) {
            *period = *period.start()..=end.max(*period.end());
        }
    }

    fn block(&mut self, program: &Program, effects: &EffectTable, block: &'p [Stmt], is_debugged: bool) {
        for stmt in block {
            self.now += 1;
            if stmt.is_loop() {
                self.loops.push((self.now, Vec::new()));
            }
            self.statement(program, effects, stmt);
            stmt.each_block(|inner| self.block(program, effects, inner, is_debugged));
            if stmt.is_loop() {
                for variable in self.loops.pop().map(|(_, used)| used).unwrap_or_default() {
                    self.need_until(variable, self.now);
                }
            }
        }
        if is_debugged {
            for variable in block.iter().filter_map(Stmt::declared).filter(|&own| !program[own].is_temporary) {
                self.need_until(variable, self.now);
            }
        }
    }

    fn statement(&mut self, program: &Program, effects: &EffectTable, stmt: &'p Stmt) {
        if let StmtKind::Declare(variable, Some(value)) = &stmt.kind {
            self.declarations.push((*variable, value));
            self.needed.insert(*variable, self.now..=self.now);
        }
        if stmt.emptied().is_none() {
            stmt.each_mention(|variable| self.note_use(variable));
        }
        stmt.each_expr(|expr| self.other_changes.note(&effects.of(program, expr).writes, self.now));
        let is_append = matches!(stmt.kind, StmtKind::Append(..));
        let changes = if is_append { &mut self.appends } else { &mut self.other_changes };
        changes.note(&effects.of_statement(program, stmt).writes, self.now);
    }

    /// A loop comes back to a use, so a variable from outside it is needed until the loop ends.
    fn note_use(&mut self, variable: VarId) {
        let Some(declared) = self.needed.get(&variable).map(|period| *period.start()) else { return };
        self.need_until(variable, self.now);
        let outermost = self.loops.partition_point(|&(start, _)| start <= declared);
        if let Some((_, used)) = self.loops.get_mut(outermost) {
            used.push(variable);
        }
    }
}

/// When variables are changed, in order.
#[derive(Default)]
struct Changes {
    of_each: HashMap<VarId, Vec<Time>>,
    of_all: Vec<Time>,
}

impl Changes {
    fn note(&mut self, variables: &Variables, time: Time) {
        let Set::Only(members) = variables else { return self.of_all.push(time) };
        for &variable in members {
            self.of_each.entry(variable).or_default().push(time);
        }
    }

    fn happen(&self, variables: &Variables, period: &RangeInclusive<Time>) -> bool {
        let Set::Only(members) = variables else { return true };
        let meets_period = |times: &Vec<Time>| {
            let first = times.partition_point(|time| time < period.start());
            times.get(first).is_some_and(|time| period.contains(time))
        };
        meets_period(&self.of_all) || members.iter().filter_map(|member| self.of_each.get(member)).any(meets_period)
    }
}
