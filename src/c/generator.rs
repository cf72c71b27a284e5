//! The generator's state, and what all its parts need: names, sites and calls into the runtime.

use std::collections::HashSet;

use super::Options;
use super::names::{Namespace, identifier};
use super::quotes::Quotes;
use super::repr::{Code, Repr};
use super::runtime;
use super::sites::{Site, Sites};
use super::tree::{C, Page};
use crate::ir::{self, FunctionId, FunctionKind, Holding, MAIN, Program, StmtKind, Storage, Style, Ty, VarId};
use crate::ir::{CallGraph, walk_exprs, walk_stmts};
use crate::source::{Source, Span};

/// Where an operation is, and the operands that its errors should name.
#[derive(Clone, Copy)]
pub enum Spot<'s> {
    /// For an operation that can only warn of overflow.
    Line(u32),
    Operands(ir::Site),
    Named(u32, &'s str),
}

impl Spot<'_> {
    pub fn plain(at: u32) -> Self {
        Spot::Operands(ir::Site::plain(at))
    }
}

pub struct Generator<'g> {
    pub program: &'g Program,
    pub source: &'g Source,
    pub options: Options,
    pub calls: CallGraph,
    pub recursions_below: Vec<usize>,
    pub sites: Sites,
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

    /// For each enclosing operand that is evaluated only sometimes, the steps that come first in it.
    pub conditional_steps: Vec<Vec<C>>,
    /// The types of all values that the program makes, so that the runtime can leave out the rest.
    pub types: Vec<Ty>,
    /// Definitions of the constants that are too long to stand in an expression.
    pub tables: Vec<(String, Vec<String>)>,
    pub has_logic: bool,
    /// Whether the top level is a function of its own, which `main` calls.
    pub is_wrapped: bool,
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
            quotes: Quotes::new(program, source),
            page: Page::default(),
            function: MAIN,
            function_names: vec![String::new(); program.functions.len()],
            variable_names: vec![String::new(); program.variables.len()],
            file_scope: Namespace::default(),
            locals: Namespace::default(),
            own_names: own.map(|variable| identifier(&variable.name, options.debug)).collect(),
            is_read: read_variables(program),
            conditional_steps: Vec::new(),
            types: Vec::new(),
            tables: Vec::new(),
            has_logic: false,
            is_wrapped: false,
        };
        generator.name_shared_things();
        generator
    }

    /// Names all that is not a local: functions, globals and the members of frames.
    fn name_shared_things(&mut self) {
        let program = self.program;
        if program.functions.iter().any(|function| function.has_frame || function.is_thunk()) {
            ["frame", "up"].into_iter().for_each(|name| self.file_scope.reserve(name));
        }
        for function in program.function_ids().skip(1) {
            let suffix = if matches!(program[function].kind, FunctionKind::Twin(_)) { "_of_integers" } else { "" };
            let name = identifier(&program[function].name, self.options.debug) + suffix;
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
        self.function_names[MAIN.0] = self.file_scope.claim_at_file_scope("program".to_owned());
    }

    pub fn is_typed(&self) -> bool {
        self.options.style == Style::Typed
    }

    pub fn repr(&self, ty: Ty) -> Repr {
        Repr::of(ty, self.options.style)
    }

    /// How a variable is declared; a reference is a C pointer to this.
    pub fn variable_repr(&self, variable: VarId) -> Repr {
        match &self.program[variable] {
            variable if variable.holding == Holding::Boxed => Repr::Pointer,
            variable if variable.may_be_unset => Repr::Value,
            variable => self.repr(variable.ty),
        }
    }

    pub fn result_repr(&self, function: FunctionId) -> Repr {
        let function = &self.program[function];
        match function.result {
            None => Repr::Void,
            Some(_) if function.is_partial => Repr::Value,
            Some(_) if function.kind == FunctionKind::ValueThunk => Repr::Value,
            Some(_) if function.kind == FunctionKind::PlaceThunk => Repr::Pointer,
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
        if !self.types.contains(&ty) {
            self.types.push(ty);
        }
    }

    /// The number under which calls into a function are noted; 0 at top level.
    pub fn routine(&self, function: FunctionId) -> usize {
        if self.program.settings.traces_calls { self.program[function].leader.0 } else { 0 }
    }

    pub fn site(&mut self, spot: Spot) -> C {
        let excerpt = |span: Span| (span != Span::NONE).then(|| self.source.excerpt(span));
        let (at, operands) = match spot {
            Spot::Line(at) => (at, None),
            Spot::Operands(site) => (site.at, Some(site.operands.map(excerpt))),
            Spot::Named(at, name) => (at, Some([Some(crate::source::shorten(name, 80).into_owned()), None])),
        };
        let line = if at == Span::NONE.start { self.page.origin.unwrap_or(1) } else { self.source.line_of(at) };
        let identity = if self.program.settings.carries_on { at } else { 0 };
        match operands {
            Some(operands) => self.sites.add(line, Site { operands, routine: self.routine(self.function), identity }),
            None => self.sites.on_line(line),
        }
    }

    /// Calls the runtime. The function's own prototype says how to pass each argument, and whether a site.
    pub fn call(&mut self, function: &str, arguments: impl IntoIterator<Item = Code>, spot: Spot) -> Code {
        let signature = runtime::signature(function);
        let mut parameters = signature.iter().flat_map(|signature| &signature.parameters);
        let mut passed: Vec<C> = Vec::new();
        for argument in arguments {
            let parameter = parameters.nth(usize::from(argument.repr == Repr::Bytes));
            passed.push(argument.to(parameter.copied().unwrap_or(Repr::Other)));
        }
        if signature.is_some_and(|signature| signature.takes_site) {
            passed.push(self.site(spot));
        }
        Code::new(C::Call(function.to_owned(), passed), signature.map_or(Repr::Other, |signature| signature.result))
    }

    /// Calls a runtime function that cannot fail.
    pub fn pure(&mut self, function: &str, arguments: impl IntoIterator<Item = Code>) -> Code {
        self.call(function, arguments, Spot::plain(Span::NONE.start))
    }

    /// Calls the variant of `rt_keep`, `rt_release` or `rt_hand_over` that fits a value.
    pub fn count(&mut self, function: &str, value: Code) -> Code {
        let is_counted = matches!(value.repr, Repr::Value | Repr::Text | Repr::List | Repr::Pointer);
        if is_counted { self.pure(&value.repr.variant(function), [value]) } else { value }
    }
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
