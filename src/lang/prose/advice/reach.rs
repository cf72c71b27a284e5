//! Whether a change to a variable can reach anything that shows: the output, a result, or a variable that lives on.
//!
//! It reaches each later statement that reads the variable, all that is inside such a statement, and in turn the
//! variables that those change. That is more than it really does, so a change is never wrongly called lost.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::lang::prose::ast::{self, Body, Expr, ExprKind, Function, Stmt, StmtKind};
use crate::source::Span;

/// Following a change through more rounds, or in a longer function, is not worth the time.
const MOST_ROUNDS: usize = 8;
const MOST_STEPS: usize = 2000;

/// What a call of each of the program's functions does besides giving a result.
pub struct Calls<'p> {
    functions: HashMap<&'p str, &'p Function>,
    /// Those that print, read, end the program or change a top-level variable.
    loud: HashSet<&'p str>,
}

impl<'p> Calls<'p> {
    pub fn of(program: &'p Body) -> Self {
        let functions = ast::functions(program).map(|function| (&*function.name.text, function)).collect();
        let mut calls = Calls { functions, loud: HashSet::new() };
        let (mut callers, mut pending) = (HashMap::<&str, Vec<&str>>::new(), Vec::new());
        for function in ast::functions(program) {
            let mut own = function.own_names();
            own.extend(function.parameter_names().map(|name| &*name.text));
            for step in Steps::of(&function.body, &calls).0 {
                if step.shows || step.changes.iter().any(|(name, _)| !own.contains(name)) {
                    pending.push(&*function.name.text);
                }
                for callee in step.callees {
                    callers.entry(callee).or_default().push(&function.name.text);
                }
            }
        }
        while let Some(function) = pending.pop() {
            calls.loud.insert(function);
            pending.extend(callers.remove(function).unwrap_or_default());
        }
        calls
    }
}

/// What a statement itself does, without those inside it.
struct Step<'p> {
    stmt: &'p Stmt,
    /// The position of the first step after those inside it.
    end: usize,
    reads: Vec<&'p str>,
    changes: Vec<(&'p str, Span)>,
    callees: Vec<&'p str>,
    shows: bool,
}

impl<'p> Step<'p> {
    fn of(stmt: &'p Stmt, calls: &Calls<'p>) -> Self {
        let shows = matches!(stmt.kind, StmtKind::Show { .. } | StmtKind::Read(..) | StmtKind::Finish(_));
        let mut step = Step { stmt, end: 0, reads: Vec::new(), changes: Vec::new(), callees: Vec::new(), shows };
        let mut targets: Vec<&Expr> = stmt.targets().iter().collect();
        let replaces = matches!(stmt.kind, StmtKind::Assign(..) | StmtKind::Read(..));
        let is_replaced =
            |expr: &Expr| replaces && expr.as_name().is_some() && stmt.targets().iter().any(|it| it.span == expr.span);
        for expr in stmt.expressions().into_iter().filter(|expr| !is_replaced(expr)) {
            expr.walk(&mut |part| {
                step.reads.extend(part.as_name());
                if let ExprKind::Call(name, arguments) = &part.kind
                    && let Some(function) = calls.functions.get(&*name.text)
                {
                    step.callees.push(&name.text);
                    step.shows |= calls.loud.contains(&*name.text);
                    let pairs = function.parameters.iter().zip(arguments);
                    targets.extend(pairs.filter(|(parameter, _)| parameter.is_reference).map(|(_, argument)| argument));
                }
            });
        }
        step.changes = targets.into_iter().filter_map(|target| Some((target.root()?, target.span))).collect();
        step
    }

    fn may_show(&self, private: &HashSet<&str>) -> bool {
        let gives_result = matches!(self.stmt.kind, StmtKind::Return(Some(_)));
        self.shows || gives_result || self.changes.iter().any(|(name, _)| !private.contains(name))
    }

    fn loop_variable(&self) -> Option<&'p str> {
        let (StmtKind::Count { variable, .. } | StmtKind::Walk { variable, .. }) = &self.stmt.kind else { return None };
        Some(&variable.text)
    }

    fn names(&self) -> impl Iterator<Item = &'p str> {
        self.reads.iter().copied().chain(self.changes.iter().map(|&(name, _)| name))
    }
}

/// The statements of a function or of the top level, each before those inside it.
pub struct Steps<'p>(Vec<Step<'p>>);

pub struct Change {
    pub step: usize,
    pub span: Span,
}

impl<'p> Steps<'p> {
    pub fn of(body: &'p Body, calls: &Calls<'p>) -> Self {
        let mut steps = Steps(Vec::new());
        steps.add(body, calls);
        steps
    }

    fn add(&mut self, body: &'p Body, calls: &Calls<'p>) {
        for stmt in body.statements.iter().filter(|stmt| stmt.defined_name().is_none()) {
            let position = self.len();
            self.0.push(Step::of(stmt, calls));
            for inner in stmt.bodies() {
                self.add(inner, calls);
            }
            self.0[position].end = self.len();
        }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn names(&self) -> impl Iterator<Item = &'p str> {
        self.0.iter().flat_map(Step::names)
    }

    pub fn names_read(&self) -> impl Iterator<Item = &'p str> {
        self.0.iter().flat_map(|step| step.reads.iter().copied())
    }

    /// Those that are read where no loop has just given them their value.
    pub fn names_outside_their_loops(&self) -> HashSet<&'p str> {
        let (mut names, mut ends) = (HashSet::new(), HashMap::new());
        for (position, step) in self.0.iter().enumerate() {
            names.extend(step.reads.iter().filter(|&name| ends.get(name).is_none_or(|&end| end <= position)));
            if let Some(name) = step.loop_variable() {
                ends.entry(name).and_modify(|end| *end = step.end.max(*end)).or_insert(step.end);
            }
        }
        names
    }

    /// Each loop, and the steps inside it.
    pub fn loops(&self) -> impl Iterator<Item = (&'p Stmt, Range<usize>)> {
        let loops = self.0.iter().enumerate().filter(|(_, step)| step.stmt.is_loop());
        loops.map(|(position, step)| (step.stmt, position + 1..step.end))
    }

    pub fn first_change(&self, name: &str, among: Range<usize>) -> Option<Change> {
        among.take(MOST_STEPS).find_map(|step| {
            self.0[step].changes.iter().find(|(changed, _)| *changed == name).map(|&(_, span)| Change { step, span })
        })
    }

    /// Whether the change that a step makes to a variable may show, within some steps. `private` has the variables
    /// that are gone after those.
    pub fn is_seen(&self, name: &'p str, change: usize, within: Range<usize>, private: &HashSet<&str>) -> bool {
        // A loop round the change comes back to its own start. A call that makes it may show something too.
        let is_loop_around = |&outer: &usize| self.0[outer].stmt.is_loop() && self.0[outer].end > change;
        let own_step = if self.0[change].callees.is_empty() { change + 1 } else { change };
        let start = (within.start..=change).find(is_loop_around).unwrap_or(own_step);
        if within.len() > MOST_STEPS {
            return true;
        }
        let has_more_to_show = within.end < self.len() || self.0[start..].iter().any(|step| step.may_show(private));
        let mut reached = HashSet::from([name]);
        for _ in 0..MOST_ROUNDS {
            let known = reached.len();
            let mut decided_until = 0;
            for (position, step) in self.0.iter().enumerate().take(within.end).skip(start) {
                if position >= decided_until && !step.reads.iter().any(|read| reached.contains(read)) {
                    continue;
                }
                // A jump decides about all that follows it.
                let jumps = matches!(step.stmt.kind, StmtKind::Break | StmtKind::Continue | StmtKind::Return(None));
                if step.may_show(private) || (jumps && has_more_to_show) {
                    return true;
                }
                decided_until = decided_until.max(step.end);
                reached.extend(step.changes.iter().map(|&(changed, _)| changed).chain(step.loop_variable()));
            }
            if reached.len() == known {
                return false;
            }
        }
        true
    }
}
