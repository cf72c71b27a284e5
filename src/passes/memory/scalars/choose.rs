//! Escape analysis for small records: which variables and results need no record on the heap.

use std::collections::{HashMap, HashSet};

use crate::ir::{Expr, FunctionId, Holding, Op, Place, Program, Stmt, StmtKind, Ty, VarId, walk_stmts};

/// A larger record is quicker to pass as a pointer.
const MOST_PARTS: usize = 6;

/// Somewhere that a record can be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Home {
    Variable(VarId),
    Result(FunctionId),
}

/// Where a record comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Maker {
    Literal,
    Home(Home),
    /// It is on the heap already, as an element of a list is.
    Heap,
}

pub fn maker_of(program: &Program, value: &Expr) -> Maker {
    match (value.as_var(), without_return_check(program, value).op()) {
        (Some(variable), _) => Maker::Home(Home::Variable(variable)),
        (_, Some(Op::Call(callee))) => Maker::Home(Home::Result(callee)),
        (_, Some(Op::List | Op::Record(_))) => Maker::Literal,
        _ => Maker::Heap,
    }
}

fn without_return_check<'e>(program: &Program, value: &'e Expr) -> &'e Expr {
    match value.as_apply() {
        Some((Op::Returned, [call])) if matches!(call.op(), Some(Op::Call(id)) if !program[id].is_partial) => call,
        _ => value,
    }
}

/// How many parts every value of a type has, if it is a small record or tuple.
pub fn part_count(program: &Program, ty: Ty) -> Option<usize> {
    let count = match ty {
        // The node of a chain or a tree ends on the heap anyway.
        Ty::Record(kind)
            if program.records[kind.number].field_types.iter().any(|field| field.record() == Some(kind)) =>
        {
            0
        }
        Ty::Record(kind) => kind.fields.len(),
        _ => program.tuples[ty.tuple()?.0].lengths.single()?,
    };
    (1..=MOST_PARTS).contains(&count).then_some(count)
}

/// Those of some homes that are better kept as a variable for each part.
pub fn flat_homes(program: &Program, candidates: HashSet<Home>) -> HashSet<Home> {
    let mut uses = Uses { program, flows: Vec::new(), flat: candidates };
    if uses.flat.is_empty() {
        return uses.flat;
    }
    for function in program.function_ids() {
        walk_stmts(&program[function].body, &mut |stmt| uses.stmt(function, stmt));
    }
    let Uses { flows, mut flat, .. } = uses;
    loop {
        let before = flat.len();
        for &(maker, home) in &flows {
            let is_new = maker == Maker::Literal || matches!(maker, Maker::Home(source) if flat.contains(&source));
            // A variable's record would have to be made again each time that it is wanted whole.
            if let (Maker::Home(source @ Home::Variable(_)), false) = (maker, flat.contains(&home)) {
                flat.remove(&source);
            }
            // And so would a result that is on the heap already.
            if matches!(home, Home::Result(_)) && !is_new {
                flat.remove(&home);
            }
        }
        flat = reached_by_literals(&flows, &flat);
        if flat.len() == before {
            return flat;
        }
    }
}

pub fn candidates(program: &Program) -> HashSet<Home> {
    let is_small = |ty: Ty| part_count(program, ty).is_some();
    let variables = program
        .variable_ids()
        .filter(|&id| is_small(program[id].ty) && program[id].holding == Holding::Owns && !program[id].may_be_unset);
    let results =
        program.function_ids().filter(|&id| program[id].result.is_some_and(is_small) && !program[id].is_partial);
    variables.map(Home::Variable).chain(results.map(Home::Result)).collect()
}

/// Taking apart a record that is on the heap anyway spares nothing.
fn reached_by_literals(flows: &[(Maker, Home)], flat: &HashSet<Home>) -> HashSet<Home> {
    let mut onwards: HashMap<Home, Vec<Home>> = HashMap::new();
    let mut pending = Vec::new();
    for &(maker, home) in flows.iter().filter(|(_, home)| flat.contains(home)) {
        match maker {
            Maker::Literal => pending.push(home),
            Maker::Home(source) => onwards.entry(source).or_default().push(home),
            Maker::Heap => {}
        }
    }
    let mut reached = HashSet::new();
    while let Some(home) = pending.pop() {
        if reached.insert(home) {
            pending.extend(onwards.get(&home).into_iter().flatten());
        }
    }
    reached
}

/// Notes how records flow from home to home, and rules out the variables that are used in any other way.
struct Uses<'p> {
    program: &'p Program,
    flows: Vec<(Maker, Home)>,
    flat: HashSet<Home>,
}

impl Uses<'_> {
    fn stmt(&mut self, function: FunctionId, stmt: &Stmt) {
        if let Some((variable, value)) = stmt.whole_assignment() {
            return self.flow(value, Home::Variable(variable));
        }
        match &stmt.kind {
            StmtKind::Return(Some(value)) => return self.flow(value, Home::Result(function)),
            StmtKind::Assign(place, _) if self.stores_in_usual_part(place) => {}
            _ => stmt.written().into_iter().chain(stmt.read()).for_each(|variable| self.escape(variable)),
        }
        stmt.each_expr(|expr| self.expr(expr));
    }

    /// Where the rest of the way could fail, its message would differ for a variable.
    fn stores_in_usual_part(&self, place: &Place) -> bool {
        let whole = self.program.type_at(place, 0);
        let is_usual =
            place.selectors().next().is_some_and(|first| self.program.usual_position(whole, first).is_some());
        is_usual && self.program.knows_way(place)
    }

    fn flow(&mut self, value: &Expr, home: Home) {
        self.flows.push((maker_of(self.program, value), home));
        if value.as_var().is_none() {
            self.expr(value);
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match expr.as_apply() {
            Some((Op::Index, [whole, selector]))
                if whole.as_var().is_some() && self.program.usual_position(whole.ty, selector).is_some() => {}
            // Printing takes far longer than making the record again.
            Some((Op::Print | Op::PrintPart, printed)) => {
                printed.iter().filter(|value| value.as_var().is_none()).for_each(|value| self.expr(value));
            }
            Some((Op::Call(callee), arguments)) => {
                for (argument, &parameter) in arguments.iter().zip(&self.program[callee].parameters) {
                    self.flow(argument, Home::Variable(parameter));
                }
            }
            _ => {
                expr.mentioned().into_iter().for_each(|variable| self.escape(variable));
                expr.each_child(|operand| self.expr(operand));
            }
        }
    }

    fn escape(&mut self, variable: VarId) {
        self.flat.remove(&Home::Variable(variable));
    }
}
