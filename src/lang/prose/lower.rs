//! prose to IR: decides which variable each name means, and spells out `anexar`, `para cada` and `segun`.

use std::collections::{HashMap, HashSet};

use super::ast::{self, Body, CONSTANTS, Case, Target};
use super::{built_in, unset};
use crate::diagnostic::Speech;
use crate::ir::{
    Arm, Block, BuiltIn, Comparison, DecimalFormat, Expected, Expr, ExprKind, FieldName, For, FunctionId, Holding,
    MAIN, Op,
};
use crate::ir::{Place, Program, Returns, Settings, Site, Stmt, StmtKind, Ty, VarId, can_complete};
use crate::source::Span;
use crate::syntax::Name;

pub fn lower(body: &Body, classic: bool) -> Program {
    let mut has_dictionaries = false;
    ast::walk_exprs(body, &mut |expr| has_dictionaries |= has_to_do_with_dictionaries(expr));
    let settings = Settings {
        has_dictionaries,
        speech: Speech::Spanish,
        decimals: if classic { DecimalFormat::SixPlaces } else { DecimalFormat::General },
        splits_into_parts: classic,
        tolerant: true,
        traces_calls: true,
        copies_back: true,
        ..Settings::default()
    };
    let (program, function) = (Program::new(settings), MAIN);
    let (functions, globals, locals) = Default::default();
    let mut lowerer = Lowerer { program, function, functions, globals, locals, changed: ast::changed_names(body) };
    for stmt in &body.statements {
        if let ast::StmtKind::Define(function) = &stmt.kind {
            let heading =
                function.parameter_names().fold(function.name.span, |span, parameter| span.to(parameter.span));
            let id = lowerer.program.add_function(&function.name.text, MAIN, heading, stmt.span);
            for ast::Parameter { name, is_reference } in &function.parameters {
                let parameter = lowerer.program.add_variable(&name.text, id, None);
                lowerer.program[parameter].holding = if *is_reference { Holding::Reference } else { Holding::Owns };
                lowerer.program[id].parameters.push(parameter);
            }
            lowerer.functions.insert(&function.name.text, Op::Call(id));
        } else if let ast::StmtKind::Record(ast::Record { name, fields }) = &stmt.kind {
            let fields = fields.iter().map(|field| FieldName::from_ref(&field.text)).collect();
            lowerer.functions.insert(&name.text, Op::Record(lowerer.program.add_record(&name.text, fields, stmt.span)));
            lowerer.program.settings.has_records = true;
        }
    }
    let block = lowerer.body(body);
    let Lowerer { mut program, globals, .. } = lowerer;
    unset::explain(&mut program, &globals);
    program[MAIN].body = Program::declaring(globals.into_values(), block);
    for function in &mut program.functions {
        function.is_partial &= function.result.is_some();
    }
    program
}

fn has_to_do_with_dictionaries(expr: &ast::Expr) -> bool {
    let ast::ExprKind::Call(name, _) = &expr.kind else { return matches!(expr.kind, ast::ExprKind::Dictionary(_)) };
    built_in::named(&name.text).iter().any(|signature| signature.takes_dictionary())
}

struct Lowerer<'a> {
    program: Program,
    function: FunctionId,
    /// What a call of each name does that the program defines.
    functions: HashMap<&'a str, Op>,
    globals: HashMap<&'a str, VarId>,
    locals: HashMap<&'a str, VarId>,
    changed: HashSet<&'a str>,
}

impl<'a> Lowerer<'a> {
    fn variable(&mut self, name: &'a str) -> VarId {
        let global = || *self.globals.entry(name).or_insert_with(|| self.program.add_variable(name, MAIN, None));
        self.locals.get(name).copied().unwrap_or_else(global)
    }

    fn local(&mut self, name: &'a str) -> VarId {
        *self.locals.entry(name).or_insert_with(|| self.program.add_variable(name, self.function, None))
    }

    fn define(&mut self, function: &'a ast::Function) {
        let Some(&Op::Call(id)) = self.functions.get(function.name.text.as_str()) else { return };
        self.function = id;
        self.locals =
            function.parameter_names().map(|name| &*name.text).zip(self.program[id].parameters.clone()).collect();
        for (name, _) in function.assigned_locals() {
            self.local(name);
        }
        let body = self.body(&function.body);
        self.program[id].is_partial |= can_complete(&body);
        let last_parameter = self.program[id].parameters.last().copied();
        let locals = std::mem::take(&mut self.locals).into_values().filter(|&local| Some(local) > last_parameter);
        self.program[id].body = Program::declaring(locals, body);
        self.function = MAIN;
    }

    fn body(&mut self, body: &'a Body) -> Block {
        let mut block = Vec::new();
        for stmt in &body.statements {
            match &stmt.kind {
                ast::StmtKind::Define(function) => self.define(function),
                ast::StmtKind::Finish(status) => {
                    // At top level, a plain `terminar` is just a return.
                    if status.is_some() || self.function != MAIN {
                        let status: Vec<Expr> = status.iter().map(|status| self.expr(status)).collect();
                        block.push(StmtKind::Eval(Expr::apply(Op::Stop, status, stmt.span)).at(stmt.span));
                    }
                    block.push(StmtKind::Return(None).at(stmt.span));
                }
                ast::StmtKind::Read(input, targets) => {
                    for target in targets {
                        let read = Expr::apply(Op::Read(*input), [], Span::new(stmt.span.start, target.span.end));
                        block.extend(self.place(target).map(|place| StmtKind::Assign(place, read).at(stmt.span)));
                    }
                }
                kind => block.extend(self.stmt(kind, stmt.span).map(|kind| kind.at(stmt.span))),
            }
        }
        block
    }

    fn stmt(&mut self, stmt: &'a ast::StmtKind, span: Span) -> Option<StmtKind> {
        Some(match stmt {
            ast::StmtKind::Assign(target, value) => StmtKind::Assign(self.place(target)?, self.expr(value)),
            ast::StmtKind::Show { values, ends_line } => {
                let op = if *ends_line { Op::Print } else { Op::PrintPart };
                StmtKind::Eval(Expr::apply(op, self.exprs(values), span))
            }
            ast::StmtKind::Append(value, target) => {
                let value = self.expr(value);
                self.update(target, span, |old| {
                    Expr::apply(Op::Add, [old.within(Op::Expect(Expected::Sequence)), value], span)
                })?
            }
            ast::StmtKind::AddElement(value, target) => {
                let element = self.expr(value).within(Op::List);
                self.update(target, span, |old| {
                    Expr::apply(Op::Add, [old.within(Op::Expect(Expected::List)), element], span)
                })?
            }
            ast::StmtKind::Remove(target) => self.edit(Op::Remove, None, target, span)?,
            ast::StmtKind::Insert(value, target) => self.edit(Op::Insert, Some(value), target, span)?,
            ast::StmtKind::Step(op, target, amount) => {
                let number = |value: Expr| value.within(Op::Expect(Expected::Number));
                let amount = amount.as_ref().map_or(Expr::int(1, span), |amount| number(self.expr(amount)));
                self.update(target, span, |old| Expr::apply(*op, [number(old), amount], span))?
            }
            ast::StmtKind::ChangeCase(op, target) => self.update(target, span, |old| Expr::apply(*op, [old], span))?,
            ast::StmtKind::Loop { is_until, condition, body } => {
                let condition = self.condition(condition);
                StmtKind::While(if *is_until { condition.within(Op::Not) } else { condition }, self.body(body))
            }
            ast::StmtKind::Repeat { body, condition, ending } => self.repeat(body, condition, *ending),
            ast::StmtKind::If(branches) => StmtKind::branches(self, branches, Self::condition, Self::body),
            ast::StmtKind::Return(value) => {
                let function = &mut self.program[self.function];
                function.result = function.result.or(value.as_ref().map(|_| Ty::Unknown));
                function.is_partial |= value.is_none();
                StmtKind::Return(value.as_ref().map(|value| self.expr(value)))
            }
            ast::StmtKind::Call(ast::Expr { kind: ast::ExprKind::Call(name, arguments), span }) => {
                StmtKind::Eval(self.call(name, arguments, *span))
            }
            ast::StmtKind::Count { variable, first, last, step, body } => {
                let [first, last] = [first, last].map(|bound| self.expr(bound).within(Op::Expect(Expected::Number)));
                let step = step
                    .as_ref()
                    .map_or(Expr::int(1, Span::NONE), |step| self.expr(step).within(Op::Expect(Expected::Step)));
                let counter = self.program.add_temporary("count", self.function, None, Holding::Owns);
                let body = self.round(variable, Expr::var(counter, variable.span), body);
                StmtKind::For(Box::new(For { counter, first, last, step, includes_last: true, has_room: false, body }))
            }
            ast::StmtKind::Walk { variable, sequence, body } => self.walk(variable, sequence, body, span),
            ast::StmtKind::Global(_) | ast::StmtKind::Record(_) => return None,
            ast::StmtKind::Break => StmtKind::Break,
            ast::StmtKind::Continue => StmtKind::Continue,
            ast::StmtKind::Switch { subject, cases, otherwise, .. } => {
                self.switch(subject, cases, otherwise.as_ref(), span)
            }
            ast::StmtKind::Define(_) | ast::StmtKind::Finish(_) | ast::StmtKind::Read(..) | ast::StmtKind::Call(_) => {
                return None;
            }
        })
    }

    /// Gives a target a value that is made from its old one.
    fn update(&mut self, target: &'a Target, span: Span, new_value: impl FnOnce(Expr) -> Expr) -> Option<StmtKind> {
        let mut steps = Block::new();
        let place = self.steady_place(target, span, &mut steps)?;
        let value = new_value(place.read());
        Some(after(steps, StmtKind::Assign(place, value), span))
    }

    /// `quitar l[i]` is `l = remove(l, i)`, and `insertar x en l[i]` is `l = insert(l, i, x)`.
    fn edit(&mut self, op: Op, element: Option<&'a ast::Expr>, target: &'a Target, span: Span) -> Option<StmtKind> {
        let mut steps = Block::new();
        let mut element = element.map(|element| self.expr(element));
        let root = self.variable(target.root()?);
        let may_use_list = |part: &Expr| part.as_var() == Some(root) || matches!(part.op(), Some(Op::Call(_)));
        if let Some(element) = element.as_mut().filter(|element| element.contains(may_use_list)) {
            steps.push(self.hold("element", element).at(span));
        }
        let mut place = self.steady_place(target, span, &mut steps)?;
        let last = place.pop()?;
        let operands = [place.read(), last.selector.unchecked().clone()].into_iter().chain(element).collect();
        let edited = Expr::new(ExprKind::Apply(op, operands, last.site), span);
        Some(after(steps, StmtKind::Assign(place, edited), span))
    }

    /// A place that can be found twice. If its indices take any work, steps evaluate them beforehand.
    fn steady_place(&mut self, target: &'a Target, span: Span, steps: &mut Block) -> Option<Place> {
        let mut place = self.place(target)?;
        if !place.selectors().all(|index| index.unchecked().is_atom()) {
            for index in place.selectors_mut().filter(|index| !index.unchecked().is_literal()) {
                steps.push(self.hold("index", index).at(span));
            }
        }
        Some(place)
    }

    /// Puts a temporary in a value's place, and gives its declaration.
    fn hold(&mut self, name: &str, value: &mut Expr) -> StmtKind {
        let held = self.program.add_temporary(name, self.function, None, Holding::Owns);
        StmtKind::Declare(held, Some(std::mem::replace(value, Expr::var(held, value.span))))
    }

    /// An endless loop, which is left if the condition holds at the end of a round or at a `seguir con el ciclo`.
    fn repeat(&mut self, body: &'a Body, condition: &'a ast::Expr, ending: Span) -> StmtKind {
        let mut block = self.body(body);
        let mut test = |heading: Span| {
            let arm = Arm { heading, condition: self.condition(condition), body: vec![StmtKind::Break.made_up()] };
            StmtKind::If(vec![arm], Vec::new()).at(heading)
        };
        before_each_continue(&mut block, &mut test);
        block.push(test(ending));
        StmtKind::While(Expr::new(ExprKind::Bool(true), Span::NONE), block)
    }

    /// A loop's body, after giving the loop's variable its value for this round.
    fn round(&mut self, variable: &'a Name, value: Expr, body: &'a Body) -> Block {
        let place = Place::variable(self.variable(&variable.text), variable.span);
        std::iter::once(StmtKind::Assign(place, value).made_up()).chain(self.body(body)).collect()
    }

    fn walk(&mut self, variable: &'a Name, sequence: &'a ast::Expr, body: &'a Body, span: Span) -> StmtKind {
        let [items, counter] =
            ["items", "at"].map(|name| self.program.add_temporary(name, self.function, None, Holding::Owns));
        let op = if self.program.settings.has_dictionaries { Op::Items } else { Op::Expect(Expected::Sequence) };
        let snapshot = StmtKind::Declare(items, Some(self.expr(sequence).within(op)));
        let items = Expr::var(items, sequence.span);
        let body = self.round(
            variable,
            Expr::apply(Op::Index, [items.clone(), Expr::var(counter, sequence.span)], sequence.span),
            body,
        );
        let [first, step] = [0, 1].map(|value| Expr::int(value, Span::NONE));
        let counted =
            For { counter, first, last: items.within(Op::Length), step, includes_last: false, has_room: false, body };
        StmtKind::Block(vec![snapshot.at(sequence.span), StmtKind::For(Box::new(counted)).at(span)])
    }

    fn switch(
        &mut self,
        subject: &'a ast::Expr,
        cases: &'a [Case],
        otherwise: Option<&'a Body>,
        span: Span,
    ) -> StmtKind {
        let held = self.program.add_temporary("subject", self.function, None, Holding::Owns);
        let mut block = vec![StmtKind::Declare(held, Some(self.expr(subject))).at(subject.span)];
        let mut arms = Vec::new();
        for case in cases {
            let matches = |value: &'a ast::Expr| {
                Expr::apply(
                    Op::Compare(Comparison::Equal),
                    [Expr::var(held, subject.span), self.expr(value)],
                    value.span,
                )
            };
            let condition = Expr::connect(Op::Or, case.values.iter().map(matches).collect());
            arms.push(Arm { heading: case.heading, condition, body: self.body(&case.body) });
        }
        let otherwise = otherwise.map(|body| self.body(body)).unwrap_or_default();
        if arms.is_empty() {
            block.extend(otherwise);
        } else {
            block.push(StmtKind::If(arms, otherwise).at(span));
        }
        StmtKind::Block(block)
    }

    fn place(&mut self, target: &'a Target) -> Option<Place> {
        match &target.kind {
            ast::ExprKind::Name(name) => Some(Place::variable(self.variable(name), target.span)),
            ast::ExprKind::Index(whole, index) => {
                let (whole, index) = (self.place(whole)?, self.expr(index));
                // What may be a key can only be judged once the store has come to it.
                let may_be_key = self.program.settings.has_dictionaries;
                Some(
                    whole.element(
                        if may_be_key { index } else { index.within(Op::Expect(Expected::Index)) },
                        target.span,
                    ),
                )
            }
            ast::ExprKind::Field(whole, name) => Some(self.place(whole)?.element(field(name), target.span)),
            _ => None,
        }
    }

    fn call(&mut self, name: &Name, arguments: &'a [ast::Expr], span: Span) -> Expr {
        let defined = self.functions.get(name.text.as_str()).copied();
        let op = defined
            .or_else(|| built_in::called(&name.text, arguments.len()))
            .expect("the checker has found each function");
        if let Op::BuiltIn(function) = op {
            self.program.settings.keeps_bools |= function.row().returns == Returns::Always(Ty::Bool);
        }
        let parameters = if let Op::Call(callee) = op { self.program[callee].parameters.clone() } else { Vec::new() };
        let argument = |(position, argument): (usize, &'a ast::Expr)| {
            let is_reference =
                parameters.get(position).is_some_and(|&own| self.program[own].holding == Holding::Reference);
            match is_reference.then(|| self.place(argument)).flatten() {
                Some(place) => Expr::new(ExprKind::Alias(Box::new(place)), argument.span),
                None => self.expr(argument),
            }
        };
        Expr::apply(op, arguments.iter().enumerate().map(argument).collect::<Vec<_>>(), span)
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'a ast::Expr>) -> Vec<Expr> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    fn condition(&mut self, condition: &'a ast::Expr) -> Expr {
        let value = self.expr(condition);
        if condition.is_logical() { value } else { value.within(Op::Expect(Expected::Truth)) }
    }

    fn expr(&mut self, expr: &'a ast::Expr) -> Expr {
        let span = expr.span;
        match &expr.kind {
            ast::ExprKind::Integer(value) => Expr::int(*value, span),
            ast::ExprKind::Decimal(value) => Expr::new(ExprKind::Decimal(*value), span),
            ast::ExprKind::Text(text) => Expr::text(text, span),
            ast::ExprKind::Name(name) => match CONSTANTS.iter().find(|(word, _)| word == name) {
                Some(&(word, None)) if !self.changed.contains(word) => {
                    self.program.settings.has_records = true;
                    Expr::new(ExprKind::Null, span).typed(Ty::Nil)
                }
                Some(&(word, Some(truth))) if !self.changed.contains(word) => {
                    self.program.settings.keeps_bools = true;
                    Expr::new(ExprKind::Bool(truth), span)
                }
                _ => Expr::var(self.variable(name), span),
            },
            ast::ExprKind::Quoted(condition) => {
                self.program.settings.keeps_bools = true;
                Expr { span, ..self.condition(condition) }
            }
            ast::ExprKind::List(elements) => {
                let elements = self.exprs(elements);
                self.program.list(self.function, elements, span)
            }
            ast::ExprKind::Dictionary(_) => Expr::apply(Op::Dictionary, self.exprs(expr.children()), span),
            ast::ExprKind::IsIn { is_denied, .. } => {
                let is_in = Expr::apply(Op::BuiltIn(BuiltIn::IsIn), self.exprs(expr.children()), span);
                if *is_denied { is_in.within(Op::Not) } else { is_in }
            }
            ast::ExprKind::Index(list, index) => Expr::apply(Op::Index, [self.expr(list), self.expr(index)], span),
            ast::ExprKind::Field(whole, name) => Expr::apply(Op::Index, [self.expr(whole), field(name)], span),
            ast::ExprKind::Call(name, arguments) => {
                let call = self.call(name, arguments, span);
                let Some(Op::Call(callee)) = call.op() else { return call };
                self.program[callee].result = Some(Ty::Unknown);
                Expr::new(ExprKind::Apply(Op::Returned, vec![call], Site::naming(name.span)), span)
            }
            ast::ExprKind::Negate(operand) => self.expr(operand).negated(span),
            ast::ExprKind::Not(operand) => Expr::apply(Op::Not, [self.condition(operand)], span),
            ast::ExprKind::Group(inner) => Expr { span, ..self.expr(inner) },
            ast::ExprKind::Chain(first, links) => {
                let lower = if matches!(links[0].operator, Op::And | Op::Or) { Self::condition } else { Self::expr };
                let (first, links) =
                    (lower(self, first), links.iter().map(|link| link.with(lower(self, &link.operand))).collect());
                self.program.chain(self.function, first, links)
            }
        }
    }
}

fn field(name: &Name) -> Expr {
    Expr::new(ExprKind::Field(FieldName::from_ref(&name.text)), name.span)
}

/// A statement, in a block with the steps that come before it if there are any.
fn after(mut steps: Block, last: StmtKind, span: Span) -> StmtKind {
    if steps.is_empty() {
        return last;
    }
    steps.push(last.at(span));
    StmtKind::Block(steps)
}

/// Leaves out those of inner loops.
fn before_each_continue(block: &mut Block, make: &mut dyn FnMut(Span) -> Stmt) {
    for mut stmt in std::mem::take(block) {
        if let StmtKind::Continue = stmt.kind {
            block.push(make(stmt.span));
        } else if !stmt.is_loop() {
            stmt.each_block_mut(|inner| before_each_continue(inner, make));
        }
        block.push(stmt);
    }
}
