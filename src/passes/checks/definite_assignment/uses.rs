//! How variables are used across the whole program.

use crate::analysis::Referrals;
use crate::ir::{Expr, Function, Holding, Op, Program, Stmt, StmtKind, VarId, walk_stmts};

pub struct Uses {
    pub is_written: Vec<bool>,
    pub is_written_elsewhere: Vec<bool>,
    pub is_rebound: Vec<bool>,
    /// For each function, the variables of others that it mentions.
    pub outer: Vec<Vec<VarId>>,
    /// For each function, whether others mention its variables.
    pub is_looked_into: Vec<bool>,
    /// For each function, the positions of the references that it only gives results through.
    outputs: Vec<Vec<usize>>,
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
            outputs: program.functions.iter().map(|function| outputs(program, function)).collect(),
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

    /// The variables that a call is sure to give a value without looking at them, each after its position.
    pub fn outputs_of(&self, call: &Expr) -> Vec<(usize, VarId)> {
        let Some((Op::Call(callee), arguments)) = call.as_apply() else { return Vec::new() };
        let with_variable = |&position: &usize| Some((position, arguments[position].place()?.whole_variable()?));
        self.outputs[callee.0].iter().filter_map(with_variable).collect()
    }
}

fn outputs(program: &Program, function: &Function) -> Vec<usize> {
    let is_output = |parameter: VarId| {
        let is_exclusive = program.settings.copies_back && program[parameter].holding == Holding::Reference;
        is_exclusive && is_set_first(&function.body, parameter) == Some(true)
    };
    (0..function.parameters.len()).filter(|&position| is_output(function.parameters[position])).collect()
}

/// Whether some statements give a variable a value before they may read it or jump away. `None` if they may do neither.
fn is_set_first(block: &[Stmt], variable: VarId) -> Option<bool> {
    block.iter().find_map(|stmt| {
        let mut mentions = 0;
        stmt.each_mention(|mentioned| mentions += usize::from(mentioned == variable));
        if mentions > 0 || !stmt.can_complete() {
            return Some(
                mentions == 1 && matches!(stmt.kind, StmtKind::Assign(..)) && stmt.replaced() == Some(variable),
            );
        }
        let mut inside = Vec::new();
        stmt.each_block(|inner| inside.push(is_set_first(inner, variable)));
        let may_be_skipped = stmt.is_loop() && !stmt.is_endless_loop();
        if inside.contains(&Some(false)) {
            Some(false)
        } else {
            (!inside.is_empty() && !inside.contains(&None) && !may_be_skipped).then_some(true)
        }
    })
}

pub fn given_a_value(stmt: &Stmt) -> Option<VarId> {
    match &stmt.kind {
        StmtKind::Assign(place, _) => place.whole_variable(),
        _ => stmt.written(),
    }
}
