//! Random SimplanPlus programs: nested functions with side effects, shadowing, recursion and shared cells.

use super::Dice;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    Bool,
    Pointer,
}

#[derive(Clone)]
enum Meaning {
    Variable(Type),
    /// Each parameter says whether it is a `var`.
    Function(Vec<(Type, bool)>, Option<Type>),
    /// A name that is declared, but not to be used.
    Hidden,
}

struct Generator<'d> {
    dice: &'d mut Dice,
    names: Vec<(String, Meaning)>,
}

const TYPES: [Type; 4] = [Type::Int, Type::Int, Type::Bool, Type::Pointer];

fn spell(ty: Option<Type>) -> &'static str {
    ty.map_or("void", |ty| ["int", "bool", "^int"][ty as usize])
}

pub fn generate(dice: &mut Dice) -> String {
    let names = [("g", Type::Int), ("truth", Type::Bool), ("cell", Type::Pointer)];
    let names = names.map(|(name, ty)| (name.to_owned(), Meaning::Variable(ty))).into();
    let padding = "g = g + 1; g = g - 1;\n".repeat(if dice.one_in(16) { 350 } else { 0 });
    let block = Generator { dice, names }.block(3, 3, None, &padding);
    format!("{{ int g = 1; bool truth = true; ^int cell = new int; cell^ = 2;\n{block}\nprint g; print cell^; }}")
}

impl Generator<'_> {
    fn visible(&self) -> impl Iterator<Item = &(String, Meaning)> {
        let is_shadowed = |index: usize| self.names[index + 1..].iter().any(|later| later.0 == self.names[index].0);
        (0..self.names.len()).filter(move |&index| !is_shadowed(index)).map(|index| &self.names[index])
    }

    fn variable(&mut self, ty: Type) -> String {
        let fitting = self.visible().filter(|(_, meaning)| matches!(meaning, Meaning::Variable(own) if *own == ty));
        let names: Vec<String> = fitting.map(|(name, _)| name.clone()).collect();
        self.dice.pick(&names)
    }

    fn new_name(&mut self, scope: usize) -> String {
        let name = self.dice.pick(&["a", "b", "up", "frame", "main", "linux", "index"]);
        if self.names[scope..].iter().any(|own| own.0 == name) {
            format!("v{}", self.names.len())
        } else {
            name.to_owned()
        }
    }

    /// `scope` is where the block's own names start.
    fn block(&mut self, depth: usize, scope: usize, result: Option<Option<Type>>, start: &str) -> String {
        let mut text = "{\n".to_owned();
        for _ in 0..self.dice.below(2 + depth) {
            let (name, ty) = (self.new_name(scope), self.dice.pick(&TYPES));
            if depth > 0 && self.dice.one_in(2) {
                text += &self.function(name, depth - 1);
            } else {
                text += &format!("{} {name} = {};\n", spell(Some(ty)), self.expr(ty, 2));
                self.names.push((name, Meaning::Variable(ty)));
            }
        }
        text += start;
        (0..1 + self.dice.below(2 + depth)).for_each(|_| text += &self.statement(depth, result));
        text.extend(result.flatten().map(|ty| format!("return {};", self.expr(ty, 2))));
        self.names.truncate(scope);
        text + "}\n"
    }

    fn function(&mut self, name: String, depth: usize) -> String {
        let result = (!self.dice.one_in(3)).then(|| self.dice.pick(&TYPES));
        let types: Vec<_> = (0..self.dice.below(3)).map(|_| (self.dice.pick(&TYPES), self.dice.one_in(3))).collect();
        self.names.push((name.clone(), Meaning::Hidden));
        let (scope, mut parameters, mut arguments) = (self.names.len(), String::new(), String::new());
        for (index, &(ty, is_var)) in types.iter().enumerate() {
            self.names.push((format!("p{index}"), Meaning::Variable(ty)));
            parameters += &format!(", {}{} p{index}", if is_var { "var " } else { "" }, spell(Some(ty)));
            arguments += &format!(", p{index}");
        }
        // Declaring the name again keeps the body from hiding it.
        self.names.push((name.clone(), Meaning::Hidden));
        let recursion =
            if self.dice.one_in(3) { format!("if (fuel > 0) {name}(fuel - 1{arguments});\n") } else { String::new() };
        let body = self.block(depth, scope, Some(result), &recursion);
        self.names[scope - 1].1 = Meaning::Function(types, result);
        format!("{} {name}(int fuel{parameters}) {body}", spell(result))
    }

    fn statement(&mut self, depth: usize, result: Option<Option<Type>>) -> String {
        let ty = self.dice.pick(&TYPES);
        match self.dice.below(if depth == 0 { 7 } else { 12 }) {
            0 | 1 => format!("{} = {};\n", self.variable(ty), self.expr(ty, 3)),
            2 => format!("{}^ = {};\n", self.variable(Type::Pointer), self.expr(Type::Int, 2)),
            3 | 4 => format!("print {};\n", self.expr(if ty == Type::Bool { ty } else { Type::Int }, 3)),
            5 | 6 => self.call(None, 2).unwrap_or("print 0".to_owned()) + ";\n",
            7 => format!(
                "if ({}) {}else {}",
                self.expr(Type::Bool, 2),
                self.statement(0, result),
                self.statement(depth - 1, result)
            ),
            8 => self.block(depth - 1, self.names.len(), None, ""),
            9 => format!(
                "{{ ^int t = new int; t^ = {0}; {1} = t; {1} = new int; {1}^ = t^; delete t; }}\n",
                self.expr(Type::Int, 0),
                self.variable(Type::Pointer)
            ),
            10 if self.dice.one_in(3) => {
                format!("{{ int late; if ({}) late = 1; print late; }}\n", self.expr(Type::Bool, 1))
            }
            10 => {
                let (name, old, test) = (spell(Some(ty)), self.variable(ty), self.expr(Type::Bool, 1));
                let set =
                    format!("void set(var {name} to) {{ void now() {{ to = {old}; }} if ({test} || g != 3) now(); }}");
                let relay = format!("void relay(var {name} to, var {name} copy) {{ set(to); copy = to; }}");
                format!("{{ {name} late; {set} {relay} relay(late, {}); {old} = late; }}\n", self.variable(ty))
            }
            _ => match result {
                Some(ty) => format!(
                    "if ({}) return {};\n",
                    self.expr(Type::Bool, 1),
                    ty.map_or(String::new(), |ty| self.expr(ty, 1))
                ),
                None => "print g;\n".to_owned(),
            },
        }
    }

    fn call(&mut self, wanted: Option<Type>, depth: usize) -> Option<String> {
        let fitting = self.visible().filter_map(|(name, meaning)| match meaning {
            Meaning::Function(types, result) if wanted.is_none() || *result == wanted => {
                Some((name.clone(), types.clone()))
            }
            _ => None,
        });
        let fitting: Vec<_> = fitting.collect();
        let (name, types) = (!fitting.is_empty()).then(|| self.dice.pick(&fitting))?;
        let argument = |&(ty, is_var): &(Type, bool)| if is_var { self.variable(ty) } else { self.expr(ty, depth - 1) };
        let arguments: String = types.iter().map(argument).map(|argument| format!(", {argument}")).collect();
        Some(format!("{name}({}{arguments})", self.dice.below(2)))
    }

    fn expr(&mut self, ty: Type, depth: usize) -> String {
        let binary = |this: &mut Self, operands: Type, operators: &[&str]| {
            format!(
                "({}{}{} {})",
                this.expr(operands, depth - 1),
                this.dice.gap(),
                this.dice.pick(operators),
                this.expr(operands, depth - 1)
            )
        };
        if depth > 1 && ty != Type::Pointer && self.dice.one_in(40) {
            let operator = self.dice.pick(if ty == Type::Int { &[" + ", " * "] } else { &[" && ", " || "] });
            let operands: Vec<String> =
                (0..self.dice.links()).map(|link| self.expr(ty, usize::from(link % 6 == 5))).collect();
            return format!("({})", operands.join(operator));
        }
        match (ty, self.dice.below(if depth == 0 { 3 } else { 9 })) {
            (_, 3 | 4) => self.call(Some(ty), depth).unwrap_or_else(|| self.variable(ty)),
            (Type::Int, 0) => self.dice.integer(),
            (Type::Int, 1) => self.variable(Type::Pointer) + "^",
            (Type::Int, 5) if self.dice.one_in(8) => binary(self, ty, &["/"]),
            (Type::Int, 5) => format!("-{} / 3", self.expr(ty, depth - 1)),
            (Type::Int, 6..) => binary(self, ty, &["+", "-", "*"]),
            (Type::Bool, 0) => self.dice.pick(&["true", "false", "!truth"]).to_owned(),
            (Type::Bool, 5) => binary(self, ty, &["&&", "||", "==", "!="]),
            (Type::Bool, 6) => binary(self, Type::Pointer, &["==", "!="]),
            (Type::Bool, 7..) => binary(self, Type::Int, &["<", "<=", ">", ">=", "==", "!="]),
            _ => self.variable(ty),
        }
    }
}
