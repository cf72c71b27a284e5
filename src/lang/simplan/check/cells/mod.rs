//! The second analysis. The report's rules follow each variable by itself; this one follows cells, through copies,
//! other cells, arguments, outer variables and results. A program that it passes in silence never stops on a deleted or
//! an unwritten cell.
//!
//! `heap` and `state` say what is known at one point, `walk` has a rule for each statement, and `call` the rule for
//! calls. A function is analysed once for each shape of heap that it is called with.

mod call;
mod heap;
mod mentions;
mod state;
mod walk;
mod warnings;

use std::collections::{BTreeMap, HashMap};

use super::names::Names;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lang::simplan::ast::Block;
use crate::source::Span;
use call::{Call, Shape, Summary};
use mentions::{Mentions, OuterVariables};
use state::State;
use walk::Walk;

/// How many steps the analysis may take: a fixed number, and more for each byte of the program.
const BUDGET: (usize, usize) = (4_000_000, 20);

pub fn analyse(program: &Block, names: &Names, diagnostics: &mut Diagnostics) {
    let mut analysis = Analysis {
        names,
        outer: OuterVariables::new(),
        summaries: HashMap::new(),
        warnings: BTreeMap::new(),
        steps_left: BUDGET.0 + BUDGET.1 * program.span.end as usize,
        depth: 0,
        stop: None,
    };
    analysis.find_outer_variables();
    if let Some(place) = analysis.top_level(program) {
        diagnostics.push(warnings::gave_up(place));
    }
    analysis.warnings.into_values().for_each(|warning| diagnostics.push(warning));
}

pub struct Analysis<'a> {
    names: &'a Names<'a>,
    outer: OuterVariables,
    summaries: HashMap<Shape, Summary>,
    /// By the span of the use, so that each is reported once.
    warnings: BTreeMap<(u32, u32), Diagnostic>,
    steps_left: usize,
    /// How deep the analysis itself has recursed.
    depth: usize,
    stop: Option<Stop>,
}

/// Why every walk in progress is being abandoned.
enum Stop {
    OutOfSteps(Span),
    /// This call is too deep to analyse from here, so it is done first, and then the walks start again.
    Postponed(Call),
}

impl Analysis<'_> {
    fn find_outer_variables(&mut self) {
        for function in self.names.functions_callees_first() {
            let id = self.names.id(&function.head.name);
            let mut mentions = Mentions::new(self.names, &self.outer);
            for stmt in &function.body.statements {
                mentions.stmt(stmt);
            }
            // What is inside a function is declared after it.
            let (outer, steps) = (mentions.variables.range(..id).copied().collect(), mentions.steps);
            self.outer.insert(id, outer);
            if !self.spend(steps, function.head.span) {
                return;
            }
        }
    }

    /// Gives the place where it gave up, if it did.
    fn top_level(&mut self, program: &Block) -> Option<Span> {
        let mut postponed: Vec<Call> = Vec::new();
        while self.stop.is_none() {
            match postponed.last() {
                Some(call) => self.summarise(call.clone()),
                None => Walk::new(self, State::default(), None).block(program),
            }
            match self.stop.take() {
                Some(Stop::Postponed(call)) => postponed.push(call),
                None if postponed.pop().is_none() => break,
                stop => self.stop = stop,
            }
        }
        if let Some(Stop::OutOfSteps(place)) = self.stop { Some(place) } else { None }
    }

    /// Counts some work, and says whether the analysis goes on.
    fn spend(&mut self, steps: usize, place: Span) -> bool {
        self.steps_left = self.steps_left.saturating_sub(steps);
        if self.steps_left == 0 {
            self.stop.get_or_insert(Stop::OutOfSteps(place));
        }
        self.stop.is_none()
    }
}
