//! Places: what can be assigned to, pointed at, or passed by reference.

use super::{Expr, ExprKind, Op, Site, Ty, VarId};
use crate::source::Span;

/// Something that can be assigned to: a root, and indices into it.
#[derive(Clone, Debug)]
pub struct Place {
    pub root: Root,
    pub indices: Vec<Expr>,
    /// The site of the root, and then of each index.
    pub sites: Vec<Site>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Root {
    Var(VarId),
    /// What a pointer leads to, and the type of that.
    Behind(Box<Expr>, Ty),
}

impl Place {
    pub fn variable(variable: VarId, span: Span) -> Place {
        Place { root: Root::Var(variable), indices: Vec::new(), sites: vec![Site::naming(span)], span }
    }

    pub fn behind(pointer: Expr, ty: Ty, span: Span) -> Place {
        let sites = vec![Site { at: span.start, operands: [pointer.spelling(), Span::NONE] }];
        Place { root: Root::Behind(Box::new(pointer), ty), indices: Vec::new(), sites, span }
    }

    pub fn element(mut self, index: Expr, span: Span) -> Place {
        self.sites.push(Site { at: self.span.start, operands: [self.span, index.spelling()] });
        self.indices.push(index);
        self.span = span;
        self
    }

    pub fn root_variable(&self) -> Option<VarId> {
        match self.root {
            Root::Var(variable) => Some(variable),
            Root::Behind(..) => None,
        }
    }

    /// The variable, if the place is all of it.
    pub fn whole_variable(&self) -> Option<VarId> {
        self.root_variable().filter(|_| self.indices.is_empty())
    }

    /// Whether it is a variable with at most two indices. One C call then stores into it, after all the operands.
    pub fn is_shallow(&self) -> bool {
        self.root_variable().is_some() && self.indices.len() <= 2
    }

    /// Whether an expression reads this very place, given that the indices come out the same.
    pub fn is_read_by(&self, expr: &Expr) -> bool {
        let mut expr = expr.unchecked();
        for index in self.indices.iter().rev() {
            match &expr.kind {
                ExprKind::Apply(Op::Index, operands, _) if operands[1].is_same_as(index) => {
                    expr = operands[0].unchecked()
                }
                _ => return false,
            }
        }
        match (&expr.kind, &self.root) {
            (ExprKind::Var(read), Root::Var(root)) => read == root,
            (ExprKind::Apply(Op::Load, operands, _), Root::Behind(pointer, _)) => operands[0].is_same_as(pointer),
            _ => false,
        }
    }

    pub fn is_same_as(&self, other: &Place) -> bool {
        self.root_variable() == other.root_variable()
            && self.indices.len() == other.indices.len()
            && self.operands().zip(other.operands()).all(|(a, b)| a.is_same_as(b))
    }

    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let pointer = if let Root::Behind(pointer, _) = &self.root { Some(&**pointer) } else { None };
        pointer.into_iter().chain(&self.indices)
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let pointer = if let Root::Behind(pointer, _) = &mut self.root { Some(&mut **pointer) } else { None };
        pointer.into_iter().chain(&mut self.indices)
    }
}
