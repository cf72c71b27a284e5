//! Changes that are made to a copy, and then lost: to a parameter, to a loop's variable, or to a local.

use std::collections::HashSet;

use super::reach::{Calls, Steps};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lang::prose::ast::{self, Body, Function, Stmt, StmtKind};
use crate::source::Source;

pub fn advise(program: &Body, source: &Source, diagnostics: &mut Diagnostics) {
    let calls = Calls::of(program);
    let top_level: HashSet<&str> = ast::assigned_names(program).into_iter().map(|(name, _)| name).collect();
    let mut used_by_functions = HashSet::new();
    for function in ast::functions(program) {
        let steps = Steps::of(&function.body, &calls);
        let own = function.own_names();
        parameters(function, &steps, &own, diagnostics);
        locals(function, &steps, &top_level, diagnostics);
        loop_variables(
            &steps,
            &function.parameter_names().chain(function.globals()).map(|name| &*name.text).collect(),
            source,
            diagnostics,
        );
        used_by_functions.extend(steps.names().filter(|name| !own.contains(name)));
    }
    loop_variables(&Steps::of(program, &calls), &used_by_functions, source, diagnostics);
}

fn parameters(function: &Function, steps: &Steps, own: &HashSet<&str>, diagnostics: &mut Diagnostics) {
    let lost: Vec<_> = (function.parameters.iter().filter(|parameter| !parameter.is_reference))
        .filter_map(|parameter| Some((&parameter.name, steps.first_change(&parameter.name.text, 0..steps.len())?)))
        .filter(|(name, change)| !steps.is_seen(&name.text, change.step, 0..steps.len(), own))
        .collect();
    for (name, change) in lost {
        let message = format!("este cambio se pierde: `{}` es una copia del argumento", name.text);
        let better = format!("{} por referencia", name.text);
        let advice = Diagnostic::advice(change.span, message).related(name.span, "se recibe aquí");
        diagnostics.push(advice.help(format!("para cambiar el original, escriba `{better}`")).fix(name.span, better));
    }
}

fn locals(function: &Function, steps: &Steps, top_level: &HashSet<&str>, diagnostics: &mut Diagnostics) {
    let mut judged: HashSet<&str> = function.parameter_names().map(|name| &*name.text).collect();
    let read: HashSet<&str> = steps.names_read().collect();
    for (name, span) in function.assigned_locals() {
        let is_first = judged.insert(name);
        let is_given_by_statement =
            || steps.first_change(name, 0..steps.len()).is_some_and(|change| change.span == span);
        if is_first && top_level.contains(name) && !read.contains(name) && is_given_by_statement() {
            let message = format!("esta `{name}` es local, y nadie lee su valor; la de afuera no cambia");
            let help =
                format!("para cambiar la de afuera, escriba `global {name}` al principio de `{}`", function.name.text);
            diagnostics.push(Diagnostic::advice(span, message).help(help));
        }
    }
}

/// `seen_elsewhere` has the variables that these steps are not alone in using.
fn loop_variables(steps: &Steps, seen_elsewhere: &HashSet<&str>, source: &Source, diagnostics: &mut Diagnostics) {
    let outlasting = steps.names_outside_their_loops();
    for (stmt, inside) in steps.loops() {
        let Stmt { kind: StmtKind::Walk { variable, sequence, .. }, .. } = stmt else { continue };
        let name = variable.text.as_str();
        let Some(change) = steps.first_change(name, inside.clone()) else { continue };
        let outlasts = seen_elsewhere.contains(name) || outlasting.contains(name);
        if !outlasts && !steps.is_seen(name, change.step, inside, &HashSet::from([name])) {
            let list = if sequence.root().is_some() { source.excerpt(sequence.span) } else { "lista".to_owned() };
            let message = format!("este cambio se pierde: `{name}` es una copia de cada elemento");
            let help =
                format!("recorra los índices, con `para i desde 0 hasta largo({list}) - 1`, y cambie `{list}[i]`");
            diagnostics.push(Diagnostic::advice(change.span, message).help(help));
        }
    }
}
