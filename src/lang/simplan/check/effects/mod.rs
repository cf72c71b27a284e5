//! The third check: effects. Each function is analysed once, to a summary that its calls apply, so the
//! time does not grow with the depth of calls. A recursive function's summary is a fixed point.
//!
//! `status` has the lattice, `walk` a rule for each statement, `call` the rule for calls.

mod aliases;
mod call;
mod listing;
mod status;
mod timeline;
mod walk;

use std::collections::HashMap;

use super::names::{Id, Names};
use crate::diagnostic::Diagnostics;
use crate::lang;
use crate::lang::simplan::ast::{Block, Function};
use crate::source::Source;
use aliases::Aliases;
use status::{Effects, Summary};
use walk::Walk;

/// Reports the errors. With `lists`, gives each function's rounds and summary, and the top level's statuses.
pub fn analyse(
    program: &Block,
    names: &Names,
    source: &Source,
    lists: bool,
    diagnostics: &mut Diagnostics,
) -> lang::Effects {
    let aliases = Aliases::new(program, names);
    let mut analysis = Analysis { names, source, aliases, summaries: HashMap::new(), lists, text: Default::default() };
    for function in names.functions_callees_first() {
        analysis.function(function, diagnostics);
    }
    let Walk { errors, timeline, .. } = Walk::checking(&analysis, None, program);
    for error in errors {
        diagnostics.push(error);
    }
    let listing = [listing::LEGEND, &analysis.text.listing, &timeline.unwrap_or_default().text()].concat();
    lang::Effects { listing, ..analysis.text }
}

pub struct Analysis<'a> {
    names: &'a Names<'a>,
    source: &'a Source,
    aliases: Aliases,
    summaries: HashMap<Id, Summary>,
    lists: bool,
    text: lang::Effects,
}

impl Analysis<'_> {
    /// Finds a function's summary, and checks its body against it.
    fn function(&mut self, function: &Function, diagnostics: &mut Diagnostics) {
        let id = self.names.id(&function.head.name);
        let mut rounds = self.fixed_point(id, function);
        let walk = Walk::checking(self, Some(id), &function.body);
        let (is_recursive, errors, mut found) = (walk.is_recursive, walk.errors, walk.summary);
        if !errors.is_empty() {
            found.effects = either(&self.summaries[&id], &found);
            rounds.truncate(if is_recursive { rounds.len() - 1 } else { 0 });
            rounds.extend(std::iter::repeat_n(found.clone(), if is_recursive { 2 } else { 1 }));
            self.summaries.insert(id, found);
        }
        for error in errors {
            diagnostics.push(error);
        }
        if self.lists {
            let (working, summary) = listing::function(self, function, &rounds);
            self.text.listing += &working;
            self.text.listing.extend(summary.lines().map(|line| format!("  {line}\n")));
            self.text.summaries.push((function.head.name.span, summary));
        }
    }

    /// Starts from "no call returns", and analyses the body with the last round's summary until that holds still.
    /// No round reports anything: a ⊤ that it left in the summary would hide the error from the next.
    fn fixed_point(&mut self, id: Id, function: &Function) -> Vec<Summary> {
        let (mut assumed, mut rounds) = (Summary::default(), Vec::new());
        loop {
            self.summaries.insert(id, assumed.clone());
            let walk = Walk::summarising(self, id, &function.body);
            let (is_recursive, mut found) = (walk.is_recursive, walk.summary);
            found.effects = either(&assumed, &found);
            rounds.push(found.clone());

            let has_same_effects = found.effects == assumed.effects;
            if !is_recursive || has_same_effects && found.needs.keys().eq(assumed.needs.keys()) {
                self.summaries.insert(id, found);
                return rounds;
            }
            // A path that is not known yet may write what seems unwritten, so needs wait for the effects.
            assumed = Summary {
                needs: if has_same_effects { found.needs } else { status::Needs::new() },
                effects: found.effects,
            };
        }
    }
}

/// The join of two summaries' effects. It is never `None`, so that code after an endless recursion is checked too.
fn either(one: &Summary, other: &Summary) -> Option<Effects> {
    let paths = [&one.effects, &other.effects].into_iter().flatten().cloned().collect();
    Some(status::join_paths(paths, |_| status::Effect::NONE))
}
