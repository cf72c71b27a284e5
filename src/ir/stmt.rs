//! Statements: loops and branches, and no jump but out of them.

use super::{Expr, ExprKind, Op, PassOp, Place, Site, VarId};
use crate::source::Span;

pub type Block = Vec<Stmt>;

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    /// The variable exists from here to the end of the block.
    Declare(VarId, Option<Expr>),
    /// Evaluates the place's operands, then the value, then stores.
    Assign(Place, Expr),
    /// `variable = variable + value`, without copying the variable's text or list.
    Append(VarId, Expr, Site),
    /// Copies a variable even if it has no value, which leaves the target without one too.
    Rebind {
        target: VarId,
        source: VarId,
    },
    Eval(Expr),
    If(Vec<Arm>, Block),
    While(Expr, Block),
    For(Box<For>),
    Block(Block),
    Break,
    Continue,
    Return(Option<Expr>),
    /// Makes a parameter a holder of its argument.
    Keep(VarId),
    Release(VarId),
    /// The part of a function that `Leave` jumps to the end of. What follows is its one way out.
    Leavable(Block),
    Leave,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub heading: Span,
    pub condition: Expr,
    pub body: Block,
}

/// A counted loop. It declares its counter, which the body never assigns.
#[derive(Clone, Debug)]
pub struct For {
    pub counter: VarId,
    pub first: Expr,
    pub last: Expr,
    pub step: Expr,
    /// If not, the counter is an integer that goes up by 1 and stops short of `last`.
    pub includes_last: bool,
    /// Whether one more step past `last` is known to fit in an integer.
    pub has_room: bool,
    pub body: Block,
}

impl StmtKind {
    pub fn at(self, span: Span) -> Stmt {
        Stmt { kind: self, span }
    }

    /// As a statement that has no source of its own.
    pub fn made_up(self) -> Stmt {
        self.at(Span::NONE)
    }

    pub fn assign(variable: VarId, value: Expr) -> StmtKind {
        StmtKind::Assign(Place::variable(variable, value.span), value)
    }

    /// A block of steps that have no source of their own.
    pub fn block(steps: impl IntoIterator<Item = StmtKind>) -> StmtKind {
        StmtKind::Block(steps.into_iter().map(StmtKind::made_up).collect())
    }

    pub fn when(condition: Expr, body: Block) -> StmtKind {
        StmtKind::If(vec![Arm { heading: Span::NONE, condition, body }], Vec::new())
    }
}

impl Stmt {
    /// Visits the statement's own expressions, in order; not those of its blocks.
    pub fn each_expr<'s>(&'s self, mut visit: impl FnMut(&'s Expr)) {
        match &self.kind {
            StmtKind::Declare(_, value) | StmtKind::Return(value) => value.iter().for_each(visit),
            StmtKind::Assign(place, value) => {
                place.operands().chain([value]).for_each(visit);
            }
            StmtKind::Append(_, expr, _) | StmtKind::Eval(expr) | StmtKind::While(expr, _) => visit(expr),
            StmtKind::If(arms, _) => {
                for arm in arms {
                    visit(&arm.condition);
                }
            }
            StmtKind::For(counted) => [&counted.first, &counted.last, &counted.step].into_iter().for_each(visit),
            StmtKind::Rebind { .. } | StmtKind::Keep(_) | StmtKind::Release(_) => {}
            StmtKind::Block(_) | StmtKind::Leavable(_) | StmtKind::Break | StmtKind::Continue | StmtKind::Leave => {}
        }
    }

    pub fn exprs_mut(&mut self) -> Vec<&mut Expr> {
        let mut exprs = Vec::new();
        self.each_expr_mut(|expr| exprs.push(expr));
        exprs
    }

    pub fn each_expr_mut<'s>(&'s mut self, mut visit: impl FnMut(&'s mut Expr)) {
        match &mut self.kind {
            StmtKind::Declare(_, value) | StmtKind::Return(value) => value.iter_mut().for_each(visit),
            StmtKind::Assign(place, value) => {
                place.operands_mut().chain([value]).for_each(visit);
            }
            StmtKind::Append(_, expr, _) | StmtKind::Eval(expr) | StmtKind::While(expr, _) => visit(expr),
            StmtKind::If(arms, _) => {
                for arm in arms.iter_mut() {
                    visit(&mut arm.condition);
                }
            }
            StmtKind::For(counted) => {
                [&mut counted.first, &mut counted.last, &mut counted.step].into_iter().for_each(visit);
            }
            StmtKind::Rebind { .. } | StmtKind::Keep(_) | StmtKind::Release(_) => {}
            StmtKind::Block(_) | StmtKind::Leavable(_) | StmtKind::Break | StmtKind::Continue | StmtKind::Leave => {}
        }
    }

    pub fn each_block<'s>(&'s self, mut visit: impl FnMut(&'s Block)) {
        match &self.kind {
            StmtKind::If(arms, otherwise) => arms.iter().map(|arm| &arm.body).chain([otherwise]).for_each(visit),
            StmtKind::While(_, body) | StmtKind::Block(body) | StmtKind::Leavable(body) => visit(body),
            StmtKind::For(counted) => visit(&counted.body),
            StmtKind::Declare(..) | StmtKind::Assign(..) | StmtKind::Append(..) | StmtKind::Rebind { .. } => {}
            StmtKind::Eval(_) | StmtKind::Keep(_) | StmtKind::Release(_) => {}
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) | StmtKind::Leave => {}
        }
    }

    pub fn each_block_mut(&mut self, mut visit: impl FnMut(&mut Block)) {
        match &mut self.kind {
            StmtKind::If(arms, otherwise) => {
                arms.iter_mut().map(|arm| &mut arm.body).chain([otherwise]).for_each(visit);
            }
            StmtKind::While(_, body) | StmtKind::Block(body) | StmtKind::Leavable(body) => visit(body),
            StmtKind::For(counted) => visit(&mut counted.body),
            StmtKind::Declare(..) | StmtKind::Assign(..) | StmtKind::Append(..) | StmtKind::Rebind { .. } => {}
            StmtKind::Eval(_) | StmtKind::Keep(_) | StmtKind::Release(_) => {}
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) | StmtKind::Leave => {}
        }
    }

    /// The part of its source that is not inside its blocks.
    pub fn heading(&self) -> Span {
        if let StmtKind::If(arms, _) = &self.kind {
            return arms.first().filter(|_| self.span != Span::NONE).map_or(Span::NONE, |arm| arm.heading);
        }
        if self.span == Span::NONE || !(self.is_loop() || matches!(self.kind, StmtKind::Block(_))) {
            return self.span;
        }
        let mut heading = Span::new(self.span.start, self.span.start);
        self.each_expr(|expr| heading = if expr.span == Span::NONE { heading } else { heading.to(expr.span) });
        heading
    }

    /// The variable that the statement itself gives a value to, or changes a part of.
    pub fn written(&self) -> Option<VarId> {
        match &self.kind {
            StmtKind::Assign(place, _) => place.root_variable(),
            StmtKind::Append(variable, ..) => Some(*variable),
            StmtKind::Declare(variable, Some(_)) | StmtKind::Rebind { target: variable, .. } => Some(*variable),
            StmtKind::For(counted) => Some(counted.counter),
            StmtKind::Declare(_, None) | StmtKind::Eval(_) | StmtKind::Keep(_) | StmtKind::Release(_) => None,
            StmtKind::If(..) | StmtKind::While(..) | StmtKind::Block(_) | StmtKind::Leavable(_) => None,
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) | StmtKind::Leave => None,
        }
    }

    /// The variable that the statement reads by name, with no expression.
    pub fn read(&self) -> Option<VarId> {
        let (StmtKind::Rebind { source: read, .. } | StmtKind::Keep(read) | StmtKind::Release(read)) = self.kind else {
            return None;
        };
        Some(read)
    }

    /// The variable whose earlier value, if it had one, is gone after the statement.
    pub fn replaced(&self) -> Option<VarId> {
        if let StmtKind::Assign(place, _) = &self.kind {
            return place.whole_variable();
        }
        if let StmtKind::Append(..) = self.kind { None } else { self.declared().or(self.written()) }
    }

    /// The variable that the statement gives a whole new value, and that value.
    pub fn whole_assignment(&self) -> Option<(VarId, &Expr)> {
        let (StmtKind::Declare(_, Some(value)) | StmtKind::Assign(_, value)) = &self.kind else { return None };
        Some((self.replaced()?, value))
    }

    /// The variable that exists from here to the end of the block.
    pub fn declared(&self) -> Option<VarId> {
        if let StmtKind::Declare(variable, _) = self.kind { Some(variable) } else { None }
    }

    /// The variable that a front end or a pass has declared by itself, with no value.
    pub fn blank_declaration(&self) -> Option<VarId> {
        self.declared().filter(|_| self.span == Span::NONE && self.written().is_none())
    }

    /// The variable that the statement does nothing but empty.
    pub fn emptied(&self) -> Option<VarId> {
        let StmtKind::Eval(expr) = &self.kind else { return None };
        expr.taken_from().filter(|_| expr.op() == Some(Op::Pass(PassOp::Take)))
    }

    /// Visits each variable that the statement itself reads or writes.
    pub fn each_mention(&self, mut visit: impl FnMut(VarId)) {
        self.written().into_iter().for_each(&mut visit);
        self.read().into_iter().for_each(&mut visit);
        self.each_expr(|expr| expr.walk(&mut |expr| expr.mentioned().into_iter().for_each(&mut visit)));
    }

    /// The variables that the statement itself passes by reference, whole or in part.
    pub fn lent(&self) -> Vec<VarId> {
        let mut lent = Vec::new();
        self.each_expr(|expr| expr.walk(&mut |part| lent.extend(part.place().and_then(Place::root_variable))));
        lent
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.kind, StmtKind::While(..) | StmtKind::For(_))
    }

    /// Whether it is a `while true`.
    pub fn is_endless_loop(&self) -> bool {
        matches!(&self.kind, StmtKind::While(condition, _) if matches!(condition.unchecked().kind, ExprKind::Bool(true)))
    }

    /// Whether it leaves, or goes round, a loop that it is not part of.
    pub fn jumps_out(&self) -> bool {
        let mut jumps = matches!(self.kind, StmtKind::Break | StmtKind::Continue);
        if !self.is_loop() {
            self.each_block(|inner| jumps |= inner.iter().any(Stmt::jumps_out));
        }
        jumps
    }

    /// Whether control may go on to the next statement. A loop is taken to end.
    pub fn can_complete(&self) -> bool {
        match &self.kind {
            StmtKind::Break | StmtKind::Continue | StmtKind::Return(_) | StmtKind::Leave => false,
            StmtKind::If(arms, otherwise) => can_complete(otherwise) || arms.iter().any(|arm| can_complete(&arm.body)),
            StmtKind::Block(body) => can_complete(body),
            StmtKind::While(..) | StmtKind::For(_) | StmtKind::Leavable(_) => true,
            StmtKind::Declare(..) | StmtKind::Assign(..) | StmtKind::Append(..) | StmtKind::Rebind { .. } => true,
            StmtKind::Eval(_) | StmtKind::Keep(_) | StmtKind::Release(_) => true,
        }
    }
}

pub fn can_complete(block: &[Stmt]) -> bool {
    block.iter().all(Stmt::can_complete)
}

/// Visits every statement at any depth, each before those inside it.
pub fn walk_stmts<'s>(block: &'s [Stmt], visit: &mut dyn FnMut(&'s Stmt)) {
    for stmt in block {
        visit(stmt);
        stmt.each_block(|inner| walk_stmts(inner, visit));
    }
}

/// Visits every statement at any depth, each after those inside it.
pub fn walk_stmts_mut(block: &mut [Stmt], visit: &mut dyn FnMut(&mut Stmt)) {
    for stmt in block {
        stmt.each_block_mut(|inner| walk_stmts_mut(inner, visit));
        visit(stmt);
    }
}

/// Removes the statements that fail a test, at any depth.
pub fn retain_stmts(block: &mut Block, test: &dyn Fn(&Stmt) -> bool) {
    block.retain(test);
    for stmt in block {
        stmt.each_block_mut(|inner| retain_stmts(inner, test));
    }
}

pub fn walk_exprs<'s>(block: &'s [Stmt], visit: &mut dyn FnMut(&'s Expr)) {
    walk_stmts(block, &mut |stmt| stmt.each_expr(|expr| expr.walk(visit)));
}

/// Whether any statement, at any depth, passes a test.
pub fn any_stmt(block: &[Stmt], test: impl Fn(&Stmt) -> bool) -> bool {
    let mut found = false;
    walk_stmts(block, &mut |stmt| found |= test(stmt));
    found
}

/// The same for expressions and their operands.
pub fn any_expr(block: &[Stmt], test: impl Fn(&Expr) -> bool) -> bool {
    let mut found = false;
    walk_exprs(block, &mut |expr| found |= test(expr));
    found
}

pub fn walk_exprs_mut(block: &mut [Stmt], visit: &mut dyn FnMut(&mut Expr)) {
    walk_stmts_mut(block, &mut |stmt| stmt.each_expr_mut(|expr| expr.walk_mut(visit)));
}

/// How many statements and operations there are, at any depth. A table of integers counts as one.
pub fn size(stmts: &[Stmt]) -> usize {
    let mut size = 0;
    walk_stmts(stmts, &mut |_| size += 1);
    walk_exprs(stmts, &mut |expr| {
        size += usize::from(expr.op().is_some());
        if let ExprKind::Apply(Op::List, elements, _) = &expr.kind {
            size += elements.iter().filter(|element| element.as_int().is_none()).count();
        }
    });
    size
}
