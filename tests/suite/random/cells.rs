//! The promise of SimplanPlus's second analysis, on short programs that copy and delete pointers carelessly.

use std::collections::BTreeMap;
use std::sync::Mutex;

use super::{Dice, program_for, seeds};
use crate::support::{Scratch, in_parallel};

const TYPES: [&str; 4] = ["int", "^int", "^^int", "^^^int"];

struct Function {
    name: String,
    /// Each as a number of `^`, and whether it is a `var`.
    parameters: Vec<(usize, bool)>,
    result: Option<usize>,
}

struct Generator<'d> {
    dice: &'d mut Dice,
    variables: Vec<(String, usize)>,
    functions: Vec<Function>,
    /// The position of the function that is being written.
    inside: Option<usize>,
    /// One in this many chances for a mistake is taken.
    care: usize,
}

fn generate(dice: &mut Dice) -> String {
    let care = dice.pick(&[3, 6, 20]);
    let mut generator = Generator { dice, variables: Vec::new(), functions: Vec::new(), inside: None, care };
    let start = format!("int turn = {};\n", generator.dice.below(1000));
    let flip = "bool flip() { turn = turn * 37 + 11; turn = turn - turn / 1009 * 1009; return turn > 504; }\n";
    let levels = [0, 1, 1, 1, 2, 2, 3];
    let count = 5 + generator.dice.below(3);
    let (declarations, writes) = generator.declarations(&levels[..count]);
    let functions: String = (0..generator.dice.below(4)).map(|_| generator.function(1)).collect();
    let statements: String = (0..3 + generator.dice.below(7)).map(|_| generator.statement(2)).collect();
    format!("{{\n{start}{flip}{declarations}{functions}{writes}{statements}}}\n")
}

impl Generator<'_> {
    fn is_careless(&mut self) -> bool {
        self.dice.one_in(self.care)
    }

    /// Gives a place new cells and a value at every level, unless it forgets some.
    fn fill(&mut self, place: &str, levels: usize) -> String {
        let mut text = String::new();
        for level in (0..=levels).take_while(|_| !(self.is_careless() && self.dice.one_in(3))) {
            let value = if level == levels { "1".to_owned() } else { format!("new {}", TYPES[levels - level - 1]) };
            text += &format!("{place}{} = {value}; ", "^".repeat(level));
        }
        text + "\n"
    }

    fn declarations(&mut self, levels: &[usize]) -> (String, String) {
        let (mut declarations, mut writes) = (String::new(), String::new());
        for &levels in levels {
            let name = format!("v{}", self.variables.len());
            declarations += &format!("{} {name};\n", TYPES[levels]);
            writes += &self.fill(&name, levels);
            self.variables.push((name, levels));
        }
        (declarations, writes)
    }

    fn function(&mut self, depth: usize) -> String {
        let (scope, position) = (self.variables.len(), self.functions.len());
        let name = format!("f{position}");
        let kinds = [(1, false), (1, false), (1, false), (2, false), (0, true), (1, true)];
        let parameters: Vec<_> = (0..self.dice.below(4)).map(|_| self.dice.pick(&kinds)).collect();
        let result = self.dice.pick(&[None, Some(0), Some(1), Some(1), Some(2)]);
        let mut text = format!("{} {name}(int fuel", result.map_or("void", |levels| TYPES[levels]));
        for &(levels, is_var) in &parameters {
            text += &format!(", {}{} v{}", if is_var { "var " } else { "" }, TYPES[levels], self.variables.len());
            self.variables.push((format!("v{}", self.variables.len()), levels));
        }
        let locals = self.dice.pick(&[&[][..], &[1], &[1, 2]]);
        let (declarations, writes) = self.declarations(locals);
        text += &format!(") {{\n{declarations}");
        // No function inside this one may call it, so its place is held by one that nothing calls.
        self.functions.push(Function { name: String::new(), parameters, result });
        if depth > 0 && self.dice.one_in(4) {
            text += &self.function(depth - 1);
        }
        let outer = self.inside.replace(position);
        self.functions[position].name = name;
        text += &writes;
        (0..1 + self.dice.below(4)).for_each(|_| text += &self.statement(2));
        text += &self.leave();
        self.inside = outer;
        self.variables.truncate(scope);
        self.functions.truncate(position + 1);
        text + "}\n"
    }

    fn leave(&mut self) -> String {
        let result = self.inside.and_then(|inside| self.functions[inside].result);
        format!("return {};\n", result.map_or(String::new(), |levels| self.value(levels, 1)))
    }

    fn place(&mut self, levels: usize) -> String {
        let fitting: Vec<_> = self.variables.iter().filter(|(_, own)| *own >= levels).cloned().collect();
        let (name, own) = self.dice.pick(&fitting);
        name + &"^".repeat(own - levels)
    }

    fn variable(&mut self, levels: usize) -> String {
        let fitting: Vec<_> = self.variables.iter().filter(|(_, own)| *own == levels).cloned().collect();
        self.dice.pick(&fitting).0
    }

    fn value(&mut self, levels: usize, depth: usize) -> String {
        let callable = |position: &usize| {
            let function = &self.functions[*position];
            function.result == Some(levels) && Some(*position) != self.inside && !function.name.is_empty()
        };
        let callees: Vec<usize> = (0..self.functions.len()).filter(callable).collect();
        if depth > 0 && !callees.is_empty() && self.dice.one_in(3) {
            let callee = self.dice.pick(&callees);
            self.call(callee, "2", depth - 1)
        } else if levels > 0 && self.is_careless() {
            format!("new {}", TYPES[levels - 1])
        } else {
            self.place(levels)
        }
    }

    fn call(&mut self, callee: usize, fuel: &str, depth: usize) -> String {
        let parameters = self.functions[callee].parameters.clone();
        let argument = |(levels, is_var)| if is_var { self.variable(levels) } else { self.value(levels, depth) };
        let arguments: String = parameters.into_iter().map(argument).map(|argument| format!(", {argument}")).collect();
        format!("{}({fuel}{arguments})", self.functions[callee].name)
    }

    fn condition(&mut self) -> String {
        match self.dice.below(8) {
            0 => format!("flip() && {} > 0", self.value(0, 1)),
            1 => format!("flip() || {} == {}", self.value(1, 1), self.value(1, 0)),
            _ => "flip()".to_owned(),
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        let levels = self.dice.pick(&[1, 1, 2]);
        let callees: Vec<usize> = (0..self.functions.len()).filter(|&at| !self.functions[at].name.is_empty()).collect();
        match self.dice.below(if depth == 0 { 9 } else { 14 }) {
            0..3 => format!("{} = {};\n", self.place(levels), self.value(levels, 2)),
            3 => format!("{} = {};\n", self.place(0), self.value(0, 1)),
            4 => {
                let pointer = self.variable(levels);
                let again = if self.is_careless() { String::new() } else { self.fill(&pointer, levels) };
                format!("{{ delete {pointer}; {again} }}\n")
            }
            5 => {
                let place = self.place(levels);
                format!("{{ {} }}\n", self.fill(&place, levels))
            }
            6 | 7 if !callees.is_empty() => match (self.dice.pick(&callees), self.inside) {
                (_, Some(own)) if self.dice.one_in(2) => {
                    format!("{{ if (fuel > 0) {}; }}\n", self.call(own, "fuel - 1", 0))
                }
                (callee, inside) if Some(callee) != inside => self.call(callee, "2", 1) + ";\n",
                _ => "print 0;\n".to_owned(),
            },
            9..12 => format!("{{ if ({}) {} }}\n", self.condition(), self.statement(depth - 1)),
            12 => {
                let [first, second, other] = [0; 3].map(|_| self.statement(depth - 1));
                format!("{{ if ({}) {{ {first}{second} }} else {other} }}\n", self.condition())
            }
            13 if self.inside.is_some() => format!("{{ if (flip()) {{ {}{} }} }}\n", self.statement(0), self.leave()),
            _ => format!("print {};\n", self.value(0, 1)),
        }
    }
}

/// With `--nocapture` it prints how the programs fared.
#[test]
fn a_program_with_no_warning_never_stops_on_a_cell() {
    let counts = Mutex::new(BTreeMap::<&str, usize>::new());
    in_parallel(&seeds("0..400"), |&seed| {
        let program = program_for(seed, generate);
        let ran = Scratch::with("p.simplan", &program).transpile(&["--interpret", "p.simplan"]);
        let is_rightly_rejected =
            ["never been written", "been deleted", "one is deleted"].map(|why| ran.err.contains(why));
        let fate = match (ran.status, ran.err.contains("warning:")) {
            _ if ran.err.contains("gave up") => "given up on",
            (1, _) if is_rightly_rejected.contains(&true) => "rejected",
            (0, false) => "free of warnings",
            (0, true) => "warned, and ran cleanly",
            (70, true) => "warned, and stopped",
            _ => panic!("seed {seed}: {}\n{program}", ran.err),
        };
        *counts.lock().unwrap().entry(fate).or_default() += 1;
    });
    let counts = counts.into_inner().unwrap();
    println!("{counts:#?}");
    let total: usize = counts.values().sum();
    assert!(counts["free of warnings"] > total / 5 && counts["warned, and stopped"] > total / 40, "{counts:?}");
}
