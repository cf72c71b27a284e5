//! Variables: their names, their C types, and their declarations.

use super::Generator;
use super::calls::Spot;
use crate::c::names::identifier;
use crate::c::repr::{Code, Repr};
use crate::c::text::C;
use crate::ir::{
    Arithmetic, Expr, ExprKind, Holding, Op, PassOp, Program, Stmt, StmtKind, Storage, Ty, VarId, walk_exprs,
    walk_stmts,
};
use crate::source::Span;

impl Generator<'_> {
    /// How a variable is declared; a reference is a C pointer to this.
    pub fn variable_repr(&self, id: VarId) -> Repr {
        let variable = &self.program[id];
        if variable.holding == Holding::Boxed {
            self.repr(Ty::Pointer)
        } else if variable.may_be_unset {
            Repr::Value
        } else if self.is_fast() && self.can_be_number[id.0] {
            Repr::Number
        } else {
            self.repr(variable.ty)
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

    /// The type and the name of a variable that has been named: `List *notas`.
    pub fn declaration(&self, variable: VarId) -> String {
        let star = if self.program[variable].holding == Holding::Reference { "*" } else { "" };
        self.variable_repr(variable).declare(&format!("{star}{}", self.variable_names[variable.0]))
    }

    pub fn declare(&mut self, id: VarId, value: Option<&Expr>, span: Span) {
        let variable = &self.program[id];
        let repr = self.variable_repr(id);
        self.note_type(variable.ty);
        let mut initial = value.map_or(Code::new(repr.blank(), repr), |value| self.expr(value));
        if variable.holding == Holding::Boxed {
            self.note_type(Ty::Pointer);
            initial = self.call("rt_new_variable", [initial], Spot::Line(span.start));
        }
        if variable.storage == Storage::Global || variable.lasts {
            // C has declared it already, and it may still hold what it did last time round a loop.
            if value.is_some() {
                let store = self.overwrite(self.storage(id), variable.needs_release(), initial);
                self.page.line(format!("{store};"));
            }
            return;
        }

        let mut initial = Code::new(initial.to(repr), repr);
        let is_null = value.is_none_or(|value| matches!(value.kind, ExprKind::Null));
        let holds_something = !is_null || variable.holding == Holding::Boxed;
        if variable.needs_release() && holds_something {
            initial = self.count("rt_keep", initial);
        }
        if variable.storage == Storage::Frame {
            return self.page.line(format!("{} = {};", self.storage(id).c, initial.c));
        }
        self.name_local(id);
        self.page.line(format!("{} = {};", self.declaration(id), initial.c));
        self.excuse_if_unread(id);
    }

    /// Declares the variables that a language without declarations uses, a type to a line: `int64_t n = 0, i = 0;`.
    pub fn declare_together(&mut self, declarations: &[Stmt]) {
        let mut locals: Vec<VarId> = declarations.iter().filter_map(Stmt::declared).collect();
        for &variable in &locals {
            self.note_type(self.program[variable].ty);
        }
        locals.retain(|&variable| self.program[variable].storage == Storage::Local);

        let mut groups: Vec<(&str, Vec<C>)> = Vec::new();
        for &variable in &locals {
            self.name_local(variable);
            let repr = self.variable_repr(variable);
            let (base, name) = repr.split_declaration(&self.variable_names[variable.0]);
            let declarator = C::Atom(name).binary("=", repr.blank());
            match groups.iter_mut().find(|(ty, _)| *ty == base) {
                Some((_, declarators)) => declarators.push(declarator),
                None => groups.push((base, vec![declarator])),
            }
        }
        let stands_apart = self.page.depth == 1 && !locals.is_empty();
        if stands_apart {
            self.page.gap();
        }
        for (ty, declarators) in &groups {
            self.page.line(format!("{ty} {};", C::list(declarators)));
        }
        for &variable in &locals {
            self.excuse_if_unread(variable);
        }
        if stands_apart {
            self.page.gap();
        }
    }

    /// C compilers warn of a variable that is never read, unless it is cast to `void`.
    pub fn excuse_if_unread(&mut self, variable: VarId) {
        if !self.is_read[variable.0] {
            self.page.line(format!("(void){};", self.variable_names[variable.0]));
        }
    }
}

/// Which variables can be a `Number`. A parameter is quicker to pass as a `Value`, and a loop counts in one.
pub fn working_numbers(program: &Program) -> Vec<bool> {
    let mut can_be: Vec<bool> = program.variables.iter().map(|variable| variable.ty == Ty::Number).collect();
    for function in &program.functions {
        for parameter in &function.parameters {
            can_be[parameter.0] = false;
        }
        walk_stmts(&function.body, &mut |stmt| {
            if let StmtKind::For(counted) = &stmt.kind {
                can_be[counted.counter.0] = false;
            }
            for variable in stmt.lent() {
                can_be[variable.0] = false;
            }
        });
    }
    can_be
}

/// Which variables C sees a use of.
pub fn read_variables(program: &Program) -> Vec<bool> {
    let mut uses = vec![0usize; program.variables.len()];
    for function in &program.functions {
        walk_exprs(&function.body, &mut |expr| expr.mentioned().into_iter().for_each(|read| uses[read.0] += 1));
        walk_stmts(&function.body, &mut |stmt| {
            stmt.read().into_iter().for_each(|read| uses[read.0] += 1);
            updated_variable(program, stmt).into_iter().for_each(|updated| uses[updated.0] -= 1);
        });
    }
    uses.into_iter().map(|count| count > 0).collect()
}

/// The `n` of `n += x` or `n -= x`, which clang does not count as a use. In `n = rt_add_int(n, x)` it sees one.
fn updated_variable(program: &Program, stmt: &Stmt) -> Option<VarId> {
    let (variable, value) = stmt.whole_assignment()?;
    let (op, [old, _]) = value.as_apply()? else { return None };
    let is_operator = match op {
        Op::Pass(PassOp::Plain(Arithmetic::Add | Arithmetic::Subtract)) => true,
        Op::Add | Op::Subtract => value.ty == Ty::Decimal,
        _ => false,
    };
    let is_behind_pointer = matches!(program[variable].holding, Holding::Reference | Holding::Boxed);
    (is_operator && !is_behind_pointer && old.as_var() == Some(variable)).then_some(variable)
}
