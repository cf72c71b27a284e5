//! Draws the calls in progress with their variables, from the machine's own stacks.

use std::collections::HashSet;

use super::heap::Heap;
use super::record::{Frame, Mode, Place, Shown, Variable};
use crate::interpret::machine::{Machine, Task};
use crate::interpret::variables::Slot;
use crate::ir::{self, FunctionId, Holding, MAIN, Program, VarId, walk_stmts};
use crate::runtime::value::Value;
use crate::source::{Source, shown_name};

/// How many of the newest frames are drawn, besides the top level.
const SHOWN_FRAMES: usize = 12;

/// How many of a frame's newest variables are drawn.
const SHOWN_VARIABLES: usize = 60;

/// Of `count` frames, the positions of those to draw, each with how many are left out before it.
pub fn shown_frames(count: usize) -> impl Iterator<Item = (usize, usize)> {
    let first = count.saturating_sub(SHOWN_FRAMES).max(1);
    let newest = (first..count).map(move |position| (position, if position == first { first - 1 } else { 0 }));
    std::iter::once((0, 0)).chain(newest)
}

/// Removes the oldest variables if there are too many, and says how many.
pub fn keep_newest<Item>(variables: &mut Vec<Item>) -> usize {
    variables.drain(..variables.len().saturating_sub(SHOWN_VARIABLES)).count()
}

pub struct Calls<'p> {
    program: &'p Program,
    source: &'p Source,
    /// The variables that the source declares with no value. Others are drawn only once they have one.
    declared_blank: HashSet<VarId>,
    /// The references that parameters are copied back to. The source has no name for them.
    copy_targets: HashSet<VarId>,
}

/// A variable of one of the machine's frames.
#[derive(Clone, Copy)]
struct Live {
    frame: usize,
    variable: VarId,
}

impl Live {
    fn slot<'m>(self, machine: &'m Machine) -> &'m Slot {
        &machine.slots[machine.frames[self.frame].first_slot + machine.offsets[self.variable.0]]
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
        Calls { program, source, declared_blank, copy_targets: program.notes.copied_back.values().copied().collect() }
    }

    /// Whether the source has this function.
    pub fn is_written(&self, function: FunctionId) -> bool {
        !self.program[function].is_thunk() && !self.program.notes.made_up.contains(&function)
    }

    pub fn is_copy_target(&self, variable: VarId) -> bool {
        self.copy_targets.contains(&variable)
    }

    pub fn draw(&self, machine: &Machine, heap: &mut Heap) -> Vec<Frame> {
        let count = machine.frames.len();
        let written: Vec<usize> = (0..count).filter(|&frame| self.is_written(machine.frames[frame].function)).collect();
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
        !is_made_up && (!is_blank || self.declared_blank.contains(&live.variable))
    }

    /// What pointers know a variable by. A reference has nothing of its own to point at.
    fn serial_of(&self, machine: &Machine, live: Live) -> Option<u64> {
        match live.slot(machine) {
            _ if self.program[live.variable].holding == Holding::Reference => None,
            Slot::Own { serial, .. } => Some(*serial),
            Slot::At(pointer) => Some(pointer.serial),
        }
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
        Variable { mode, ..Variable::new(id, &self.program[live.variable].name, value) }
    }
}
