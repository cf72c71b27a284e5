//! Grown prose programs. Each has a few kinds of value and a few names, and a name usually keeps to one kind.

use super::{Dice, Language, Line, Scratch, Trial, grow, text_of};
use crate::built_ins;
use crate::kinds::{Kind, RECORDS, Shape};

/// Some become one name in C, and some are names that C or the compiler's own temporaries have.
const NAMES: [&str; 16] =
    ["l", "m", "n", "t", "x", "i", "fila", "año", "anio", "memmove", "last", "sum", "items", "result", "old_l", "f"];

/// Each may call those before it.
const FUNCTIONS: [&str; 3] = ["f", "g", "doble"];

#[derive(Clone, PartialEq)]
enum Fact {
    InLoop,
    InFunction(usize),
}

#[derive(Clone, Copy)]
struct Parameter {
    name: &'static str,
    kind: Kind,
    is_reference: bool,
}

struct Function {
    parameters: Vec<Parameter>,
    result: Kind,
}

struct Prose {
    kinds: Vec<Kind>,
    names: Vec<(&'static str, Kind)>,
    functions: Vec<Function>,
    /// How many of the functions the statement at hand may call.
    callable: usize,
    /// Whether each name and each field always keeps to its kind, so that the compiler finds narrow types.
    is_tidy: bool,
    /// Whether there is a `casilla`: a valid index that the compiler does not know for an integer.
    has_loose_index: bool,
}

const LOOSE_INDICES: [&str; 3] = ["potencia(azar(0, 1), azar(1, 2))", "[1, 'x'][azar(0, 0)]", "azar(0, 1) * 1.0"];

pub fn generate(dice: &mut Dice) -> String {
    // With few kinds, each program gets another part of the runtime.
    let mut kinds = vec![Kind::Int];
    let choice = dice.pick(&[&Kind::ALL[..], &Kind::ALL[..], &Kind::ALL[12..], &Kind::ALL[16..]]);
    kinds.extend((0..1 + dice.below(2)).map(|_| dice.pick(choice)));
    for whole in 0..4 {
        let parts = kinds.get(whole).map_or(&[][..], |kind| kind.parts());
        kinds.extend(parts.iter().filter(|part| !kinds.contains(part)).collect::<Vec<_>>());
    }
    kinds.truncate(6);
    let (is_tidy, has_loose_index) = (dice.one_in(2), dice.one_in(3));
    let mut prose = Prose { kinds, names: Vec::new(), functions: Vec::new(), callable: 0, is_tidy, has_loose_index };
    let mut pool = NAMES.to_vec();
    for index in 0..prose.kinds.len() + dice.below(3) {
        prose.names.push((pool.remove(dice.below(pool.len())), prose.kinds[index % prose.kinds.len()]));
    }

    let (mut lines, mut ending) = (Vec::new(), String::new());
    if prose.kinds.iter().any(|&kind| kind >= Kind::Member) {
        lines.push(Line::plain(RECORDS));
    }
    if has_loose_index {
        lines.push(Line::plain(format!("que casilla valga {}", dice.pick(&LOOSE_INDICES))));
    }
    for (index, (name, kind)) in prose.names.clone().into_iter().enumerate() {
        if index == 0 || !dice.one_in(7) {
            lines.push(Line::plain(format!("que {name} valga {}", dice.pick(kind.samples()))));
            ending += &format!("mostrar {name}\n");
        }
    }
    // These touch nothing but their parameters, so a part can be passed to them as a pointer.
    for index in 0..prose.kinds.len() {
        let swap = "que aux valga p que p valga q que q valga aux";
        lines.push(Line::plain(format!("definir cruzar{index} con p por referencia, q por referencia {swap} listo")));
    }
    let fixed = lines.len();
    for index in 0..1 + dice.below(FUNCTIONS.len()) {
        let function = prose.function(dice, index, &text_of(&lines, ""));
        lines.extend(function);
    }
    grow(dice, &mut prose, lines, fixed, &ending)
}

impl Language for Prose {
    type Fact = Fact;
    const EXTENSION: &'static str = "pr";

    fn statement(&mut self, dice: &mut Dice, facts: &[Fact], depth: usize) -> Vec<Line<Fact>> {
        let function =
            facts.iter().find_map(|fact| if let Fact::InFunction(index) = fact { Some(*index) } else { None });
        self.callable = function.unwrap_or(self.functions.len());
        let kind = dice.pick(&self.kinds);
        let jump = match (dice.below(3), function) {
            (0 | 1, _) if facts.contains(&Fact::InLoop) => {
                dice.pick(&["salir del ciclo", "seguir con el ciclo"]).into()
            }
            (_, Some(index)) if !dice.one_in(8) => {
                format!("devolver {}", self.expr(dice, self.functions[index].result, 1))
            }
            _ => dice.pick(&["terminar", "terminar con 0"]).to_owned(),
        };
        let inner = Line::plain(self.simple(dice));
        let repeated = |heading: String| {
            vec![Line::opening(heading, vec![Fact::InLoop]), inner.clone(), Line::closing("y repetir")]
        };
        match dice.below(if depth < 3 { 17 } else { 10 }) {
            0 => vec![Line::plain(format!("si pasa que \"{}\" {jump} listo", self.condition(dice, 1)))],
            1 | 2 => vec![function.and_then(|index| self.descent(dice, index)).map_or(inner, Line::plain)],
            3..=5 if self.kinds.contains(&Kind::Node) && depth < 3 => {
                // A cursor is a second name, which walks while the tree may change.
                let (tree, has_cursor) = (self.name(dice, Kind::Node), dice.one_in(2));
                let node = if has_cursor { format!("cursor{}", dice.below(1000)) } else { tree.to_owned() };
                let start = if has_cursor { format!("que {node} valga {tree} ") } else { String::new() };
                let (heading, end) = match dice.below(2) {
                    0 => ("si pasa que", "listo".to_owned()),
                    _ => ("mientras que", format!("que {node} valga {node}.izq y repetir")),
                };
                let heading = Line::opening(format!("{start}{heading} \"{node} no es nada\""), Vec::new());
                vec![heading, inner, Line::plain(format!("mostrar {node}.valor")), Line::closing(end)]
            }
            10 => {
                let [first, last] = [(); 2].map(|()| self.small(dice, 2));
                let step =
                    if dice.one_in(4) { format!(" con paso {}", dice.pick(&["-1", "2", "0.5"])) } else { "".into() };
                repeated(format!("para {} desde {first} hasta {last}{step}", self.name(dice, Kind::Int)))
            }
            11 => {
                let list = self.container_of(dice, Kind::Int).map_or("[]".into(), |list| self.target(dice, list, 1));
                let counter = self.name(dice, Kind::Int);
                let heading = format!("para {counter} desde 0 hasta largo({list}) - 1");
                let visit = match dice.below(3) {
                    0 => format!("mostrar {list}[{counter}]"),
                    _ => format!("que {list}[{counter}] valga {list}[{counter}] + {}", self.expr(dice, Kind::Int, 1)),
                };
                vec![Line::opening(heading, vec![Fact::InLoop]), Line::plain(visit), Line::closing("y repetir")]
            }
            12 => {
                let sequence = self.kinds.iter().copied().rfind(|&whole| sought_in(whole) == Some(kind));
                let sequence = sequence.unwrap_or(Kind::Ints);
                repeated(format!("para cada {} en {}", self.name(dice, kind), self.subject(dice, sequence)))
            }
            13 => {
                let counter = format!("vuelta{depth}");
                let test = format!("{counter} es menor a 3 y ademas {}", self.condition(dice, 1));
                repeated(format!("que {counter} valga 0 mientras que \"{test}\" incrementar {counter}"))
            }
            14 => vec![
                Line::opening(format!("si pasa que \"{}\"", self.condition(dice, 2)), Vec::new()),
                inner,
                Line::between(match dice.below(2) {
                    0 => "si no".to_owned(),
                    _ => format!("en cambio si \"{}\"", self.condition(dice, 2)),
                }),
                Line::plain(self.simple(dice)),
                Line::closing("listo"),
            ],
            15 => {
                let subject = self.subject(dice, kind);
                let [one, other] = [(); 2].map(|()| self.expr(dice, kind, 1));
                vec![
                    Line::opening(format!("segun {subject} caso {one}, {other}"), Vec::new()),
                    inner,
                    Line::between("en otro caso"),
                    Line::plain(self.simple(dice)),
                    Line::closing("listo"),
                ]
            }
            16 => {
                let counter = format!("vuelta{depth}");
                let heading = format!("que {counter} valga 0 repetir incrementar {counter}");
                let test = format!("hasta que \"{counter} es mayor a 2 o bien {}\"", self.condition(dice, 1));
                vec![Line::opening(heading, vec![Fact::InLoop]), inner, Line::closing(test)]
            }
            _ => vec![inner],
        }
    }
}

impl Prose {
    /// A function that changes something, and can be called after the start of a program.
    fn function(&mut self, dice: &mut Dice, index: usize, start: &str) -> Vec<Line<Fact>> {
        let mut names: Vec<(&str, Kind)> = (0..dice.below(3)).map(|_| dice.pick(&self.names)).collect();
        names.dedup();
        let parameters: Vec<Parameter> =
            names.into_iter().map(|(name, kind)| Parameter { name, kind, is_reference: dice.one_in(2) }).collect();
        let result = if index == 0 { Kind::Int } else { dice.pick(&self.kinds) };
        let (mut heading, mut call, mut arguments) =
            (format!("definir {}", FUNCTIONS[index]), String::new(), Vec::new());
        for (position, Parameter { name, kind, is_reference }) in parameters.iter().enumerate() {
            let joint = if position == 0 { " con" } else { "," };
            heading += &format!("{joint} {name}{}", if *is_reference { " por referencia" } else { "" });
            call += &format!("que argumento{position} valga {} ", kind.samples()[0]);
            arguments.push(format!("argumento{position}"));
        }
        call += &format!("llamar {}({})", FUNCTIONS[index], arguments.join(", "));
        let outer = dice.pick(&self.names).0;
        if dice.one_in(3) && parameters.iter().all(|parameter| parameter.name != outer) {
            heading += &format!("\nglobal {outer}");
        }
        self.functions.push(Function { parameters, result });
        self.callable = index;

        let (scratch, trial) = (Scratch::new(), Trial { extension: "pr", classic: false });
        let with_body = |body: &str, value: &str| {
            let heading = Line::opening(&heading, vec![Fact::InFunction(index)]);
            vec![heading, Line::plain(body), Line::closing(format!("devolver {value}\nlisto"))]
        };
        for _ in 0..5 {
            let literal = dice.pick(&result.samples()[..2]).to_owned();
            let value = if dice.one_in(2) { literal } else { self.expr(dice, result, 1) };
            let lines = with_body(&(self.change(dice) + "\n" + &self.change(dice)), &value);
            let ran = trial.interpret_in(&scratch, &(start.to_owned() + &text_of(&lines, &call)));
            if ran.is_ok_and(|ran| ran.status == 0) {
                return lines;
            }
        }
        with_body("", result.samples()[0])
    }

    /// A call of a function by itself on a branch of its tree, if it takes one.
    fn descent(&self, dice: &mut Dice, index: usize) -> Option<String> {
        let parameters = &self.functions[index].parameters;
        let tree = parameters.iter().find(|parameter| parameter.kind == Kind::Node)?.name;
        let branch = format!("{tree}.{}", dice.pick(&["izq", "der"]));
        let arguments: Vec<&str> =
            parameters.iter().map(|one| if one.name == tree { &branch } else { one.name }).collect();
        let call = format!("{}({})", FUNCTIONS[index], arguments.join(", "));
        let rebuilds = self.functions[index].result == Kind::Node && dice.one_in(2);
        let statement = if rebuilds { format!("que {branch} valga {call}") } else { format!("llamar {call}") };
        Some(format!("si pasa que \"{tree} no es nada\" {statement} listo"))
    }

    fn simple(&self, dice: &mut Dice) -> String {
        let kind = dice.pick(&self.kinds);
        match dice.below(21) {
            18..=20 => {
                let index = dice.below(self.kinds.len());
                let [one, other] = self.neighbours(dice, self.kinds[index]);
                let aux = format!("aux{}", dice.below(3));
                let swap = |[one, other]: [String; 2]| {
                    format!("que {aux} valga {one} que {one} valga {other} que {other} valga {aux} ")
                };
                match dice.below(4) {
                    0 => swap([one, other]),
                    // A student has one `aux` for swaps of all sorts, which are not all compiled alike.
                    1 => swap([one, other]) + &swap([(); 2].map(|()| self.target(dice, self.kinds[index], 0))),
                    _ => format!("llamar cruzar{index}({one}, {other})"),
                }
            }
            11 | 12 => {
                let index = dice.below(self.kinds.len());
                let other =
                    if dice.one_in(3) { self.target(dice, self.kinds[index], 1) } else { format!("otro{index}") };
                let (value, target) = (self.expr(dice, self.kinds[index], 1), self.target(dice, self.kinds[index], 1));
                format!("que otro{index} valga {value} llamar cruzar{index}({target}, {other}) mostrar otro{index}")
            }
            8 => {
                let old = format!("antes{}", dice.below(1000));
                format!("que {old} valga {} {} mostrar {old}", self.target(dice, kind, 0), self.change(dice))
            }
            9 => format!("mostrar {}, ' ', {}", self.subject(dice, kind), self.expr(dice, self.kinds[1], 2)),
            7 => {
                // As a student's, most variables are given a value in one place only.
                let name = format!("dato{}", dice.below(1000));
                format!("que {name} valga {} mostrar {name}", self.subject(dice, kind))
            }
            0 | 1 => format!("mostrar {}{}", self.expr(dice, kind, 3), dice.pick(&["", "", " sin salto"])),
            2..=4 => format!("que {} valga {}", self.name(dice, kind), self.expr(dice, kind, 3)),
            5 | 10 => format!("llamar {}", self.call(dice, None, 2).unwrap_or("azar()".into())),
            6 => {
                let (word, kind) = dice.pick(&[("numero", Kind::Int), ("numero", Kind::Int), ("texto", Kind::Text)]);
                format!("leer {word} a {}", self.target(dice, kind, 1))
            }
            _ => self.change(dice),
        }
    }

    /// A statement that changes a top-level variable, even from inside a function.
    fn change(&self, dice: &mut Dice) -> String {
        // A program is mostly about one kind of value, so that its statements get in one another's way.
        let kind = if dice.one_in(3) { dice.pick(&self.kinds) } else { self.kinds[1] };
        let whole = self.target(dice, kind, 1);
        if kind.parts().is_empty() {
            let verb = dice.pick(&["incrementar", "decrementar"]);
            return match dice.below(3) {
                _ if kind == Kind::Truth => format!("que {whole} valga {}", self.expr(dice, kind, 1)),
                0 => format!("{verb} {whole} en {}", self.expr(dice, kind, 1)),
                _ => format!("{verb} {whole}"),
            };
        }
        let part = dice.pick(kind.parts());
        let inner = format!("{whole}{}", self.selector(dice, kind, part, 2));
        match (kind.shape(), dice.below(if kind == Kind::Text { 3 } else { 10 })) {
            (Shape::Record { .. } | Shape::Dictionary { .. }, 0) => {
                format!("que {whole} valga {}", self.expr(dice, kind, 2))
            }
            (Shape::Dictionary { .. }, 1 | 2) => format!("quitar {inner}"),
            (Shape::Record { .. } | Shape::Dictionary { .. }, _) => {
                format!("que {inner} valga {}", self.expr(dice, part, 2))
            }
            // A tuple seldom grows.
            (Shape::Tuple, _) if !self.slips(dice) => format!("que {inner} valga {}", self.expr(dice, part, 1)),
            (_, 0) => format!("anexar {} a {whole}", self.expr(dice, kind, 1)),
            (_, 1) => format!("que {whole} valga {whole} + {}", self.expr(dice, kind, 2)),
            (_, 2) if kind == Kind::Text => format!("pasar {whole} a mayusculas"),
            (_, 2 | 3) => format!("agregar {} a {whole}", self.expr(dice, part, 2)),
            (_, 4) => format!("quitar {inner}"),
            (_, 5) => format!("insertar {} en {inner}", self.expr(dice, part, 2)),
            _ => format!("que {inner} valga {}", self.expr(dice, part, 2)),
        }
    }

    /// Two targets of one kind, mostly parts of one value, and now and then the same part.
    fn neighbours(&self, dice: &mut Dice, kind: Kind) -> [String; 2] {
        let Some(container) = self.container_of(dice, kind).filter(|&whole| whole != Kind::Text) else {
            return [(); 2].map(|()| self.target(dice, kind, 1));
        };
        let (whole, depth) = (self.target(dice, container, 0), usize::from(dice.one_in(4)));
        [(); 2].map(|()| whole.clone() + &self.selector(dice, container, kind, depth))
    }

    fn slips(&self, dice: &mut Dice) -> bool {
        !self.is_tidy && dice.one_in(8)
    }

    /// What a statement goes on looking at while other things happen: often a part of a variable.
    fn subject(&self, dice: &mut Dice, kind: Kind) -> String {
        if dice.one_in(2) { self.target(dice, kind, 2) } else { self.expr(dice, kind, 2) }
    }

    /// Now and then a name is used for something else.
    fn name(&self, dice: &mut Dice, kind: Kind) -> &'static str {
        let fitting: Vec<_> = self.names.iter().copied().filter(|(_, usual)| *usual == kind).collect();
        let is_careless = fitting.is_empty() || self.slips(dice);
        dice.pick(if is_careless { &self.names } else { &fitting }).0
    }

    /// A kind of this program's that holds values of another.
    fn container_of(&self, dice: &mut Dice, part: Kind) -> Option<Kind> {
        let containers: Vec<Kind> = self.kinds.iter().copied().filter(|kind| kind.parts().contains(&part)).collect();
        (!containers.is_empty()).then(|| dice.pick(&containers))
    }

    /// What follows a value to give a part of some kind: `[i]` or `.edad`.
    fn selector(&self, dice: &mut Dice, whole: Kind, part: Kind, depth: usize) -> String {
        let fitting: Vec<usize> = (0..whole.parts().len()).filter(|&field| whole.parts()[field] == part).collect();
        match whole.shape() {
            Shape::Record { fields, .. } => format!(".{}", fields[dice.pick(&fitting)]),
            Shape::Tuple if !self.slips(dice) => format!("[{}]", dice.pick(&fitting)),
            Shape::Dictionary { key, .. } if depth > 0 && dice.one_in(3) => {
                format!("[{}]", self.expr(dice, key, depth - 1))
            }
            Shape::Dictionary { keys, .. } => format!("[{}]", dice.pick(keys)),
            _ => format!("[{}]", self.index(dice, depth)),
        }
    }

    fn index(&self, dice: &mut Dice, depth: usize) -> String {
        match dice.below(6) {
            _ if self.has_loose_index && dice.one_in(2) => "casilla".to_owned(),
            0 | 1 | 5 if depth > 0 => self.call(dice, Some(Kind::Int), depth).unwrap_or("0".into()),
            2 if depth > 0 => format!("resto(absoluto({}), 2)", self.expr(dice, Kind::Int, depth - 1)),
            3 => self.name(dice, Kind::Int).to_owned(),
            _ => dice.below(2).to_string(),
        }
    }

    /// A bound that keeps a loop short.
    fn small(&self, dice: &mut Dice, depth: usize) -> String {
        match dice.below(4) {
            _ if self.has_loose_index && dice.one_in(4) => "casilla".to_owned(),
            0 => dice.below(4).to_string(),
            1 => format!("{} + {}", self.small(dice, depth.saturating_sub(1)), dice.pick(&["azar(0, 1)", "1"])),
            _ => format!("resto({}, 4)", self.expr(dice, Kind::Int, depth)),
        }
    }

    fn target(&self, dice: &mut Dice, kind: Kind, depth: usize) -> String {
        let has_name = self.names.iter().any(|(_, usual)| *usual == kind);
        match self.container_of(dice, kind).filter(|&whole| whole != Kind::Text) {
            Some(whole) if dice.one_in(2) || !has_name && whole != kind => {
                self.target(dice, whole, depth) + &self.selector(dice, whole, kind, depth)
            }
            _ => self.name(dice, kind).to_owned(),
        }
    }

    fn call(&self, dice: &mut Dice, result: Option<Kind>, depth: usize) -> Option<String> {
        let gives = |&index: &usize| result.is_none_or(|kind| self.functions[index].result == kind);
        let fitting: Vec<usize> = (0..self.callable).filter(gives).collect();
        let index = (!fitting.is_empty()).then(|| dice.pick(&fitting))?;
        let argument = |&Parameter { kind, is_reference, .. }: &Parameter| {
            if is_reference { self.target(dice, kind, depth - 1) } else { self.expr(dice, kind, depth - 1) }
        };
        let arguments: Vec<String> = self.functions[index].parameters.iter().map(argument).collect();
        Some(format!("{}({})", FUNCTIONS[index], arguments.join(", ")))
    }

    fn built_in(&self, dice: &mut Dice, result: Kind, depth: usize) -> Option<String> {
        let is_at_hand = |kind: &Kind| self.kinds.contains(kind) || *kind == result || kind.parts().is_empty();
        let fits = |usage: &&built_ins::Usage| usage.result == Some(result) && usage.arguments.iter().all(is_at_hand);
        let usages: Vec<_> = built_ins::usages().iter().filter(fits).collect();
        // Each function is as likely as the next, however many kinds it takes.
        let mut names: Vec<&str> = usages.iter().map(|usage| usage.name.as_str()).collect();
        names.dedup();
        let name = (!names.is_empty()).then(|| dice.pick(&names))?;
        let usage = dice.pick(&usages.into_iter().filter(|usage| usage.name == name).collect::<Vec<_>>());
        Some(format!("{name}({})", self.arguments(dice, &usage.arguments, depth - 1)))
    }

    fn arguments(&self, dice: &mut Dice, kinds: &[Kind], depth: usize) -> String {
        kinds.iter().map(|&kind| self.expr(dice, kind, depth)).collect::<Vec<_>>().join(", ")
    }

    fn condition(&self, dice: &mut Dice, depth: usize) -> String {
        let kind = dice.pick(&self.kinds);
        let other = if dice.one_in(10) { dice.pick(&self.kinds) } else { kind };
        let has_order = matches!(kind, Kind::Int | Kind::Decimal | Kind::Text);
        let comparison =
            dice.pick(&["es", "no es", "es menor a", "es mayor o igual a"][..if has_order { 4 } else { 2 }]);
        match dice.below(if depth > 1 { 6 } else { 4 }) {
            0 if sought_in(other).is_some() => {
                let [sought, whole] = [sought_in(other).unwrap(), other].map(|kind| self.unquoted(dice, kind, depth));
                format!("({sought}) {} ({whole})", dice.pick(&["esta en", "no esta en"]))
            }
            4 => format!("no ({})", self.condition(dice, depth - 1)),
            5 => {
                let joint = dice.pick(&["y ademas", "o bien"]);
                format!("({}) {joint} ({})", self.condition(dice, depth - 1), self.condition(dice, depth - 1))
            }
            _ => format!("({}) {comparison} ({})", self.unquoted(dice, kind, depth), self.unquoted(dice, other, depth)),
        }
    }

    /// Quotes do not nest.
    fn unquoted(&self, dice: &mut Dice, kind: Kind, depth: usize) -> String {
        Some(self.expr(dice, kind, depth)).filter(|text| !text.contains('"')).unwrap_or(kind.samples()[0].to_owned())
    }

    fn expr(&self, dice: &mut Dice, kind: Kind, depth: usize) -> String {
        let made = match dice.below(if depth == 0 { 3 } else { 12 }) {
            0 => None,
            1..=3 if self.kinds.contains(&kind) || self.container_of(dice, kind).is_some() => {
                Some(self.target(dice, kind, depth))
            }
            1..=3 => None,
            4 | 5 => self.call(dice, Some(kind), depth),
            6 => self.built_in(dice, kind, depth),
            7 => (self.container_of(dice, kind))
                .map(|whole| self.expr(dice, whole, depth - 1) + &self.selector(dice, whole, kind, depth - 1)),
            _ => Some(self.operation(dice, kind, depth - 1)),
        };
        made.unwrap_or_else(|| match kind {
            Kind::Int if dice.one_in(3) => dice.integer(),
            _ => dice.pick(kind.samples()).to_owned(),
        })
    }

    fn operation(&self, dice: &mut Dice, kind: Kind, depth: usize) -> String {
        if let Shape::Record { name, .. } = kind.shape() {
            return format!("{name}({})", self.arguments(dice, kind.parts(), depth));
        }
        if let Shape::Dictionary { key, keys } = kind.shape() {
            let keys = [keys[0].to_owned(), self.expr(dice, key, depth), keys[1].to_owned()];
            let entries = keys.map(|key| format!("{key}: {}", self.expr(dice, kind.parts()[0], depth)));
            return format!("{{{}}}", entries.join(", "));
        }
        let (operators, right): (&[&str], Kind) = match kind {
            Kind::Truth => return format!("\"{}\"", self.condition(dice, depth + 1)),
            Kind::Int => (&["+", "+", "-", "*", "/"], Kind::Int),
            Kind::Decimal => (&["+", "-", "*", "/"], dice.pick(&[Kind::Int, Kind::Decimal])),
            Kind::Text if dice.one_in(4) => {
                return format!("{}[{}]", self.name(dice, kind), self.index(dice, depth));
            }
            Kind::Text => (&["+", "+", "-"], dice.pick(&[Kind::Text, Kind::Text, Kind::Int])),
            _ if kind.shape() == Shape::Tuple => return format!("[{}]", self.arguments(dice, kind.parts(), depth)),
            _ if dice.one_in(2) => {
                let parts = kind.parts().repeat(1 + dice.below(3));
                return format!("([{}]{})", self.arguments(dice, &parts, depth), dice.pick(&["", "", " * 2", " * 40"]));
            }
            _ => (&["+", "+", "-"], dice.pick(&[kind, kind.parts()[0]])),
        };
        let (left, gap, operator) = (self.expr(dice, kind, depth), dice.gap(), dice.pick(operators));
        format!("({left}{gap}{operator} {})", self.expr(dice, right, depth))
    }
}

/// What `para cada` walks in a value, and `esta en` looks for.
fn sought_in(whole: Kind) -> Option<Kind> {
    match whole.shape() {
        Shape::Dictionary { key, .. } => Some(key),
        Shape::Sequence | Shape::Tuple => Some(whole.parts()[0]),
        Shape::Scalar | Shape::Record { .. } => None,
    }
}
