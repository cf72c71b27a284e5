//! The intermediate representation: one small structured tree that all five languages lower to.
//! Where the languages give one operation different meanings, `Settings` says which this program has.

mod build;
mod built_in;
mod calls;
mod copy;
mod expr;
mod facts;
mod notes;
mod op;
mod place;
mod print;
mod record;
mod site;
mod stmt;
mod tuple;
mod ty;
mod way;

use std::ops::{Index, IndexMut};

pub use built_in::{Accepts, BuiltIn, Parameter, Returns, Source};
pub use calls::CallGraph;
pub use copy::{declared_in, rename_variables};
pub use expr::{Expr, ExprKind};
pub use facts::{Effect, Origin};
pub use notes::{DynamicScope, Notes};
pub use op::{Arithmetic, Comparison, Expected, Input, Op, PassOp};
pub use place::{Place, Root, Step};
pub use record::{FieldName, Record, RecordKind};
pub use site::Site;
pub use stmt::{
    Arm, Block, For, Stmt, StmtKind, any_expr, any_stmt, can_complete, retain_stmts, size, walk_exprs, walk_exprs_mut,
    walk_stmts, walk_stmts_mut,
};
pub use tuple::{Component, Lengths, MOST_COMPONENTS, Tuple, TupleId};
pub use ty::Ty;

use crate::diagnostic::Speech;
use crate::source::Span;

/// How values are held in C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Every value is a tagged `Value`, and every operation is a runtime call.
    Tagged,
    /// Plain C types wherever a type is declared or can be proved.
    Typed,
    /// As `Typed`, after every pass that makes a program faster, whatever becomes of its shape.
    Fast,
}

/// A fallback is seldom run, so it is not worth the passes that copy code.
pub const FALLBACK_STYLE: Style = Style::Typed;

impl Style {
    pub fn name(self) -> &'static str {
        match self {
            Style::Tagged => "tagged",
            Style::Typed => "typed",
            Style::Fast => "fast",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DecimalFormat {
    /// `%.15g`, always with a point or an exponent.
    #[default]
    General,
    SixPlaces,
    /// The fewest digits that read back the same.
    Shortest,
}

/// The behaviour that differs between languages.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    pub speech: Speech,
    pub decimals: DecimalFormat,
    /// A missing value or a division by zero gives NaN, and the program goes on.
    pub carries_on: bool,
    /// Decimals less than 1e-9 apart are equal.
    pub tolerant: bool,
    /// Any two values of one kind have an order.
    pub orders_all: bool,
    /// Whether a boolean can be stored or printed, and is not only tested.
    pub keeps_bools: bool,
    /// Whether the program has anything to do with dictionaries; and with records or `nil`.
    pub has_dictionaries: bool,
    pub has_records: bool,
    pub bools_as_digits: bool,
    /// `text / n` gives about n pieces, not pieces of length n.
    pub splits_into_parts: bool,
    /// Assigning past the end of a list grows it.
    pub lists_grow: bool,
    /// A reference parameter starts as a copy of its argument, and is stored back on return. So while a function runs,
    /// nothing else can see what its references stand for.
    pub copies_back: bool,
    /// A run-time error shows the calls that led to it.
    pub traces_calls: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VarId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub usize);

/// The top level of the program.
pub const MAIN: FunctionId = FunctionId(0);

/// What a variable has to do with the value in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holding {
    /// It counts as a holder of its value.
    Owns,
    /// It looks at a value that something else holds for long enough.
    Borrows,
    /// It carries an intermediate result to the one operation that uses it up.
    Passes,
    /// It lives on the heap, since a pointer may outlive its scope.
    Boxed,
    /// It is a parameter that stands for the caller's place.
    Reference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Local,
    /// A top-level variable that a function uses.
    Global,
    /// A variable that a nested function uses, in its owner's frame.
    Frame,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub owner: FunctionId,
    pub ty: Ty,
    /// Whether the source fixes the type; otherwise it is inferred.
    pub is_declared: bool,
    /// Whether the compiler made it up.
    pub is_temporary: bool,
    /// Whether it may be read before it has a value, so that it needs a tag to tell.
    pub may_be_unset: bool,
    /// Whether it holds its value until its function ends, since a jump leaves its block.
    pub lasts: bool,
    /// The rule of the language by which it has no value, where a student would think that it has.
    pub why_unset: Option<String>,
    /// The variable that it was split from.
    pub part_of: Option<VarId>,
    pub holding: Holding,
    pub storage: Storage,
}

impl Variable {
    /// Whether leaving its scope has to release something.
    pub fn needs_release(&self) -> bool {
        self.holding == Holding::Boxed || self.holding == Holding::Owns && self.ty.is_counted()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    Written,
    /// Evaluates an argument that is passed by name.
    ValueThunk,
    /// Gives a pointer to such an argument.
    PlaceThunk,
    /// A stretch of a very long top level.
    Part,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub kind: FunctionKind,
    /// The function whose variables it can see. It always has a lower id.
    pub parent: FunctionId,
    /// The first in the source of the functions that both call it and are called by it, or else itself.
    /// Messages speak of a recursion as a whole, through this function. The top level and its parts have `MAIN`.
    pub leader: FunctionId,
    pub parameters: Vec<VarId>,
    pub result: Option<Ty>,
    /// Whether the source leaves the type of the result open.
    pub infers_result: bool,
    /// Whether it has a result, yet may end without giving one.
    pub is_partial: bool,
    pub body: Block,
    pub heading: Span,
    pub span: Span,
    /// Whether it keeps captured variables in a frame.
    pub has_frame: bool,
    /// Whether it is handed its parent's frame.
    pub has_link: bool,
}

impl Function {
    pub fn is_thunk(&self) -> bool {
        matches!(self.kind, FunctionKind::ValueThunk | FunctionKind::PlaceThunk)
    }
}

#[derive(Clone, Debug)]
pub struct Program {
    pub settings: Settings,
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    pub records: Vec<Record>,
    pub tuples: Vec<Tuple>,
    /// Where each line of the source starts.
    pub line_starts: Vec<u32>,
    /// The source's comments, in order.
    pub comments: Vec<Span>,
    pub notes: Notes,
    /// The program to run instead, from its start, if an `AssumeInt` fails.
    pub fallback: Option<Box<Program>>,
    /// Whether it holds some value in a form that an error message would show wrongly, such as `0.0` for `0`. Then
    /// the fallback takes over at such an error too, and reports it.
    pub has_disguised_values: bool,
}

impl Program {
    pub fn line_of(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    pub fn function_ids(&self) -> impl DoubleEndedIterator<Item = FunctionId> + use<> {
        (0..self.functions.len()).map(FunctionId)
    }

    /// Whether the source has this function. That is known only before any pass has added one.
    pub fn is_written(&self, function: FunctionId) -> bool {
        !self[function].is_thunk() && !self.notes.made_up.contains(&function)
    }

    pub fn variable_ids(&self) -> impl Iterator<Item = VarId> + use<> {
        (0..self.variables.len()).map(VarId)
    }

    /// Lets a pass change each body while it still has the rest of the program at hand.
    pub fn rewrite_bodies(&mut self, mut rewrite: impl FnMut(&mut Program, FunctionId, &mut Block)) {
        for function in self.function_ids() {
            let mut body = std::mem::take(&mut self[function].body);
            rewrite(self, function, &mut body);
            self[function].body = body;
        }
    }

    /// For each variable, whether any function but its owner mentions it.
    pub fn shared_variables(&self) -> Vec<bool> {
        let mut is_shared = vec![false; self.variables.len()];
        for function in self.function_ids() {
            walk_stmts(&self[function].body, &mut |stmt| {
                stmt.each_mention(|variable| is_shared[variable.0] |= self[variable].owner != function);
            });
        }
        is_shared
    }

    pub fn type_of_place(&self, place: &Place) -> Ty {
        self.type_at(place, place.steps.len())
    }

    /// The type of a place as far as its first `depth` steps.
    pub fn type_at(&self, place: &Place, depth: usize) -> Ty {
        let root = match place.root {
            Root::Var(variable) => self[variable].ty,
            Root::Behind(_, ty) => ty,
        };
        place.selectors().take(depth).fold(root, |ty, index| self.element_type(ty, index))
    }

    /// The parameter or temporary that an expression gives its operand at some position to.
    pub fn receiver_of(&self, expr: &Expr, position: usize) -> Option<VarId> {
        if let ExprKind::Let(bindings, _) = &expr.kind {
            return bindings.get(position).map(|&(temporary, _)| temporary);
        }
        let Some(Op::Call(callee)) = expr.op() else { return None };
        self[callee].parameters.get(position).copied()
    }

    /// Whether something holds the value of an expression, so that using it frees nothing.
    #[expect(clippy::wildcard_enum_match_arm, reason = "a value that is not known to be held is treated as new")]
    pub fn is_held(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Var(variable) => self[*variable].holding != Holding::Passes,
            ExprKind::Let(_, result) => self.is_held(result),
            ExprKind::Apply(Op::Pass(PassOp::Defined | PassOp::Present) | Op::Expect(_) | Op::Load, operands, _) => {
                self.is_held(&operands[0])
            }
            ExprKind::Apply(Op::Index, operands, _) => operands[0].ty.is_container() && self.is_held(&operands[0]),
            _ => false,
        }
    }
}

impl Index<VarId> for Program {
    type Output = Variable;

    fn index(&self, id: VarId) -> &Variable {
        &self.variables[id.0]
    }
}

impl IndexMut<VarId> for Program {
    fn index_mut(&mut self, id: VarId) -> &mut Variable {
        &mut self.variables[id.0]
    }
}

impl Index<FunctionId> for Program {
    type Output = Function;

    fn index(&self, id: FunctionId) -> &Function {
        &self.functions[id.0]
    }
}

impl IndexMut<FunctionId> for Program {
    fn index_mut(&mut self, id: FunctionId) -> &mut Function {
        &mut self.functions[id.0]
    }
}
