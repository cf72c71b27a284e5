//! The LISP-like language to IR. Every form has been checked, so each has the shape that its keyword wants.

use std::collections::HashMap;

use super::ast::{Form, FormKind};
use crate::ir::{Arm, Block, Comparison, Expr, ExprKind, Input, MAIN, Op, Program, Settings, StmtKind, Ty, VarId};
use crate::source::Source;

pub fn lower(forms: &[Form], source: &Source) -> Program {
    let mut lowerer = Lowerer { program: Program::new(Settings::default()), variables: HashMap::new(), source };
    let body = forms.iter().flat_map(|form| lowerer.body(form)).collect();
    lowerer.program[MAIN].body = Program::declaring(lowerer.variables.into_values(), body);
    lowerer.program
}

struct Lowerer<'s> {
    program: Program,
    variables: HashMap<&'s str, VarId>,
    source: &'s Source,
}

impl Lowerer<'_> {
    fn variable(&mut self, name: &Form) -> VarId {
        let name = self.source.slice(name.span);
        *self.variables.entry(name).or_insert_with(|| self.program.add_variable(name, MAIN, Some(Ty::Int)))
    }

    fn body(&mut self, form: &Form) -> Block {
        let span = form.span;
        let stmt = match form.operation() {
            Some(("BLOCK", statements)) => {
                return statements.iter().flat_map(|statement| self.body(statement)).collect();
            }
            Some(("SET", [name, value])) => StmtKind::assign(self.variable(name), self.expr(value)),
            Some(("INPUT", [name])) => {
                StmtKind::assign(self.variable(name), Expr::apply(Op::Read(Input::PromptedInt), [], span))
            }
            Some(("PRINT", [value])) => StmtKind::Eval(Expr::apply(Op::Print, [self.expr(value)], span)),
            Some(("WHILE", [condition, body])) => StmtKind::While(self.expr(condition), self.body(body)),
            Some(("IF", [_, _, _])) => {
                let (arms, otherwise) = form.branches();
                let arms = (arms.into_iter())
                    .map(|(condition, then)| Arm {
                        heading: condition.span,
                        condition: self.expr(condition),
                        body: self.body(then),
                    })
                    .collect();
                StmtKind::If(arms, self.body(otherwise))
            }
            _ => return Vec::new(),
        };
        vec![stmt.at(span)]
    }

    fn expr(&mut self, form: &Form) -> Expr {
        let Some((keyword, operands)) = form.operation() else {
            let kind = match form.kind {
                FormKind::Number(value) => ExprKind::Int(value),
                FormKind::Keyword(keyword) => ExprKind::Bool(keyword == "TRUE"),
                FormKind::Name | FormKind::List(_) => ExprKind::Var(self.variable(form)),
            };
            return Expr::new(kind, form.span);
        };
        let op = match keyword {
            "ADD" => Op::Add,
            "SUB" => Op::Subtract,
            "MUL" => Op::Multiply,
            "DIV" => Op::Divide,
            "LT" => Op::Compare(Comparison::Less),
            "GT" => Op::Compare(Comparison::Greater),
            "EQ" => Op::Compare(Comparison::Equal),
            "AND" => Op::And,
            "OR" => Op::Or,
            _ => Op::Not,
        };
        Expr::apply(op, operands.iter().map(|operand| self.expr(operand)).collect::<Vec<_>>(), form.span)
    }
}
