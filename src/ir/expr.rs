//! Expressions. Operands are evaluated from left to right.

use super::{Component, FieldName, FunctionId, Op, PassOp, Place, Site, Ty, VarId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// Set by type inference, except where an operation says that the front end gives it.
    pub ty: Ty,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Int(i64),
    /// A constant index that is known to go into a kind of tuple. It is an integer like any other.
    Component(Component),
    /// The name of a field, as the selector of an `Index` or of a step.
    Field(FieldName),
    Decimal(f64),
    Bool(bool),
    Char(char),
    Text(String),
    /// The null pointer; or `nil`, if the front end gives it that type.
    Null,
    Var(VarId),
    Apply(Op, Vec<Expr>, Site),
    /// A pointer to a place; with `grows`, the lists on the way grow until the place exists.
    Address {
        place: Box<Place>,
        grows: bool,
    },
    /// A place as the argument of a reference parameter. From a front end it is copied in and back; the passes leave
    /// it only where a plain C pointer does the same.
    Alias(Box<Place>),
    /// The same for an element that an `Alias` has just reached, so that nothing is checked or grown.
    Reached(Box<Place>),
    /// An argument passed by name: the functions that evaluate it and that find its place.
    Thunk {
        value: FunctionId,
        place: Option<FunctionId>,
    },
    /// Evaluates into temporaries, in order, and then the result.
    Let(Vec<(VarId, Expr)>, Box<Expr>),
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Expr {
        let ty = match kind {
            ExprKind::Int(_) | ExprKind::Component(_) => Ty::Int,
            ExprKind::Field(_) => Ty::Field,
            ExprKind::Decimal(_) => Ty::Decimal,
            ExprKind::Bool(_) | ExprKind::Apply(Op::Not | Op::And | Op::Or | Op::Pass(PassOp::Stopping), ..) => {
                Ty::Bool
            }
            ExprKind::Char(_) => Ty::Char,
            ExprKind::Text(_) => Ty::Text,
            ExprKind::Null | ExprKind::Address { .. } => Ty::Pointer,
            ExprKind::Alias(_) | ExprKind::Reached(_) | ExprKind::Apply(Op::Stop, ..) => Ty::Void,
            ExprKind::Thunk { .. } => Ty::Thunk,
            ExprKind::Var(_) | ExprKind::Apply(..) | ExprKind::Let(..) => Ty::Unknown,
        };
        Expr { kind, ty, span }
    }

    pub fn int(value: i64, span: Span) -> Expr {
        Expr::new(ExprKind::Int(value), span)
    }

    pub fn text(text: impl Into<String>, span: Span) -> Expr {
        Expr::new(ExprKind::Text(text.into()), span)
    }

    pub fn var(variable: VarId, span: Span) -> Expr {
        Expr::new(ExprKind::Var(variable), span)
    }

    pub fn apply(op: Op, operands: impl Into<Vec<Expr>>, span: Span) -> Expr {
        let operands = operands.into();
        let site = Site::of(span.start, &operands);
        Expr::new(ExprKind::Apply(op, operands, site), span)
    }

    /// The expression as the one operand of an operation.
    pub fn within(self, op: Op) -> Expr {
        let span = self.span;
        Expr::apply(op, [self], span)
    }

    pub fn typed(self, ty: Ty) -> Expr {
        Expr { ty, ..self }
    }

    /// Moves the expression out, for a pass that is about to put another in its place.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::new(ExprKind::Null, Span::NONE))
    }

    pub fn op(&self) -> Option<Op> {
        if let ExprKind::Apply(op, ..) = self.kind { Some(op) } else { None }
    }

    /// An operation and its operands, for a pattern such as `Some((Op::Index, [list, index]))`.
    pub fn as_apply(&self) -> Option<(Op, &[Expr])> {
        if let ExprKind::Apply(op, operands, _) = &self.kind { Some((*op, operands)) } else { None }
    }

    pub fn as_apply_mut(&mut self) -> Option<(Op, &mut [Expr])> {
        if let ExprKind::Apply(op, operands, _) = &mut self.kind { Some((*op, operands)) } else { None }
    }

    /// Makes it another operation on the same operands.
    pub fn set_op(&mut self, new_op: Op) {
        if let ExprKind::Apply(op, ..) = &mut self.kind {
            *op = new_op;
        }
    }

    pub fn as_text(&self) -> Option<&str> {
        if let ExprKind::Text(text) = &self.kind { Some(text) } else { None }
    }

    pub fn as_var(&self) -> Option<VarId> {
        if let ExprKind::Var(variable) = self.kind { Some(variable) } else { None }
    }

    pub fn as_int(&self) -> Option<i64> {
        if let ExprKind::Component(component) = self.kind {
            return Some(component.position as i64);
        }
        if let ExprKind::Int(value) = self.kind { Some(value) } else { None }
    }

    pub fn is_literal(&self) -> bool {
        use ExprKind::{Bool, Char, Component, Decimal, Field, Int, Null, Text};
        matches!(self.kind, Int(_) | Component(_) | Field(_) | Decimal(_) | Bool(_) | Char(_) | Text(_) | Null)
    }

    /// Whether it is a literal or a variable, so that evaluating it takes no work.
    pub fn is_atom(&self) -> bool {
        self.is_literal() || self.as_var().is_some()
    }

    /// Whether it is a literal, or a list, dictionary or record of such. Making it cannot fail.
    pub fn is_data(&self) -> bool {
        let is_key = |key: &Expr| matches!(key.kind, ExprKind::Int(_) | ExprKind::Text(_) | ExprKind::Bool(_));
        let Some((op, parts)) = self.as_apply() else { return self.is_literal() && self.ty != Ty::Pointer };
        let is_made =
            matches!(op, Op::List | Op::Record(_)) || (op == Op::Dictionary && parts.iter().step_by(2).all(is_key));
        is_made && parts.iter().all(Expr::is_data)
    }

    /// The expression inside any checks that pass their operand on.
    pub fn unchecked(&self) -> &Expr {
        match self.as_apply() {
            Some((op, [operand])) if is_check(op) => operand.unchecked(),
            _ => self,
        }
    }

    pub fn unchecked_mut(&mut self) -> &mut Expr {
        if self.op().is_some_and(is_check) { self.children_mut().remove(0).unchecked_mut() } else { self }
    }

    /// For an index, whether it needs no check.
    pub fn is_inside(&self) -> bool {
        self.op() == Some(Op::Pass(PassOp::Inside))
    }

    pub fn mark_inside(&mut self) {
        if !self.is_inside() {
            *self = self.take().within(Op::Pass(PassOp::Inside)).typed(Ty::Int);
        }
    }

    /// For the text of one character that is made from a code, that code.
    pub fn boxed_code(&self) -> Option<&Expr> {
        let ExprKind::Apply(Op::ToText, operands, _) = &self.kind else { return None };
        operands.first().filter(|code| code.ty == Ty::Char)
    }

    /// Whether two expressions are the same computation, wherever they are written and whichever is checked.
    pub fn is_same_as(&self, other: &Expr) -> bool {
        match (&self.unchecked().kind, &other.unchecked().kind) {
            (ExprKind::Int(_) | ExprKind::Component(_), _) => self.unchecked().as_int() == other.unchecked().as_int(),
            (ExprKind::Var(a), ExprKind::Var(b)) => a == b,
            (ExprKind::Field(a), ExprKind::Field(b)) => a == b,
            (ExprKind::Text(a), ExprKind::Text(b)) => a == b,
            (ExprKind::Apply(op, these, _), ExprKind::Apply(other_op, those, _)) => {
                op == other_op && these.len() == those.len() && these.iter().zip(those).all(|(a, b)| a.is_same_as(b))
            }
            _ => false,
        }
    }

    /// The place that the expression refers to without reading it.
    pub fn place(&self) -> Option<&Place> {
        let (ExprKind::Address { place, .. } | ExprKind::Alias(place) | ExprKind::Reached(place)) = &self.kind else {
            return None;
        };
        Some(place)
    }

    /// Whether the C for it evaluates its operands from left to right, as `&&` and `,` do.
    pub fn keeps_order_in_c(&self) -> bool {
        matches!(self.kind, ExprKind::Let(..)) || self.op().is_some_and(Op::is_lazy)
    }

    /// The functions that this very node calls or hands on.
    pub fn functions_named(&self) -> Vec<FunctionId> {
        if let ExprKind::Thunk { value, place } = self.kind {
            return std::iter::once(value).chain(place).collect();
        }
        if let Some(Op::Call(callee)) = self.op() { vec![callee] } else { Vec::new() }
    }

    /// What is left to do after any temporaries.
    pub fn last_step(&self) -> &Expr {
        if let ExprKind::Let(_, result) = &self.kind { result.last_step() } else { self }
    }

    /// Visits the direct operands, in order.
    pub fn each_child<'e>(&'e self, mut visit: impl FnMut(&'e Expr)) {
        match &self.kind {
            ExprKind::Apply(_, operands, _) => operands.iter().for_each(visit),
            ExprKind::Address { place, .. } | ExprKind::Alias(place) | ExprKind::Reached(place) => {
                place.operands().for_each(visit)
            }
            ExprKind::Let(bindings, result) => {
                for (_, value) in bindings {
                    visit(value);
                }
                visit(result);
            }
            ExprKind::Int(_) | ExprKind::Component(_) | ExprKind::Field(_) => {}
            ExprKind::Decimal(_) | ExprKind::Bool(_) => {}
            ExprKind::Char(_) | ExprKind::Text(_) | ExprKind::Null | ExprKind::Var(_) | ExprKind::Thunk { .. } => {}
        }
    }

    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        let mut children = Vec::new();
        self.each_child_mut(|child| children.push(child));
        children
    }

    pub fn each_child_mut<'e>(&'e mut self, mut visit: impl FnMut(&'e mut Expr)) {
        match &mut self.kind {
            ExprKind::Apply(_, operands, _) => operands.iter_mut().for_each(visit),
            ExprKind::Address { place, .. } | ExprKind::Alias(place) | ExprKind::Reached(place) => {
                place.operands_mut().for_each(visit)
            }
            ExprKind::Let(bindings, result) => {
                for (_, value) in bindings.iter_mut() {
                    visit(value);
                }
                visit(result);
            }
            ExprKind::Int(_) | ExprKind::Component(_) | ExprKind::Field(_) => {}
            ExprKind::Decimal(_) | ExprKind::Bool(_) => {}
            ExprKind::Char(_) | ExprKind::Text(_) | ExprKind::Null | ExprKind::Var(_) | ExprKind::Thunk { .. } => {}
        }
    }

    /// Visits every expression inside this one, and then this one.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr)) {
        self.each_child(|child| child.walk(visit));
        visit(self);
    }

    pub fn walk_mut(&mut self, visit: &mut dyn FnMut(&mut Expr)) {
        self.each_child_mut(|child| child.walk_mut(visit));
        visit(self);
    }

    pub fn contains(&self, test: impl Fn(&Expr) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found |= test(expr));
        found
    }

    /// Whether it reads a variable, an element or what a pointer leads to.
    pub fn is_access(&self) -> bool {
        matches!(self.kind, ExprKind::Var(_) | ExprKind::Apply(Op::Index | Op::Load, ..))
    }

    /// Where the way to an element starts: `m` in `m[i][j]`.
    pub fn outermost_list(&self) -> &Expr {
        let access = self.unchecked();
        if let ExprKind::Apply(Op::Index | Op::Pass(PassOp::TakeItem | PassOp::WayToItem), operands, _) = &access.kind {
            return operands[0].outermost_list();
        }
        access
    }

    /// The variable that this very node empties, or moves an element out of.
    pub fn taken_from(&self) -> Option<VarId> {
        let ExprKind::Apply(Op::Pass(PassOp::Take | PassOp::TakeItem), operands, _) = &self.kind else { return None };
        operands[0].outermost_list().as_var()
    }

    /// The variable that this very node reads or refers to.
    pub fn mentioned(&self) -> Option<VarId> {
        self.as_var().or_else(|| self.place()?.root_variable())
    }
}

fn is_check(op: Op) -> bool {
    matches!(op, Op::Expect(_) | Op::Pass(PassOp::Defined | PassOp::Inside | PassOp::Present))
}
