//! The SVM as the subject of a trace. A step is an instruction, and its picture has the registers, the heap, and the
//! stack cut into activation records.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::io::{self, Write};
use std::ops::Range;

use super::code::{Code, Instruction, Register};
use super::machine::{Machine, Options, resolve};
use super::memory::Fault;
use crate::diagnostic::Speech;
use crate::runtime::Host;
use crate::source::Source;
use crate::trace::record::{
    Ending, Event, Frame, Moment, Picture, SHOWN_VARIABLES, Shown, Touch, Variable, shown_frames,
};
use crate::trace::{Book, Flow, Subject};

/// A trace knows a variable by a number. The registers come first, and then the cells.
const FIRST_CELL_NUMBER: u64 = 100;

/// How far below the stack pointer of a call the compiled code puts `$fp`: past `$ra` and the caller's `$fp`.
const SAVED_REGISTERS: i64 = 2;

/// How many instructions are run beforehand, to see what the functions of hand-written assembly pop.
const REHEARSED_STEPS: usize = 100_000;

pub struct Stepped<'s> {
    pub code: Code,
    pub source: &'s Source,
    pub options: Options,
}

/// A call in progress.
#[derive(Clone, Copy)]
struct Activation {
    /// The positions of its first instruction, and of the one that it returns to.
    entry: usize,
    back: usize,
    /// `$sp` at the call.
    top: i64,
}

struct Watcher<'w> {
    machine: Machine<'w>,
    code: &'w Code,
    instructions: Vec<Instruction>,
    next: usize,
    /// The top level is the first.
    calls: Vec<Activation>,
    /// For each function by its entry, how many cells above `Activation::top` belong to its record.
    pushed: HashMap<usize, i64>,
    /// The cells in which `$ra`, `$fp` or `$al` is saved.
    saved: HashMap<i64, Register>,
    /// What the last instruction has touched, by number.
    read: Vec<u64>,
    stored: [u64; 2],
}

impl Subject for Stepped<'_> {
    fn speech(&self) -> Speech {
        Speech::English
    }

    fn run(&self, host: &mut dyn Host, book: &mut Book) {
        let host = RefCell::new(host);
        let (mut output, mut errors) =
            (Stream { host: &host, is_output: true }, Stream { host: &host, is_output: false });
        let mut watcher = Watcher::new(self, &mut output, &mut errors);
        watcher.pushed = self.rehearse();
        let registers = self.registers_in_use();
        let draw = |watcher: &mut Watcher, book: &Book, event: &dyn Fn(&Watcher) -> Event| {
            book.is_drawing().then(|| Picture {
                event: event(watcher),
                has_copied: false,
                memory: Some((watcher.draw(&registers), Vec::new())),
            })
        };
        book.add(Moment::default(), draw(&mut watcher, book, &|_| Event::Start));
        while !book.has_had_enough() {
            let at = watcher.next;
            let Some(&line) = self.code.lines.get(at) else {
                let picture = draw(&mut watcher, book, &|_| Event::End { status: 0 });
                return book.end(Ending::End, Moment::default(), picture);
            };
            let outcome = watcher.step();
            let flow = outcome.unwrap_or_default();
            let moment = Moment { line: Some(line), at: at as u32, flow, stored: watcher.stored, made: 0 };
            if let Err(fault) = outcome {
                let error =
                    |watcher: &Watcher| Event::Error { message: watcher.machine.message("error", &fault.to_string()) };
                let picture = draw(&mut watcher, book, &error);
                return book.end(Ending::Error, moment, picture);
            }
            let picture =
                draw(&mut watcher, book, &|_| Event::Instruction { text: self.code.spell(self.code.instructions[at]) });
            book.add(moment, picture);
        }
    }
}

impl Stepped<'_> {
    /// How many cells each function's caller pushes for it. Assembly does not say, but a function that leaves `$sp`
    /// higher than it found it has popped its arguments.
    fn rehearse(&self) -> HashMap<usize, i64> {
        if !self.code.records.is_empty() {
            return self.code.records.iter().map(|(&entry, layout)| (entry, layout.pushed)).collect();
        }
        let (mut output, mut errors) = (io::sink(), io::sink());
        let mut watcher = Watcher::new(self, &mut output, &mut errors);
        let mut pushed = HashMap::new();
        for _ in 0..REHEARSED_STEPS {
            let Some(&call) = watcher.calls.last().filter(|_| watcher.next < self.code.instructions.len()) else {
                break;
            };
            match watcher.step() {
                Ok(Flow::Return) => {
                    let popped = watcher.machine.get(Register::SP).saturating_sub(call.top);
                    pushed.entry(call.entry).or_insert(popped.max(0));
                }
                Ok(_) => {}
                Err(_) => break,
            }
        }
        pushed
    }

    fn registers_in_use(&self) -> BTreeSet<Register> {
        let named = self.code.instructions.iter().map(|instruction| instruction.registers());
        let named = named.flat_map(|(read, written)| read.into_iter().chain([written]).flatten());
        named.chain([Register::SP, Register::FP, Register::HP]).collect()
    }
}

impl<'w> Watcher<'w> {
    fn new(stepped: &'w Stepped, output: &'w mut dyn Write, errors: &'w mut dyn Write) -> Self {
        let Stepped { ref code, source, options } = *stepped;
        let machine = Machine::new(code, source, options, output, errors);
        let calls = vec![Activation { entry: 0, back: usize::MAX, top: machine.get(Register::SP) }];
        let (pushed, saved, read) = Default::default();
        Watcher { machine, code, instructions: resolve(code), next: 0, calls, pushed, saved, read, stored: [0; 2] }
    }

    fn step(&mut self) -> Result<Flow, Fault> {
        let (instruction, back, top) = (self.instructions[self.next], self.next + 1, self.machine.get(Register::SP));
        self.notice_touches(instruction);
        self.machine.step(instruction, &mut self.next)?;
        if let Instruction::Call(_) = instruction {
            self.calls.push(Activation { entry: self.next, back, top });
            return Ok(Flow::Call);
        }
        let returns = |call: &mut Activation| matches!(instruction, Instruction::JumpTo(_)) && call.back == self.next;
        Ok(if self.calls.pop_if(returns).is_some() { Flow::Return } else { Flow::Onward })
    }

    /// To be called before the instruction runs, since it may change the register that its address comes from.
    #[expect(clippy::wildcard_enum_match_arm, reason = "the other instructions touch no cell")]
    fn notice_touches(&mut self, instruction: Instruction) {
        let (read, written) = instruction.registers();
        let top = self.machine.get(Register::SP);
        let address = |offset: i64, base: Register| self.machine.get(base).saturating_add(offset);
        let (loaded, stored, also_written) = match instruction {
            Instruction::Push(_) | Instruction::PushConstant(_) => {
                (None, Some(top.saturating_sub(1)), Some(Register::SP))
            }
            Instruction::Pop(_) => (Some(top), None, Some(Register::SP)),
            Instruction::Print(None) => (Some(top), None, None),
            Instruction::Load(_, offset, base) => (Some(address(offset, base)), None, None),
            Instruction::Store(_, offset, base) => (None, Some(address(offset, base)), None),
            Instruction::New(_) => (None, None, Some(Register::HP)),
            _ => (None, None, None),
        };
        if let Some(address) = stored {
            match read[0].filter(|register| [Register::RA, Register::FP, Register::AL].contains(register)) {
                Some(register) => self.saved.insert(address, register),
                None => self.saved.remove(&address),
            };
        }
        self.read.clear();
        self.read.extend(read.into_iter().flatten().map(number_of_register).chain(loaded.map(number_of_cell)));
        let first = written.map(number_of_register).or(stored.map(number_of_cell));
        self.stored = [first, also_written.map(number_of_register)].map(|number| number.unwrap_or(0));
    }

    fn draw(&mut self, registers: &BTreeSet<Register>) -> Vec<Frame> {
        let register =
            |&own: &Register| self.variable(number_of_register(own), own.to_string(), number(self.machine.get(own)));
        let variables = registers.iter().map(register).collect();
        let mut frames = vec![Frame { title: "Registers".to_owned(), is_aside: true, variables, ..Frame::default() }];
        let heap_end = self.machine.memory.heap_end();
        if heap_end > 0 {
            let shown = (heap_end - SHOWN_VARIABLES as i64).max(0)..heap_end;
            let variables_left_out = shown.start as usize;
            let variables = shown.map(|address| self.cell(address)).collect();
            frames.push(Frame {
                title: "Heap".to_owned(),
                is_aside: true,
                variables,
                variables_left_out,
                ..Frame::default()
            });
        }
        for (position, frames_left_out) in shown_frames(self.calls.len()) {
            frames.push(Frame { frames_left_out, ..self.draw_record(position) });
        }
        frames
    }

    /// The addresses of a call's record: down to the next call's, or to `$sp`.
    fn extent_of(&self, position: usize) -> Range<i64> {
        let size = self.calls[0].top;
        let stack_pointer = self.machine.get(Register::SP).clamp(0, size);
        let end_of = |position: usize| match self.calls.get(position) {
            Some(_) if position == 0 => size,
            Some(call) => {
                call.top.saturating_add(self.pushed.get(&call.entry).copied().unwrap_or(0)).clamp(stack_pointer, size)
            }
            None => stack_pointer,
        };
        end_of(position + 1).min(end_of(position))..end_of(position)
    }

    fn draw_record(&mut self, position: usize) -> Frame {
        let (code, call, extent) = (self.code, self.calls[position], self.extent_of(position));
        let layout = code.records.get(&call.entry);
        let frame_pointer = if position == 0 { call.top } else { call.top.saturating_sub(SAVED_REGISTERS) };
        let shown = extent.start..extent.end.min(extent.start + SHOWN_VARIABLES as i64);
        let mut variables = Vec::new();
        for address in shown.clone().rev() {
            let named = layout.and_then(|layout| layout.cells.get(&(address - frame_pointer))).cloned();
            let role = named.or_else(|| self.saved.get(&address).map(|&register| role_of(register).to_owned()));
            let pointing =
                [Register::SP, Register::FP, Register::AL].into_iter().filter(|&own| self.machine.get(own) == address);
            let marks = pointing.map(|register| register.to_string()).collect::<Vec<_>>().join(" ");
            variables.push(Variable { role: role.unwrap_or_default(), marks, ..self.cell(address) });
        }
        let label = || code.labels.iter().find(|label| label.position == call.entry).map(|label| &label.name);
        let name = layout.map(|layout| &layout.function).or_else(label).filter(|_| position > 0);
        let variables_left_out = (extent.end - shown.end) as usize;
        Frame { title: name.cloned().unwrap_or_default(), variables, variables_left_out, ..Frame::default() }
    }

    fn cell(&mut self, address: i64) -> Variable {
        let value = match self.machine.memory.load(address) {
            Ok(value) => number(value),
            Err(Fault::Freed(_)) => Shown::Plain { text: "freed".to_owned(), class: "unset" },
            Err(_) => Shown::Unset,
        };
        self.variable(number_of_cell(address), address.to_string(), value)
    }

    fn variable(&self, number: u64, name: String, value: Shown) -> Variable {
        let touch = self.read.contains(&number).then_some(Touch::Read);
        Variable { touch, ..Variable::new(number.to_string(), &name, value) }
    }
}

fn number_of_register(register: Register) -> u64 {
    1 + u64::from(register.0)
}

fn number_of_cell(address: i64) -> u64 {
    FIRST_CELL_NUMBER.saturating_add_signed(address.max(0))
}

fn number(value: i64) -> Shown {
    Shown::Plain { text: value.to_string(), class: "number" }
}

fn role_of(saved: Register) -> &'static str {
    match saved {
        Register::RA => "return address",
        Register::FP => "saved $fp",
        _ => "access link",
    }
}

/// The host, as one of the two streams that the machine writes to.
struct Stream<'s, 'h> {
    host: &'s RefCell<&'h mut dyn Host>,
    is_output: bool,
}

impl Write for Stream<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (mut host, text) = (self.host.borrow_mut(), String::from_utf8_lossy(bytes));
        if self.is_output {
            host.print(&text).map_err(|_| io::ErrorKind::WriteZero)?;
        } else {
            host.report(&text);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
