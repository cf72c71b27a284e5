//! Expressions. Operands are evaluated from left to right.

use super::{FunctionId, Place, RecordId, Site, Ty, VarId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// Set by type inference, except where an operation says that the front end gives it.
    pub ty: Ty,
    pub span: Span,
    /// For a list literal, the kind of record that it makes; for a constant index, the kind that it goes into.
    pub record: Option<RecordId>,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Int(i64),
    Decimal(f64),
    Bool(bool),
    Char(char),
    Text(String),
    Null,
    Var(VarId),
    Apply(Op, Vec<Expr>, Site),
    /// A pointer to a place; with `grows`, the lists on the way grow until the place exists.
    Address {
        place: Box<Place>,
        grows: bool,
    },
    /// A place as the argument of a reference parameter, where a plain C pointer is safe.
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Add,
    /// Its operands added from left to right, once all are evaluated. They are texts or numbers.
    Sum,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
    /// Arithmetic on integers that cannot overflow. A division has no negative operand, and no zero divisor.
    Plain(Arithmetic),
    Factorial,
    Compare(Comparison),
    Not,
    And,
    Or,
    /// A condition, the value if it holds, and the value if not.
    Choose,
    List,
    Index,
    /// Its operand, an index that is known to be in range. In a place, its list is also known not to be shared.
    Inside,
    /// As `Index`, for a list inside an unshared list, with no check. It is first copied in its place, if it is shared.
    UnsharedItem,
    /// The code of the character at an index of a text.
    CodeAt,
    Length,
    Upper,
    Lower,
    IsInt,
    /// Whether an integer fits in 32 bits, so that a sum or a product of two such cannot overflow.
    IsSmall,
    /// Whether a list has an element at an index, or a text is known to be ASCII as far as there.
    IsInside,
    /// Whether a list has only one holder.
    IsUnshared,
    ToInt,
    ToDecimal,
    ToText,
    ParseNumber,
    /// The last integer that a loop with the step of its second operand reaches, going up to its first.
    LastWhole,
    /// Its operand, which has to be of a certain kind.
    Expect(Expected),
    /// Its operand, a variable that may have no value yet.
    Defined,
    /// Its operand, a call that may have returned nothing.
    Returned,
    Read(Input),
    /// Prints its last operand and a line break, after a label if it has two.
    Print,
    /// Reports its operand as an error that does not stop the program, and gives NaN.
    Complain,
    NewCell,
    /// The front end gives the type.
    ReadCell,
    WriteCell,
    DeleteCell,
    /// What a pointer leads to. The front end gives the type.
    Load,
    /// Evaluates a thunk. The front end gives the type.
    Force,
    /// A pointer to a thunk's place.
    Locate,
    Call(FunctionId),
    /// Asks to end the program, with a status if it has an operand; a `Return` follows.
    Stop,
    /// Whether the program has asked to end.
    Stopping,
    /// Its operand, if that is an integer of at most 2^60 either way. If not, the program's fallback takes over.
    Hope,
    /// Says that no `Hope` is left to come.
    Settle,
    /// Counts one more holder of its operand, until a `HandOver`.
    Keep,
    HandOver,
    /// The value of its operand, a variable, which is left empty.
    Take,
    /// As `Index`, and the element is left empty unless its list is shared.
    TakeItem,
    /// As `Load`, in the same way.
    TakeBehind,
    /// As `Index`, on the way to a `TakeItem`. From a shared list it gives a copy, out of which nothing moves.
    WayToItem,
    /// As `Load`, in the same way.
    WayBehind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Negate,
}

impl Arithmetic {
    /// What an operation computes, whether or not it is checked.
    pub fn of(op: Op) -> Option<Arithmetic> {
        Some(match op {
            Op::Add => Arithmetic::Add,
            Op::Subtract => Arithmetic::Subtract,
            Op::Multiply => Arithmetic::Multiply,
            Op::Divide => Arithmetic::Divide,
            Op::Remainder => Arithmetic::Remainder,
            Op::Negate => Arithmetic::Negate,
            Op::Plain(arithmetic) => arithmetic,
            _ => return None,
        })
    }

    /// What it gives for operands that are all literals, unless that fails or overflows.
    pub fn of_literals(self, operands: &[Expr]) -> Option<i64> {
        let (left, right) = (operands.first()?.as_int()?, operands.last()?.as_int()?);
        match self {
            Arithmetic::Add => left.checked_add(right),
            Arithmetic::Subtract => left.checked_sub(right),
            Arithmetic::Multiply => left.checked_mul(right),
            Arithmetic::Divide => left.checked_div(right),
            Arithmetic::Remainder => left.checked_rem(right),
            Arithmetic::Negate => left.checked_neg(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub fn symbol(self) -> &'static str {
        match self {
            Comparison::Equal => "==",
            Comparison::Unequal => "!=",
            Comparison::Less => "<",
            Comparison::AtMost => "<=",
            Comparison::Greater => ">",
            Comparison::AtLeast => ">=",
        }
    }

    pub fn opposite(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::Unequal,
            Comparison::Unequal => Comparison::Equal,
            Comparison::Less => Comparison::AtLeast,
            Comparison::AtMost => Comparison::Greater,
            Comparison::Greater => Comparison::AtMost,
            Comparison::AtLeast => Comparison::Less,
        }
    }

    /// The same test with its operands swapped.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Greater => Comparison::Less,
            Comparison::AtLeast => Comparison::AtMost,
            symmetric => symmetric,
        }
    }

    pub fn is_order(self) -> bool {
        !matches!(self, Comparison::Equal | Comparison::Unequal)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Expected {
    Number,
    /// A text or a list.
    Sequence,
    /// An integer.
    Index,
    /// A number other than zero.
    Step,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Input {
    Line,
    Int,
    /// An integer, after a prompt if a person is typing.
    PromptedInt,
    Decimal,
    /// A decimal, prompting with the operand until there is one.
    AskedDecimal,
    /// An integer or a decimal, skipping lines until there is one.
    Number,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Expr {
        let ty = match kind {
            ExprKind::Int(_) => Ty::INT,
            ExprKind::Decimal(_) => Ty::DECIMAL,
            ExprKind::Bool(_) | ExprKind::Apply(Op::Not | Op::Stopping, ..) => Ty::BOOL,
            ExprKind::Char(_) => Ty::CHAR,
            ExprKind::Text(_) => Ty::TEXT,
            ExprKind::Null | ExprKind::Address { .. } => Ty::POINTER,
            ExprKind::Alias(_) | ExprKind::Reached(_) | ExprKind::Apply(Op::Stop, ..) => Ty::VOID,
            ExprKind::Thunk { .. } => Ty::THUNK,
            _ => Ty::UNKNOWN,
        };
        Expr { kind, ty, span, record: None }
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

    pub fn as_var(&self) -> Option<VarId> {
        if let ExprKind::Var(variable) = self.kind { Some(variable) } else { None }
    }

    pub fn as_int(&self) -> Option<i64> {
        if let ExprKind::Int(value) = self.kind { Some(value) } else { None }
    }

    pub fn is_literal(&self) -> bool {
        use ExprKind::{Bool, Char, Decimal, Int, Null, Text};
        matches!(self.kind, Int(_) | Decimal(_) | Bool(_) | Char(_) | Text(_) | Null)
    }

    /// The expression inside any checks that pass their operand on.
    pub fn unchecked(&self) -> &Expr {
        match &self.kind {
            ExprKind::Apply(Op::Defined | Op::Expect(_) | Op::Inside, operands, _) => operands[0].unchecked(),
            _ => self,
        }
    }

    /// Says of an index that it needs no check.
    pub fn mark_inside(&mut self) {
        if self.op() != Some(Op::Inside) {
            *self = self.take().within(Op::Inside).typed(Ty::INT);
        }
    }

    /// For the text of one character that is made from a code, that code.
    pub fn spelled_code(&self) -> Option<&Expr> {
        let ExprKind::Apply(Op::ToText, operands, _) = &self.kind else { return None };
        operands.first().filter(|code| code.ty == Ty::CHAR)
    }

    /// Whether two expressions are the same computation, wherever they are written and whichever is checked.
    pub fn is_same_as(&self, other: &Expr) -> bool {
        match (&self.unchecked().kind, &other.unchecked().kind) {
            (ExprKind::Int(a), ExprKind::Int(b)) => a == b,
            (ExprKind::Var(a), ExprKind::Var(b)) => a == b,
            (ExprKind::Apply(op, these, _), ExprKind::Apply(other_op, those, _)) => {
                op == other_op && these.len() == those.len() && these.iter().zip(those).all(|(a, b)| a.is_same_as(b))
            }
            _ => false,
        }
    }

    /// The place that the expression refers to without reading it.
    pub fn place(&self) -> Option<&Place> {
        match &self.kind {
            ExprKind::Address { place, .. } | ExprKind::Alias(place) | ExprKind::Reached(place) => Some(place),
            _ => None,
        }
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
                bindings.iter().for_each(|(_, value)| visit(value));
                visit(result);
            }
            _ => {}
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
                bindings.iter_mut().for_each(|(_, value)| visit(value));
                visit(result);
            }
            _ => {}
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
        match &self.unchecked().kind {
            ExprKind::Apply(Op::Index | Op::TakeItem | Op::WayToItem, operands, _) => operands[0].outermost_list(),
            _ => self.unchecked(),
        }
    }

    /// The variable that this very node empties, or moves an element out of.
    pub fn taken_from(&self) -> Option<VarId> {
        match &self.kind {
            ExprKind::Apply(Op::Take | Op::TakeItem, operands, _) => operands[0].outermost_list().as_var(),
            _ => None,
        }
    }

    /// The variable that this very node reads or refers to.
    pub fn mentioned(&self) -> Option<VarId> {
        self.as_var().or_else(|| self.place()?.root_variable())
    }
}
