//! The effect of each statement and expression on the environment, through one function's body.

use super::Analysis;
use super::status::{Effect, Effects, Environment, Location, Need, Status, Summary, join_paths};
use super::timeline::Timeline;
use crate::diagnostic::{Diagnostic, MESSAGE_LIMIT};
use crate::ir::Op;
use crate::lang::simplan::ast::{Block, Expr, ExprKind, Lhs, Stmt, StmtKind};
use crate::lang::simplan::check::names::Id;
use crate::source::Span;

/// Where a location is used: here, or inside the function that is called here.
#[derive(Clone, Copy)]
pub struct Use {
    pub span: Span,
    pub inside_callee: Span,
}

pub struct Walk<'w> {
    pub analysis: &'w Analysis<'w>,
    pub function: Option<Id>,
    pub checks: bool,
    pub environment: Environment,
    /// False after a `return`, or a call that is not known to return.
    pub is_reached: bool,
    exits: Option<Effects>,
    pub summary: Summary,
    pub is_recursive: bool,
    pub errors: Vec<Diagnostic>,
    /// Only for the listing of the top level.
    pub timeline: Option<Timeline>,
}

impl<'w> Walk<'w> {
    /// A walk that only finds a function's summary.
    pub fn summarising(analysis: &'w Analysis, function: Id, body: &Block) -> Self {
        Walk::run(analysis, Some(function), body, false)
    }

    /// A walk that also finds errors, through a function or the top level.
    pub fn checking(analysis: &'w Analysis, function: Option<Id>, body: &Block) -> Self {
        Walk::run(analysis, function, body, true)
    }

    fn run(analysis: &'w Analysis, function: Option<Id>, body: &Block, checks: bool) -> Self {
        let mut walk = Walk {
            analysis,
            function,
            checks,
            environment: Environment::default(),
            is_reached: true,
            exits: None,
            summary: Summary::default(),
            is_recursive: false,
            errors: Vec::new(),
            timeline: (analysis.lists && function.is_none()).then(Timeline::default),
        };
        walk.body(body);
        walk.leave();
        walk.summary.effects = walk.exits.take();
        walk
    }

    pub fn location(&self, lhs: &Lhs) -> Location {
        Location::of(self.analysis.names.id(&lhs.name), lhs.level)
    }

    pub fn spell(&self, location: Location) -> String {
        super::listing::spell(self.analysis.names, location)
    }

    fn is_own_parameter(&self, variable: Id) -> bool {
        let declaration = &self.analysis.names.declarations[variable];
        declaration.is_parameter && !declaration.typed.is_reference && declaration.owner == self.function
    }

    /// Whether a variable is there before this function is called, and after it.
    fn is_outer(&self, variable: Id) -> bool {
        let declaration = &self.analysis.names.declarations[variable];
        declaration.owner != self.function || declaration.typed.is_reference
    }

    /// A variable that starts with a value can never lose it, so only the listing cares about it.
    fn is_worth_noting(&self, location: Location) -> bool {
        let declaration = &self.analysis.names.declarations[location.variable];
        let is_always_written = location.level == 0 && declaration.starts_written();
        !is_always_written
            || declaration.owner != self.function && (self.analysis.lists || declaration.typed.ty.pointers > 0)
    }

    fn leave(&mut self) {
        if std::mem::replace(&mut self.is_reached, false) && self.function.is_some() {
            let visible = self
                .environment
                .changed()
                .filter(|&(at, _)| at.is_argument || self.is_outer(at.variable) && self.is_worth_noting(at));
            let paths = self.exits.clone().into_iter().chain([visible.collect()]).collect();
            self.exits = Some(join_paths(paths, |_| Effect::NONE));
        }
    }

    fn body(&mut self, block: &Block) {
        for stmt in &block.statements {
            self.stmt(stmt);
        }
        self.close_scope(block);
    }

    fn stmt(&mut self, stmt: &Stmt) {
        if self.is_reached {
            let moment = self.environment.now();
            self.apply_rule(stmt);
            self.add_row(stmt, moment);
        }
    }

    fn apply_rule(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Function(_) => {}
            StmtKind::Variable(typed, value) => {
                let variable = Location::of(self.analysis.names.id(&typed.name), 0);
                let unwritten = Effect::new(Status::Bottom, typed.span);
                (0..=typed.ty.pointers).for_each(|level| self.environment.set(variable.at(level), unwritten));
                if let Some(value) = value {
                    self.assign(variable, value, stmt.span);
                }
            }
            StmtKind::Assign(lhs, value) => self.assign(self.location(lhs), value, lhs.span),
            StmtKind::Delete(lhs) => {
                let pointer = self.location(lhs);
                self.read(pointer, stmt.span);
                self.need(pointer.at(1), Need::NotDeleted, Use { span: stmt.span, inside_callee: Span::NONE });
                self.change(pointer.at(1), Effect::new(Status::Deleted, stmt.span));
            }
            StmtKind::Print(value) | StmtKind::Call(value) | StmtKind::Value(value) => self.expr(value),
            StmtKind::Return(value) => {
                if let Some(value) = value {
                    self.expr(value);
                }
                self.leave();
            }
            StmtKind::Block(block) => self.body(block),
            StmtKind::If(branches) => {
                let mut paths = Vec::new();
                for (index, arm) in branches.arms.iter().enumerate() {
                    if index == 0 {
                        self.expr(&arm.condition)
                    } else {
                        self.maybe(&arm.condition)
                    }
                    paths.extend(self.path(|walk| walk.indented(|walk| walk.stmt(&arm.then))));
                }
                paths.extend(
                    self.path(|walk| walk.indented(|walk| branches.otherwise.iter().for_each(|stmt| walk.stmt(stmt)))),
                );
                self.is_reached = !paths.is_empty();
                self.environment.merge(paths);
            }
        }
    }

    /// What one branch changes, if it comes to its end. The environment stays as it was.
    fn path(&mut self, branch: impl FnOnce(&mut Self)) -> Option<Effects> {
        let (moment, was_reached) = (self.environment.now(), self.is_reached);
        branch(self);
        let changes = self.environment.rewind(moment);
        std::mem::replace(&mut self.is_reached, was_reached).then_some(changes)
    }

    /// An expression that may or may not be evaluated.
    fn maybe(&mut self, expr: &Expr) {
        let paths = self.path(|walk| walk.expr(expr)).into_iter().chain([Effects::new()]).collect();
        self.environment.merge(paths);
    }

    fn assign(&mut self, target: Location, value: &Expr, span: Span) {
        self.expr(value);
        (0..target.level).for_each(|level| self.read(target.at(level), span));
        if target.level > 0 {
            self.need(target, Need::NotDeleted, Use { span, inside_callee: Span::NONE });
        }
        let written = Effect::new(Status::ReadWrite, span);
        let levels_below = self.analysis.names.declarations[target.variable].typed.ty.pointers - target.level;
        let below: Vec<Effect> = (1..=levels_below)
            .map(|below| match &value.kind {
                ExprKind::New(_) => Effect::new(Status::Bottom, value.span),
                ExprKind::Read(source) => {
                    // What a caller or another copy did to the cells is left to the run-time checks.
                    let cell = self.location(source).at(source.level + below);
                    let copied = self.environment.get(cell);
                    let is_unknown = copied.may_be_unchanged || self.analysis.aliases.may_be_written(cell);
                    if is_unknown { Effect { may_be_unchanged: false, ..written.join(copied) } } else { copied }
                }
                _ => written,
            })
            .collect();
        for (level, effect) in (target.level..).zip([written].into_iter().chain(below)) {
            self.change(target.at(level), effect);
        }
    }

    /// Applies an effect to a location, and to the caller's cell if a parameter still leads there.
    pub fn change(&mut self, location: Location, effect: Effect) {
        let pointer = self.environment.get(location.at(0));
        if location.level > 0 && self.is_own_parameter(location.variable) && pointer.may_be_unchanged {
            let argument = Location { is_argument: true, ..location };
            let effect = if pointer.status.is_some() { effect.join(Effect::NONE) } else { effect };
            self.environment.set(argument, self.environment.get(argument).then(effect));
        }
        self.environment.set(location, self.environment.get(location).then(effect));
    }

    pub fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            _ if !self.is_reached => {}
            ExprKind::Read(lhs) => (0..=lhs.level).for_each(|level| self.read(self.location(lhs).at(level), lhs.span)),
            ExprKind::Call(name, arguments) => self.call(name, arguments, expr.span),
            ExprKind::Chain(first, links) if matches!(links[0].operator, Op::And | Op::Or) => {
                self.expr(first);
                for link in links {
                    self.maybe(&link.operand);
                }
            }
            ExprKind::If(choice) => {
                self.expr(&choice.condition);
                let body = |body: &Block| self.path(|walk| walk.indented(|walk| walk.body(body)));
                let paths: Vec<Effects> = choice.bodies.iter().filter_map(body).collect();
                self.is_reached = !paths.is_empty();
                self.environment.merge(paths);
            }
            _ => {
                for operand in expr.operands() {
                    self.expr(operand);
                }
            }
        }
    }

    fn read(&mut self, location: Location, span: Span) {
        let used = Use { span, inside_callee: Span::NONE };
        if location.level > 0 {
            self.need(location, Need::NotDeleted, used);
        }
        self.need(location, Need::Written, used);
    }

    /// Checks a use against what is known here. What only the caller can know goes into the summary.
    pub fn need(&mut self, location: Location, need: Need, used: Use) {
        let effect = self.environment.get(location);
        let is_unwritten = effect.status <= Some(Status::Bottom) && !self.analysis.aliases.may_be_written(location);
        let is_violated = match need {
            Need::NotDeleted => effect.status == Some(Status::Deleted),
            Need::Written => is_unwritten && !effect.may_be_unchanged,
        };
        if is_violated && self.is_reached && self.checks {
            if self.errors.len() <= MESSAGE_LIMIT {
                self.errors.push(self.explain(location, need, effect, used));
            }
            self.poison(location);
        } else if effect.may_be_unchanged
            && (need == Need::NotDeleted || is_unwritten)
            && self.is_worth_noting(location)
        {
            let span = if used.inside_callee == Span::NONE { used.span } else { used.inside_callee };
            self.summary.needs.entry((location, need)).or_insert(span);
        }
    }

    /// Sets a location and all behind it to ⊤, so that one mistake draws one message.
    pub fn poison(&mut self, location: Location) {
        for level in location.level..=self.analysis.names.declarations[location.variable].typed.ty.pointers {
            self.change(location.at(level), Effect::new(Status::Top, Span::NONE));
        }
    }

    fn explain(&self, location: Location, need: Need, effect: Effect, used: Use) -> Diagnostic {
        let (message, cause, help) = match need {
            Need::NotDeleted => {
                let pointer = self.spell(location.at(location.level.saturating_sub(1)));
                (
                    format!("`{pointer}` is used after it may have been deleted"),
                    "deleted here",
                    format!("give `{pointer}` a new value first"),
                )
            }
            Need::Written => {
                let cell = self.spell(location);
                (
                    format!("`{cell}` is read, but it has never been written"),
                    "it starts unwritten here",
                    format!("assign to `{cell}` first"),
                )
            }
        };
        Diagnostic::error(used.span, message)
            .label(if used.inside_callee == Span::NONE { "used here" } else { "used by this call" })
            .related(used.inside_callee, "the use, inside the call")
            .related(effect.cause, cause)
            .related(effect.call, "that happens during this call")
            .help(help)
    }
}
