//! A running program, apart from its variables and calls: its input and output, its warnings and its exit status.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::{HashSet, VecDeque};
use std::rc::Rc;

use super::built_in::Chance;
use super::descent::Descent;
use super::input::Lookahead;
use super::memory::Memory;
use super::message::{Fault, Outcome, Problem};
use super::operator::Operators;
use super::pointer::null_pointer;
use super::report::Reporter;
use super::spell::{self, Spelling};
use super::traceback::{self, Call, Routine, routines_of};
use super::value::{Cell, Value};
use super::{CannotWrite, FAILURE, HasRoom, Host, Reading};
use crate::ir::{BuiltIn, Op, Program, Settings, Site};
use crate::source::Source;
use crate::wording::Words;

/// How many bytes are gathered, at most, before the host is given them.
const LONGEST_PRINT: usize = 1 << 12;

pub struct Process<'p> {
    pub settings: Settings,
    pub memory: Memory,
    /// The exit status so far.
    pub status: u8,
    pub(super) host: Box<dyn Host + 'p>,
    pub(super) lookahead: Lookahead,
    source: Cow<'p, Source>,
    routines: Vec<Routine>,
    chance: Chance,
    past: Past,
    /// Kept from one print to the next, for the sake of its room.
    printed: String,
    /// A failed write may only show later, and is blamed on the last print.
    last_print: Site,
    has_overflowed: bool,
    /// The sites that report only once, and have done so.
    reported: HashSet<u32>,
}

/// What it takes to start again unnoticed, as a program does whose speculation has failed.
#[derive(Default)]
struct Past {
    seed: u64,
    /// All that has been read, if that is being kept, and its size in bytes.
    lines: Option<Vec<Option<Vec<u8>>>>,
    size: usize,
    /// What is read next, before the host is asked. `None` is the end of the input.
    lines_ahead: VecDeque<Option<Vec<u8>>>,
    /// How many prints, reads and messages there have been, and how many of them the host had before the new start.
    writes: u64,
    old_writes: u64,
}

impl<'p> Process<'p> {
    pub fn new(program: &Program, source: Cow<'p, Source>, host: Box<dyn Host + 'p>, has_room: HasRoom) -> Self {
        let seed = host.seed();
        Process {
            settings: program.settings,
            memory: Memory::new(has_room),
            status: 0,
            host,
            lookahead: Lookahead::default(),
            source,
            routines: routines_of(program),
            chance: Chance(seed),
            past: Past { seed, lines: program.fallback.is_some().then(Vec::new), ..Past::default() },
            printed: String::new(),
            last_print: Site::plain(0),
            has_overflowed: false,
            reported: HashSet::new(),
        }
    }

    /// Does any operation that needs only its operands' values. It may use those up.
    pub fn operate(&mut self, op: Op, operands: &mut [Value], site: Site) -> Outcome<Value> {
        match (op, &*operands) {
            (Op::Print, _) => self.print(operands, "\n", site).map(|()| Value::Nothing),
            (Op::PrintPart, _) => self.print(operands, "", site).map(|()| Value::Nothing),
            (Op::Read(input), _) => self.read(input, operands.first(), site),
            (Op::BuiltIn(BuiltIn::HasInput), _) => self.has_more_input(site).map(Value::bool),
            (Op::Stop, _) => self.set_status(operands, site).map(|()| Value::Nothing),
            (Op::Complain, [complaint]) => {
                let complaint = Spelling::of(complaint, self.settings).collect();
                self.fail_or_carry_on(Problem::Complaint(complaint).at(site))
            }
            (Op::Load, [Value::Pointer(pointer)]) => {
                pointer.as_ref().ok_or_else(|| null_pointer(site))?.load().map_err(|problem| problem.at(site))
            }
            (Op::NewCell, _) => Ok(Value::Cell(Rc::new(RefCell::new(Cell::Unwritten)))),
            (Op::ReadCell | Op::WriteCell | Op::DeleteCell, [value @ .., Value::Cell(cell)]) => {
                use_cell(op, &mut cell.borrow_mut(), value.first()).map_err(|problem| problem.at(site))
            }
            _ => self.calculate(op, operands, site),
        }
    }

    fn calculate(&mut self, op: Op, operands: &mut [Value], site: Site) -> Outcome<Value> {
        let mut operators = self.operators();
        let result = operators.apply_in_place(op, operands);
        match operators.warning {
            Some(Problem::Plain(Words::Overflow)) => self.warn(&Problem::Plain(Words::Overflow).at(site)),
            Some(warning) => self.warn(&warning.about(site, operands)),
            None => {}
        }
        result.or_else(|problem| self.fail_or_carry_on(problem.about(site, operands)))
    }

    pub fn operators(&mut self) -> Operators<'_> {
        Operators { settings: self.settings, memory: &mut self.memory, chance: &mut self.chance, warning: None }
    }

    pub fn descent(&mut self, extends_shared: bool) -> Descent<'_> {
        Descent { settings: self.settings, memory: &mut self.memory, extends_shared }
    }

    fn set_status(&mut self, operands: &[Value], site: Site) -> Outcome {
        let status = match operands {
            [] => Some(self.status),
            [Value::Int(status)] => u8::try_from(*status).ok(),
            _ => None,
        };
        self.status = status.ok_or_else(|| Problem::Plain(Words::BadStatus).about(site, operands))?;
        Ok(())
    }

    pub(super) fn print(&mut self, values: &[Value], ending: &str, site: Site) -> Outcome {
        self.last_print = Site::plain(site.at);
        if self.is_repetition() {
            return Ok(());
        }
        for value in values {
            if !value.has_parts() {
                spell::add_scalar(&mut self.printed, value, self.settings);
                continue;
            }
            for piece in Spelling::of(value, self.settings) {
                self.printed += &piece;
                if self.printed.len() > LONGEST_PRINT {
                    self.send_printed()?;
                }
            }
        }
        self.printed += ending;
        self.send_printed()
    }

    fn send_printed(&mut self) -> Outcome {
        let sent = self.host.print(&self.printed);
        self.printed.clear();
        sent.map_err(|CannotWrite| self.cannot_write())
    }

    pub(super) fn cannot_write(&self) -> Box<Fault> {
        Problem::Plain(Words::CannotWrite).at(self.last_print)
    }

    /// Sends on what has been printed.
    pub fn flush(&mut self) -> Outcome {
        self.host.flush().map_err(|CannotWrite| self.cannot_write())
    }

    pub(super) fn warn(&mut self, fault: &Fault) {
        let is_news = if let Problem::Plain(Words::Overflow) = fault.problem {
            !std::mem::replace(&mut self.has_overflowed, true)
        } else {
            matches!(fault.problem, Problem::NoNumberYet(..)) || self.reported.insert(fault.site.at)
        };
        if is_news {
            self.report(&self.reporter().warning(fault));
        }
    }

    /// In a language that carries on after an error, each site reports once, and the result is NaN.
    pub fn fail_or_carry_on(&mut self, fault: Box<Fault>) -> Outcome<Value> {
        if !self.settings.carries_on {
            return Err(fault);
        }
        if self.reported.insert(fault.site.at) {
            self.report(&self.reporter().error(&fault));
        }
        self.status = FAILURE;
        Ok(Value::decimal(f64::NAN))
    }

    /// The message for an error that stops the program, with so many calls in progress.
    pub fn explain(&self, fault: &Fault, depth: usize, call_at: &dyn Fn(usize) -> Call) -> String {
        traceback::explain(&self.reporter(), &self.routines, fault, depth, call_at)
    }

    /// Ends the program with such a message, and gives its exit status.
    pub fn fail(&mut self, message: &str) -> u8 {
        self.past.old_writes = 0;
        self.report(message);
        self.status = FAILURE;
        FAILURE
    }

    fn reporter(&self) -> Reporter<'_> {
        Reporter { source: &self.source, settings: self.settings }
    }

    /// A message comes after all that the program has printed. If that cannot be written, the next print will fail.
    fn report(&mut self, message: &str) {
        if !self.is_repetition() {
            let _ = self.host.flush();
            self.host.report(message);
        }
    }

    pub(super) fn next_reading(&mut self) -> Result<Reading, CannotWrite> {
        let line = match self.past.lines_ahead.pop_front() {
            Some(line) => line,
            None => match self.host.read_line()? {
                Reading::Line(line) => Some(line),
                Reading::Ended => None,
                Reading::NotYet => return Ok(Reading::NotYet),
            },
        };
        if let Some(kept) = &mut self.past.lines {
            self.past.size += size_of_val(&line) + line.as_ref().map_or(0, Vec::len);
            kept.push(line.clone());
        }
        Ok(line.map_or(Reading::Ended, Reading::Line))
    }

    /// Gives it the line that it was waiting for, or the end of the input.
    #[cfg(target_family = "wasm")]
    pub fn feed(&mut self, line: Option<Vec<u8>>) {
        self.past.lines_ahead.push_back(line);
    }

    /// How many bytes of input are being kept for a new start.
    pub fn kept_input(&self) -> usize {
        self.past.size
    }

    pub fn stop_keeping_input(&mut self) {
        (self.past.lines, self.past.size) = (None, 0);
    }

    /// Goes back to the start, for another translation of the program. That reads the same input and draws the same
    /// random numbers, so it writes the same, which is not shown again.
    pub fn start_again(&mut self, program: &Program) {
        let mut lines_ahead: VecDeque<_> = self.past.lines.take().unwrap_or_default().into();
        lines_ahead.append(&mut self.past.lines_ahead);
        self.past = Past { seed: self.past.seed, lines_ahead, old_writes: self.past.writes, ..Past::default() };
        self.routines = routines_of(program);
        self.chance = Chance(self.past.seed);
        self.lookahead = Lookahead::default();
        self.has_overflowed = false;
        self.reported.clear();
    }

    /// Counts a print, a read or a message, and says whether the host has had it already.
    pub(super) fn is_repetition(&mut self) -> bool {
        self.past.writes += 1;
        self.past.writes <= self.past.old_writes
    }
}

pub fn use_cell(op: Op, cell: &mut Cell, value: Option<&Value>) -> Result<Value, Problem> {
    match (op, &*cell) {
        (_, Cell::Deleted) => return Err(Problem::DeletedCell),
        (Op::ReadCell, Cell::Unwritten) => return Err(Problem::UnwrittenCell),
        (Op::ReadCell, Cell::Holding(held)) => return Ok(held.clone()),
        _ => *cell = value.cloned().map_or(Cell::Deleted, Cell::Holding),
    }
    Ok(Value::Nothing)
}
