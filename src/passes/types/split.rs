//! Live-range splitting. A variable that is used for several things becomes several, so that each has its own type.
//!
//! ```text
//! x = read-line()    =>    x = read-line()
//! x = length(x)            x.2 = length(x)
//! print(x)                 print(x.2)
//! ```
//!
//! Two assignments stay with one variable if some read can see both, as after `if c: x = 1 else: x = 2`. This is the
//! textbook's *web*. Once types are known, `coalesce` makes one variable again of the webs that turn out alike.

use std::collections::HashMap;

use petgraph::unionfind::UnionFind;

use super::infer;
use crate::ir::{Block, Expr, ExprKind, Holding, Op, Place, Program, Root, Stmt, StmtKind, VarId, Variable};
use crate::ir::{can_complete, rename_variables, walk_stmts};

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
        let mut at_start: Reaching = (0..followed.len()).collect();
        let mut flow = Flow::new(program, followed);
        flow.block(body, &mut at_start);
        flow.join_webs(&parameters, body);
        flow.make_variables(program, &parameters, body);
    });
    infer::types(program);
}

/// Makes one variable again of the parts that C would declare alike.
pub fn coalesce(program: &mut Program) {
    let mut firsts = HashMap::new();
    let mut kept = Vec::new();
    for id in program.variable_ids() {
        let whole = program[id].part_of.unwrap_or(id);
        kept.push(*firsts.entry((whole, program[id].ty.without_tuples())).or_insert(id));
    }
    for function in &mut program.functions {
        function.body.retain(|stmt| stmt.declared().is_none_or(|variable| kept[variable.0] == variable));
        rename_variables(&mut function.body, &mut |variable| *variable = kept[variable.0]);
    }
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
            for variable in stmt.lent().into_iter().chain(stmt.read()) {
                is_splittable[variable.0] = false;
            }
        });
    }
    is_splittable
}

/// Where a value comes from: the function's start, an assignment, or a point where paths meet.
/// The start of each followed variable has that variable's position as its number.
type Definition = usize;

/// For each followed variable, the definition that reaches one point.
type Reaching = Vec<Definition>;

/// Until the webs are known, each mention of a followed variable is replaced by a stand-in that names its definition.
struct Flow {
    followed: Vec<VarId>,
    first_stand_in: usize,
    /// For each definition, the position of its variable.
    position_of: Vec<usize>,
    /// For each point where paths meet, the definitions that come along them.
    incoming: Vec<Vec<Definition>>,
    webs: UnionFind<Definition>,
    loops: Vec<Loop>,
}

#[derive(Clone)]
struct Loop {
    at_round: Reaching,
    after: Reaching,
}

impl Flow {
    fn new(program: &Program, followed: Vec<VarId>) -> Flow {
        let count = followed.len();
        Flow {
            followed,
            first_stand_in: program.variables.len(),
            position_of: (0..count).collect(),
            incoming: vec![Vec::new(); count],
            webs: UnionFind::new(count),
            loops: Vec::new(),
        }
    }

    fn define(&mut self, position: usize, incoming: Vec<Definition>) -> Definition {
        self.position_of.push(position);
        self.incoming.push(incoming);
        self.webs.new_set()
    }

    fn position(&self, variable: VarId) -> Option<usize> {
        self.followed.iter().position(|&followed| followed == variable)
    }

    fn stand_in(&self, definition: Definition) -> VarId {
        VarId(self.first_stand_in + definition)
    }

    fn definition_of(&self, stand_in: VarId) -> Option<Definition> {
        stand_in.0.checked_sub(self.first_stand_in)
    }

    fn expr(&mut self, expr: &mut Expr, now: &Reaching) {
        expr.walk_mut(&mut |part| {
            if let Some(position) = part.as_var().and_then(|variable| self.position(variable)) {
                part.kind = ExprKind::Var(self.stand_in(now[position]));
            }
        });
    }

    fn block(&mut self, block: &mut Block, now: &mut Reaching) {
        for stmt in block {
            if stmt.is_loop() {
                self.repeat(stmt, now);
                continue;
            }
            stmt.each_expr_mut(|expr| self.expr(expr, now));
            match (&mut stmt.kind, self.loops.last().cloned()) {
                (StmtKind::Assign(place, value), _) => self.assign(place, value, now),
                (StmtKind::If(..), _) => self.branch(stmt, now),
                (StmtKind::Break, Some(innermost)) => self.lead_to(&innermost.after, now),
                (StmtKind::Continue, Some(innermost)) => self.lead_to(&innermost.at_round, now),
                _ => stmt.each_block_mut(|body| self.block(body, now)),
            }
        }
    }

    fn assign(&mut self, place: &mut Place, value: &Expr, now: &mut Reaching) {
        let Some(position) = place.root_variable().and_then(|root| self.position(root)) else { return };
        // `t = t + x` has to stay with one variable, to grow in place.
        let reads_old_value = value.contains(|part| part.as_var() == Some(self.stand_in(now[position])));
        let is_edit = matches!(value.last_step().op(), Some(Op::Add | Op::Remove | Op::Insert));
        let grows = reads_old_value && value.ty.is_counted() && is_edit;
        if place.steps.is_empty() && !grows {
            now[position] = self.define(position, Vec::new());
        }
        place.root = Root::Var(self.stand_in(now[position]));
    }

    fn branch(&mut self, stmt: &mut Stmt, now: &mut Reaching) {
        let mut ends = Vec::new();
        stmt.each_block_mut(|body| {
            let mut end = now.clone();
            self.block(body, &mut end);
            if can_complete(body) {
                ends.push(end);
            }
        });
        for (position, definition) in now.iter_mut().enumerate() {
            if ends.iter().any(|end| end[position] != *definition) {
                *definition = self.define(position, ends.iter().map(|end| end[position]).collect());
            }
        }
    }

    fn repeat(&mut self, stmt: &mut Stmt, now: &mut Reaching) {
        let at_round = self.meeting_after(now);
        let after = self.meeting_after(&at_round);
        let is_tested_each_round = matches!(stmt.kind, StmtKind::While(..));
        stmt.each_expr_mut(|expr| self.expr(expr, if is_tested_each_round { &at_round } else { now }));
        self.loops.push(Loop { at_round: at_round.clone(), after: after.clone() });
        stmt.each_block_mut(|body| {
            let mut end = at_round.clone();
            self.block(body, &mut end);
            if can_complete(body) {
                self.lead_to(&at_round, &end);
            }
        });
        self.loops.pop();
        *now = after;
    }

    /// A point where paths meet, with one path so far.
    fn meeting_after(&mut self, earlier: &Reaching) -> Reaching {
        earlier.iter().enumerate().map(|(position, &from)| self.define(position, vec![from])).collect()
    }

    fn lead_to(&mut self, meeting: &Reaching, from: &Reaching) {
        for (&meeting, &from) in meeting.iter().zip(from) {
            self.incoming[meeting].push(from);
        }
    }

    /// Joins all the definitions that one mention can see. A meeting that nothing reads joins nothing.
    fn join_webs(&mut self, parameters: &[VarId], body: &mut Block) {
        let mut seen = Vec::new();
        rename_variables(body, &mut |variable| seen.extend(self.definition_of(*variable)));
        while let Some(definition) = seen.pop() {
            for earlier in std::mem::take(&mut self.incoming[definition]) {
                // A followed variable has a value wherever it is read. Only a parameter gets that from the start.
                let is_empty_start = self.followed.get(earlier).is_some_and(|own| !parameters.contains(own));
                if !is_empty_start {
                    self.webs.union(definition, earlier);
                    seen.push(earlier);
                }
            }
        }
    }

    /// Gives each web a variable. The first web of each keeps the original.
    fn make_variables(&self, program: &mut Program, parameters: &[VarId], body: &mut Block) {
        let mut variable_of_web = HashMap::new();
        let mut is_taken = vec![false; self.followed.len()];
        for (position, &variable) in self.followed.iter().enumerate().filter(|(_, own)| parameters.contains(own)) {
            variable_of_web.insert(self.webs.find(position), variable);
            is_taken[position] = true;
        }
        rename_variables(body, &mut |variable| {
            let Some(definition) = self.definition_of(*variable) else { return };
            let position = self.position_of[definition];
            let whole = self.followed[position];
            *variable = *variable_of_web.entry(self.webs.find(definition)).or_insert_with(|| {
                if !is_taken[position] {
                    is_taken[position] = true;
                    return whole;
                }
                program.variables.push(Variable { part_of: Some(whole), ..program[whole].clone() });
                VarId(program.variables.len() - 1)
            });
        });
        *body = Program::declaring(program.variable_ids().skip(self.first_stand_in), std::mem::take(body));
    }
}
