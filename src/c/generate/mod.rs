//! Writes the C of a program. The passes have left each statement with a direct translation, so this is one walk.
//!
//! Read `function.rs`, `stmt.rs` and `expr.rs` first. An operation tries its form in `fast.rs`, then that in `typed.rs`,
//! and otherwise becomes the call on tagged values in `operation.rs`.

mod branches;
mod calls;
mod data;
mod effort;
mod expr;
mod fast;
mod function;
mod globals;
mod lazy;
mod list;
mod loops;
mod operation;
mod place;
mod quotes;
mod records;
mod stmt;
mod typed;
mod variables;
mod way;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::Options;
use super::file::{Sites, Warning};
use super::names::{Namespace, identifier};
use super::repr::Repr;
use super::runtime::Usage;
use super::runtime::signature::Form;
use super::text::{C, Line, Page};
use crate::analysis::calls_that_can_fail;
use crate::ir::{CallGraph, FunctionId, MAIN, Program, Style, Ty};
use crate::source::Source;
use quotes::Quotes;
use records::Struct;

/// What a fallback's top level is called. No name of the program's starts like it.
const FALLBACK_NAME: &str = "rt_fallback_program";

/// All that has been written for one C file. A program and its fallback share it.
pub struct Unit<'u> {
    pub source: &'u Source,
    pub lines: Vec<Line>,
    /// The constants that are too long to stand in an expression.
    pub tables: Vec<Table>,
    /// The rows of `rt_layouts`.
    pub layouts: Vec<C>,
    /// The forms of runtime functions that have been made for this program, by their names.
    pub forms: BTreeMap<String, Form>,
    pub sites: Sites,
    pub usage: Usage,
    pub warnings: BTreeSet<Warning>,
    pub file_scope: Namespace,
    quotes: Quotes<'u>,
    /// How many C statements there have been, and how many calls have needed a number to tell them from others.
    statements: usize,
    repeated_calls: usize,
}

pub struct Table {
    pub declaration: String,
    pub elements: Vec<C>,
}

impl<'u> Unit<'u> {
    pub fn new(program: &'u Program, source: &'u Source) -> Self {
        Unit {
            source,
            lines: Vec::new(),
            tables: Vec::new(),
            layouts: Vec::new(),
            forms: BTreeMap::new(),
            sites: Sites::default(),
            usage: Usage::default(),
            warnings: BTreeSet::new(),
            file_scope: Namespace::default(),
            quotes: Quotes::new(program, source),
            statements: 0,
            repeated_calls: 0,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Main,
    /// The copy that takes over if a speculation fails.
    Fallback,
}

pub struct Generator<'g> {
    program: &'g Program,
    role: Role,
    options: Options,
    unit: Unit<'g>,
    page: Page,

    calls: CallGraph,
    recursions_below: Vec<usize>,
    can_fail: Vec<bool>,
    is_read: Vec<bool>,
    can_be_number: Vec<bool>,

    function_names: Vec<String>,
    variable_names: Vec<String>,
    structs: Vec<Struct>,
    /// The program's own names, which temporaries keep clear of.
    own_names: HashSet<String>,
    /// The functions that stand in a `CALL`.
    noted: BTreeSet<FunctionId>,

    /// The function at hand, the names that are taken in it, and the number of the C statement at hand.
    function: FunctionId,
    locals: Namespace,
    statement: usize,
    /// For each enclosing operand that is evaluated only sometimes, the steps that come first in it.
    conditional_steps: Vec<Vec<C>>,
}

impl<'g> Generator<'g> {
    pub fn new(program: &'g Program, role: Role, options: Options, unit: Unit<'g>) -> Self {
        let own = program.variables.iter().filter(|variable| !variable.is_temporary);
        let calls = CallGraph::new(program);
        Generator {
            program,
            role,
            options,
            unit,
            page: Page { is_unbroken: options.debug, ..Page::default() },
            recursions_below: calls.recursions_below(program),
            can_fail: calls_that_can_fail(program, &calls),
            calls,
            is_read: variables::read_variables(program),
            can_be_number: variables::working_numbers(program),
            function_names: vec![String::new(); program.functions.len()],
            variable_names: vec![String::new(); program.variables.len()],
            structs: Vec::new(),
            own_names: own.map(|variable| identifier(&variable.name, options.debug)).collect(),
            noted: BTreeSet::new(),
            function: MAIN,
            locals: Namespace::default(),
            statement: 0,
            conditional_steps: Vec::new(),
        }
    }

    /// Adds the program to its unit. The functions are written first, since they show what has to stand above them.
    pub fn write(mut self) -> Unit<'g> {
        self.name_shared_things();
        let prototypes = self.functions();
        let functions = std::mem::take(&mut self.page).lines;
        self.declare_shared_things(&prototypes);

        let has_huge_function = self.program.function_ids().any(|function| self.is_huge(function));
        let last_routine = self.program.function_ids().map(|function| self.routine(function)).max().unwrap_or(0);
        let mut unit = self.unit;
        unit.lines.extend(self.page.lines.into_iter().chain(functions));
        unit.usage.note_operations(self.program);
        unit.usage.has_huge_function |= has_huge_function;
        unit.usage.last_routine = unit.usage.last_routine.max(last_routine);
        unit.warnings.extend(Warning::drawn_by(self.program, self.options.style));
        unit
    }

    fn is_typed(&self) -> bool {
        self.options.style != Style::Tagged
    }

    fn is_fast(&self) -> bool {
        self.options.style == Style::Fast
    }

    fn repr(&self, ty: Ty) -> Repr {
        match ty.record().filter(|_| self.is_typed()) {
            Some(kind) => Repr::Struct(self.structs[kind.number].name),
            None => Repr::of(ty, self.options.style),
        }
    }

    /// Notes that the program makes such values, so that the runtime has the code for them.
    fn note_type(&mut self, ty: Ty) {
        self.unit.usage.note_type(ty);
    }
}
