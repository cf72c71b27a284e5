//! The third check: effects. Each function is analysed once, to a summary that its calls apply, so the
//! time does not grow with the depth of calls. A recursive function's summary is a fixed point.
//!
//! `status` has the lattice, `walk` a rule for each statement, `call` the rule for calls.

mod aliases;
mod call;
mod listing;
mod status;
mod walk;

use std::collections::HashMap;

use super::names::{Id, Names};
use crate::diagnostic::Diagnostics;
use crate::lang::simplan::ast::{Block, Function, Stmt, StmtKind};
use crate::source::Source;
use aliases::Aliases;
use status::Summary;
use walk::Walk;

/// Reports the errors. With `lists`, gives each function's summary and the rounds that led to it.
pub fn analyse(program: &Block, names: &Names, source: &Source, lists: bool, diagnostics: &mut Diagnostics) -> String {
    let aliases = Aliases::new(program, names);
    let mut analysis = Analysis { names, source, aliases, summaries: HashMap::new(), lists, listing: String::new() };
    program.statements.iter().for_each(|stmt| analysis.functions_in(stmt, diagnostics));
    Walk::run(&analysis, None, program).errors.into_iter().for_each(|error| diagnostics.push(error));
    listing::finish(analysis.listing)
}

pub struct Analysis<'a> {
    names: &'a Names<'a>,
    source: &'a Source,
    aliases: Aliases,
    summaries: HashMap<Id, Summary>,
    lists: bool,
    listing: String,
}

impl Analysis<'_> {
    /// Inner functions first: one can call only itself, earlier ones and those inside it.
    fn functions_in(&mut self, stmt: &Stmt, diagnostics: &mut Diagnostics) {
        stmt.inner().into_iter().for_each(|inner| self.functions_in(inner, diagnostics));
        if let StmtKind::Function(function) = &stmt.kind {
            self.fixed_point(function, diagnostics);
        }
    }

    /// Starts from "no call returns", and analyses the body with the last round's summary until that holds still.
    fn fixed_point(&mut self, function: &Function, diagnostics: &mut Diagnostics) {
        let id = self.names.id(&function.head.name);
        let (mut assumed, mut rounds) = (Summary::default(), Vec::new());
        loop {
            self.summaries.insert(id, assumed.clone());
            let walk = Walk::run(self, Some(id), &function.body);
            let (is_recursive, errors, mut found) = (walk.is_recursive, walk.errors, walk.summary);
            // Code after a call that never returns is checked all the same.
            let paths = [assumed.effects.clone(), found.effects].into_iter().flatten().collect();
            found.effects = Some(status::join_paths(paths, |_| status::Effect::NONE));
            rounds.extend(self.lists.then(|| found.clone()));

            let has_same_effects = found.effects == assumed.effects;
            if !is_recursive || has_same_effects && found.needs.keys().eq(assumed.needs.keys()) {
                errors.into_iter().for_each(|error| diagnostics.push(error));
                self.summaries.insert(id, found);
                return self.listing += &listing::function(self, function, &rounds);
            }
            // A path that is not known yet may write what seems unwritten, so needs wait for the effects.
            assumed = Summary {
                needs: if has_same_effects { found.needs } else { status::Needs::new() },
                effects: found.effects,
            };
        }
    }
}
