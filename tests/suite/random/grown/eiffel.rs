//! Grown Mini Eiffel programs. Their few names hide one another, with other types, in every block.

use super::{Dice, Language, Line, grow};

const NAMES: [&str; 14] =
    ["a", "b", "s", "p", "f", "g", "x'", "x_prime", "memcpy", "frame", "up", "result", "sum", "old_a"];

const TYPES: [&str; 12] = [
    "string",
    "bool",
    "double",
    "char",
    "array [int]",
    "array [int]",
    "array [array [int]]",
    "array [string]",
    "array [bool]",
    "array [char]",
    "*int",
    "*array [int]",
];

type Type = &'static str;

#[derive(Clone)]
enum Fact {
    Variable(&'static str, Type),
    /// With each parameter's mode and type.
    Function(&'static str, Vec<(&'static str, Type)>, Option<Type>),
    Inside(&'static str, Option<Type>),
}

impl Fact {
    fn name(&self) -> &'static str {
        let (Fact::Variable(name, _) | Fact::Function(name, ..) | Fact::Inside(name, _)) = self;
        name
    }
}

struct Eiffel {
    types: Vec<Type>,
    /// What no later declaration hides, at the statement at hand.
    in_sight: Vec<Fact>,
}

pub fn generate(dice: &mut Dice) -> String {
    let mut types = vec!["int"];
    types.extend((0..1 + dice.below(3)).map(|_| dice.pick(&TYPES)));
    let mut eiffel = Eiffel { types, in_sight: Vec::new() };
    let first_name = dice.below(NAMES.len());
    let mut names = NAMES.iter().cycle().skip(first_name);
    let (mut lines, mut ending) = (Vec::new(), String::new());
    for (&name, ty) in names.by_ref().zip([eiffel.types.clone(), eiffel.types.clone()].concat()) {
        lines.push(eiffel.declaration(name, ty));
        eiffel.in_sight.push(Fact::Variable(name, ty));
        ending += &shown(name, ty);
    }
    grow(dice, &mut eiffel, lines.clone(), lines.len(), &ending)
}

fn inside(ty: Type) -> Option<Type> {
    ty.strip_prefix('*').or_else(|| ty.strip_prefix("array [")?.strip_suffix(']'))
}

/// Statements that print a value.
fn shown(value: &str, ty: Type) -> String {
    match inside(ty) {
        None => format!("write{}{}({value})\n", ty[..1].to_uppercase(), &ty[1..]),
        Some(_) if ty.starts_with('*') => String::new(),
        Some(element) => {
            let last = shown(&format!("{value}[length({value}) - 1]"), element);
            format!("writeInt(length({value}))\nif length({value}) > 0 then {last} end\n")
        }
    }
}

fn literal(dice: &mut Dice, ty: Type) -> Option<String> {
    let samples: &[&str] = match ty {
        "int" => return Some(if dice.one_in(2) { dice.below(2).to_string() } else { dice.integer() }),
        "double" => &["0.5", "(-2.25)", "1.0e20"],
        "bool" => &["true", "false"],
        "char" => &["'c'", "'ñ'"],
        "string" => &["\"\"", "\"a\"", "\"añ1\""],
        _ => return None,
    };
    Some(dice.pick(samples).to_owned())
}

impl Language for Eiffel {
    type Fact = Fact;
    const EXTENSION: &'static str = "me";

    fn statement(&mut self, dice: &mut Dice, facts: &[Fact], depth: usize) -> Vec<Line<Fact>> {
        // A function's own `Inside` hides it, so no recursion starts by chance.
        let is_hidden = |index: usize| facts[index + 1..].iter().any(|later| later.name() == facts[index].name());
        self.in_sight = (0..facts.len()).filter(|&index| !is_hidden(index)).map(|index| facts[index].clone()).collect();
        let result = facts.iter().rev().find_map(|fact| if let Fact::Inside(_, ty) = fact { Some(*ty) } else { None });
        let (name, ty) = (dice.pick(&NAMES), dice.pick(&self.types));
        let inner = Line::plain(self.simple(dice));
        match dice.below(if depth < 3 { 16 } else { 10 }) {
            0 => vec![self.declaration(name, ty)],
            1 => {
                let value = result.flatten().map(|ty| self.expr(dice, ty, 2)).unwrap_or_default();
                let heading = format!("if {} then return {value}", self.expr(dice, "bool", 2));
                vec![Line::opening(heading, Vec::new()), Line::closing("end")]
            }
            10..=12 => self.function(dice, name),
            13 => {
                let counter = format!("round{depth}");
                let test = format!("{counter} >= 3 or {}", self.expr(dice, "bool", 2));
                vec![
                    Line::opening(format!("do {counter} : int; until {test} loop"), Vec::new()),
                    inner,
                    Line::closing(format!("{counter} := {counter} + 1 end end")),
                ]
            }
            14 => vec![
                Line::opening(format!("if {} then", self.expr(dice, "bool", 2)), Vec::new()),
                inner,
                Line::between("else"),
                Line::plain(self.simple(dice)),
                Line::closing("end"),
            ],
            15 => vec![Line::opening("do", Vec::new()), self.declaration(name, ty), Line::closing("end")],
            _ => vec![inner],
        }
    }
}

impl Eiffel {
    /// An array starts with room for the usual indices, and a pointer with something to lead to.
    fn declaration(&self, name: &'static str, ty: Type) -> Line<Fact> {
        let start = match inside(ty) {
            Some("array [int]") if !ty.starts_with('*') => format!("; {name}[0][1] := 3; {name}[1][2] := 4"),
            Some(target) if ty.starts_with('*') => {
                let filling = if target == "int" { "" } else { "own[1] := 2; " };
                format!("; do own : {target}; {filling}{name} := &own end")
            }
            Some(element) => format!("; do own : {element}; {name}[2] := own end"),
            None => String::new(),
        };
        Line { declares: Some(Fact::Variable(name, ty)), ..Line::plain(format!("{name} : {ty}{start};")) }
    }

    /// A function that changes something, and a call of it.
    fn function(&mut self, dice: &mut Dice, name: &'static str) -> Vec<Line<Fact>> {
        let result = (!dice.one_in(4)).then(|| if dice.one_in(2) { "int" } else { dice.pick(&self.types) });
        let (mut parameters, mut heading, mut own) = (Vec::new(), Vec::new(), vec![Fact::Inside(name, result)]);
        let first_name = dice.below(NAMES.len());
        for parameter in NAMES.iter().cycle().skip(first_name).take(dice.below(3)) {
            let (mode, ty) = (dice.pick(&["value", "value", "ref", "valres", "name"]), dice.pick(&self.types));
            parameters.push((mode, ty));
            heading.push(format!("{mode} {parameter} : {ty}"));
            own.push(Fact::Variable(parameter, ty));
        }
        let declared = Fact::Function(name, parameters, result);
        let outside = self.in_sight.clone();
        self.in_sight.retain(|outer| own.iter().all(|inner| inner.name() != outer.name()));
        self.in_sight.extend(own.clone());
        let body = Line::plain(self.simple(dice));
        let last = result.map(|ty| format!("return {}\n", self.expr(dice, ty, 1))).unwrap_or_default();

        self.in_sight = outside.into_iter().filter(|outer| outer.name() != name).collect();
        let call = self.call_of(dice, &declared, 2);
        let heading =
            format!("${name}({}){} do", heading.join(", "), result.map_or("".into(), |ty| format!(" : {ty}")));
        vec![
            Line { declares: Some(declared), ..Line::opening(heading, own) },
            body,
            Line::closing(last + "end"),
            Line::plain(call + ";"),
        ]
    }

    fn simple(&self, dice: &mut Dice) -> String {
        let ty = dice.pick(&self.types);
        let target = self.place(dice, ty, 2);
        let statement = match (dice.below(8), inside(ty)) {
            (0, None) => shown(&self.expr(dice, ty, 3), ty),
            (0, _) => shown(&target, ty),
            (1, _) => self.call(dice, None, 2).unwrap_or("writeInt(readInt())".into()),
            (2 | 3, Some(element)) if !ty.starts_with('*') => {
                let index = if dice.one_in(2) { format!("length({target})") } else { self.index(dice, 2) };
                format!("{target}[{index}] := {}", self.expr(dice, element, 2))
            }
            (2, None) if ["int", "string"].contains(&ty) => {
                format!("{target} := {target} + {}", self.expr(dice, ty, 2))
            }
            _ => format!("{target} := {}", self.expr(dice, ty, 3)),
        };
        statement.trim_end().to_owned() + ";"
    }

    fn index(&self, dice: &mut Dice, depth: usize) -> String {
        match dice.below(5) {
            0 if depth > 0 => self.call(dice, Some("int"), depth).unwrap_or("0".into()),
            1 if depth > 0 => format!("{} * 0 + 1", self.expr(dice, "int", depth - 1)),
            _ => dice.below(2).to_string(),
        }
    }

    /// A variable of a type or a part of one that is in sight, or else a name that the compiler will reject.
    fn place(&self, dice: &mut Dice, ty: Type, depth: usize) -> String {
        self.some_place(dice, ty, depth).unwrap_or("missing".into())
    }

    fn some_place(&self, dice: &mut Dice, wanted: Type, depth: usize) -> Option<String> {
        let leads_there = |ty: Type| std::iter::successors(Some(ty), |&ty| inside(ty)).any(|ty| ty == wanted);
        let roots: Vec<(&str, Type)> = (self.in_sight.iter())
            .filter_map(|fact| if let Fact::Variable(name, ty) = *fact { Some((name, ty)) } else { None })
            .filter(|(_, ty)| leads_there(ty))
            .collect();
        let (name, mut ty) = (!roots.is_empty()).then(|| dice.pick(&roots))?;
        let mut place = name.to_owned();
        while ty != wanted {
            place = if ty.starts_with('*') {
                format!("(*{place})")
            } else {
                format!("{place}[{}]", self.index(dice, depth))
            };
            ty = inside(ty)?;
        }
        Some(place)
    }

    fn call(&self, dice: &mut Dice, wanted: Option<Type>, depth: usize) -> Option<String> {
        let gives = |fact: &&Fact| matches!(fact, Fact::Function(.., result) if wanted.is_none() || *result == wanted);
        let fitting: Vec<&Fact> = self.in_sight.iter().filter(gives).collect();
        let function = (!fitting.is_empty()).then(|| dice.pick(&fitting))?;
        Some(self.call_of(dice, function, depth))
    }

    fn call_of(&self, dice: &mut Dice, function: &Fact, depth: usize) -> String {
        let Fact::Function(name, parameters, _) = function else { unreachable!() };
        let arguments = parameters.iter().map(|&(mode, ty)| match mode {
            "value" => self.expr(dice, ty, depth - 1),
            "name" if dice.one_in(4) => self.expr(dice, ty, depth - 1),
            _ => self.place(dice, ty, depth - 1),
        });
        format!("{name}({})", arguments.collect::<Vec<_>>().join(", "))
    }

    fn expr(&self, dice: &mut Dice, ty: Type, depth: usize) -> String {
        let made = match dice.below(if depth == 0 { 3 } else { 9 }) {
            0 => literal(dice, ty),
            3..=5 => self.call(dice, Some(ty), depth),
            6..=8 => self.operation(dice, ty, depth - 1),
            _ => None,
        };
        made.or_else(|| self.some_place(dice, ty, depth)).or_else(|| literal(dice, ty)).unwrap_or("missing".into())
    }

    fn operation(&self, dice: &mut Dice, ty: Type, depth: usize) -> Option<String> {
        let other = dice.pick(&self.types);
        let (left, operators, right): (Type, &[&str], Type) = match ty {
            "int" if other.starts_with("array") => return Some(format!("length({})", self.expr(dice, other, depth))),
            "int" => (ty, &["+", "+", "-", "*", "/"], ty),
            "double" => (ty, &["+", "-", "*", "/"], dice.pick(&["int", ty])),
            "string" => (ty, &["+", "+", "-"], dice.pick(&["int", ty, ty])),
            "bool" if dice.one_in(3) => (ty, &["and", "or", "and !"], ty),
            // The order of two pointers is not specified.
            "bool" => (other, &["==", "/=", "<", ">="][..if other.starts_with('*') { 2 } else { 4 }], other),
            "char" => {
                return Some(format!("({} + \"ñz\")[{}]", self.expr(dice, "string", depth), self.index(dice, depth)));
            }
            _ => return Some(format!("&{}", self.some_place(dice, ty.strip_prefix('*')?, depth)?)),
        };
        let (left, operator, gap) = (self.expr(dice, left, depth), dice.pick(operators), dice.gap());
        Some(format!("({left} {operator}{gap}{})", self.expr(dice, right, depth)))
    }
}
