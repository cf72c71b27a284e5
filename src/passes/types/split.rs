//! Splits a variable that is used for several things, so that each can have its own type. Two assignments stay with
//! one variable if some read can see both. Once types are known, the parts that turn out alike are one again.
//!
//! ```text
//! x = read-line()    =>    x = read-line()
//! x = length(x)            x.2 = length(x)
//! print(x)                 print(x.2)
//! ```

use std::collections::HashMap;

use petgraph::unionfind::UnionFind;

use super::infer;
use crate::ir::{Block, Expr, ExprKind, Holding, Op, Program, Root, Stmt, StmtKind, VarId, Variable};
use crate::ir::{rename_variables, walk_stmts};

/// Following more variables in one function would make compiling quadratic.
const MOST_VARIABLES: usize = 128;

pub fn live_ranges(program: &mut Program) {
    let is_splittable = splittable(program);
    program.rewrite_bodies(|program, function, body| {
        let parameters = program[function].parameters.clone();
        let own = parameters.iter().copied().chain(body.iter().filter_map(Stmt::declared));
        let followed: Vec<VarId> = own.filter(|variable| is_splittable[variable.0]).take(MOST_VARIABLES).collect();
        if followed.is_empty() {
            return;
        }
        let mut flow = Flow::new(program, followed);
        flow.block(body, &mut (0..flow.followed.len()).collect());
        flow.make_variables(program, &parameters, body);
    });
    infer::types(program);
}

/// The variables that could have a narrower type, and that nothing sees but their own function's statements.
fn splittable(program: &Program) -> Vec<bool> {
    let could_gain = |variable: &Variable| {
        let is_plain = variable.holding == Holding::Owns && !variable.is_declared && !variable.may_be_unset;
        is_plain && !variable.is_temporary && variable.ty.is_vague()
    };
    let variables = program.variables.iter().zip(program.shared_variables());
    let mut is_splittable: Vec<bool> =
        variables.map(|(variable, is_shared)| could_gain(variable) && !is_shared).collect();
    for function in &program.functions {
        walk_stmts(&function.body, &mut |stmt| {
            if let Some(variable) = stmt.written() {
                is_splittable[variable.0] &= matches!(stmt.kind, StmtKind::Assign(..));
            }
        });
    }
    is_splittable
}

/// Where a value comes from: the function's start, an assignment, or a point where paths meet.
type Source = usize;

/// The source of each followed variable's value at one point.
type Sources = Vec<Source>;

/// For now, each mention of a followed variable is replaced by `first_free` plus its source.
struct Flow {
    followed: Vec<VarId>,
    first_free: usize,
    /// For each source, which of the followed variables it is of.
    variable_of: Vec<usize>,
    /// For each point where paths meet, their sources, until a read joins them.
    meeting: Vec<Vec<Source>>,
    webs: UnionFind<Source>,
    /// For each enclosing loop, the sources at the start of a round, and after the loop.
    loops: Vec<(Sources, Sources)>,
}

impl Flow {
    fn new(program: &Program, followed: Vec<VarId>) -> Flow {
        let count = followed.len();
        Flow {
            followed,
            first_free: program.variables.len(),
            variable_of: (0..count).collect(),
            meeting: vec![Vec::new(); count],
            webs: UnionFind::new(count),
            loops: Vec::new(),
        }
    }

    fn source(&mut self, variable: usize, meeting: Vec<Source>) -> Source {
        self.variable_of.push(variable);
        self.meeting.push(meeting);
        self.webs.new_set()
    }

    fn position(&self, variable: VarId) -> Option<usize> {
        self.followed.iter().position(|&followed| followed == variable)
    }

    fn read(&mut self, variable: &mut VarId, now: &Sources) {
        if let Some(position) = self.position(*variable) {
            *variable = VarId(self.first_free + now[position]);
        }
    }

    fn expr(&mut self, expr: &mut Expr, now: &Sources) {
        expr.walk_mut(&mut |part| {
            if let ExprKind::Var(variable) = &mut part.kind {
                self.read(variable, now);
            }
        });
    }

    fn block(&mut self, block: &mut Block, now: &mut Sources) {
        for stmt in block {
            self.stmt(stmt, now);
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt, now: &mut Sources) {
        if stmt.is_loop() {
            return self.repeat(stmt, now);
        }
        stmt.each_expr_mut(|expr| self.expr(expr, now));
        match &mut stmt.kind {
            StmtKind::Assign(place, value) => {
                let Root::Var(variable) = &mut place.root else { return };
                // A text or a list that grows has to stay in one variable, to grow in place.
                let grows = value.last_step().op() == Some(Op::Add)
                    && value.ty.is_counted()
                    && self.position(*variable).is_some_and(|position| {
                        value.contains(|part| part.as_var() == Some(VarId(self.first_free + now[position])))
                    });
                if let Some(position) = self.position(*variable).filter(|_| place.steps.is_empty() && !grows) {
                    now[position] = self.source(position, Vec::new());
                }
                self.read(variable, now);
            }
            StmtKind::If(..) => {
                let mut ends = Vec::new();
                stmt.each_block_mut(|body| {
                    let mut end = now.clone();
                    self.block(body, &mut end);
                    ends.extend(crate::ir::can_complete(body).then_some(end));
                });
                for (position, source) in now.iter_mut().enumerate() {
                    if ends.iter().any(|end| end[position] != *source) {
                        *source = self.source(position, ends.iter().map(|end| end[position]).collect());
                    }
                }
            }
            StmtKind::Break | StmtKind::Continue => {
                if let Some((next_round, after)) = self.loops.last().cloned() {
                    self.lead_to(if matches!(stmt.kind, StmtKind::Break) { &after } else { &next_round }, now);
                }
            }
            _ => stmt.each_block_mut(|body| self.block(body, now)),
        }
    }

    fn repeat(&mut self, stmt: &mut Stmt, now: &mut Sources) {
        let mut meet_after = |earlier: &Sources| {
            earlier.iter().enumerate().map(|(position, &from)| self.source(position, vec![from])).collect()
        };
        let round: Sources = meet_after(now);
        let after: Sources = meet_after(&round);
        let is_tested_each_round = matches!(stmt.kind, StmtKind::While(..));
        stmt.each_expr_mut(|expr| self.expr(expr, if is_tested_each_round { &round } else { now }));
        self.loops.push((round.clone(), after.clone()));
        stmt.each_block_mut(|body| {
            let mut end = round.clone();
            self.block(body, &mut end);
            if crate::ir::can_complete(body) {
                self.lead_to(&round, &end);
            }
        });
        self.loops.pop();
        *now = after;
    }

    fn lead_to(&mut self, meeting: &Sources, from: &Sources) {
        for (&meeting, &from) in meeting.iter().zip(from) {
            self.meeting[meeting].push(from);
        }
    }

    /// Joins all the sources that one mention can see, and gives each web of them a variable.
    fn make_variables(mut self, program: &mut Program, parameters: &[VarId], body: &mut Block) {
        let mut seen = Vec::new();
        rename_variables(body, &mut |variable| seen.extend(variable.0.checked_sub(self.first_free)));
        while let Some(source) = seen.pop() {
            for earlier in std::mem::take(&mut self.meeting[source]) {
                // A variable that is sure to have a value does not get it from the start, unless it is a parameter.
                if self.followed.get(earlier).is_none_or(|variable| parameters.contains(variable)) {
                    self.webs.union(source, earlier);
                    seen.push(earlier);
                }
            }
        }

        let (mut variables, mut is_taken) = (HashMap::new(), vec![false; self.followed.len()]);
        for (position, &variable) in self.followed.iter().enumerate().filter(|(_, own)| parameters.contains(own)) {
            variables.insert(self.webs.find(position), variable);
            is_taken[position] = true;
        }
        rename_variables(body, &mut |variable| {
            let Some(source) = variable.0.checked_sub(self.first_free) else { return };
            let whole = self.followed[self.variable_of[source]];
            *variable = *variables.entry(self.webs.find(source)).or_insert_with(|| {
                if !std::mem::replace(&mut is_taken[self.variable_of[source]], true) {
                    return whole;
                }
                program.variables.push(Variable { part_of: Some(whole), ..program[whole].clone() });
                VarId(program.variables.len() - 1)
            });
        });
        *body = Program::declaring(program.variable_ids().skip(self.first_free), std::mem::take(body));
    }
}

/// Makes one variable again of the parts that have one type.
pub fn coalesce(program: &mut Program) {
    let mut firsts = HashMap::new();
    let mut first_alike =
        |id: VarId| *firsts.entry((program[id].part_of.unwrap_or(id), program[id].ty.without_tuples())).or_insert(id);
    let kept: Vec<VarId> = program.variable_ids().map(&mut first_alike).collect();
    for function in &mut program.functions {
        function.body.retain(|stmt| stmt.declared().is_none_or(|variable| kept[variable.0] == variable));
        rename_variables(&mut function.body, &mut |variable| *variable = kept[variable.0]);
    }
    infer::types(program);
}
