//! Draws the calls in progress with their variables, from the machine's own stacks.

use std::collections::{HashMap, HashSet};

use super::heap::Heap;
use crate::interpret::machine::{Machine, Task};
use crate::interpret::variables::Slot;
use crate::ir::{self, Holding, MAIN, Program, VarId, walk_stmts};
use crate::runtime::value::Value;
use crate::source::{Source, shown_name};
use crate::trace::record::{Frame, Mode, Place, Shown, Variable, keep_newest, shown_frames};

pub struct Calls<'p> {
    program: &'p Program,
    source: &'p Source,
    /// The variables that the source declares with no value. Others are drawn only once they have one.
    declared_blank: HashSet<VarId>,
    /// The references that parameters are copied back to. The source has no name for them.
    copy_targets: HashSet<VarId>,
    /// The machine's frames that are calls of the source's own functions.
    written: Vec<usize>,
    /// For a slot, the last variable in it whose value was moved out.
    moved: HashMap<usize, u64>,
}

/// A variable of one of the machine's frames.
#[derive(Clone, Copy)]
struct Live {
    frame: usize,
    variable: VarId,
}

impl Live {
    fn position(self, machine: &Machine) -> usize {
        machine.frames[self.frame].first_slot + machine.offsets[self.variable.0]
    }

    fn slot<'m>(self, machine: &'m Machine) -> &'m Slot {
        &machine.slots[self.position(machine)]
    }
}

impl<'p> Calls<'p> {
    pub fn new(program: &'p Program, source: &'p Source) -> Self {
        let mut declared_blank = HashSet::new();
        for function in &program.functions {
            walk_stmts(&function.body, &mut |stmt| {
                if stmt.written().is_none() && stmt.blank_declaration().is_none() {
                    declared_blank.extend(stmt.declared());
                }
            });
        }
        let copy_targets = program.notes.copied_back.values().copied().collect();
        Calls { program, source, declared_blank, copy_targets, written: vec![0], moved: HashMap::new() }
    }

    pub fn enter(&mut self, frame: usize) {
        self.written.push(frame);
    }

    pub fn leave(&mut self) {
        self.written.pop();
    }

    pub fn notice_move(&mut self, slot: usize, serial: u64) {
        self.moved.insert(slot, serial);
    }

    pub fn is_copy_target(&self, variable: VarId) -> bool {
        self.copy_targets.contains(&variable)
    }

    pub fn draw(&self, machine: &Machine, heap: &mut Heap) -> Vec<Frame> {
        let (count, written) = (machine.frames.len(), &self.written);
        let mut calls = Vec::new();
        for (position, frames_left_out) in shown_frames(written.len()) {
            // The variables of a made-up function are those of the call that it is a part of.
            let frames = written[position]..written.get(position + 1).copied().unwrap_or(count);
            let mut variables: Vec<Live> = frames.flat_map(|frame| self.variables_of(machine, frame)).collect();
            let variables_left_out = keep_newest(&mut variables);
            let function = machine.frames[written[position]].function;
            let title = if function == MAIN { String::new() } else { shown_name(&self.program[function].name).into() };
            calls.push((Frame { title, frames_left_out, variables_left_out, ..Frame::default() }, variables));
        }

        // A pointer can lead to a variable that is drawn after it, so all are named first.
        for &live in calls.iter().flat_map(|(_, variables)| variables) {
            if let Some(serial) = self.serial_of(machine, live) {
                heap.notice_variable(serial, &self.program[live.variable].name);
            }
        }
        let mut frames = Vec::new();
        for (frame, variables) in calls {
            let variables = variables.into_iter().map(|live| self.draw_variable(machine, live, heap)).collect();
            frames.push(Frame { variables, ..frame });
        }
        for frame in &mut frames {
            Frame::mark_hidden(std::slice::from_mut(frame));
        }
        frames
    }

    /// A variable exists for as long as the task that will forget it is waiting.
    fn variables_of(&self, machine: &Machine, frame: usize) -> Vec<Live> {
        let own = &machine.frames[frame];
        let end = machine.frames.get(frame + 1).map_or(machine.tasks.len(), |next| next.first_task);
        let declared = machine.tasks[own.first_task..end].iter().filter_map(|task| match task {
            Task::Forget(variable) => Some(*variable),
            _ => None,
        });
        let mut variables: Vec<VarId> = self.program[own.function].parameters.iter().copied().chain(declared).collect();
        // In source order, so that a parameter which is copied back stands among the others.
        variables.sort_unstable();
        variables
            .into_iter()
            .map(|variable| Live { frame, variable })
            .filter(|&live| self.is_drawn(machine, live))
            .collect()
    }

    fn is_drawn(&self, machine: &Machine, live: Live) -> bool {
        let is_blank = matches!(live.slot(machine), Slot::Own { value: Value::Nothing, .. });
        let is_made_up = self.program[live.variable].is_temporary || self.is_copy_target(live.variable);
        !is_made_up && (!is_blank || self.declared_blank.contains(&live.variable) || self.was_moved(machine, live))
    }

    fn was_moved(&self, machine: &Machine, live: Live) -> bool {
        self.moved.get(&live.position(machine)) == Some(&serial_in(live.slot(machine)))
    }

    /// What pointers know a variable by. A reference has nothing of its own to point at.
    fn serial_of(&self, machine: &Machine, live: Live) -> Option<u64> {
        let slot = live.slot(machine);
        let is_reference = matches!(slot, Slot::At(_)) && self.program[live.variable].holding == Holding::Reference;
        (!is_reference).then(|| serial_in(slot))
    }

    /// What a parameter is stored back to, in a language where the caller does that.
    fn argument_for<'m>(&self, machine: &Machine<'m>, live: Live) -> Option<&'m ir::Place> {
        let frame = &machine.frames[live.frame];
        let Task::CopyBack(arguments) = machine.tasks[..frame.first_task].last()? else { return None };
        let position = self.program[frame.function].parameters.iter().position(|&own| own == live.variable)?;
        arguments.get(position)?.place()
    }

    fn draw_variable(&self, machine: &Machine, live: Live, heap: &mut Heap) -> Variable {
        let serial = self.serial_of(machine, live);
        let id = serial.map_or_else(|| format!("{}.{}", live.frame, live.variable.0), |serial| serial.to_string());
        let (value, mut mode) = match live.slot(machine) {
            Slot::Own { value: Value::Thunk(thunk), .. } => (
                Shown::Plain { text: self.source.excerpt(self.program[thunk.value].span), class: "" },
                Some(Mode::ByName),
            ),
            Slot::Own { value, .. } => (heap.show(value), None),
            Slot::At(pointer) if serial.is_some() => (heap.show(&pointer.variable.borrow()), None),
            Slot::At(pointer) => (Shown::Pointer { place: heap.place(pointer) }, Some(Mode::Reference)),
        };
        if let Some(&variable) = self.program.notes.copied_back.get(&live.variable)
            && let Slot::At(pointer) = (Live { variable, ..live }).slot(machine)
        {
            mode = Some(Mode::CopiedBack { place: heap.place(pointer) });
        }
        if let Some(argument) = self.argument_for(machine, live) {
            let text = self.source.excerpt(argument.span);
            mode = Some(Mode::CopiedBack { place: Place { variable: String::new(), indices: Vec::new(), text } });
        }
        let value = if matches!(value, Shown::Unset) && self.was_moved(machine, live) { Shown::Moved } else { value };
        Variable { mode, ..Variable::new(id, &self.program[live.variable].name, value) }
    }
}

/// The number of the variable that has a slot's value.
pub fn serial_in(slot: &Slot) -> u64 {
    match slot {
        Slot::Own { serial, .. } => *serial,
        Slot::At(pointer) => pointer.serial,
    }
}
