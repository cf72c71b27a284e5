//! Variables: reading one, moving its value out, and giving it a new one, wherever it lives.

use super::Compiler;
use super::registers::{is_address, kind_of_variable};
use crate::bytecode::code::{Meaning, Path};
use crate::bytecode::instruction::Instruction;
use crate::bytecode::operand::{GlobalWord, Kind, Mode, Operand, Slot, Word};
use crate::ir::{Effect, Expr, Holding, MAIN, Op, Site, VarId};

/// Where a variable is, as the function at hand sees it.
#[derive(Clone, Copy)]
pub enum Location {
    /// Any instruction can name it.
    Operand(Operand),
    GlobalWord(GlobalWord, Kind),
    /// A word whose address is in another.
    WordBehind(Word, Kind),
    /// On the heap, where the pointer in this slot leads.
    Boxed(Slot),
}

impl Compiler<'_> {
    pub(super) fn locate(&mut self, variable: VarId) -> Location {
        let register = self.locate_register(variable);
        match register {
            _ if is_address(self.program, variable) => {
                let address = self.load(register, None);
                behind(self.as_word(address, Kind::Int), kind_of_variable(self.program, variable))
            }
            Location::Operand(Operand::Value(slot)) if self.program[variable].holding == Holding::Boxed => {
                Location::Boxed(slot)
            }
            _ => register,
        }
    }

    /// That of its own register, which for a reference has an address.
    pub(super) fn locate_register(&mut self, variable: VarId) -> Location {
        let (register, owner) = (self.registers[variable.0], self.program[variable].owner);
        match register {
            _ if owner == self.function => Location::Operand(register),
            Operand::Word(word, kind) if owner == MAIN => Location::GlobalWord(GlobalWord(word.0), kind),
            Operand::Value(slot) if owner == MAIN => Location::Operand(Operand::Value(slot.with_mode(Mode::Global))),
            Operand::Word(Word(register), kind) => {
                let to = self.new_word();
                self.emit(Instruction::AddressInOuter { to, owner, register, is_word: true });
                behind(to, Some(kind))
            }
            Operand::Value(slot) => {
                let to = self.new_word();
                self.emit(Instruction::AddressInOuter { to, owner, register: slot.number() as u32, is_word: false });
                behind(to, None)
            }
        }
    }

    fn load(&mut self, location: Location, wish: Option<Operand>) -> Operand {
        match location {
            Location::Operand(operand) => operand,
            Location::GlobalWord(global, kind) => {
                let to = self.word_for(kind, wish);
                self.emit(Instruction::GetGlobal { to, global });
                Operand::Word(to, kind)
            }
            Location::WordBehind(address, kind) => {
                let to = self.word_for(kind, wish);
                self.emit(Instruction::GetBehind { to, address });
                Operand::Word(to, kind)
            }
            Location::Boxed(pointer) => Operand::Value(pointer),
        }
    }

    /// The path to a variable that is no word.
    pub(super) fn path_to_variable(&mut self, variable: VarId) -> Path {
        let location = self.locate(variable);
        let behind =
            matches!(location, Location::Boxed(_)).then(|| (self.program[variable].ty, Site::plain(self.position)));
        let root = self.load(location, None);
        Path { root: self.as_slot(root), behind, steps: Vec::new() }
    }

    pub(super) fn read_variable(&mut self, variable: VarId, wish: Option<Operand>) -> Operand {
        let own = &self.program[variable];
        if own.holding == Holding::Boxed {
            let path = self.path_to_variable(variable);
            return self.get(path, Kind::of(own.ty), wish);
        }
        // Such a temporary is read just once.
        if own.holding == Holding::Passes && own.ty.is_counted() {
            return self.take_variable(variable);
        }
        let location = self.locate(variable);
        self.load(location, wish)
    }

    pub(super) fn take_variable(&mut self, variable: VarId) -> Operand {
        if self.program[variable].holding == Holding::Boxed {
            let path = self.path_to_variable(variable);
            return self.take_part(path, None);
        }
        let location = self.locate(variable);
        match self.load(location, None) {
            Operand::Value(slot) if slot.mode() == Mode::Local => Operand::Value(slot.with_mode(Mode::Spent)),
            Operand::Value(from) => {
                let to = self.new_slot();
                self.emit(Instruction::Take { to, from });
                Operand::Value(to)
            }
            word @ Operand::Word(..) => word,
        }
    }

    pub(super) fn assign(&mut self, variable: VarId, value: &Expr) {
        let is_own = self.program[variable].owner == self.function;
        let is_register = !is_address(self.program, variable) && self.program[variable].holding != Holding::Boxed;
        let value = self.expr(value, (is_own && is_register).then(|| self.registers[variable.0]));
        self.store_variable(variable, value);
    }

    pub(super) fn store_variable(&mut self, variable: VarId, value: Operand) {
        if self.program[variable].holding == Holding::Boxed {
            let path = self.path_to_variable(variable);
            return self.set(path, value);
        }
        match self.locate(variable) {
            Location::Operand(to) => self.transfer(to, value),
            Location::GlobalWord(global, kind) => {
                let from = self.as_word(value, kind);
                self.emit(Instruction::SetGlobal { global, from });
            }
            Location::WordBehind(address, kind) => {
                let from = self.as_word(value, kind);
                self.emit(Instruction::SetBehind { address, from });
            }
            Location::Boxed(_) => unreachable!("that has a path"),
        }
    }

    pub(super) fn declare(&mut self, variable: VarId, value: Option<&Expr>) {
        let own = &self.program[variable];
        match (self.registers[variable.0], value) {
            (Operand::Value(to), _) if own.holding == Holding::Boxed => {
                let from = self.expr_or_nothing(value);
                self.emit_meaning(Instruction::Do {}, Meaning::NewVariable { to, from });
            }
            (_, Some(value)) => self.assign(variable, value),
            // An earlier round or call may have left a number there.
            (Operand::Value(to), None) if own.may_be_unset => self.emit(Instruction::Clear { to, count: 1 }),
            (_, None) => {}
        }
        if own.needs_release() && own.holding != Holding::Reference {
            self.holders.push(variable);
        }
    }

    /// Lets go of what the variables from one of the holders on have, or a later change of it would have to copy.
    pub(super) fn clear_holders(&mut self, first: usize) {
        let registers = self.holders[first..].iter().filter_map(|variable| match self.registers[variable.0] {
            Operand::Value(slot) => Some(slot.number()),
            Operand::Word(..) => None,
        });
        if let (Some(lowest), Some(highest)) = (registers.clone().min(), registers.max()) {
            self.emit(Instruction::Clear { to: Slot::new(Mode::Local, lowest), count: (highest - lowest + 1) as u32 });
        }
    }

    /// An operand that still has its value after some expressions. In `a + f()`, `a` is copied if `f` may change it.
    pub(super) fn steady<'e>(&mut self, operand: Operand, mut later: impl Iterator<Item = &'e Expr>) -> Operand {
        if !later.any(|expr| self.may_change(operand, expr)) {
            return operand;
        }
        let copy = match operand {
            Operand::Word(_, kind) => Operand::Word(self.new_word(), kind),
            Operand::Value(_) => Operand::Value(self.new_slot()),
        };
        self.transfer(copy, operand);
        copy
    }

    pub(super) fn may_change(&self, operand: Operand, expr: &Expr) -> bool {
        let routine = &self.code.routines[self.function.0];
        let variable = match operand {
            Operand::Word(word, _) => routine.word_variables.get(word.0 as usize),
            Operand::Value(slot) if slot.is_constant() => None,
            Operand::Value(slot) if matches!(slot.mode(), Mode::Global | Mode::Behind) => {
                return expr.contains(may_write);
            }
            Operand::Value(slot) => routine.value_variables.get(slot.number() as usize),
        };
        variable.is_some_and(|&variable| {
            let names_it = |part: &Expr| {
                part.taken_from().or(part.place().and_then(|place| place.root_variable())) == Some(variable)
            };
            expr.contains(|part| names_it(part) || (self.is_exposed[variable.0] && may_write(part)))
        })
    }
}

fn behind(address: Word, kind: Option<Kind>) -> Location {
    let slot = Slot::new(Mode::Behind, address.0 as i32);
    kind.map_or(Location::Operand(Operand::Value(slot)), |kind| Location::WordBehind(address, kind))
}

/// Whether the last step of an expression may change any variable.
pub fn may_write(expr: &Expr) -> bool {
    expr.place().is_some()
        || expr.op().map(Op::effect).is_some_and(|effect| [Effect::Call, Effect::MoveOut].contains(&effect))
}
