//! Random rpn-lang programs: a few names, defined and redefined in every kind of scope.
//! Each comes with what it must print, worked out here by the plain rule of searching a stack of scopes.

use std::collections::HashMap;
use std::rc::Rc;

use super::Dice;
use crate::support::{Scratch, in_parallel};

const NAMES: [&str; 4] = ["x", "y", "double", "n"];

/// A function calls only those before it in this list, so every program ends.
const FUNCTIONS: [&str; 3] = ["f", "pow", "h"];

enum Expr {
    Number(usize),
    Name(String),
    Binary(char, Box<[Expr; 2]>),
    Call(&'static str, Vec<Expr>),
}

enum Stmt {
    Assign(String, Expr),
    Print(Expr),
    If([Expr; 2], Vec<Stmt>, Vec<Stmt>),
    While([Expr; 2], Vec<Stmt>),
    Define(&'static str, Rc<Function>),
}

struct Function(Vec<&'static str>, Vec<Stmt>, Expr);

pub fn generate(dice: &mut Dice) -> String {
    spell(&program(dice))
}

fn program(dice: &mut Dice) -> Vec<Stmt> {
    let mut start = vec![Stmt::Assign("x".into(), Expr::Number(1)), Stmt::Assign("y".into(), Expr::Number(2))];
    start.extend((0..2).map(|index| define(dice, index, 2)));
    let step = || Stmt::Assign("y".into(), Expr::Binary('+', Box::new([Expr::Name("y".into()), Expr::Number(1)])));
    start.extend(std::iter::repeat_with(step).take(if dice.one_in(16) { 650 } else { 0 }));
    start.into_iter().chain((0..4).flat_map(|_| block(dice, 3, FUNCTIONS.len()))).collect()
}

fn define(dice: &mut Dice, index: usize, depth: usize) -> Stmt {
    let (first, count) = (dice.below(3), if dice.one_in(8) { dice.below(3) } else { index });
    Stmt::Define(
        FUNCTIONS[index],
        Rc::new(Function(NAMES[first..first + count].to_vec(), block(dice, depth, index), expr(dice, 2, index))),
    )
}

fn block(dice: &mut Dice, depth: usize, callable: usize) -> Vec<Stmt> {
    let mut statements = Vec::new();
    for _ in 0..1 + dice.below(3) {
        match dice.below(if depth == 0 { 5 } else { 9 }) {
            0..=2 => statements.push(Stmt::Assign(dice.pick(&NAMES).into(), expr(dice, 2, callable))),
            3 | 4 => statements.push(Stmt::Print(expr(dice, 2, callable))),
            5 | 6 => {
                let operands = [expr(dice, 1, callable), expr(dice, 1, callable)];
                statements.push(Stmt::If(operands, block(dice, depth - 1, callable), block(dice, depth - 1, callable)));
            }
            7 => {
                let counter = || Expr::Name(format!("i{depth}"));
                let mut body = block(dice, depth - 1, callable);
                body.push(Stmt::Assign(format!("i{depth}"), Expr::Binary('+', Box::new([counter(), Expr::Number(1)]))));
                statements.extend([
                    Stmt::Assign(format!("i{depth}"), Expr::Number(0)),
                    Stmt::While([counter(), Expr::Number(2)], body),
                ]);
            }
            _ => {
                let index = dice.below(FUNCTIONS.len());
                statements.push(define(dice, index, depth - 1));
            }
        }
    }
    statements
}

fn expr(dice: &mut Dice, depth: usize, callable: usize) -> Expr {
    if depth > 1 && dice.one_in(40) {
        let leans_left = dice.one_in(2);
        return (0..dice.links()).fold(Expr::Number(1), |so_far, link| {
            let operand = expr(dice, usize::from(link % 6 == 5), callable);
            Expr::Binary('-', Box::new(if leans_left { [so_far, operand] } else { [operand, so_far] }))
        });
    }
    match dice.below(if depth == 0 { 3 } else { 7 }) {
        0 => Expr::Number(dice.below(9)),
        3 | 4 => Expr::Binary(
            dice.pick(&['+', '-', '*', '+', '/']),
            Box::new([0, 1].map(|_| expr(dice, depth - 1, callable))),
        ),
        5 | 6 if callable > 0 => {
            let index = dice.below(callable);
            let count = if dice.one_in(10) { dice.below(3) } else { index };
            Expr::Call(FUNCTIONS[index], (0..count).map(|_| expr(dice, depth - 1, callable)).collect())
        }
        _ => Expr::Name(dice.pick(&["x", "y", "x", "y", "double", "n"]).into()),
    }
}

fn spell_expr(expr: &Expr) -> String {
    match expr {
        Expr::Number(value) => value.to_string(),
        Expr::Name(name) => name.clone(),
        Expr::Binary(operator, operands) => {
            format!("{operator} {} {}", spell_expr(&operands[0]), spell_expr(&operands[1]))
        }
        Expr::Call(name, arguments) => {
            format!("{name}({})", arguments.iter().map(spell_expr).collect::<Vec<_>>().join(", "))
        }
    }
}

fn spell(block: &[Stmt]) -> String {
    let test = |[left, right]: &[Expr; 2]| format!("(< {} {})", spell_expr(left), spell_expr(right));
    let statements = block.iter().map(|stmt| match stmt {
        Stmt::Assign(name, value) => format!("{name} = {};\n", spell_expr(value)),
        Stmt::Print(value) => format!("<< {};\n", spell_expr(value)),
        Stmt::If(operands, then, otherwise) => {
            format!("if {} {{\n{}}} else {{\n{}}}\n", test(operands), spell(then), spell(otherwise))
        }
        Stmt::While(operands, body) => format!("while {} {{\n{}}}\n", test(operands), spell(body)),
        Stmt::Define(name, function) => {
            format!(
                "def {name}({}) {{\n{}return {}; }}\n",
                function.0.join(", "),
                spell(&function.1),
                spell_expr(&function.2)
            )
        }
    });
    statements.collect()
}

#[derive(Default)]
struct Model {
    variables: Vec<HashMap<String, f64>>,
    functions: Vec<HashMap<&'static str, Rc<Function>>>,
    classic: bool,
    printed: Vec<f64>,
    has_failed: bool,
}

/// The names that earlier statements of the enclosing blocks have assigned, with the scope of each.
type Assigned = HashMap<String, usize>;

impl Model {
    fn scoped<Output>(&mut self, inside: impl FnOnce(&mut Model) -> Output) -> Output {
        self.variables.push(HashMap::new());
        self.functions.push(HashMap::new());
        let output = inside(self);
        self.variables.pop();
        self.functions.pop();
        output
    }

    fn block(&mut self, block: &[Stmt], mut assigned: Assigned) {
        let current = self.variables.len() - 1;
        for stmt in block {
            match stmt {
                Stmt::Assign(name, value) => {
                    let (value, scope) = (self.expr(value), *assigned.entry(name.clone()).or_insert(current));
                    self.variables[if self.classic { current } else { scope }].insert(name.clone(), value);
                }
                Stmt::Print(value) => {
                    let value = self.expr(value);
                    self.printed.push(value);
                }
                Stmt::If([left, right], then, otherwise) => self.scoped(|model| {
                    let holds = model.expr(left) < model.expr(right);
                    model.block(if holds { then } else { otherwise }, assigned.clone());
                }),
                Stmt::While([left, right], body) => self.scoped(|model| {
                    while model.expr(left) < model.expr(right) {
                        model.block(body, assigned.clone());
                    }
                }),
                Stmt::Define(name, function) => _ = self.functions[current].insert(name, function.clone()),
            }
        }
    }

    fn expr(&mut self, expr: &Expr) -> f64 {
        let value = match expr {
            Expr::Number(value) => Some(*value as f64),
            Expr::Name(name) => self.variables.iter().rev().find_map(|scope| scope.get(name)).copied(),
            Expr::Binary(operator, operands) => match (self.expr(&operands[0]), operator, self.expr(&operands[1])) {
                (left, '+', right) => Some(left + right),
                (left, '-', right) => Some(left - right),
                (left, '*', right) => Some(left * right),
                (left, _, right) => (right != 0.0).then(|| left / right),
            },
            Expr::Call(name, arguments) => {
                let arguments: Vec<f64> = arguments.iter().map(|argument| self.expr(argument)).collect();
                let function = self.functions.iter().rev().find_map(|scope| scope.get(name)).cloned();
                function.filter(|function| function.0.len() == arguments.len()).map(|function| {
                    self.scoped(|model| {
                        let (names, current) =
                            (function.0.iter().map(|name| name.to_string()), model.variables.len() - 1);
                        model.variables[current].extend(names.clone().zip(arguments));
                        model.block(&function.1, names.map(|name| (name, current)).collect());
                        model.expr(&function.2)
                    })
                })
            }
        };
        self.has_failed |= value.is_none();
        value.unwrap_or(f64::NAN)
    }
}

#[test]
fn scope_is_as_dynamic_as_a_search_through_all_open_scopes() {
    let count = super::setting("MODELLED", "100").parse().unwrap();
    in_parallel(&(0..count).collect::<Vec<u64>>(), |&seed| {
        let program = program(&mut Dice(fastrand::Rng::with_seed(seed)));
        let mut model = Model { classic: seed % 3 == 0, ..Model::default() };
        model.scoped(|model| model.block(&program, Assigned::new()));

        let scratch = Scratch::with("p.rpn", spell(&program));
        let ran = scratch
            .transpile(&[&["--interpret", "p.rpn"][..], if model.classic { &["--classic"] } else { &[] }].concat());
        let printed: Vec<f64> = ran.out.lines().map(|line| line.rsplit(' ').next().unwrap().parse().unwrap()).collect();
        assert_eq!(format!("{printed:?}"), format!("{:?}", model.printed), "seed {seed}:\n{}", spell(&program));
        assert_eq!(ran.status, if model.has_failed { 70 } else { 0 }, "seed {seed}");
    });
}
