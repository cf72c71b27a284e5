//! Expressions: literals, variables, temporaries, conditions and calls of the program's functions.

use super::{Generator, Table};
use crate::c::repr::{Code, Repr};
use crate::c::text::C;
use crate::c::text::literal;
use crate::c::text::literal::LONGEST_STRING;
use crate::ir::{Expr, ExprKind, FunctionId, Holding, Op, PassOp, Ty, VarId};

impl Generator<'_> {
    pub fn expr(&mut self, expr: &Expr) -> Code {
        self.note_type(expr.ty);
        match &expr.kind {
            ExprKind::Int(value) => Code::new(C::Atom(literal::integer(*value)), Repr::Int),
            ExprKind::Component(component) => Code::new(C::atom(component.position), Repr::Int),
            ExprKind::Decimal(value) => Code::new(C::Atom(format!("{value:?}")), Repr::Decimal),
            ExprKind::Bool(value) => Code::new(C::atom(value), Repr::Bool),
            ExprKind::Char(value) => Code::new(C::Atom(literal::character(*value)), Repr::Char),
            ExprKind::Text(text) => Code::new(C::Call("TEXT".to_owned(), vec![self.string(text)]), self.repr(Ty::Text)),
            ExprKind::Field(name) => Code::other(self.string(name)),
            ExprKind::Null => Code::new(C::atom("NULL"), if expr.ty == Ty::Nil { Repr::Record } else { Repr::Pointer }),
            ExprKind::Var(variable) => self.lvalue(*variable),
            ExprKind::Address { place, grows } => self.address(place, *grows),
            ExprKind::Alias(place) => self.alias(place),
            ExprKind::Reached(place) => self.reached(place),
            ExprKind::Thunk { value, place } => self.thunk(*value, *place),
            ExprKind::Let(bindings, result) => {
                for (temporary, value) in bindings {
                    self.bind(*temporary, value);
                }
                self.expr(result)
            }
            ExprKind::Apply(Op::Call(callee), arguments, site) => self.call_function(*callee, arguments, site.at),
            ExprKind::Apply(op, operands, _) if op.is_lazy() => self.lazy_operation(*op, operands, expr.ty),
            ExprKind::Apply(op, operands, site) => (self.take_field(expr).or_else(|| self.data(expr)))
                .unwrap_or_else(|| self.operation(*op, operands, expr.ty, *site)),
        }
    }

    pub fn value(&mut self, expr: &Expr, repr: Repr) -> C {
        let value = self.expr(expr);
        self.convert(value, repr)
    }

    /// Gives a temporary its value, in a C statement of its own where that can be.
    fn bind(&mut self, temporary: VarId, value: &Expr) {
        let interrupted = if self.conditional_steps.is_empty() { self.start_statement() } else { self.statement };
        self.bind_here(temporary, value);
        self.statement = interrupted;
    }

    fn bind_here(&mut self, temporary: VarId, value: &Expr) {
        let is_statement = self.conditional_steps.is_empty();
        let step = if self.is_read[temporary.0] {
            let value = self.value(value, self.variable_repr(temporary));
            self.name_local(temporary);
            if is_statement {
                return self.page.line(format!("{} = {value};", self.declaration(temporary)));
            }
            self.page.line(format!("{};", self.declaration(temporary)));
            self.lvalue(temporary).c.binary("=", value)
        } else if is_statement {
            return self.added_step(value);
        } else {
            self.for_effect(value)
        };
        if let Some(steps) = self.conditional_steps.last_mut() {
            steps.push(step);
        }
    }

    /// An expression whose value is not wanted.
    pub fn for_effect(&mut self, expr: &Expr) -> C {
        let code = match &expr.kind {
            ExprKind::Apply(Op::Pass(PassOp::Take), operands, _) => return self.empty("rt_clear", &operands[0]).c,
            ExprKind::Alias(place) => self.reach(place),
            _ => self.expr(expr),
        };
        // `FIELD` looks like a call, and is none.
        let is_field = matches!(expr.unchecked().as_apply(), Some((Op::Index, [_, name])) if name.as_field().is_some());
        if code.repr != Repr::Void && expr.ty.is_counted() && !self.program.is_held(expr) {
            self.pure("rt_discard", [code]).c
        } else if code.repr == Repr::Void || (matches!(code.c, C::Call(..)) && !is_field) {
            code.c
        } else {
            code.c.prefix("(void)")
        }
    }

    /// A text literal for a function that needs no text made of it.
    pub fn literal(&mut self, text: &str) -> Code {
        Code::new(self.string(text), Repr::Literal)
    }

    pub fn string(&mut self, text: &str) -> C {
        if text.len() <= LONGEST_STRING {
            return C::Atom(literal::string(text));
        }
        self.table("char", text.bytes().chain([0]).map(literal::byte).collect())
    }

    /// A constant array that is defined below the program.
    pub fn table(&mut self, element_type: &str, elements: Vec<String>) -> C {
        let name = format!("rt_table_{}", self.unit.tables.len() + 1);
        let declaration = format!("const {element_type} {name}[{}]", elements.len());
        self.unit.tables.push(Table { declaration, elements: elements.into_iter().map(C::Atom).collect() });
        C::Atom(name)
    }

    fn call_function(&mut self, callee: FunctionId, arguments: &[Expr], at: u32) -> Code {
        let function = &self.program[callee];
        let mut passed: Vec<C> =
            function.has_link.then(|| self.frame(function.parent).prefix("&")).into_iter().collect();
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            let is_reference = self.program[parameter].holding == Holding::Reference;
            passed.push(self.value(argument, if is_reference { Repr::Other } else { self.variable_repr(parameter) }));
        }
        // Noting the calls inside a recursion would slow it too much, so only its way in is noted.
        let is_way_in = self.routine(callee) != 0 && self.routine(callee) != self.routine(self.function);
        let is_noted = is_way_in && self.can_fail[callee.0];
        let name = if is_noted { self.noted(callee, at).to_string() } else { self.function_names[callee.0].clone() };
        Code::new(C::Call(name, passed), self.result_repr(callee))
    }

    fn thunk(&mut self, value: FunctionId, place: Option<FunctionId>) -> Code {
        let name = |function: FunctionId| C::atom(&self.function_names[function.0]);
        let has_link = [value].iter().chain(&place).any(|&thunk| self.program[thunk].has_link);
        let frame = if has_link { self.frame(self.program[value].parent).prefix("&") } else { C::atom("NULL") };
        Code::new(C::Braces("Thunk", vec![name(value), place.map_or(C::atom("NULL"), name), frame]), Repr::Thunk)
    }
}
