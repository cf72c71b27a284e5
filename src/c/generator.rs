//! The generator's state, and the names and C types of variables and functions.

use std::collections::{BTreeSet, HashSet};

use super::Options;
use super::names::{Namespace, identifier};
use super::quotes::Quotes;
use super::repr::Repr;
use super::sites::Sites;
use super::switches::Usage;
use super::tree::{C, Page};
use crate::ir::{CallGraph, walk_exprs, walk_stmts};
use crate::ir::{FALLBACK_STYLE, FunctionId, Holding, MAIN, Program, StmtKind, Storage, Style, Ty, VarId};
use crate::source::Source;

/// What a fallback's top level is called. No name of the program's starts like it.
pub const FALLBACK_NAME: &str = "rt_fallback_program";

pub struct Generator<'g> {
    pub program: &'g Program,
    pub source: &'g Source,
    pub options: Options,
    pub calls: CallGraph,
    pub recursions_below: Vec<usize>,
    pub sites: Sites,
    /// The number of the C statement that is being made, and how many there have been.
    pub statement: usize,
    pub statements: usize,
    /// The functions that stand in a `CALL`, and how many calls have needed a number to tell them from others.
    pub noted: BTreeSet<FunctionId>,
    pub repeated_calls: usize,
    pub quotes: Quotes<'g>,
    pub page: Page,

    pub function: FunctionId,
    pub function_names: Vec<String>,
    pub variable_names: Vec<String>,
    pub file_scope: Namespace,
    pub locals: Namespace,
    /// The program's own names, which temporaries keep clear of.
    own_names: HashSet<String>,
    pub is_read: Vec<bool>,
    is_worked_on: Vec<bool>,

    /// For each enclosing operand that is evaluated only sometimes, the steps that come first in it.
    pub conditional_steps: Vec<Vec<C>>,
    pub usage: Usage,
    /// Definitions of the constants that are too long to stand in an expression.
    pub tables: Vec<(String, Vec<String>)>,
    /// Whether the top level is a function of its own, which `main` calls.
    pub is_wrapped: bool,
    /// Whether the program at hand is another's fallback.
    pub is_fallback: bool,
}

impl<'g> Generator<'g> {
    pub fn new(program: &'g Program, source: &'g Source, options: Options) -> Self {
        let own = program.variables.iter().filter(|variable| !variable.is_temporary);
        let calls = CallGraph::new(program);
        let mut generator = Generator {
            program,
            source,
            options,
            recursions_below: calls.recursions_below(program),
            calls,
            sites: Sites::default(),
            statement: 0,
            statements: 0,
            noted: BTreeSet::new(),
            repeated_calls: 0,
            quotes: Quotes::new(program, source),
            page: Page { is_unbroken: options.debug, ..Page::default() },
            function: MAIN,
            function_names: vec![String::new(); program.functions.len()],
            variable_names: vec![String::new(); program.variables.len()],
            file_scope: Namespace::default(),
            locals: Namespace::default(),
            own_names: own.map(|variable| identifier(&variable.name, options.debug)).collect(),
            is_read: read_variables(program),
            is_worked_on: working_numbers(program),
            conditional_steps: Vec::new(),
            usage: Usage::default(),
            tables: Vec::new(),
            is_wrapped: false,
            is_fallback: false,
        };
        generator.name_shared_things();
        generator
    }

    /// Goes on to the program's fallback, which shares the file and its tables.
    pub fn turn_to(&mut self, fallback: &'g Program) {
        self.program = fallback;
        self.options.style = FALLBACK_STYLE;
        self.calls = CallGraph::new(fallback);
        self.recursions_below = self.calls.recursions_below(fallback);
        self.function_names = vec![String::new(); fallback.functions.len()];
        self.variable_names = vec![String::new(); fallback.variables.len()];
        self.is_read = read_variables(fallback);
        self.noted.clear();
        self.is_fallback = true;
        self.name_shared_things();
    }

    /// Names all that is not a local: functions, globals and the members of frames.
    fn name_shared_things(&mut self) {
        let program = self.program;
        if program.functions.iter().any(|function| function.has_frame || function.is_thunk()) {
            for name in ["frame", "up"] {
                self.file_scope.reserve(name);
            }
        }
        for function in program.function_ids().skip(1) {
            let prefix = if self.is_fallback { "fallback_" } else { "" };
            let name = prefix.to_owned() + &identifier(&program[function].name, self.options.debug);
            self.function_names[function.0] = self.file_scope.claim_at_file_scope(name);
        }
        let mut frames: Vec<Namespace> = program.functions.iter().map(|_| Namespace::default()).collect();
        for (variable, name) in program.variables.iter().zip(&mut self.variable_names) {
            let wanted = || identifier(&variable.name, self.options.debug);
            match variable.storage {
                Storage::Global => *name = self.file_scope.claim_at_file_scope(wanted()),
                Storage::Frame => *name = frames[variable.owner.0].claim(wanted(), |name| name == "up"),
                Storage::Local => {}
            }
        }
        self.function_names[MAIN.0] = match self.is_fallback {
            true => FALLBACK_NAME.to_owned(),
            false => self.file_scope.claim_at_file_scope("program".to_owned()),
        };
    }

    pub fn function_name(&self, function: FunctionId) -> &str {
        &self.function_names[function.0]
    }

    pub fn is_typed(&self) -> bool {
        self.options.style != Style::Tagged
    }

    pub fn is_fast(&self) -> bool {
        self.options.style == Style::Fast
    }

    pub fn repr(&self, ty: Ty) -> Repr {
        Repr::of(ty, self.options.style)
    }

    /// How a variable is declared; a reference is a C pointer to this.
    pub fn variable_repr(&self, variable: VarId) -> Repr {
        match &self.program[variable] {
            variable if variable.holding == Holding::Boxed => self.repr(Ty::Pointer),
            variable if variable.may_be_unset => Repr::Value,
            _ if self.is_fast() && self.is_worked_on[variable.0] => Repr::Number,
            variable => self.repr(variable.ty),
        }
    }

    pub fn result_repr(&self, function: FunctionId) -> Repr {
        let function = &self.program[function];
        match function.result {
            None => Repr::Void,
            Some(_) if function.is_partial || function.is_thunk() => Repr::Value,
            Some(ty) => self.repr(ty),
        }
    }

    pub fn temporary_name(&mut self, name: &str) -> String {
        self.locals.claim(identifier(name, self.options.debug), |name| self.own_names.contains(name))
    }

    /// Gives a local its name, for the rest of the current block.
    pub fn name_local(&mut self, id: VarId) {
        let variable = &self.program[id];
        // A parameter that is copied into a frame keeps its name.
        let is_parameter = self.page.depth == 0;
        self.variable_names[id.0] = if variable.is_temporary && !is_parameter {
            self.temporary_name(&variable.name)
        } else {
            self.locals.claim(identifier(&variable.name, self.options.debug), |_| false)
        };
    }

    /// The declaration of a variable that has its name.
    pub fn declaration(&self, variable: VarId) -> String {
        let star = if self.program[variable].holding == Holding::Reference { "*" } else { "" };
        self.variable_repr(variable).declare(&format!("{star}{}", self.variable_names[variable.0]))
    }

    pub fn note_type(&mut self, ty: Ty) {
        self.usage.types.insert(ty);
    }
}

/// Which variables can be a `Number`. A parameter is quicker to pass as a `Value`, and a loop counts in one.
fn working_numbers(program: &Program) -> Vec<bool> {
    let mut can_be: Vec<bool> = program.variables.iter().map(|variable| variable.ty == Ty::Number).collect();
    for function in &program.functions {
        for parameter in &function.parameters {
            can_be[parameter.0] = false;
        }
        walk_stmts(&function.body, &mut |stmt| {
            if let StmtKind::For(counted) = &stmt.kind {
                can_be[counted.counter.0] = false;
            }
        });
    }
    can_be
}

/// Which variables C sees a use of; the others need a `(void)` to keep it from warning.
fn read_variables(program: &Program) -> Vec<bool> {
    let mut is_read = vec![false; program.variables.len()];
    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| expr.mentioned().into_iter().for_each(|read| is_read[read.0] = true));
        walk_stmts(&function.body, &mut |stmt| match stmt.kind {
            StmtKind::Rebind { source: read, .. } | StmtKind::Release(read) | StmtKind::Keep(read) => {
                is_read[read.0] = true
            }
            _ => {}
        });
    }
    is_read
}
