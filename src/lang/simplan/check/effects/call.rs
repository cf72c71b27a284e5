//! The rule for a call: check what the callee's summary needs, check that no pointer is passed twice
//! where that does harm, and apply the summary's effects to the arguments and the outer variables.

use std::collections::HashMap;

use super::status::{Effect, Location, Need, Status, Summary};
use super::walk::{Use, Walk};
use crate::diagnostic::Diagnostic;
use crate::lang::simplan::ast::{Expr, ExprKind};
use crate::lang::simplan::check::names::Id;
use crate::source::Span;
use crate::syntax::Name;

/// For each `var` parameter, and each pointer parameter whose argument is a variable or a cell: that location.
type Bindings = HashMap<Id, Location>;

impl Walk<'_> {
    pub fn call(&mut self, name: &Name, arguments: &[Expr], span: Span) {
        let (names, callee) = (self.analysis.names, self.analysis.names.id(name));
        let passed = || names.parameters(name).iter().zip(arguments);
        passed().filter(|(parameter, _)| !parameter.is_reference).for_each(|(_, argument)| self.expr(argument));
        self.is_recursive |= Some(callee) == self.function;
        let Some(summary) = self.analysis.summaries.get(&callee).filter(|_| self.is_reached) else { return };

        let (mut bindings, mut fresh) = (Bindings::new(), HashMap::new());
        for (parameter, argument) in passed() {
            match &argument.kind {
                ExprKind::Read(lhs) if parameter.is_reference => {
                    bindings.insert(names.id(&parameter.name), self.location(lhs));
                }
                _ if parameter.ty.pointers == 0 => {}
                ExprKind::Read(lhs) => {
                    let passed = self.location(lhs);
                    self.need(
                        passed.at(passed.level + 1),
                        Need::NotDeleted,
                        Use { span: argument.span, inside_callee: Span::NONE },
                    );
                    bindings.insert(names.id(&parameter.name), passed);
                }
                ExprKind::New(_) => _ = fresh.insert(names.id(&parameter.name), argument.span),
                _ => {}
            }
        }
        // The caller's name for a location of the summary.
        let translate = |location: Location| match names.declarations[location.variable].owner == Some(callee) {
            true => bindings.get(&location.variable).map(|passed| passed.at(passed.level + location.level)),
            false => Some(location),
        };

        let effects =
            summary.effects.iter().flatten().filter_map(|(&own, &effect)| Some((translate(own)?, own, effect)));
        let mut effects: Vec<(Location, Location, Effect)> = effects.collect();
        let mut changed_as: HashMap<Location, Vec<Id>> = HashMap::new();
        for &(location, own, _) in &effects {
            changed_as.entry(location).or_default().push(own.variable);
        }
        for (&(own, need), &inside_callee) in &summary.needs {
            if let Some(location) = translate(own) {
                // Under another of its names, the callee may write a cell before it reads it.
                let has_other_name =
                    changed_as.get(&location).is_some_and(|all| all.iter().any(|&other| other != own.variable));
                if need == Need::NotDeleted || !has_other_name {
                    self.need(location, need, Use { span, inside_callee });
                }
            } else if let Some(&new) = fresh.get(&own.variable).filter(|_| (own.level, need) == (1, Need::Written)) {
                let error = Diagnostic::error(new, "this new cell is read by the call, but it has never been written");
                self.errors.push(error.related(inside_callee, "the use, inside the call"));
            }
        }
        let clashes = if self.checks { self.check_aliasing(summary, &bindings, span) } else { Vec::new() };

        // An outer variable may be given a new pointer, so it has the last word. Between two names for one variable
        // the order is not known, and the doubt is left to the second analysis.
        effects.sort_by_key(|&(_, own, effect)| (!own.is_argument, effect.status == Some(Status::ReadWrite)));
        for (location, _, effect) in effects {
            self.change(location, Effect { call: span, ..effect });
        }
        for location in clashes {
            self.poison(location);
        }
        self.is_reached = summary.effects.is_some();
    }

    /// Reports each cell that the callee deletes through one parameter and uses through another.
    fn check_aliasing(&mut self, summary: &Summary, bindings: &Bindings, span: Span) -> Vec<Location> {
        let translate = |own: Location| bindings.get(&own.variable).map(|passed| passed.at(passed.level + own.level));
        let deleted = summary.effects.iter().flatten().filter(|(_, effect)| effect.status == Some(Status::Deleted));
        let deleted: HashMap<Location, (Id, Span)> =
            deleted.filter_map(|(&own, effect)| Some((translate(own)?, (own.variable, effect.cause)))).collect();

        let mut clashes = Vec::new();
        for (&(own, _), &used) in summary.needs.iter().filter(|((_, need), _)| *need == Need::NotDeleted) {
            let Some((location, &(deleter, delete))) =
                translate(own).and_then(|location| deleted.get_key_value(&location))
            else {
                continue;
            };
            if deleter != own.variable
                && !clashes.contains(location)
                && self.environment.get(*location).status != Some(Status::Top)
            {
                let [pointer, first, second] =
                    [location.at(location.level - 1), Location::of(deleter, 0), own.at(0)].map(|at| self.spell(at));
                let error = Diagnostic::error(
                    span,
                    format!("`{pointer}` is passed for both `{first}` and `{second}`, and one is deleted"),
                );
                self.errors.push(
                    error
                        .related(delete, format!("`{first}` is deleted here"))
                        .related(used, format!("`{second}` is used here")),
                );
                clashes.push(*location);
            }
        }
        clashes
    }
}
