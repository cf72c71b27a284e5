//! Draws the chain of scopes, for a language where scope is dynamic.
//!
//! The machine has no such chain, since lowering turns it into globals that are saved and restored. So one is kept
//! here, from the calls and stores that the machine makes. A debug build checks it against every read.

use std::collections::HashSet;

use super::heap::Heap;
use crate::ir::{DynamicScope, FunctionId, MAIN, Program};
use crate::runtime::value::Value;
use crate::source::shown_name;
use crate::trace::record::{Frame, Shown, Variable, keep_newest, shown_frames};

pub struct Chain<'p> {
    program: &'p Program,
    /// Oldest first.
    open: Vec<Open<'p>>,
    /// The variables that have been found in a caller's scope since the last step.
    found: HashSet<u64>,
    /// How many variables have been made.
    pub made: u64,
}

struct Open<'p> {
    scope: &'p DynamicScope,
    /// The function, if it is the scope of a call or of the top level.
    function: Option<FunctionId>,
    variables: Vec<Defined<'p>>,
    /// The furthest position that has run in it. The functions before there are defined.
    reached: u32,
}

struct Defined<'p> {
    name: &'p str,
    value: Value,
    serial: u64,
}

impl<'p> Chain<'p> {
    /// There is none for a program whose scope is static.
    pub fn new(program: &'p Program) -> Option<Self> {
        let mut chain = Chain { program, open: Vec::new(), found: HashSet::new(), made: 0 };
        chain.enter(MAIN, Vec::new());
        (!chain.open.is_empty()).then_some(chain)
    }

    pub fn enter(&mut self, function: FunctionId, arguments: Vec<Value>) {
        if let Some(scope) = self.program.notes.dynamic_scopes.get(&self.program[function].span) {
            let numbered = scope.variables.iter().zip(arguments).zip(self.made + 1..);
            let variables: Vec<_> = numbered.map(|((name, value), serial)| Defined { name, value, serial }).collect();
            self.made += variables.len() as u64;
            self.open.push(Open { scope, function: Some(function), variables, reached: 0 });
        }
    }

    pub fn leave(&mut self) {
        self.open.truncate(self.current_call());
    }

    fn current_call(&self) -> usize {
        self.open.iter().rposition(|open| open.function.is_some()).unwrap_or(0)
    }

    /// Closes the current call's scopes that a position is outside of, and opens those that it is inside.
    pub fn move_to(&mut self, at: u32) {
        let has = |scope: &DynamicScope| scope.span.contains(at);
        while self.open.pop_if(|open| open.function.is_none() && !has(open.scope)).is_some() {}
        while let Some(scope) = self.open.last().and_then(|open| open.scope.inner.iter().find(|inner| has(inner))) {
            self.open.push(Open { scope, function: None, variables: Vec::new(), reached: 0 });
        }
        let call = self.current_call();
        for open in &mut self.open[call..] {
            open.reached = open.reached.max(at);
        }
    }

    /// A variable belongs to the innermost scope of the current call that defines it. Gives its number.
    pub fn assign(&mut self, name: &str, value: Value, at: u32) -> Option<u64> {
        self.move_to(at);
        let call = self.current_call();
        let defines = |open: &Open<'p>| open.scope.variables.iter().find(|own| *own == name);
        let (name, open) = self.open[call..].iter_mut().rev().find_map(|open| Some((defines(open)?, open)))?;
        if let Some(defined) = open.variables.iter_mut().find(|defined| defined.name == name) {
            defined.value = value;
            return Some(defined.serial);
        }
        self.made += 1;
        open.variables.push(Defined { name, value, serial: self.made });
        Some(self.made)
    }

    /// A name is looked up in every open scope, newest first. Gives the variable's number and its value.
    pub fn read(&mut self, name: &str) -> Option<(u64, Value)> {
        let call = self.current_call();
        for (position, open) in self.open.iter().enumerate().rev() {
            if let Some(defined) = open.variables.iter().find(|defined| defined.name == name) {
                if position < call {
                    self.found.insert(defined.serial);
                }
                return Some((defined.serial, defined.value.clone()));
            }
        }
        None
    }

    pub fn draw(&mut self, heap: &mut Heap) -> Vec<Frame> {
        let mut frames: Vec<Frame> = shown_frames(self.open.len())
            .map(|(position, frames_left_out)| Frame { frames_left_out, ..self.draw_scope(position, heap) })
            .collect();
        Frame::mark_hidden(&mut frames);
        self.found.clear();
        frames
    }

    fn draw_scope(&self, position: usize, heap: &mut Heap) -> Frame {
        let open = &self.open[position];
        let mut variables = Vec::new();
        for function in open.scope.functions.iter().filter(|function| function.span.start < open.reached) {
            let (id, name) = (format!("{position}.{}", function.span.start), format!("{}()", function.text));
            variables.push(Variable::new(id, &name, Shown::Plain { text: "def".to_owned(), class: "keyword" }));
        }
        for Defined { name, value, serial } in &open.variables {
            let is_found = self.found.contains(serial);
            variables.push(Variable { is_found, ..Variable::new(serial.to_string(), name, heap.show(value)) });
        }
        let title = match open.function {
            Some(function) if function != MAIN => shown_name(&self.program[function].name).into_owned(),
            _ => open.scope.keyword.to_owned(),
        };
        let variables_left_out = keep_newest(&mut variables);
        let (is_block, is_chained) = (open.function.is_none(), position > 0);
        Frame { title, is_block, is_chained, variables, variables_left_out, ..Frame::default() }
    }
}
