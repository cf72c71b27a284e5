//! Calls. The arguments are put in the caller's next free registers, which become the callee's first ones.
//!
//! A prose reference is moved into the callee's register, and back after the call. In Mini Eiffel and SimplanPlus a
//! reference is an address. An element has none, so a temporary stands in for it: `passes/memory/references.rs` has
//! seen that the call cannot look at its array.

use super::Compiler;
use super::registers::{Temporaries, is_address, is_copied_back, kind_of_variable};
use super::variable::Location;
use crate::bytecode::code::{Meaning, Path};
use crate::bytecode::instruction::Instruction;
use crate::bytecode::operand::{Kind, Mode, Operand, Slot, Word};
use crate::ir::{Comparison, Expr, FunctionId, Place, Site, Ty, VarId};

/// An element that is passed by address.
struct Element {
    path: Path,
    ty: Ty,
    stand_in: Operand,
    /// The address that is passed. The argument's own register is the callee's, so this keeps it for afterwards.
    address: Word,
}

impl Compiler<'_> {
    /// The kind of word that a function returns, if it always returns one.
    pub(super) fn result_kind(&self, function: FunctionId) -> Option<Kind> {
        self.program[function].result.and_then(Kind::of).filter(|_| !self.program[function].is_partial)
    }

    pub(super) fn call(
        &mut self,
        callee: FunctionId,
        arguments: &[Expr],
        site: Site,
        wish: Option<Operand>,
    ) -> Operand {
        let program = self.program;
        let pairs = || program[callee].parameters.iter().copied().zip(arguments);
        // In `x = f(ref x)`, the result is stored last.
        let wish = wish.filter(|_| arguments.iter().all(|argument| argument.place().is_none()));
        let to = match self.result_kind(callee) {
            Some(kind) => Operand::Word(self.word_for(kind, wish), kind),
            None => Operand::Value(self.slot_for(wish)),
        };
        let free = self.next;
        let lends_element = |(parameter, argument): (VarId, &Expr)| {
            is_address(program, parameter) && argument.place().is_some_and(|place| !place.steps.is_empty())
        };
        let (base, elements) = if pairs().any(lends_element) {
            self.arguments_with_elements(callee, arguments)
        } else {
            let base = self.reserve_arguments(callee);
            for (parameter, argument) in pairs().filter(|(parameter, _)| !is_copied_back(program, *parameter)) {
                self.argument(parameter, argument, self.register_in(base, parameter));
            }
            (base, Vec::new())
        };

        // Later arguments may still read such a variable, so it is moved only now.
        let lent: Vec<(Operand, VarId)> = pairs()
            .filter(|(parameter, _)| is_copied_back(program, *parameter))
            .filter_map(|(parameter, argument)| Some((self.register_in(base, parameter), argument.mentioned()?)))
            .collect();
        // A made-up reference is a part of the result, which the callee only writes.
        let results = pairs()
            .filter(|(parameter, _)| is_copied_back(program, *parameter) && program[*parameter].is_temporary)
            .count();
        for &(register, variable) in &lent[..lent.len() - results] {
            let value = self.take_variable(variable);
            self.transfer(register, value);
        }
        let (words, values) = (Word(base.word), Slot::new(Mode::Local, base.value as i32));
        self.emit_meaning(Instruction::Call { to, callee, words, values }, Meaning::Call(site));
        for (register, variable) in lent {
            self.store_variable(variable, register);
        }
        self.store_back(elements);
        self.next = free;
        to
    }

    /// Gives where the callee's registers start.
    fn reserve_arguments(&mut self, callee: FunctionId) -> Temporaries {
        let base = self.next;
        for parameter in &self.program[callee].parameters {
            match self.registers[parameter.0] {
                Operand::Word(..) => _ = self.new_word(),
                Operand::Value(_) => _ = self.new_slot(),
            }
        }
        base
    }

    /// A parameter's register, as the caller numbers it.
    fn register_in(&self, base: Temporaries, parameter: VarId) -> Operand {
        match self.registers[parameter.0] {
            Operand::Word(word, kind) => Operand::Word(Word(base.word + word.0), kind),
            Operand::Value(slot) => Operand::Value(Slot::new(Mode::Spent, base.value as i32 + slot.number())),
        }
    }

    fn argument(&mut self, parameter: VarId, argument: &Expr, to: Operand) {
        let variable = argument.place().and_then(Place::whole_variable).filter(|_| is_address(self.program, parameter));
        let (Some(variable), Operand::Word(address, _)) = (variable, to) else { return self.expr_into(argument, to) };
        match self.locate(variable) {
            Location::Operand(of) => self.emit(Instruction::AddressOf { to: address, of }),
            Location::GlobalWord(global, _) => {
                self.emit(Instruction::Constant { to: address, bits: global.0.into(), kind: Kind::Int });
            }
            Location::WordBehind(from, _) => self.emit(Instruction::Copy { to: address, from }),
            Location::Boxed(_) => unreachable!("a boxed variable is passed as a pointer"),
        }
    }

    /// The stand-ins have to be below the callee's registers, so here all arguments are evaluated first and moved after.
    fn arguments_with_elements(&mut self, callee: FunctionId, arguments: &[Expr]) -> (Temporaries, Vec<Element>) {
        let program = self.program;
        let mut elements = Vec::new();
        let mut evaluated = Vec::new();
        for (&parameter, argument) in program[callee].parameters.iter().zip(arguments) {
            let own = match self.registers[parameter.0] {
                Operand::Word(_, kind) => Operand::Word(self.new_word(), kind),
                Operand::Value(_) => Operand::Value(self.new_slot()),
            };
            evaluated.push((parameter, own));
            match (argument.place().filter(|place| is_address(program, parameter) && !place.steps.is_empty()), own) {
                (Some(place), Operand::Word(address, _)) => {
                    let path = self.reach(place);
                    let stand_in = match kind_of_variable(program, parameter) {
                        Some(kind) => Operand::Word(self.new_word(), kind),
                        None => Operand::Value(self.new_slot().with_mode(Mode::Local)),
                    };
                    elements.push(Element { path, ty: program[parameter].ty, stand_in, address });
                }
                _ => self.argument(parameter, argument, own),
            }
        }
        self.lend_elements(&elements);
        let base = self.reserve_arguments(callee);
        for (parameter, own) in evaluated {
            self.transfer(self.register_in(base, parameter), own);
        }
        (base, elements)
    }

    /// The path to an element, whose array has grown to have it. Its indices stay as they are until after the call.
    fn reach(&mut self, place: &Place) -> Path {
        let mut path = self.path_to(place, &[]);
        for step in &mut path.steps {
            if let (Some(index), Operand::Word(from, kind)) = (&mut step.index, step.selector) {
                index.word = self.new_word();
                step.selector = Operand::Word(index.word, kind);
                self.emit(Instruction::Copy { to: index.word, from });
            }
        }
        self.emit_meaning(Instruction::Reach {}, Meaning::Access(path.clone()));
        path
    }

    fn lend_elements(&mut self, elements: &[Element]) {
        for (position, element) in elements.iter().enumerate() {
            let value = self.get(element.path.clone(), Kind::of(element.ty), Some(element.stand_in));
            self.transfer(element.stand_in, value);
            self.emit(Instruction::AddressOf { to: element.address, of: element.stand_in });
            for earlier in elements[..position].iter().filter(|earlier| earlier.ty == element.ty) {
                self.share_if_same(element, earlier);
            }
        }
        // The array lets go, or the callee's first change would copy. A row goes after the elements in it.
        let mut held: Vec<&Element> = elements.iter().filter(|element| element.ty.changes_in_place()).collect();
        held.sort_by_key(|element| std::cmp::Reverse(element.path.steps.len()));
        for element in held {
            let nothing = self.expr_or_nothing(None);
            self.set(element.path.clone(), nothing);
        }
    }

    /// In `swap(a[i], a[j])`, both references get one stand-in if `i` is `j`.
    fn share_if_same(&mut self, element: &Element, earlier: &Element) {
        if element.path.steps.len() != earlier.path.steps.len() {
            return;
        }
        let (free, differ) = (self.next, self.label());
        for (own, other) in element.path.steps.iter().zip(&earlier.path.steps) {
            let [left, right] = [own, other].map(|step| self.index_as_word(step));
            self.compare_words(Comparison::Unequal, left, right, differ);
        }
        if element.path.root != earlier.path.root {
            let [left, right] = [element, earlier].map(|element| {
                let to = self.new_word();
                self.emit(Instruction::AddressOf { to, of: Operand::Value(element.path.root) });
                to
            });
            self.compare_words(Comparison::Unequal, left, right, differ);
        }
        self.emit(Instruction::Copy { to: element.address, from: earlier.address });
        self.place(differ);
        self.next = free;
    }

    fn index_as_word(&mut self, step: &crate::bytecode::code::Step) -> Word {
        let left = self.as_word(step.selector, Kind::Int);
        let Some((right, site)) = step.offset else { return left };
        let to = self.new_word();
        let operands = vec![step.selector, Operand::Value(self.plain_constant(Kind::Int, i64::from(right) as u64))];
        let sum = Meaning::Operation { op: crate::ir::Op::Add, operands, to: Some(Operand::Word(to, Kind::Int)), site };
        self.emit_meaning(Instruction::AddConstant { to, left, right }, sum);
        to
    }

    fn store_back(&mut self, mut elements: Vec<Element>) {
        elements.sort_by_key(|element| element.path.steps.len());
        for Element { path, stand_in, address, .. } in &elements {
            let value = match *stand_in {
                Operand::Word(_, kind) => {
                    let to = self.new_word();
                    self.emit(Instruction::GetBehind { to, address: *address });
                    Operand::Word(to, kind)
                }
                Operand::Value(_) => Operand::Value(Slot::new(Mode::Behind, address.0 as i32)),
            };
            self.set(path.clone(), value);
        }
        for element in elements {
            if let Operand::Value(to) = element.stand_in {
                self.emit(Instruction::Clear { to, count: 1 });
            }
        }
    }

    pub(super) fn call_thunk(&mut self, thunk: &Expr, wants_place: bool, ty: Ty, site: Site) -> Operand {
        let to = self.register_for(ty, None);
        let thunk = self.expr(thunk, None);
        let thunk = self.as_slot(thunk);
        let (words, values) = (Word(self.next.word), Slot::new(Mode::Local, self.next.value as i32));
        self.emit_meaning(Instruction::CallThunk { to, thunk, wants_place, words, values }, Meaning::Call(site));
        to
    }
}
