//! The IR as text, for `--emit ir`.

use std::collections::HashMap;
use std::fmt::{self, Write};

use super::{
    Expr, ExprKind, FunctionId, Holding, Op, Place, Program, Record, Root, Stmt, StmtKind, Storage, Ty, VarId,
};

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (variables, functions) = self.unique_names();
        let mut printer = Printer { program: self, variables, functions, text: String::new() };
        for Record { kind, field_types, .. } in &self.records {
            let typed = |(name, ty)| if ty == &Ty::Unknown { format!("{name}") } else { format!("{name}: {ty}") };
            let fields: Vec<String> = kind.fields.iter().zip(field_types).map(typed).collect();
            printer.line(0, &format!("record {}({})", kind.name, fields.join(", ")));
        }
        self.function_ids().for_each(|function| printer.function(function));
        out.write_str(printer.text.trim_start())
    }
}

impl Program {
    /// Those of its variables, and those of its functions.
    pub fn unique_names(&self) -> (Vec<String>, Vec<String>) {
        let variables = numbered(self.variables.iter().map(|variable| variable.name.as_str()));
        (variables, numbered(self.functions.iter().map(|function| function.name.as_str())))
    }
}

/// Tells things of one name apart: `x`, `x.2`, `x.3`.
fn numbered<'n>(names: impl Iterator<Item = &'n str>) -> Vec<String> {
    let mut counts: HashMap<&str, usize> = HashMap::new();
    names
        .map(|name| match *counts.entry(name).and_modify(|count| *count += 1).or_insert(1) {
            1 => name.to_owned(),
            count => format!("{name}.{count}"),
        })
        .collect()
}

impl Op {
    /// `read-cell` for `ReadCell`, and `expect-number` for `Expect(Number)`.
    pub fn name(self) -> String {
        let mut name = String::new();
        let spelling = format!("{self:?}");
        for letter in
            spelling.trim_start_matches("BuiltIn").trim_start_matches("Pass").chars().filter(char::is_ascii_alphabetic)
        {
            if letter.is_uppercase() && !name.is_empty() {
                name.push('-');
            }
            name.push(letter.to_ascii_lowercase());
        }
        name
    }
}

#[expect(clippy::wildcard_enum_match_arm, reason = "any other operation is shown by its name")]
fn infix(op: Op) -> Option<&'static str> {
    Some(match op {
        Op::Add => "+",
        Op::Subtract => "-",
        Op::Multiply => "*",
        Op::Divide => "/",
        Op::Compare(comparison) => comparison.symbol(),
        Op::And => "and",
        Op::Or => "or",
        _ => return None,
    })
}

struct Printer<'p> {
    program: &'p Program,
    variables: Vec<String>,
    functions: Vec<String>,
    text: String,
}

impl Printer<'_> {
    fn function(&mut self, id: FunctionId) {
        let function = &self.program[id];
        let parameters: Vec<String> = function.parameters.iter().map(|&variable| self.declared(variable)).collect();
        let _ = write!(self.text, "\nfunction {}({})", self.functions[id.0], parameters.join(", "));
        if let Some(result) = function.result {
            let _ = write!(self.text, " -> {result}{}", if function.is_partial { " or nothing" } else { "" });
        }
        if function.has_link {
            let _ = write!(self.text, " inside {}", self.functions[function.parent.0]);
        }
        self.text.push('\n');
        self.block(&function.body, 1);
    }

    fn declared(&self, id: VarId) -> String {
        let variable = &self.program[id];
        let traits = [
            (variable.storage == Storage::Global, "global "),
            (variable.storage == Storage::Frame, "captured "),
            (variable.lasts, "lasting "),
            (variable.holding == Holding::Boxed, "boxed "),
            (variable.holding == Holding::Borrows, "borrowed "),
            (variable.holding == Holding::Reference, "ref "),
        ];
        let traits: String = traits.iter().filter(|(applies, _)| *applies).map(|(_, word)| *word).collect();
        let ty = if variable.ty == Ty::Unknown { String::new() } else { format!(": {}", variable.ty) };
        format!("{traits}{}{ty}{}", self.variables[id.0], if variable.may_be_unset { " or unset" } else { "" })
    }

    fn line(&mut self, depth: usize, line: &str) {
        let _ = writeln!(self.text, "{}{line}", "    ".repeat(depth));
    }

    fn block(&mut self, block: &[Stmt], depth: usize) {
        for stmt in block {
            if let StmtKind::If(arms, otherwise) = &stmt.kind {
                for (index, arm) in arms.iter().enumerate() {
                    let keyword = if index == 0 { "if" } else { "else if" };
                    self.line(depth, &format!("{keyword} {}", self.expr(&arm.condition)));
                    self.block(&arm.body, depth + 1);
                }
                if !otherwise.is_empty() {
                    self.line(depth, "else");
                    self.block(otherwise, depth + 1);
                }
            } else {
                self.line(depth, &self.heading(stmt));
                stmt.each_block(|inner| self.block(inner, depth + 1));
            }
        }
    }

    fn heading(&self, stmt: &Stmt) -> String {
        let name = |variable: &VarId| &self.variables[variable.0];
        match &stmt.kind {
            StmtKind::Declare(variable, None) => format!("var {}", self.declared(*variable)),
            StmtKind::Declare(variable, Some(value)) => {
                format!("var {} = {}", self.declared(*variable), self.expr(value))
            }
            StmtKind::Assign(place, value) => format!("{} = {}", self.place(place), self.expr(value)),
            StmtKind::Append(variable, value, _) => format!("append {} to {}", self.expr(value), name(variable)),
            StmtKind::Rebind { target, source } => format!("rebind {} to {}", name(target), name(source)),
            StmtKind::Eval(expr) => self.expr(expr),
            StmtKind::While(condition, _) => format!("while {}", self.expr(condition)),
            StmtKind::For(counted) => {
                let [first, last, step] = [&counted.first, &counted.last, &counted.step].map(|expr| self.expr(expr));
                let limit = if counted.includes_last { "to" } else { "below" };
                format!("for {} from {first} {limit} {last} by {step}", self.declared(counted.counter))
            }
            StmtKind::If(..) | StmtKind::Block(_) => "block".to_owned(),
            StmtKind::Leavable(_) => "leavable".to_owned(),
            StmtKind::Leave => "leave".to_owned(),
            StmtKind::Break => "break".to_owned(),
            StmtKind::Continue => "continue".to_owned(),
            StmtKind::Return(None) => "return".to_owned(),
            StmtKind::Return(Some(value)) => format!("return {}", self.expr(value)),
            StmtKind::Keep(variable) => format!("keep {}", name(variable)),
            StmtKind::Release(variable) => format!("release {}", name(variable)),
        }
    }

    fn place(&self, place: &Place) -> String {
        let root = match &place.root {
            Root::Var(variable) => self.variables[variable.0].clone(),
            Root::Behind(pointer, _) => format!("behind({})", self.expr(pointer)),
        };
        place.selectors().fold(root, |text, selector| text + &self.selector(selector))
    }

    fn selector(&self, selector: &Expr) -> String {
        if selector.as_field().is_some() { self.expr(selector) } else { format!("[{}]", self.expr(selector)) }
    }

    fn expr(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Int(value) => value.to_string(),
            ExprKind::Component(component) => format!("component {}", component.position),
            ExprKind::Field(name) => format!(".{name}"),
            ExprKind::Decimal(value) => format!("{value:?}"),
            ExprKind::Bool(value) => value.to_string(),
            ExprKind::Char(value) => format!("{value:?}"),
            ExprKind::Text(value) => format!("{value:?}"),
            ExprKind::Null => "null".to_owned(),
            ExprKind::Var(variable) => self.variables[variable.0].clone(),
            ExprKind::Apply(op, operands, _) => self.apply(*op, operands),
            ExprKind::Address { place, .. } => format!("address({})", self.place(place)),
            ExprKind::Alias(place) => format!("ref {}", self.place(place)),
            ExprKind::Reached(place) => format!("reached {}", self.place(place)),
            ExprKind::Thunk { value, place } => {
                let functions: Vec<&str> = [*value].iter().chain(place).map(|id| &*self.functions[id.0]).collect();
                format!("thunk({})", functions.join(", "))
            }
            ExprKind::Let(bindings, result) => {
                let bound = |(variable, value): &(VarId, Expr)| {
                    format!("{} = {}", self.variables[variable.0], self.expr(value))
                };
                format!("(let {} in {})", bindings.iter().map(bound).collect::<Vec<_>>().join(", "), self.expr(result))
            }
        }
    }

    fn apply(&self, op: Op, operands: &[Expr]) -> String {
        let all = || operands.iter().map(|operand| self.expr(operand)).collect::<Vec<_>>().join(", ");
        let grouped = |operand: &Expr| match operand.op().and_then(infix) {
            Some(_) => format!("({})", self.expr(operand)),
            None => self.expr(operand),
        };
        match (op, infix(op), operands) {
            (_, Some(symbol), [left, right]) => format!("{} {symbol} {}", grouped(left), grouped(right)),
            (Op::Index, _, [list, index]) => grouped(list) + &self.selector(index),
            (Op::Record(kind), ..) => format!("{}({})", kind.name, all()),
            (Op::List, ..) => format!("[{}]", all()),
            (Op::Call(function), ..) => format!("call {}({})", self.functions[function.0], all()),
            _ => format!("{}({})", op.name(), all()),
        }
    }
}
