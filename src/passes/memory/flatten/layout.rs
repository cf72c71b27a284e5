//! How the parts of a small record lie in a flat list: one element each, which is here called a *word*.

use crate::ir::{Comparison, Expr, ExprKind, Op, PassOp, Program, Ty};
use crate::passes::memory::scalars;
use crate::source::Span;

pub struct Layout {
    /// The kind of record or of tuple.
    pub element: Ty,
    pub selectors: Vec<Expr>,
    parts: Vec<Ty>,
}

impl Layout {
    /// `None` unless it is a small record or tuple, and each part is always of one plain kind.
    pub fn of(program: &Program, element: Ty) -> Option<Layout> {
        let selectors = scalars::selectors(program, element);
        let parts: Vec<Ty> = selectors.iter().map(|selector| program.element_type(element, selector)).collect();
        let is_plain = |part: &Ty| matches!(part, Ty::Int | Ty::Decimal | Ty::Bool);
        (!parts.is_empty() && parts.iter().all(is_plain)).then_some(Layout { element, selectors, parts })
    }

    pub fn is_element(&self, ty: Ty) -> bool {
        ty == self.element || (ty.tuple().is_some() && ty.tuple() == self.element.tuple())
    }

    pub fn is_flat(&self, ty: Ty) -> bool {
        ty.as_list().is_some_and(|element| self.is_element(element))
    }

    /// Whether a value of some type is equal to an element just when their words are. Decimals are if they are close.
    pub fn can_look_for(&self, wanted: Ty) -> bool {
        let are_integers = self.parts.iter().all(|&part| part == Ty::Int);
        let is_alike = self.element.is_list() && are_integers && wanted.as_list() == Some(Ty::Int);
        is_alike || (self.is_element(wanted) && !self.parts.contains(&Ty::Decimal))
    }

    /// How many words an element takes, as a literal.
    pub fn width(&self) -> Expr {
        Expr::int(self.parts.len() as i64, Span::NONE)
    }

    /// The index of a word, from that of its element.
    pub fn word_index(&self, index: Expr, position: usize) -> Expr {
        let (span, width, position) = (index.span, self.parts.len() as i64, position as i64);
        if let Some(literal) = index.unchecked().as_int().and_then(|index| i32::try_from(index).ok()) {
            return Expr::int(i64::from(literal) * width + position, span);
        }
        // The product of a wild index could wrap round, and come out inside the list.
        let index = index.within(Op::Pass(PassOp::AssumeInt));
        let start = Expr::apply(Op::Multiply, [index, self.width()], span);
        if position == 0 { start } else { Expr::apply(Op::Add, [start, Expr::int(position, span)], span) }
    }

    /// What a part is held as. Parts of several kinds are all held as integers, so that the list needs no tags.
    fn word_type(&self) -> Ty {
        if self.parts.iter().all(|&part| part == Ty::Decimal) { Ty::Decimal } else { Ty::Int }
    }

    pub fn to_word(&self, part: Expr, position: usize) -> Expr {
        let span = part.span;
        match (self.parts[position], &part.kind) {
            (ty, _) if ty == self.word_type() => part,
            (_, &ExprKind::Bool(truth)) => Expr::int(truth.into(), span),
            (_, &ExprKind::Decimal(decimal)) => Expr::int(decimal.to_bits().cast_signed(), span),
            (Ty::Bool, _) => Expr::apply(Op::Choose, [part, Expr::int(1, span), Expr::int(0, span)], span),
            _ => part.within(Op::Pass(PassOp::DecimalToBits)),
        }
    }

    pub fn to_part(&self, word: Expr, position: usize) -> Expr {
        let (ty, span) = (self.parts[position], word.span);
        let part = match ty {
            _ if ty == self.word_type() => word,
            Ty::Bool => Expr::apply(Op::Compare(Comparison::Unequal), [word, Expr::int(0, span)], span),
            _ => word.within(Op::Pass(PassOp::DecimalFromBits)),
        };
        part.typed(ty)
    }
}
