//! Draws the chain of scopes, for a language where scope is dynamic.
//!
//! The machine has no such chain, since lowering turns it into globals that are saved and restored. So one is kept
//! here, from the calls and stores that the machine makes. A debug build checks it against every read.

use std::collections::HashSet;

use super::calls::{keep_newest, shown_frames};
use super::heap::Heap;
use super::record::{Frame, Shown, Variable};
use crate::ir::{DynamicScope, FunctionId, MAIN, Program};
use crate::runtime::value::Value;
use crate::source::shown_name;

pub struct Chain<'p> {
    program: &'p Program,
    /// Oldest first.
    open: Vec<Open<'p>>,
    /// The variables that have been found in a caller's scope since the last step, each with that scope's position.
    found: HashSet<(usize, &'p str)>,
}

struct Open<'p> {
    scope: &'p DynamicScope,
    /// The function, if it is the scope of a call or of the top level.
    function: Option<FunctionId>,
    variables: Vec<(&'p str, Value)>,
    /// The furthest position that has run in it. The functions before there are defined.
    reached: u32,
}

impl<'p> Chain<'p> {
    /// There is none for a program whose scope is static.
    pub fn new(program: &'p Program) -> Option<Self> {
        let mut chain = Chain { program, open: Vec::new(), found: HashSet::new() };
        chain.enter(MAIN, Vec::new());
        (!chain.open.is_empty()).then_some(chain)
    }

    pub fn enter(&mut self, function: FunctionId, arguments: Vec<Value>) {
        if let Some(scope) = self.program.notes.dynamic_scopes.get(&self.program[function].span) {
            let variables = scope.variables.iter().map(String::as_str).zip(arguments).collect();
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
    fn move_to(&mut self, at: u32) {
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

    /// A variable belongs to the innermost scope of the current call that defines it.
    pub fn assign(&mut self, name: &str, value: &Value, at: u32) {
        self.move_to(at);
        let call = self.current_call();
        for open in self.open[call..].iter_mut().rev() {
            if let Some(own) = open.scope.variables.iter().find(|own| *own == name) {
                match open.variables.iter_mut().find(|(other, _)| *other == name) {
                    Some((_, old)) => *old = value.clone(),
                    None => open.variables.push((own, value.clone())),
                }
                return;
            }
        }
    }

    /// A name is looked up in every open scope, newest first.
    pub fn read(&mut self, name: &str, at: u32) -> Option<Value> {
        self.move_to(at);
        let call = self.current_call();
        for (position, open) in self.open.iter().enumerate().rev() {
            if let Some((own, value)) = open.variables.iter().find(|(own, _)| *own == name) {
                if position < call {
                    self.found.insert((position, own));
                }
                return Some(value.clone());
            }
        }
        None
    }

    pub fn draw(&mut self, at: Option<u32>, heap: &mut Heap) -> Vec<Frame> {
        if let Some(at) = at {
            self.move_to(at);
        }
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
        for (index, &(name, ref value)) in open.variables.iter().enumerate() {
            let id = format!("{position}.{}.{index}", open.scope.span.start);
            let is_found = self.found.contains(&(position, name));
            variables.push(Variable { is_found, ..Variable::new(id, name, heap.show(value)) });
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
