//! Random Mini Eiffel programs: all four parameter modes on variables, elements and what pointers lead to,
//! while the arrays grow, are copied and are replaced.

use super::Dice;

const TYPES: [&str; 12] = [
    "int",
    "int",
    "array [int]",
    "string",
    "*int",
    "bool",
    "double",
    "array [array [int]]",
    "array [string]",
    "*array [int]",
    "char",
    "array [bool]",
];

type Type = &'static str;

#[derive(Clone)]
struct Function {
    name: String,
    parameters: Vec<(&'static str, Type)>,
    result: Option<Type>,
}

struct Generator<'d> {
    dice: &'d mut Dice,
    variables: Vec<(String, Type)>,
    functions: Vec<Function>,
    count: usize,
}

/// One variable of each type, with room for the indices that are used.
const START: &str =
    "g1 : int; g2 : array [int]; g3 : string; g4 : *int; g5 : bool; g6 : double; g7 : array [array [int]]
g8 : array [string]; g9 : *array [int]; g10 : char; g11 : array [bool]
g2[2] := 5; g4 := &g1; g7[0] := g2; g7[1] := g2; g7[2] := g2; g8[2] := \"z\"; g9 := &g7[1]; g10 := 'x'; g11[2] := true
g12 : array [array [array [int]]]; g13 : *array [array [int]]; g12[0] := g7; g12[1] := g7; g13 := &g12[0]
$swap(ref x : int, ref y : int) do t : int; t := x; x := y; y := t + 1 end
$push(valres a : array [int], x : int) do a[length(a)] := x end
$longer(s : string) : string do return s + \"+\" end
";

pub fn generate(dice: &mut Dice) -> String {
    let variables = (1..TYPES.len()).map(|index| (format!("g{index}"), TYPES[index])).collect();
    let known = |name: &str, parameters: &[(&'static str, Type)], result| Function {
        name: name.to_owned(),
        parameters: parameters.to_vec(),
        result,
    };
    let functions = vec![
        known("swap", &[("ref", "int"), ("ref", "int")], None),
        known("push", &[("valres", "array [int]"), ("value", "int")], None),
        known("longer", &[("value", "string")], Some("string")),
    ];
    let mut generator = Generator { dice, variables, functions, count: 0 };
    let functions: String = (0..3).map(|_| generator.function(2)).collect();
    let end = "writeString(g3 + g1 + g2[0] + g2[1] + length(g2) + g7[1][1] + g8[0] + *g4 + g6)";
    let padding = "g1 := g1 + 1; g1 := g1 - 1\n".repeat(if generator.dice.one_in(16) { 180 } else { 0 });
    let [first, second] = [(); 2].map(|()| generator.block(2, None));
    format!("{START}{functions}{first}{padding}{second}{padding}{end}\n")
}

impl Generator<'_> {
    fn name(&mut self) -> String {
        self.count += 1;
        format!("{}{}", self.dice.pick(&["v", "x'", "y"]), self.count)
    }

    fn some_type(&mut self) -> Type {
        let common = if self.dice.one_in(2) { 5 } else { TYPES.len() };
        self.dice.pick(&TYPES[..common])
    }

    fn function(&mut self, depth: usize) -> String {
        let (name, scope) = (self.name(), self.variables.len());
        let parameters: Vec<(&str, Type)> = (0..self.dice.below(4))
            .map(|_| (self.dice.pick(&["value", "ref", "ref", "valres", "name"]), self.some_type()))
            .collect();
        let result = match parameters.first() {
            Some(&("value", ty)) => Some(ty),
            _ => (!self.dice.one_in(3)).then(|| self.some_type()),
        };
        let mut heading = Vec::new();
        for &(mode, ty) in &parameters {
            let own = self.name();
            heading.push(format!("{mode} {own} : {ty}"));
            self.variables.push((own, ty));
        }
        // A body that sees only its parameters lets references be plain C pointers.
        let body = match self.variables[scope..]
            .iter()
            .find(|own| own.1 == "int")
            .filter(|_| depth < 2 || self.count.is_multiple_of(2))
        {
            Some((own, _)) if self.dice.one_in(2) => format!("{own} := {own} * 2 + 1\n"),
            _ => match parameters.first() {
                Some(&("value", ty)) => {
                    let own = self.variables[scope].0.clone();
                    format!("{own} := {}\n{}", self.expr(ty, 1), self.block(depth, result))
                }
                _ => self.block(depth, result),
            },
        };
        let last = result
            .filter(|_| body.len() > 30 || !self.dice.one_in(3))
            .map(|ty| format!("return {}\n", self.expr(ty, 1)));
        self.variables.truncate(scope);
        self.functions.push(Function { name: name.clone(), parameters, result });
        let result = result.map_or(String::new(), |ty| format!(" : {ty}"));
        format!("${name}({}){result} do\n{body}{}end\n", heading.join(", "), last.unwrap_or_default())
    }

    fn block(&mut self, depth: usize, result: Option<Type>) -> String {
        let scope = (self.variables.len(), self.functions.len());
        let text = (0..2 + self.dice.below(3)).map(|_| self.statement(depth, result)).collect();
        self.variables.truncate(scope.0);
        self.functions.truncate(scope.1);
        text
    }

    fn statement(&mut self, depth: usize, result: Option<Type>) -> String {
        let ty = self.some_type();
        match self.dice.below(if depth == 0 { 10 } else { 14 }) {
            0..=2 => format!("{} := {}\n", self.target(ty, 2), self.expr(ty, 2)),
            3 => {
                let (name, value) = (self.name(), self.expr(ty, 1));
                self.variables.push((name.clone(), ty));
                format!("{name} : {ty}; {name} := {value}\n")
            }
            4 if self.dice.one_in(2) => self.taking_out(),
            4 => format!(
                "{0} := {0} + {1} + {2}\n",
                self.place("string", 0),
                self.expr("int", 1),
                self.expr("double", 1)
            ),
            5 | 6 => {
                let (write, ty) = self.dice.pick(&[
                    ("Int", "int"),
                    ("String", "string"),
                    ("Bool", "bool"),
                    ("Double", "double"),
                    ("Char", "char"),
                ]);
                format!("write{write}({})\n", self.expr(ty, 2))
            }
            7 => self.passing_back().unwrap_or("writeInt(g1)\n".to_owned()),
            8 | 9 => self.call(None, 2).unwrap_or("writeInt(g1)".to_owned()) + "\n",
            10 => format!(
                "if {} then\n{}else\n{}end\n",
                self.expr("bool", 2),
                self.block(depth - 1, result),
                self.block(0, result)
            ),
            11 => {
                let counter = self.name();
                format!(
                    "{counter} : int\nuntil {counter} == 2 loop\n{}{counter} := {counter} + 1 end\n",
                    self.block(depth - 1, result)
                )
            }
            12 if result.is_some() => {
                format!("if {} then return {} end\n", self.expr("bool", 1), self.expr(result.unwrap(), 1))
            }
            12 if self.dice.one_in(2) => format!("if {} then return end\n", self.expr("bool", 1)),
            _ => self.function(depth - 1),
        }
    }

    /// An array is taken out of its place, grown and put back, with something in between that may see it.
    fn taking_out(&mut self) -> String {
        let (own, place) = (self.name(), self.place("array [int]", 0));
        let between = if self.dice.one_in(2) { self.statement(0, None) } else { String::new() };
        let shared = self.dice.pick(&["", "", "g12[1] := g12[0]\n", "g12[0][1] := g2\n"]);
        let place = self.dice.pick(&[place.as_str(), &place, "g12[0][1]", "(*g13)[1]"]);
        let end = self.dice.pick(&["", "writeInt(length(g12[1][1]))\n"]);
        format!(
            "{shared}{own} : array [int]; {own} := {place}; {own}[length({own})] := 8\n{between}{place} := {own}\n{end}"
        )
    }

    /// `x := f(x)`, where the callee may get to change `x` in place.
    fn passing_back(&mut self) -> Option<String> {
        let returns_first =
            |function: &&Function| function.parameters.first().copied() == function.result.map(|ty| ("value", ty));
        let function = self.functions.iter().rfind(returns_first)?.clone();
        let depth = self.dice.below(2);
        let target = self.place(function.result?, depth);
        let others: String =
            function.parameters[1..].iter().map(|&(_, ty)| format!(", {}", self.place(ty, 0))).collect();
        Some(format!("{target} := {}({target}{others})\n", function.name))
    }

    fn index(&mut self, depth: usize) -> String {
        match self.dice.below(40) {
            0 => self.dice.pick(&["4", "4", "-1"]).to_owned(),
            9..=12 => format!("length({}) - 1", self.dice.pick(&["g2", "g7"])),
            1..=8 if depth > 0 => format!("({} * 0 + 1)", self.expr("int", depth - 1)),
            _ => self.dice.below(3).to_string(),
        }
    }

    /// A place that is written to or pointed at, and so may lie past the end of its array.
    fn target(&mut self, ty: Type, depth: usize) -> String {
        if ty != "int" || !self.dice.one_in(3) {
            return self.place(ty, depth);
        }
        let array = self.place("array [int]", 0);
        let index =
            self.dice.pick(&["length(@)", "length(@) + 70", "length(g7)", "0", "@[0] * 0"]).replace('@', &array);
        format!("{array}[{index}]")
    }

    fn place(&mut self, ty: Type, depth: usize) -> String {
        let containing = |outer: String| TYPES.into_iter().find(|own| *own == outer);
        match (self.dice.below(6), containing(format!("array [{ty}]")), containing(format!("*{ty}"))) {
            (0 | 1, Some(array), _) => format!("{}[{}]", self.place(array, depth), self.index(depth)),
            (2, _, Some(pointer)) => format!("(*{})", self.expr(pointer, depth.saturating_sub(1))),
            _ => {
                let fitting: Vec<&String> = self.variables.iter().filter(|own| own.1 == ty).map(|own| &own.0).collect();
                if self.dice.one_in(2) { fitting[fitting.len() - 1].clone() } else { self.dice.pick(&fitting).clone() }
            }
        }
    }

    fn call(&mut self, wanted: Option<Type>, depth: usize) -> Option<String> {
        let fitting: Vec<&Function> =
            self.functions.iter().filter(|function| wanted.is_none() || function.result == wanted).collect();
        let function = (!fitting.is_empty()).then(|| self.dice.pick(&fitting).clone())?;
        let arguments = function.parameters.iter().map(|&(mode, ty)| match mode {
            "value" => self.expr(ty, depth - 1),
            "name" if self.dice.one_in(8) => self.expr(ty, depth - 1),
            "name" => self.place(ty, depth - 1),
            _ => self.target(ty, depth - 1),
        });
        Some(format!("{}({})", function.name, arguments.collect::<Vec<_>>().join(", ")))
    }

    fn expr(&mut self, ty: Type, depth: usize) -> String {
        let binary = |this: &mut Self, left: Type, operators: &[&str], right: Type| {
            let (operator, gap) = (this.dice.pick(operators), this.dice.gap());
            format!("({}{gap}{operator} {})", this.expr(left, depth - 1), this.expr(right, depth - 1))
        };
        if depth > 1 && ["int", "string"].contains(&ty) && self.dice.one_in(40) {
            let links: String = (0..self.dice.links())
                .map(|link| format!(" + {}", self.expr("int", usize::from(link % 6 == 5))))
                .collect();
            return format!("({}{links})", self.expr(ty, 1));
        }
        match (ty, self.dice.below(if depth == 0 { 3 } else { 8 })) {
            (_, 3 | 4) => self.call(Some(ty), depth).unwrap_or_else(|| self.place(ty, depth - 1)),
            ("int", 0) => self.dice.integer(),
            ("int", 5) => format!("length({})", self.expr("array [int]", depth - 1)),
            ("int", 6..) => binary(self, "int", &["+", "-", "*"], "int"),
            ("double", 0) => self.dice.pick(&["0.5", "-2.25", "1.0e20"]).to_owned(),
            ("double", 5..) => binary(self, "int", &["+", "-", "*", "/"], "double"),
            ("string", 0) => self.dice.pick(&["\"\"", "\"a\"", "\"añ1\""]).to_owned(),
            ("string", 5) => binary(self, "int", &["+", "-"], "string"),
            ("string", 6) => binary(self, "string", &["-"], "string"),
            ("string", 7) => binary(self, "string", &["+", "-"], "int"),
            ("char", 5) => format!("({} + \"ñz\")[{}]", self.expr("string", depth - 1), self.index(depth - 1)),
            ("char", 6) => format!("{}[0]", self.place("string", depth - 1)),
            ("bool", 5) => binary(self, "bool", &["and", "or", "and !"], "bool"),
            ("bool", 6..) => {
                let compared = self.some_type();
                binary(self, compared, &["<", ">=", "==", "/="], compared)
            }
            ("*int" | "*array [int]", 0 | 5..) => format!("&{}", self.target(&ty[1..], depth.saturating_sub(1))),
            _ => self.place(ty, depth.saturating_sub(1)),
        }
    }
}
