//! Expressions. Each says where its value is: a variable's own register, a constant, or a temporary.

use std::rc::Rc;

use super::Compiler;
use crate::bytecode::code::Meaning;
use crate::bytecode::instruction::{Instruction, Wanted};
use crate::bytecode::operand::{Kind, Mode, Operand, Slot, Word};
use crate::ir::{Arithmetic, BuiltIn, Expected, Expr, ExprKind, Op, PassOp, Site, Ty};
use crate::runtime::value::{Record, Value};
use crate::source::shown_name;

/// What `whole + more` adds.
pub enum Addend {
    /// One element or character.
    Item(Operand),
    Any(Operand),
}

impl Compiler<'_> {
    /// `wish` is where the caller wants the value. Only the last instruction may write there, since the others may
    /// still need what it holds.
    pub(super) fn expr(&mut self, expr: &Expr, wish: Option<Operand>) -> Operand {
        if let Some(constant) = self.as_constant(expr) {
            return Operand::Value(constant);
        }
        match &expr.kind {
            ExprKind::Var(variable) => self.read_variable(*variable, wish),
            ExprKind::Let(bindings, result) => {
                self.bind(bindings);
                self.expr(result, wish)
            }
            ExprKind::Apply(op, operands, site) => self.operation(expr, *op, operands, *site, wish),
            ExprKind::Address { place, grows } => self.pointer_to(place, *grows),
            &ExprKind::Thunk { value, place } => {
                let to = self.slot_for(wish);
                self.emit_meaning(Instruction::Do {}, Meaning::NewThunk { to, value, place });
                Operand::Value(to)
            }
            _ => unreachable!("a reference is only an argument, and a literal is a constant"),
        }
    }

    pub(super) fn bind(&mut self, bindings: &[(crate::ir::VarId, Expr)]) {
        for (temporary, value) in bindings {
            let free = self.next;
            self.assign(*temporary, value);
            self.next = free;
        }
    }

    pub(super) fn expr_into(&mut self, expr: &Expr, to: Operand) {
        let free = self.next;
        let from = self.expr(expr, Some(to));
        self.transfer(to, from);
        self.next = free;
    }

    pub(super) fn word(&mut self, expr: &Expr, kind: Kind) -> Word {
        let operand = self.expr(expr, None);
        self.as_word(operand, kind)
    }

    /// Evaluates some operands from left to right, for one instruction that reads them all.
    pub(super) fn operands(&mut self, exprs: &[Expr]) -> Vec<Operand> {
        let writers: Vec<usize> =
            (1..exprs.len()).filter(|&at| exprs[at].contains(super::variable::may_write)).collect();
        let evaluate = |(position, expr): (usize, &Expr)| {
            let operand = self.expr(expr, None);
            self.steady(operand, writers.iter().filter(|&&at| at > position).map(|&at| &exprs[at]))
        };
        exprs.iter().enumerate().map(evaluate).collect()
    }

    /// A literal list is a constant too. Changing it makes a copy, as for any shared list.
    fn as_constant(&mut self, expr: &Expr) -> Option<Slot> {
        let value = literal_value(expr)?;
        let word = Kind::of(expr.ty).and_then(|kind| Some((kind, kind.unboxed(&value)?)));
        Some(if let Some((kind, bits)) = word { self.plain_constant(kind, bits) } else { self.constant(value) })
    }

    fn operation(&mut self, expr: &Expr, op: Op, operands: &[Expr], site: Site, wish: Option<Operand>) -> Operand {
        match (op, operands) {
            (Op::Not | Op::And | Op::Or | Op::Compare(_), _) => self.truth_value(expr, wish),
            (Op::Choose, [condition, then, otherwise]) => self.choose(condition, [then, otherwise], expr.ty, wish),
            (Op::Call(callee), _) => self.call(callee, operands, site, wish),
            (Op::Force | Op::Locate, [thunk]) => self.call_thunk(thunk, op == Op::Locate, expr.ty, site),
            (Op::Index | Op::CodeAt | Op::Load | Op::Pass(PassOp::WayToItem | PassOp::WayBehind), _) => {
                self.read_part(expr, Kind::of(expr.ty), wish)
            }
            (Op::Pass(PassOp::TakeItem | PassOp::TakeBehind), _) => {
                let path = self.path_of(expr);
                self.take_part(path, wish)
            }
            (Op::Pass(PassOp::Take), [read]) => match read.as_var() {
                Some(variable) => self.take_variable(variable),
                None => self.expr(read, wish),
            },
            (Op::Pass(PassOp::Defined), [read]) => self.defined(read, site, wish),
            (Op::Pass(PassOp::AssumeInt), [number]) => {
                let number = self.expr(number, None);
                let (from, to) = (self.as_slot(number), self.word_for(Kind::Int, wish));
                self.emit(Instruction::AssumeInt { to, from });
                Operand::Word(to, Kind::Int)
            }
            (Op::Returned, [call]) => self.check(op, call, Wanted::Anything, site),
            (Op::Expect(expected), [operand]) if expected != Expected::Step => {
                self.check(op, operand, wanted_for(expected), site)
            }
            (Op::Add, [whole, more]) if whole.ty.is_list() || whole.ty == Ty::Text => {
                let start = self.expr(whole, None);
                let start = self.steady(start, [more].into_iter());
                let sum = self.in_temporary(start);
                let more = self.addend(whole.ty, more);
                self.append(sum, more, site);
                Operand::Value(sum)
            }
            _ => self.on_values(expr, op, operands, site, wish),
        }
    }

    /// An operation that needs only the values of all its operands.
    fn on_values(&mut self, expr: &Expr, op: Op, exprs: &[Expr], site: Site, wish: Option<Operand>) -> Operand {
        let op = Arithmetic::of(op).map_or(op, Arithmetic::checked_op);
        if let Some(result) = self.on_words(expr.ty, op, exprs, site, wish) {
            return result;
        }
        let free = self.next;
        let operands = self.operands(exprs);
        self.next = free;
        let to = self.register_for(expr.ty, wish);
        let is_dictionary = |position: usize| exprs[position].ty.as_dictionary().is_some();
        let instruction = match (op, to, &operands[..]) {
            (Op::List, Operand::Value(to), _) => Instruction::NewList { to },
            (Op::Record(_), Operand::Value(to), _) => Instruction::NewRecord { to },
            (Op::Length, Operand::Word(to, _), &[Operand::Value(whole)]) => Instruction::Length { to, whole },
            (Op::BuiltIn(BuiltIn::IsIn), Operand::Word(to, _), &[key, Operand::Value(whole)]) if is_dictionary(1) => {
                Instruction::HasKey { to, whole, key }
            }
            (Op::BuiltIn(BuiltIn::GetOr), _, &[Operand::Value(whole), key, otherwise]) => {
                Instruction::GetOr { to, whole, key, otherwise }
            }
            (Op::ToText, Operand::Value(to), &[Operand::Word(from, Kind::Char)]) => Instruction::Letter { to, from },
            (
                Op::Pass(PassOp::Swap),
                Operand::Value(to),
                &[Operand::Value(whole), Operand::Word(one, _), Operand::Word(other, _)],
            ) => Instruction::Swap { to, whole, one, other },
            (Op::ReadCell, _, &[Operand::Value(cell)]) => Instruction::ReadCell { to, cell },
            (Op::WriteCell, _, &[from, Operand::Value(cell)]) => Instruction::WriteCell { cell, from },
            (Op::Add, Operand::Value(to), &[Operand::Value(left), Operand::Value(right)]) => {
                Instruction::AddValues { to, left, right }
            }
            (Op::Subtract, Operand::Value(to), &[Operand::Value(left), Operand::Value(right)]) => {
                Instruction::SubtractValues { to, left, right }
            }
            (Op::Multiply, Operand::Value(to), &[Operand::Value(left), Operand::Value(right)]) => {
                Instruction::MultiplyValues { to, left, right }
            }
            (Op::Negate, Operand::Value(to), &[Operand::Value(left)]) => {
                Instruction::MultiplyValues { to, left, right: self.plain_constant(Kind::Int, -1_i64 as u64) }
            }
            (_, _, &[left, right]) => Arithmetic::of(op)
                .map_or(Instruction::Do {}, |operator| Instruction::Calculate { to, left, operator, right }),
            _ => Instruction::Do {},
        };
        let result = Some(to).filter(|_| expr.ty != Ty::Void);
        self.emit_meaning(instruction, Meaning::Operation { op, operands, to: result, site });
        if op == Op::Stop {
            self.emit(Instruction::Halt {});
        }
        to
    }

    fn choose(&mut self, condition: &Expr, [then, otherwise]: [&Expr; 2], ty: Ty, wish: Option<Operand>) -> Operand {
        let (to, second, end) = (self.register_for(ty, wish), self.label(), self.label());
        self.jump_if(condition, false, second);
        self.expr_into(then, to);
        self.emit(Instruction::Jump { target: end });
        self.place(second);
        self.expr_into(otherwise, to);
        self.place(end);
        to
    }

    fn defined(&mut self, read: &Expr, site: Site, wish: Option<Operand>) -> Operand {
        let operand = self.expr(read, None);
        let (Operand::Value(from), Some(variable)) = (operand, read.as_var().or(read.taken_from())) else {
            return operand;
        };
        let (name, site) = (shown_name(&self.program[variable].name).into_owned(), Site::plain(site.at));
        let Some(kind) = Kind::of(read.ty) else {
            let check = Instruction::Check { value: from, wanted: Wanted::Anything };
            self.emit_meaning(check, Meaning::Unset { name, to: None, site });
            return operand;
        };
        let to = self.word_for(kind, wish);
        let result = Operand::Word(to, kind);
        self.emit_meaning(Instruction::Unbox { to, from, kind }, Meaning::Unset { name, to: Some(result), site });
        result
    }

    /// An operation that gives its operand, or fails.
    fn check(&mut self, op: Op, checked: &Expr, wanted: Wanted, site: Site) -> Operand {
        let operand = self.expr(checked, None);
        if let (Operand::Word(..), Wanted::Anything) = (operand, wanted) {
            return operand;
        }
        let value = self.as_slot(operand);
        let meaning = Meaning::Operation { op, operands: vec![Operand::Value(value)], to: None, site };
        self.emit_meaning(Instruction::Check { value, wanted }, meaning);
        Operand::Value(value)
    }

    /// Evaluates what is added to a value of some type. `l + [x]` needs no list made of `x`, nor `t + c` a text of `c`.
    pub(super) fn addend(&mut self, whole: Ty, more: &Expr) -> Addend {
        let item = match more.as_apply() {
            Some((Op::List, [element])) if whole.is_list() => Some(element),
            _ if whole == Ty::Text => more.boxed_code(),
            _ => Some(more).filter(|_| whole.is_list() && !more.ty.may_be_list()),
        };
        match item {
            Some(item) => Addend::Item(self.expr(item, None)),
            None => Addend::Any(self.expr(more, None)),
        }
    }

    pub(super) fn append(&mut self, whole: Slot, addend: Addend, site: Site) {
        // It is changed where it is, so it is not spent.
        let whole = if whole.mode() == Mode::Spent { whole.with_mode(Mode::Local) } else { whole };
        let (instruction, more) = match addend {
            Addend::Item(item) => (Instruction::Push { whole, item }, item),
            Addend::Any(more) => (Instruction::Append { whole, more }, more),
        };
        let operands = vec![Operand::Value(whole), more];
        self.emit_meaning(
            instruction,
            Meaning::Operation { op: Op::Add, operands, to: Some(Operand::Value(whole)), site },
        );
    }
}

fn wanted_for(expected: Expected) -> Wanted {
    match expected {
        Expected::Number | Expected::Step => Wanted::Number,
        Expected::Sequence => Wanted::Sequence,
        Expected::List => Wanted::List,
        Expected::Truth => Wanted::Truth,
        Expected::Index => Wanted::Int,
    }
}

/// The value of a literal, or of a list or a record of such.
fn literal_value(expr: &Expr) -> Option<Value> {
    Some(match &expr.kind {
        ExprKind::Int(_) | ExprKind::Component(_) => Value::Int(expr.as_int()?),
        ExprKind::Decimal(decimal) => Value::decimal(*decimal),
        ExprKind::Bool(truth) => Value::bool(*truth),
        ExprKind::Char(letter) => Value::char(*letter),
        ExprKind::Text(text) => text.parse().map_or_else(|_| Value::text(text), Value::letter),
        ExprKind::Field(name) => Value::Field(*name),
        ExprKind::Null if expr.ty == Ty::Nil => Value::Nil,
        ExprKind::Null => Value::Pointer(None),
        ExprKind::Apply(Op::List, elements, _) => {
            Value::list(elements.iter().map(literal_value).collect::<Option<_>>()?)
        }
        ExprKind::Apply(Op::Record(kind), fields, _) => Value::Record(Rc::new(Record {
            kind: *kind,
            fields: fields.iter().map(literal_value).collect::<Option<_>>()?,
        })),
        _ => return None,
    })
}
