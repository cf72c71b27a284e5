//! How variables are used across the whole program.

use crate::analysis::Referrals;
use crate::ir::{Program, Stmt, StmtKind, VarId, walk_stmts};

pub struct Uses {
    pub is_written: Vec<bool>,
    pub is_written_elsewhere: Vec<bool>,
    pub is_rebound: Vec<bool>,
    /// For each function, the variables of others that it mentions.
    pub outer: Vec<Vec<VarId>>,
    /// For each function, whether others mention its variables.
    pub is_looked_into: Vec<bool>,
}

impl Uses {
    pub fn new(program: &Program) -> Uses {
        let none = vec![false; program.variables.len()];
        let mut uses = Uses {
            is_written: none.clone(),
            is_written_elsewhere: none.clone(),
            is_rebound: none,
            outer: vec![Vec::new(); program.functions.len()],
            is_looked_into: vec![false; program.functions.len()],
        };
        for function in program.function_ids() {
            for parameter in &program[function].parameters {
                uses.is_written[parameter.0] = true;
            }
            walk_stmts(&program[function].body, &mut |stmt| {
                if let Some(variable) = given_a_value(stmt) {
                    uses.is_written[variable.0] = true;
                    uses.is_written_elsewhere[variable.0] |= program[variable].owner != function;
                    uses.is_rebound[variable.0] |= matches!(stmt.kind, StmtKind::Rebind { .. });
                }
                stmt.each_mention(|variable| {
                    if program[variable].owner != function {
                        uses.outer[function.0].push(variable);
                        uses.is_looked_into[program[variable].owner.0] = true;
                    }
                });
            });
        }
        for variable in Referrals::of(program).passed.iter().filter_map(|(_, place)| place.whole_variable()) {
            uses.is_written[variable.0] = true;
            uses.is_written_elsewhere[variable.0] = true;
        }
        uses
    }
}

pub fn given_a_value(stmt: &Stmt) -> Option<VarId> {
    match &stmt.kind {
        StmtKind::Assign(place, _) => place.whole_variable(),
        _ => stmt.written(),
    }
}
