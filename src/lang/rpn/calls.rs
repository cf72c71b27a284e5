//! Lowers calls. One that can reach only one `def` is a plain call. For the others, each name has an
//! integer that says which of its `def`s is in force, so nothing is looked up by string.

use super::ast::{self, Function};
use super::lower::Lowerer;
use crate::diagnostic::counted;
use crate::ir::{Arm, Comparison, Expr, FunctionId, MAIN, Op, StmtKind, Ty, VarId};
use crate::source::{Span, shown_name};
use crate::syntax::Name;

fn compare(binding: VarId, comparison: Comparison, number: usize) -> Expr {
    Expr::apply(
        Op::Compare(comparison),
        [Expr::var(binding, Span::NONE), Expr::int(number as i64, Span::NONE)],
        Span::NONE,
    )
}

impl<'a> Lowerer<'a> {
    pub fn function_id(&mut self, function: &Function) -> FunctionId {
        *self.functions.entry(function.span).or_insert_with(|| {
            let heading =
                function.parameters.iter().fold(function.name.span, |span, parameter| span.to(parameter.span));
            let id = self.program.add_function(&function.name.text, MAIN, heading, function.span);
            self.program[id].result = Some(Ty::Decimal);
            id
        })
    }

    pub fn binding(&mut self, name: &'a str) -> VarId {
        *self
            .bindings
            .entry(name)
            .or_insert_with(|| self.program.add_variable(&format!("which_{name}"), MAIN, Some(Ty::Int)))
    }

    fn definitions(&self, name: &str) -> &'a [&'a Function] {
        self.analysis.definitions.get(name).map_or(&[], Vec::as_slice)
    }

    /// What executing a `def` does, if any call has to look its name up.
    pub fn bind(&mut self, function: &'a Function) -> Option<StmtKind> {
        let name = self.analysis.looked_up.get(function.name.text.as_str())?;
        let key = |function: &Function| (function.parameters.len(), function.span);
        let index = self.definitions(name).binary_search_by_key(&key(function), |other| key(other)).ok()?;
        Some(StmtKind::assign(self.binding(name), Expr::int(index as i64 + 1, Span::NONE)))
    }

    pub fn call(&mut self, name: &'a Name, arguments: &'a [ast::Expr], span: Span) -> Expr {
        let arguments: Vec<Expr> = arguments.iter().map(|argument| self.expr(argument)).collect();
        let (count, known) = (arguments.len(), self.analysis.known_calls.get(&name.span));
        if let Some(function) = known.filter(|function| function.parameters.len() == count) {
            return Expr::apply(Op::Call(self.function_id(function)), arguments, span);
        }

        // The arguments are evaluated even if the call then fails.
        let mut evaluated = Vec::new();
        let arguments: Vec<Expr> = (arguments.into_iter())
            .map(|argument| {
                if argument.is_literal() {
                    argument
                } else {
                    self.program.bind("argument", self.function, argument, &mut evaluated)
                }
            })
            .collect();
        let complaint = |problem: &str| {
            Expr::text(format!("the function `{}` {problem}", shown_name(&name.text)), span).within(Op::Complain)
        };
        let (undefined, miscounted) =
            (complaint("is not defined here"), complaint(&format!("does not take {}", counted(count, "argument"))));
        let all = self.definitions(&name.text);
        if known.is_some() || all.is_empty() {
            return if all.is_empty() { undefined } else { miscounted }.after(evaluated);
        }

        let binding = self.binding(&name.text);
        let choose =
            |condition: Expr, then: Expr, otherwise: Expr| Expr::apply(Op::Choose, [condition, then, otherwise], span);
        let fitting = all.partition_point(|other| other.parameters.len() < count)
            ..all.partition_point(|other| other.parameters.len() <= count);
        let failure = if fitting.len() == all.len() {
            undefined
        } else {
            choose(compare(binding, Comparison::Equal, 0), undefined, miscounted)
        };
        let (fits, callee) = match &all[fitting.clone()] {
            [] => return failure.after(evaluated),
            [only] => (compare(binding, Comparison::Equal, fitting.end), self.function_id(only)),
            several => {
                let bounds = vec![
                    compare(binding, Comparison::Greater, fitting.start),
                    compare(binding, Comparison::AtMost, fitting.end),
                ];
                (Expr::connect(Op::And, bounds), self.dispatcher(&name.text, several, fitting.start + 1))
            }
        };
        choose(fits, Expr::apply(Op::Call(callee), arguments, span), failure).after(evaluated)
    }

    /// A function that calls whichever of several `def`s is in force. They are numbered from `first` on.
    fn dispatcher(&mut self, name: &'a str, functions: &[&Function], first: usize) -> FunctionId {
        let (model, binding) = (functions[0], self.binding(name));
        if let Some(&made) = self.dispatchers.get(&(name, first)) {
            return made;
        }
        let id = self.program.add_function(&format!("current_{name}"), MAIN, Span::NONE, model.span);
        self.program.notes.made_up.insert(id);
        let parameters: Vec<VarId> =
            model.parameters.iter().map(|own| self.program.add_variable(&own.text, id, Some(Ty::Decimal))).collect();
        let mut arms = Vec::new();
        for (number, function) in (first..).zip(functions) {
            let arguments: Vec<Expr> = parameters.iter().map(|&parameter| Expr::var(parameter, Span::NONE)).collect();
            let call = Expr::apply(Op::Call(self.function_id(function)), arguments, Span::NONE);
            let body = vec![StmtKind::Return(Some(call)).made_up()];
            arms.push(Arm { heading: Span::NONE, condition: compare(binding, Comparison::Equal, number), body });
        }
        let otherwise = arms.pop().map(|last| last.body).unwrap_or_default();
        let dispatcher = &mut self.program[id];
        (dispatcher.parameters, dispatcher.result) = (parameters, Some(Ty::Decimal));
        dispatcher.body = vec![StmtKind::If(arms, otherwise).made_up()];
        self.dispatchers.insert((name, first), id);
        id
    }
}
