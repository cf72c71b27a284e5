//! Random SimplanPlus programs in the bare form: `if`s with values and statements, anywhere in an expression.

use super::Dice;

struct Generator<'d> {
    dice: &'d mut Dice,
    /// Each with whether it is a boolean.
    variables: Vec<(String, bool)>,
    functions: Vec<(String, Option<bool>)>,
    names_made: usize,
}

pub fn generate(dice: &mut Dice) -> String {
    let variables = vec![("sum".to_owned(), false), ("truth".to_owned(), true)];
    let mut generator = Generator { dice, variables, functions: Vec::new(), names_made: 0 };
    let functions: String = (0..3).map(|_| generator.function(2)).collect();
    let (statements, value) = (generator.statements(3), generator.expr(false, 3));
    format!("int sum; bool truth;\n{functions}sum = 1; truth = true;\n{statements}{value} * 7 + sum\n")
}

fn spell(result: Option<bool>) -> &'static str {
    result.map_or("void", |is_bool| if is_bool { "bool" } else { "int" })
}

impl Generator<'_> {
    fn name(&mut self) -> String {
        self.names_made += 1;
        format!("n{}", self.names_made)
    }

    fn function(&mut self, depth: usize) -> String {
        let (name, fuel, result) = (self.name(), self.name(), self.dice.pick(&[None, Some(false), Some(true)]));
        self.variables.push((fuel.clone(), false));
        let mut body = self.body(result, depth);
        self.variables.pop();
        if self.dice.one_in(3) {
            let again = format!("{name}({fuel} - 1)");
            let again = if result == Some(false) {
                format!("1 + if (truth) {{ sum = 2; {again} }} else {{ 0 }}")
            } else {
                again
            };
            body = match result {
                Some(_) => format!("{{ if ({fuel} > 0) {{ {again} }} else {body} }}"),
                None => format!("{{ if ({fuel} > 0) {{ {again}; }} else {body} }}"),
            };
        }
        self.functions.push((name.clone(), result));
        format!("{} {name}(int {fuel}) {body}\n", spell(result))
    }

    fn body(&mut self, result: Option<bool>, depth: usize) -> String {
        let (scope, known, mut text) = (self.variables.len(), self.functions.len(), "{\n".to_owned());
        if depth > 0 && self.dice.one_in(5) {
            text += &self.function(depth - 1);
        }
        if self.dice.one_in(3) {
            let (name, is_bool) = (self.name(), self.dice.one_in(3));
            let first = format!("{name} = {};", self.expr(is_bool, 0));
            let first = if self.dice.one_in(10) { format!("if (sum != 3) {{ {first} }}") } else { first };
            text += &format!("{} {name};\n{first}\n", spell(Some(is_bool)));
            self.variables.push((name, is_bool));
        }
        if result.is_none() || self.dice.one_in(2) {
            text += &self.statements(depth);
        }
        text.extend(result.map(|is_bool| self.expr(is_bool, depth)));
        self.variables.truncate(scope);
        self.functions.truncate(known);
        text + "\n}"
    }

    fn statements(&mut self, depth: usize) -> String {
        (0..1 + self.dice.below(2)).map(|_| self.statement(depth)).collect()
    }

    fn statement(&mut self, depth: usize) -> String {
        let (name, is_bool) = self.dice.pick(&self.variables);
        match self.dice.below(if depth == 0 { 3 } else { 5 }) {
            0 if !self.functions.is_empty() => {
                format!("{}({});\n", self.dice.pick(&self.functions).0, self.dice.below(3))
            }
            1 => format!("{name} = {};\n", self.expr(is_bool, depth)),
            3 => format!("if ({}) {}\n", self.expr(true, depth - 1), self.body(None, depth - 1)),
            4 => format!("if ({}) {} else {}\n", self.expr(true, 0), self.body(None, depth - 1), self.body(None, 0)),
            _ => format!("sum = sum * 3 + {};\n", self.expr(false, depth)),
        }
    }

    fn chain(&mut self, of_bools: bool, operators: &[&str], links: usize, depth: usize) -> String {
        let mut text = self.expr(of_bools, depth);
        for _ in 0..links {
            text += &format!("{}{} {}", self.dice.gap(), self.dice.pick(operators), self.expr(of_bools, depth));
        }
        format!("({text})")
    }

    fn expr(&mut self, is_bool: bool, depth: usize) -> String {
        let callees: Vec<_> = self.functions.iter().filter(|(_, result)| *result == Some(is_bool)).cloned().collect();
        match (self.dice.below(if depth == 0 { 3 } else { 9 }), is_bool) {
            (0, false) => self.dice.integer(),
            (0, true) => self.dice.pick(&["true", "false", "!truth"]).to_owned(),
            (3, _) if !callees.is_empty() => format!("{}({})", self.dice.pick(&callees).0, self.dice.below(3)),
            (4 | 5, _) => {
                let [then, otherwise] = [depth - 1, 0].map(|depth| self.body(Some(is_bool), depth));
                format!("if ({}) {then} else {otherwise}", self.expr(true, depth - 1))
            }
            (6.., false) => self.chain(false, &["+", "-", "*"], 2, depth - 1),
            (6, true) => self.chain(true, &["&&", "||"], 3, depth - 1),
            (7.., true) => self.chain(false, &["<", "==", ">=", "!="], 1, depth - 1),
            _ => {
                let fitting: Vec<_> = self.variables.iter().filter(|(_, own)| *own == is_bool).cloned().collect();
                self.dice.pick(&fitting).0
            }
        }
    }
}
