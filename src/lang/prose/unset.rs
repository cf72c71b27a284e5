//! Why a variable has no value, where a student would think that it has.

use std::collections::HashMap;

use super::habits;
use crate::ir::{FunctionId, MAIN, Program, VarId};

/// Says why a variable may have no value, if a name stands for two or is meant as a constant.
pub fn explain(program: &mut Program, globals: &HashMap<&str, VarId>) {
    let own = program.variables.iter().filter(|variable| variable.owner != MAIN && !variable.is_temporary);
    let locals: HashMap<String, FunctionId> = own.map(|local| (local.name.clone(), local.owner)).collect();
    for variable in program.variable_ids() {
        let (name, owner) = (&program[variable].name, program[variable].owner);
        let constant = habits::CONSTANTS.iter().find(|(names, _)| names.contains(&name.to_lowercase().as_str()));
        program[variable].why_unset = match (locals.get(name), constant) {
            _ if owner != MAIN && globals.contains_key(name.as_str()) => Some(format!(
                "`{}` le da un valor a `{name}`, así que esa variable es local y oculta a la de afuera; \
                 para usar la de afuera, escriba `global {name}` al principio de la función",
                program[owner].name
            )),
            (Some(&function), _) if owner == MAIN => Some(format!(
                "la `{name}` de `{}` es local, y no se ve fuera de esa función; dele un valor aquí antes de usarla",
                program[function].name
            )),
            (_, Some((_, word))) if word != name => Some(format!("aquí ese valor se escribe `{word}`")),
            _ => None,
        };
    }
}
