//! The slow way: an instruction's meaning, done by `runtime` as the reference interpreter would do it.

use std::rc::Rc;

use super::registers::Registers;
use super::{Frame, Machine, frame_of};
use crate::bytecode::code::{self, Code, Meaning, Path};
use crate::bytecode::instruction::Instruction;
use crate::bytecode::operand::{Operand, Slot, Word};
use crate::ir::{FunctionId, Op, PassOp, Site};
use crate::runtime::descent::Step;
use crate::runtime::message::{Outcome, Problem};
use crate::runtime::pointer::{Pointer, null_pointer};
use crate::runtime::value::{Thunk, Value};

/// The most that the calls in progress may take, in bytes: enough for millions of them.
const STACK_LIMIT: usize = 1 << 29;

/// How many registers or frames a stack grows by, beyond what it needs.
const STACK_STRIDE: usize = 1 << 10;

/// About how much memory an operation takes at most, apart from what it claims itself.
const OPERATION_COST: usize = 128;

/// If so many bytes of input come before the last speculation, the fallback takes over, and need not keep them.
const MOST_KEPT_INPUT: usize = 16 << 20;

impl Machine<'_> {
    #[inline(always)]
    fn registers(&mut self) -> Registers<'_> {
        Registers::new(&mut self.words, &mut self.values, &self.frames)
    }

    /// Does the instruction before `next`. Gives `false` if the program has to start again as its fallback.
    #[inline(always)]
    pub(super) fn run_slowly(&mut self, code: &Code) -> Outcome<bool> {
        if let Err(problem) = self.process.memory.claim(OPERATION_COST) {
            return Err(problem.at(self.site_of_last(code)));
        }
        let instruction = &code.instructions[self.next - 1];
        match &code.meanings[self.next - 1] {
            Meaning::Operation { op: Op::Pass(PassOp::StartAgain), .. } => return Ok(false),
            Meaning::Operation { op: Op::Pass(PassOp::EndSpeculation), .. } => self.process.stop_keeping_input(),
            Meaning::Operation { op, operands, to, site } => self.operate(instruction, *op, operands, *to, *site)?,
            Meaning::Unset { name, to, site } => {
                let value = self.process.fail_or_carry_on(Problem::Unset(name.clone()).at(*site))?;
                to.iter().for_each(|&to| self.registers().store(to, value.clone()));
            }
            Meaning::Access(path) => self.access(instruction, path)?,
            Meaning::Pointer { path, grows, to } => {
                let pointer = self.pointer_to(path, *grows)?;
                self.registers().spend_path(path);
                self.registers().put_back(*to, pointer);
            }
            &Meaning::NewVariable { to, from } => {
                self.variables_made += 1;
                let pointer = Pointer::to_variable(self.registers().fetch_operand(from), self.variables_made);
                self.registers().put_back(to, Value::Pointer(Some(pointer)));
            }
            &Meaning::NewThunk { to, value, place } => {
                let thunk = Thunk { value, place, frame: self.frames.len() - 1 };
                self.registers().put_back(to, Value::Thunk(Rc::new(thunk)));
            }
            Meaning::Call(site) => self.call(code, instruction, *site)?,
            // An `Unbox` that has no meaning fails only for a reference with no value, which nothing reads.
            Meaning::Plain => return Ok(!matches!(instruction, Instruction::AssumeInt { .. })),
        }
        Ok(self.process.kept_input() <= MOST_KEPT_INPUT)
    }

    #[inline(always)]
    fn operate(
        &mut self,
        instruction: &Instruction,
        op: Op,
        operands: &[Operand],
        to: Option<Operand>,
        site: Site,
    ) -> Outcome {
        let mut registers = Registers::new(&mut self.words, &mut self.values, &self.frames);
        for &operand in operands {
            self.operands.push(registers.fetch_operand(operand));
        }
        if let Instruction::Append { whole, .. } = *instruction {
            registers.put_back(whole, Value::Nothing);
        }
        let result = self.process.operate(op, &mut self.operands, site);
        while let Some(mut operand) = self.operands.pop() {
            operand.set(Value::Nothing);
            std::mem::forget(operand);
        }
        match (instruction, to, result?) {
            (Instruction::JumpIfValues { test, target, .. }, _, holds) if holds.is_true() == test.sense => {
                self.next = target.0 as usize;
            }
            (_, Some(to), result) => registers.store(to, result),
            _ => {}
        }
        Ok(())
    }

    fn access(&mut self, instruction: &Instruction, path: &Path) -> Outcome {
        use Instruction::{
            Get, GetInnerValue, GetInnerWord, GetValue, GetWord, Set, SetInnerWord, SetValue, SetWord, TakePart,
        };
        match *instruction {
            GetWord { to, kind, .. } | GetInnerWord { to, kind, .. } => self.read(path, Operand::Word(to, kind)),
            GetValue { to, .. } | GetInnerValue { to, .. } => self.read(path, Operand::Value(to)),
            Get { to } => self.read(path, to),
            TakePart { to } | Instruction::TakeValue { to, .. } => {
                let part = self.part_at(path)?;
                if path.behind.is_some() && !part.is_plain() {
                    self.reach(path, Some(Value::Nothing))?;
                }
                self.registers().spend_path(path);
                self.registers().put_back(to, part);
                Ok(())
            }
            SetWord { from, kind, .. } | SetInnerWord { from, kind, .. } => self.write(path, Operand::Word(from, kind)),
            SetValue { from, .. } => self.write(path, Operand::Value(from)),
            Set { from } => self.write(path, from),
            Instruction::Reach {} => self.reach(path, None),
            _ => self.part_at(path).map(drop),
        }
    }

    fn read(&mut self, path: &Path, to: Operand) -> Outcome {
        let part = self.part_at(path)?;
        self.registers().spend_path(path);
        self.registers().store(to, part);
        Ok(())
    }

    fn write(&mut self, path: &Path, from: Operand) -> Outcome {
        let mut value = self.registers().fetch_operand(from);
        let mut registers = Registers::new(&mut self.words, &mut self.values, &self.frames);
        if !self.process.settings.lists_grow
            || registers.push_along(path, &mut value, &mut self.process.memory).is_none()
        {
            self.reach(path, Some(value))?;
        }
        self.registers().spend_path(path);
        Ok(())
    }

    fn selector(&mut self, step: &code::Step) -> Outcome<Value> {
        let selector = self.registers().see(step.selector).clone();
        let Some((offset, site)) = step.offset else { return Ok(selector) };
        self.process.operate(Op::Add, &mut [selector, Value::Int(offset.into())], site)
    }

    fn part_at(&mut self, path: &Path) -> Outcome<Value> {
        let mut whole = self.registers().value(path.root).clone();
        if let Some((_, site)) = path.behind {
            whole = self.process.operate(Op::Load, &mut [whole], site)?;
        }
        for step in &path.steps {
            let op =
                if step.ty == crate::ir::Ty::Char && matches!(whole, Value::Text(_)) { Op::CodeAt } else { Op::Index };
            let selector = self.selector(step)?;
            whole = self.process.operate(op, &mut [whole, selector], step.site)?;
        }
        Ok(whole)
    }

    fn steps_of(&mut self, path: &Path) -> Outcome<Vec<Step>> {
        path.steps
            .iter()
            .map(|step| Ok(Step { selector: self.selector(step)?, ty: step.ty, site: step.site }))
            .collect()
    }

    /// Finds a part, and stores a value there if there is one. What is shared on the way is copied, and arrays grow.
    fn reach(&mut self, path: &Path, value: Option<Value>) -> Outcome {
        let steps = self.steps_of(path)?;
        let mut registers = Registers::new(&mut self.words, &mut self.values, &self.frames);
        let mut descent = self.process.descent(false);
        match (registers.value_mut(path.root), path.behind) {
            (Value::Pointer(Some(start)), Some((ty, site))) => descent.reach_behind(start, ty, site.at, steps, value),
            (_, Some((_, site))) => Err(null_pointer(site)),
            (root, None) => descent.reach(root, &steps, value),
        }
    }

    fn pointer_to(&mut self, path: &Path, grows: bool) -> Outcome<Value> {
        if grows || matches!(self.registers().value(path.root), Value::Pointer(None)) && !path.steps.is_empty() {
            self.reach(path, None)?;
        }
        let Value::Pointer(Some(mut pointer)) = self.registers().value(path.root).clone() else {
            return Ok(Value::Pointer(None));
        };
        for step in self.steps_of(path)? {
            if let Value::Int(index) = step.selector {
                Rc::make_mut(&mut pointer).indices.push(index);
            }
        }
        Ok(Value::Pointer(Some(pointer)))
    }

    /// A call that needs a larger stack, or that of a thunk.
    fn call(&mut self, code: &Code, instruction: &Instruction, site: Site) -> Outcome {
        match *instruction {
            Instruction::Call { to, callee, words, values } => {
                let link = frame_of(&self.frames, code.routines[callee.0].parent);
                self.enter(code, callee, link, (words, values), to)
            }
            Instruction::CallThunk { to, thunk, wants_place, words, values } => {
                let Value::Thunk(thunk) = self.registers().fetch(thunk) else { unreachable!("it is passed by name") };
                let callee = if wants_place { thunk.place } else { Some(thunk.value) };
                self.enter(code, callee.ok_or_else(|| Problem::NoPlace.at(site))?, thunk.frame, (words, values), to)
            }
            _ => unreachable!("no other instruction calls"),
        }
    }

    fn enter(&mut self, code: &Code, callee: FunctionId, link: usize, base: (Word, Slot), result: Operand) -> Outcome {
        let (caller, routine) = (self.frames[self.frames.len() - 1], &code.routines[callee.0]);
        let (words, values) = (caller.words + base.0.0, caller.values + base.1.number() as u32);
        if self.grow_stacks((words + routine.words) as usize, (values + routine.values) as usize).is_err() {
            return Err(Problem::NoStack.at(self.site_of_last(code)));
        }
        self.frames.push(Frame {
            function: callee.0 as u32,
            link: link as u32,
            words,
            values,
            back: self.next as u32,
            result,
        });
        self.next = routine.entry as usize;
        Ok(())
    }

    /// Makes room for one more frame, and for so many registers in all.
    fn grow_stacks(&mut self, words: usize, values: usize) -> Result<(), Problem> {
        if size_of_val(&*self.frames) + words * size_of::<u64>() + values * size_of::<Value>() > STACK_LIMIT {
            return Err(Problem::NoStack);
        }
        let memory = &mut self.process.memory;
        memory.reserve(&mut self.frames, 1)?;
        if let Some(missing) = words.checked_sub(self.words.len()) {
            memory.reserve(&mut self.words, missing + STACK_STRIDE)?;
            self.words.resize(words + STACK_STRIDE, 0);
        }
        if let Some(missing @ 1..) = values.checked_sub(self.values.len()) {
            memory.reserve(&mut self.values, missing + STACK_STRIDE)?;
            self.values.resize(values + STACK_STRIDE, Value::Nothing);
        }
        Ok(())
    }
}
