//! The first check: every name is declared once in its block, before it is used.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, Diagnostics, Speech};
use crate::lang::simplan::ast::{Block, Expr, ExprKind, Function, Program, Stmt, StmtKind, Typed};
use crate::lang::simplan::habits;
use crate::source::{Source, Span};
use crate::syntax::{Name, Scopes, UnknownNames};

/// A declaration, by its position in `Names::declarations`.
pub type Id = usize;

pub struct Declaration<'a> {
    pub typed: &'a Typed,
    pub function: Option<&'a Function>,
    /// The function that it is inside.
    pub owner: Option<Id>,
    pub is_parameter: bool,
    pub has_initialiser: bool,
    /// Where it can be named.
    pub scope: Span,
    /// How many blocks are around its own.
    pub level: usize,
}

impl Declaration<'_> {
    pub fn starts_written(&self) -> bool {
        self.has_initialiser || self.is_parameter && !self.typed.is_reference
    }
}

#[derive(Default)]
pub struct Names<'a> {
    pub declarations: Vec<Declaration<'a>>,
    pub meanings: HashMap<Span, Id>,
}

impl<'a> Names<'a> {
    /// What a name means where it stands. After this check has passed, every name means something.
    pub fn id(&self, name: &Name) -> Id {
        self.meanings[&name.span]
    }

    pub fn of(&self, name: &Name) -> &Declaration<'a> {
        &self.declarations[self.id(name)]
    }

    /// The parameters of the function that a name means.
    pub fn parameters(&self, name: &Name) -> &'a [Typed] {
        self.of(name).function.map_or(&[], |function| &function.parameters)
    }

    /// A function can call only itself, earlier ones and those inside it: all of them end no later than it does.
    pub fn functions_callees_first(&self) -> Vec<&'a Function> {
        let mut functions: Vec<&Function> = self.declarations.iter().filter_map(|declared| declared.function).collect();
        functions.sort_by_key(|function| function.body.span.end);
        functions
    }
}

pub fn resolve<'a>(program: &'a Program, source: &Source, diagnostics: &mut Diagnostics) -> Names<'a> {
    let unknown = UnknownNames::new(source, Speech::English, habits::NAMES);
    let mut resolver = Resolver {
        names: Names::default(),
        scopes: Scopes::default(),
        enclosing: Vec::new(),
        end_of_block: 0,
        unknown,
        diagnostics,
    };
    // A bare program has no brace at its end.
    resolver.statements(&[], &program.body, program.body.span.end - u32::from(!program.is_bare));
    resolver.names
}

struct Resolver<'a, 'r> {
    names: Names<'a>,
    scopes: Scopes<Id>,
    /// The functions that the current statement is inside, innermost last.
    enclosing: Vec<Id>,
    end_of_block: u32,
    unknown: UnknownNames<'r>,
    diagnostics: &'r mut Diagnostics,
}

impl<'a> Resolver<'a, '_> {
    fn block(&mut self, parameters: &'a [Typed], block: &'a Block) {
        self.statements(parameters, block, block.span.end - 1);
    }

    fn statements(&mut self, parameters: &'a [Typed], block: &'a Block, end: u32) {
        let end_of_outer = std::mem::replace(&mut self.end_of_block, end);
        self.scopes.open();
        for parameter in parameters {
            self.declare(parameter, parameter.span.end).is_parameter = true;
        }
        for stmt in &block.statements {
            self.stmt(stmt);
        }
        self.scopes.close();
        self.end_of_block = end_of_outer;
    }

    fn declare(&mut self, typed: &'a Typed, visible_from: u32) -> &mut Declaration<'a> {
        let (id, Name { text, span }) = (self.names.declarations.len(), &typed.name);
        if let Some(earlier) = self.scopes.declare(text, id) {
            let error = Diagnostic::error(*span, format!("`{text}` is declared twice in one block"));
            self.diagnostics
                .push(error.related(self.names.declarations[earlier].typed.name.span, "first declared here"));
        }
        self.names.meanings.insert(*span, id);
        let owner = self.enclosing.last().copied();
        self.names.declarations.push(Declaration {
            typed,
            function: None,
            owner,
            is_parameter: false,
            has_initialiser: false,
            scope: Span::new(visible_from, self.end_of_block),
            level: self.scopes.depth() - 1,
        });
        &mut self.names.declarations[id]
    }

    fn stmt(&mut self, stmt: &'a Stmt) {
        if let StmtKind::Assign(lhs, _) | StmtKind::Delete(lhs) = &stmt.kind {
            self.mention(&lhs.name, false);
        }
        for expr in stmt.expressions() {
            self.expr(expr);
        }
        match &stmt.kind {
            StmtKind::Variable(typed, value) => self.declare(typed, stmt.span.end).has_initialiser = value.is_some(),
            StmtKind::Function(function) => {
                self.declare(&function.head, function.head.span.end).function = Some(function);
                self.enclosing.push(self.names.id(&function.head.name));
                self.block(&function.parameters, &function.body);
                self.enclosing.pop();
            }
            StmtKind::Block(block) => self.block(&[], block),
            _ => {
                for inner in stmt.inner() {
                    self.stmt(inner);
                }
            }
        }
    }

    fn expr(&mut self, expr: &'a Expr) {
        match &expr.kind {
            ExprKind::Read(lhs) => self.mention(&lhs.name, false),
            ExprKind::Call(name, _) => self.mention(name, true),
            _ => {}
        }
        for operand in expr.operands() {
            self.expr(operand);
        }
        for body in expr.bodies() {
            self.block(&[], body);
        }
    }

    fn mention(&mut self, name @ Name { text, span }: &Name, is_called: bool) {
        let Some(id) = self.scopes.get(text) else {
            let error = Diagnostic::error(*span, format!("`{text}` is not declared"))
                .help("a name can be used only after its declaration, and inside that block");
            let known = self.scopes.all().map(|(text, id)| (text, self.names.declarations[id].typed.name.span));
            return self.unknown.report(name, error, || known.collect(), self.diagnostics);
        };
        self.names.meanings.insert(*span, id);
        if is_called && self.enclosing.iter().rev().skip(1).any(|&outer| outer == id) {
            let error = Diagnostic::error(*span, format!("a function inside `{text}` cannot call `{text}`"))
                .related(self.names.declarations[id].typed.name.span, "the enclosing function");
            self.diagnostics.push(error.help("SimplanPlus has no mutual recursion"));
        }
    }
}
