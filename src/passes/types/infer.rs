//! Type inference. A variable's type is the join of everything ever stored in it, and a parameter's
//! the join of all its arguments. Types only grow, so a work list reaches the fixed point.
//!
//! ```text
//! var l = []    =>    var l: [number] = []
//! l = l + 1           l = l + 1
//! l = l + 0.5         l = l + 0.5
//! ```

use std::collections::VecDeque;

use crate::ir::{
    Expected, Expr, ExprKind, For, FunctionId, Input, Op, PassOp, Program, Root, Stmt, StmtKind, Ty, VarId,
};
use crate::ir::{MOST_FIELDS, RecordId, Returns, walk_exprs_mut, walk_stmts};

/// Lists deeper than this are lists of anything, so that `l = [l]` has a type.
const DEEPEST_LIST: usize = 5;

pub fn types(program: &mut Program) {
    let mut types = Solver::new(program).solve().into_iter();
    for (variable, ty) in program.variables.iter_mut().zip(&mut types) {
        variable.ty = ty;
    }
    for (function, ty) in program.functions.iter_mut().zip(&mut types) {
        function.result = function.result.map(|_| ty);
    }
    for (field, ty) in program.records.iter_mut().flat_map(|record| &mut record.fields).zip(types) {
        *field = ty;
    }
    program.rewrite_bodies(|program, _, body| walk_exprs_mut(body, &mut |expr| expr.ty = type_of(program, expr)));
}

/// The type of an expression, given those of its operands and of the program's variables.
pub fn type_of(program: &Program, expr: &Expr) -> Ty {
    match &expr.kind {
        ExprKind::Var(variable) => program[*variable].ty,
        ExprKind::Let(_, result) => result.ty,
        ExprKind::Apply(Op::Call(callee), ..) => program[*callee].result.unwrap_or(Ty::Void),
        ExprKind::Apply(
            Op::Index | Op::Pass(PassOp::UnsharedItem | PassOp::TakeItem | PassOp::WayToItem),
            operands,
            _,
        ) => program.element_type(operands[0].ty, &operands[1]),
        ExprKind::Apply(op, operands, _) => {
            result_type(*op, operands, &operands.iter().map(|operand| operand.ty).collect::<Vec<_>>(), expr.ty)
        }
        _ => expr.ty,
    }
}

/// Infers again, after a change that may have made types narrower.
pub fn narrower_types(program: &mut Program) {
    let inferred = program.variables.iter_mut().filter(|variable| !variable.is_declared);
    let results = program.functions.iter_mut().filter_map(|function| function.result.as_mut());
    for ty in inferred.map(|variable| &mut variable.ty).chain(results) {
        if ty.is_vague() {
            *ty = Ty::Unknown;
        }
    }
    types(program);
}

/// Variables come first, then each function's result, then each field of each kind of record.
type Slot = usize;

fn field_slot(program: &Program, (record, field): (RecordId, usize)) -> Slot {
    program.variables.len() + program.functions.len() + record.0 * MOST_FIELDS + field
}

struct Solver<'p> {
    program: &'p Program,
    types: Vec<Ty>,
    stmts: Vec<(FunctionId, &'p Stmt)>,
    /// For each slot, the statements to look at again when it grows.
    readers: Vec<Vec<usize>>,
    pending: VecDeque<usize>,
    is_pending: Vec<bool>,
}

impl<'p> Solver<'p> {
    fn new(program: &'p Program) -> Self {
        let results = program.functions.iter().map(|function| function.result.unwrap_or(Ty::Void));
        let lowest = |ty: Ty| if ty == Ty::Unknown { Ty::Never } else { ty };
        let fields = std::iter::repeat_n(Ty::Never, program.records.len() * MOST_FIELDS);
        let variables = program.variables.iter().map(|variable| variable.ty);
        let types: Vec<Ty> = variables.chain(results).chain(fields).map(lowest).collect();
        let mut readers = vec![Vec::new(); types.len()];
        let mut stmts = Vec::new();
        for function in program.function_ids() {
            walk_stmts(&program[function].body, &mut |stmt| {
                stmt.each_mention(|variable| readers[variable.0].push(stmts.len()));
                stmt.each_expr(|expr| {
                    expr.walk(&mut |expr| {
                        if let Some(Op::Call(callee)) = expr.op() {
                            readers[program.variables.len() + callee.0].push(stmts.len());
                        } else if let Some(field) = expr.as_field() {
                            readers[field_slot(program, field)].push(stmts.len());
                        }
                    });
                });
                stmts.push((function, stmt));
            });
        }
        Solver {
            program,
            types,
            readers,
            pending: (0..stmts.len()).collect(),
            is_pending: vec![true; stmts.len()],
            stmts,
        }
    }

    fn solve(mut self) -> Vec<Ty> {
        while let Some(index) = self.pending.pop_front() {
            self.is_pending[index] = false;
            let (function, stmt) = self.stmts[index];
            self.stmt(function, stmt);
        }
        self.types
    }

    fn result_slot(&self, function: FunctionId) -> Slot {
        self.program.variables.len() + function.0
    }

    fn store(&mut self, variable: VarId, ty: Ty) {
        if !self.program[variable].is_declared {
            self.widen(variable.0, ty);
        }
    }

    fn widen(&mut self, slot: Slot, ty: Ty) {
        let is_declared = self.program.settings.lists_grow;
        let joined = self.types[slot].join(if is_declared { ty } else { ty.cut_at(DEEPEST_LIST) });
        if std::mem::replace(&mut self.types[slot], joined) != joined {
            for &reader in &self.readers[slot] {
                if !std::mem::replace(&mut self.is_pending[reader], true) {
                    self.pending.push_back(reader);
                }
            }
        }
    }

    fn stmt(&mut self, function: FunctionId, stmt: &Stmt) {
        // The value that a statement stores or returns is its last expression.
        let mut types = Vec::new();
        stmt.each_expr(|expr| types.push(self.expr(expr)));
        let value = types.last().copied().unwrap_or(Ty::Never);
        match &stmt.kind {
            StmtKind::Declare(variable, _) => self.store(*variable, value),
            StmtKind::Assign(place, _) => {
                let mut stored = value;
                for index in place.selectors().rev() {
                    if let Some(field) = index.as_field() {
                        self.widen(field_slot(self.program, field), stored);
                    }
                    stored = stored.list();
                }
                if let Root::Var(variable) = place.root {
                    self.store(variable, stored);
                }
            }
            StmtKind::Rebind { target, source } => self.store(*target, self.types[source.0]),
            StmtKind::Return(Some(_)) => self.widen(self.result_slot(function), value),
            StmtKind::For(counted) => self.store(counted.counter, counter_type(counted, &types)),
            _ => {}
        }
    }

    fn expr(&mut self, expr: &Expr) -> Ty {
        match &expr.kind {
            ExprKind::Var(variable) => self.types[variable.0],
            ExprKind::Let(bindings, result) => {
                for (temporary, value) in bindings {
                    let ty = self.expr(value);
                    self.store(*temporary, ty);
                }
                self.expr(result)
            }
            ExprKind::Apply(Op::Call(callee), arguments, _) => {
                for (&parameter, argument) in self.program[*callee].parameters.iter().zip(arguments) {
                    let ty = self.expr(argument);
                    self.store(parameter, ty);
                }
                self.types[self.result_slot(*callee)]
            }
            ExprKind::Apply(op, operands, _) => {
                let types: Vec<Ty> = operands.iter().map(|operand| self.expr(operand)).collect();
                if let (Op::List, Some(record)) = (op, expr.record) {
                    for (field, &ty) in types.iter().enumerate() {
                        self.widen(field_slot(self.program, (record, field)), ty);
                    }
                }
                match operands.get(1).filter(|_| *op == Op::Index).and_then(Expr::as_field) {
                    Some(field) => {
                        self.program.records[field.0.0].field_of(self.types[field_slot(self.program, field)], types[0])
                    }
                    None => result_type(*op, operands, &types, expr.ty),
                }
            }
            _ => {
                expr.each_child(|child| _ = self.expr(child));
                expr.ty
            }
        }
    }
}

fn counter_type(counted: &For, bounds: &[Ty]) -> Ty {
    let &[first, last, step] = bounds else { return Ty::Number };
    let counter = first.join(arithmetic(first, step));
    // With a known step, a bound that is no integer can be rounded before the loop starts.
    let needs_rounding = last != Ty::Int && last != Ty::Never;
    if needs_rounding && counted.step.as_int().is_none() || counter == Ty::Decimal {
        counter.join(Ty::Number)
    } else {
        counter
    }
}

/// What is left of a type once it is known to be a number.
fn as_number(ty: Ty) -> Ty {
    match ty {
        Ty::Int | Ty::Decimal | Ty::Number => ty,
        Ty::Any => Ty::Number,
        _ => Ty::Never,
    }
}

fn arithmetic(left: Ty, right: Ty) -> Ty {
    match (as_number(left), as_number(right)) {
        (Ty::Never, _) | (_, Ty::Never) => Ty::Never,
        (Ty::Decimal, _) | (_, Ty::Decimal) => Ty::Decimal,
        (left, right) => left.join(right),
    }
}

fn result_type(op: Op, exprs: &[Expr], operands: &[Ty], given: Ty) -> Ty {
    let operand = |index: usize| operands.get(index).copied().unwrap_or(Ty::Never);
    let (left, right) = (operand(0), operand(1));
    let is_sequence = |ty: Ty| ty.may_be_list() || ty == Ty::Text;
    match op {
        Op::Pass(PassOp::Sum) => {
            operands[1..].iter().fold(left, |sum, &term| result_type(Op::Add, exprs, &[sum, term], given))
        }
        Op::Add | Op::Subtract | Op::Multiply | Op::Divide if left == Ty::Never || right == Ty::Never => Ty::Never,
        Op::Add if left.is_list() => left.join(if right.is_list() { right } else { right.list() }),
        Op::Add | Op::Subtract | Op::Multiply if is_sequence(left) => left,
        Op::Add if right == Ty::Text || right == Ty::Any => right,
        Op::Multiply if is_sequence(right) => right,
        Op::Divide if left == Ty::Text => Ty::Text.list(),
        Op::Divide if left == Ty::Any => Ty::Any,
        Op::Add | Op::Subtract | Op::Multiply | Op::Divide => arithmetic(left, right),
        Op::Negate | Op::Expect(Expected::Number | Expected::Step) => as_number(left),
        Op::Expect(Expected::Sequence) if !is_sequence(left) => Ty::Never,
        Op::Expect(Expected::List) if !left.may_be_list() => Ty::Never,
        Op::Expect(Expected::Sequence | Expected::List) => left,
        Op::Pass(PassOp::Defined) | Op::Returned | Op::Pass(PassOp::Keep | PassOp::HandOver | PassOp::Take) => left,
        Op::Choose => right.join(operand(2)),
        // An empty array literal is given its declared type.
        Op::List if operands.is_empty() && given.is_list() => given,
        Op::List => operands.iter().fold(Ty::Never, |element, &ty| element.join(ty)).list(),
        Op::Index | Op::Pass(PassOp::UnsharedItem | PassOp::TakeItem | PassOp::WayToItem) => left.element(),
        Op::Pass(PassOp::Plain(_) | PassOp::Inside) => Ty::Int,
        Op::Remainder | Op::Length | Op::ToInt | Op::Pass(PassOp::LastWhole) | Op::Expect(Expected::Index) => Ty::Int,
        Op::Read(Input::Int | Input::PromptedInt | Input::WholeNumber) | Op::Pass(PassOp::AssumeInt) => Ty::Int,
        Op::Factorial | Op::ToDecimal | Op::Complain => Ty::Decimal,
        Op::Read(Input::Decimal | Input::AskedDecimal | Input::NumberAsDecimal) => Ty::Decimal,
        Op::ParseNumber | Op::Read(Input::Number) => Ty::Number,
        Op::Upper | Op::Lower | Op::ToText | Op::Read(Input::Line) => Ty::Text,
        Op::Compare(_) | Op::Not | Op::And | Op::Or | Op::Pass(PassOp::Stopping) => Ty::Bool,
        Op::Pass(PassOp::IsSmall | PassOp::IsInside | PassOp::IsUnshared) | Op::Expect(Expected::Truth) => Ty::Bool,
        Op::CodeAt => Ty::Char,
        Op::BuiltIn(function) => match function.row().returns {
            Returns::Always(ty) => ty,
            Returns::Position | Returns::IntBetween => Ty::Int,
            Returns::NumberLikeFirst => as_number(left),
            Returns::Power if exprs[1].as_int() >= Some(0) => as_number(left),
            Returns::Power => arithmetic(left, Ty::Number),
            Returns::Texts => Ty::Text.list(),
            Returns::SequenceLikeFirst if is_sequence(left) => left,
            Returns::ListLikeFirst if left.may_be_list() => left.element().list(),
            Returns::SequenceLikeFirst | Returns::ListLikeFirst => Ty::Never,
        },
        Op::NewCell => Ty::Cell,
        Op::Locate => Ty::Pointer,
        Op::ReadCell | Op::Load | Op::Pass(PassOp::TakeBehind | PassOp::WayBehind) | Op::Force | Op::Call(_) => given,
        Op::Print | Op::PrintPart | Op::WriteCell | Op::DeleteCell | Op::Stop | Op::Pass(PassOp::EndSpeculation) => {
            Ty::Void
        }
    }
}
