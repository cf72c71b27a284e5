//! Sites: what a run-time message says of the source. A site is fixed when a front end lowers the
//! program, so no pass can change a message by moving or rewriting an operand.

use super::{Expr, Op};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    /// The source offset whose line is quoted.
    pub at: u32,
    /// How the source spells the first two operands. A constant speaks for itself, and has none.
    pub operands: [Span; 2],
}

impl Site {
    /// A site that names no operand.
    pub const fn plain(at: u32) -> Site {
        Site { at, operands: [Span::NONE; 2] }
    }

    /// The site of a name that is read or assigned to.
    pub fn naming(span: Span) -> Site {
        Site { at: span.start, operands: [span, Span::NONE] }
    }

    pub fn of(at: u32, operands: &[Expr]) -> Site {
        Site { at, operands: [0, 1].map(|index| operands.get(index).map_or(Span::NONE, Expr::spelling)) }
    }
}

impl Expr {
    /// The span that names the expression in a message. That is how a missing field is named too.
    pub fn spelling(&self) -> Span {
        if self.is_constant() && self.as_field().is_none() { Span::NONE } else { self.span }
    }

    /// Whether it is written as its value prints: a literal, or a list or a dictionary of such.
    fn is_constant(&self) -> bool {
        match self.unchecked().as_apply() {
            Some((Op::List | Op::Dictionary, parts)) => parts.iter().all(Expr::is_constant),
            _ => self.unchecked().is_literal(),
        }
    }
}
