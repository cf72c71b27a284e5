//! Places: what can be assigned to, pointed at, or passed by reference.

use super::{Expr, ExprKind, Op, PassOp, Site, Ty, VarId};
use crate::source::Span;

/// A root, and steps into it: `m[i][0]` has the root `m` and two steps.
#[derive(Clone, Debug)]
pub struct Place {
    pub root: Root,
    /// The site of the root.
    pub site: Site,
    pub steps: Vec<Step>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Root {
    Var(VarId),
    /// What a pointer leads to, and the type of that.
    Behind(Box<Expr>, Ty),
}

/// From a value to one of its parts.
#[derive(Clone, Debug)]
pub struct Step {
    /// Which part: an index, a key or a field.
    pub selector: Expr,
    pub site: Site,
}

impl Place {
    pub fn variable(variable: VarId, span: Span) -> Place {
        Place { root: Root::Var(variable), site: Site::naming(span), steps: Vec::new(), span }
    }

    pub fn behind(pointer: Expr, ty: Ty, span: Span) -> Place {
        let site = Site { at: span.start, operands: [pointer.spelling(), Span::NONE] };
        Place { root: Root::Behind(Box::new(pointer), ty), site, steps: Vec::new(), span }
    }

    pub fn element(mut self, selector: Expr, span: Span) -> Place {
        let site = Site { at: self.span.start, operands: [self.span, selector.spelling()] };
        self.steps.push(Step { selector, site });
        self.span = span;
        self
    }

    pub fn root_variable(&self) -> Option<VarId> {
        match self.root {
            Root::Var(variable) => Some(variable),
            Root::Behind(..) => None,
        }
    }

    /// Where the source names the root.
    pub fn root_span(&self) -> Span {
        self.site.operands[0]
    }

    /// The variable, if the place is all of it.
    pub fn whole_variable(&self) -> Option<VarId> {
        self.root_variable().filter(|_| self.steps.is_empty())
    }

    /// An expression that reads it, with no types.
    pub fn read(&self) -> Expr {
        let mut read = match &self.root {
            Root::Var(variable) => Expr::var(*variable, self.root_span()),
            Root::Behind(pointer, ty) => pointer.clone().within(Op::Load).typed(*ty),
        };
        let spans = self.steps.iter().skip(1).map(|step| step.site.operands[0]).chain([self.span]);
        for (step, span) in self.steps.iter().zip(spans) {
            read = Expr::new(ExprKind::Apply(Op::Index, vec![read, step.selector.clone()], step.site), span);
        }
        read
    }

    /// The part of a variable that an expression reads or moves out, with the sites of that expression.
    pub fn read_by(expr: &Expr) -> Option<Place> {
        let read = expr.unchecked();
        let ExprKind::Apply(Op::Index | Op::Pass(PassOp::TakeItem | PassOp::WayToItem), operands, site) = &read.kind
        else {
            return read.as_var().map(|variable| Place::variable(variable, read.span));
        };
        let mut place = Place { span: read.span, ..Place::read_by(&operands[0])? };
        place.steps.push(Step { selector: operands[1].clone(), site: *site });
        Some(place)
    }

    /// Takes off its last step.
    pub fn pop(&mut self) -> Option<Step> {
        let last = self.steps.pop()?;
        self.span = last.site.operands[0];
        Some(last)
    }

    /// Whether an expression reads this very place, given that the selectors come out the same.
    pub fn is_read_by(&self, expr: &Expr) -> bool {
        let mut read = expr.unchecked();
        for wanted in self.selectors().rev() {
            match read.as_apply() {
                Some((Op::Index, [whole, selector])) if selector.is_same_as(wanted) => read = whole.unchecked(),
                _ => return false,
            }
        }
        match &self.root {
            Root::Var(root) => read.as_var() == Some(*root),
            Root::Behind(pointer, _) => matches!(read.as_apply(), Some((Op::Load, [own])) if own.is_same_as(pointer)),
        }
    }

    pub fn is_same_as(&self, other: &Place) -> bool {
        self.root_variable() == other.root_variable()
            && self.steps.len() == other.steps.len()
            && self.operands().zip(other.operands()).all(|(one, another)| one.is_same_as(another))
    }

    pub fn selectors(&self) -> impl DoubleEndedIterator<Item = &Expr> + Clone {
        self.steps.iter().map(|step| &step.selector)
    }

    pub fn selectors_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.steps.iter_mut().map(|step| &mut step.selector)
    }

    /// What is evaluated to find the place, in order.
    pub fn operands(&self) -> impl DoubleEndedIterator<Item = &Expr> {
        let pointer = if let Root::Behind(pointer, _) = &self.root { Some(&**pointer) } else { None };
        pointer.into_iter().chain(self.selectors())
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let pointer = if let Root::Behind(pointer, _) = &mut self.root { Some(&mut **pointer) } else { None };
        pointer.into_iter().chain(self.steps.iter_mut().map(|step| &mut step.selector))
    }
}
