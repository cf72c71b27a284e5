//! Grown prose programs. Each has a few kinds of value and a few names, and a name usually keeps to one kind.

use super::{Dice, Language, Line, Scratch, Trial, grow, text_of};
use crate::built_ins::{self, Kind};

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

struct Function {
    parameters: Vec<Kind>,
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
}

pub fn generate(dice: &mut Dice) -> String {
    // With few kinds, each program gets another part of the runtime.
    let mut kinds = vec![Kind::Int];
    kinds.extend((0..1 + dice.below(2)).map(|_| dice.pick(&Kind::ALL)));
    kinds.extend(kinds.clone().into_iter().flat_map(Kind::parts).filter(|&&part| part != Kind::Int));
    kinds.truncate(6);
    let mut prose = Prose { kinds, names: Vec::new(), functions: Vec::new(), callable: 0, is_tidy: dice.one_in(2) };
    let mut pool = NAMES.to_vec();
    for index in 0..prose.kinds.len() + dice.below(3) {
        prose.names.push((pool.remove(dice.below(pool.len())), prose.kinds[index % prose.kinds.len()]));
    }

    let (mut lines, mut ending) = (Vec::new(), String::new());
    for (index, (name, kind)) in prose.names.clone().into_iter().enumerate() {
        if index == 0 || !dice.one_in(7) {
            lines.push(Line::plain(format!("que {name} valga {}", dice.pick(kind.samples()))));
            ending += &format!("mostrar {name}\n");
        }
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
        match dice.below(if depth < 3 { 16 } else { 10 }) {
            0 => vec![Line::plain(format!("si pasa que \"{}\" {jump} listo", self.condition(dice, 1)))],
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
                let sequence = self.container_of(dice, kind).unwrap_or(Kind::Ints);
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
            _ => vec![inner],
        }
    }
}

impl Prose {
    /// A function that changes something, and can be called after the start of a program.
    fn function(&mut self, dice: &mut Dice, index: usize, start: &str) -> Vec<Line<Fact>> {
        let mut parameters: Vec<&str> = (0..dice.below(3)).map(|_| dice.pick(&self.names).0).collect();
        parameters.dedup();
        let result = if index == 0 { Kind::Int } else { dice.pick(&self.kinds) };
        let with = if parameters.is_empty() { String::new() } else { format!(" con {}", parameters.join(", ")) };
        let heading = format!("definir {}{with}", FUNCTIONS[index]);
        let kind_of = |parameter: &&str| self.names.iter().find(|(name, _)| name == parameter).unwrap().1;
        let parameters: Vec<Kind> = parameters.iter().map(kind_of).collect();
        let arguments: Vec<&str> = parameters.iter().map(|kind| kind.samples()[0]).collect();
        let call = format!("llamar {}({})", FUNCTIONS[index], arguments.join(", "));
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

    fn simple(&self, dice: &mut Dice) -> String {
        let kind = dice.pick(&self.kinds);
        match dice.below(13) {
            7 => {
                // As a student's, most variables are given a value in one place only.
                let name = format!("dato{}", dice.below(1000));
                format!("que {name} valga {} mostrar {name}", self.subject(dice, kind))
            }
            0 | 1 => format!("mostrar {}{}", self.expr(dice, kind, 3), dice.pick(&["", "", " sin salto"])),
            2..=4 => format!("que {} valga {}", self.name(dice, kind), self.expr(dice, kind, 3)),
            5 => format!("llamar {}", self.call(dice, None, 2).unwrap_or("azar()".into())),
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
        let Some((position, part)) = self.part_of(dice, kind, 2) else {
            let target = self.target(dice, kind, 1);
            return match kind {
                Kind::Truth => format!("que {target} valga {}", self.expr(dice, kind, 1)),
                _ => format!("{} {target}", dice.pick(&["incrementar", "decrementar"])),
            };
        };
        let whole = self.target(dice, kind, 1);
        match dice.below(if kind == Kind::Text { 3 } else { 8 }) {
            // A record seldom grows.
            _ if kind.parts().len() > 1 && !self.slips(dice) => {
                format!("que {whole}[{position}] valga {}", self.expr(dice, part, 1))
            }
            0 => format!("anexar {} a {whole}", self.expr(dice, kind, 1)),
            1 => format!("que {whole} valga {whole} + {}", self.expr(dice, kind, 2)),
            2 if kind == Kind::Text => format!("pasar {whole} a mayusculas"),
            2 | 3 => format!("agregar {} a {whole}", self.expr(dice, part, 2)),
            _ => format!("que {whole}[{position}] valga {}", self.expr(dice, part, 2)),
        }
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

    /// An index into a value, and the kind that is there.
    fn part_of(&self, dice: &mut Dice, whole: Kind, depth: usize) -> Option<(String, Kind)> {
        let part = (!whole.parts().is_empty()).then(|| dice.pick(whole.parts()))?;
        Some((self.index(dice, whole, part, depth), part))
    }

    fn index(&self, dice: &mut Dice, whole: Kind, part: Kind, depth: usize) -> String {
        let fields: Vec<usize> = (0..whole.parts().len()).filter(|&field| whole.parts()[field] == part).collect();
        match dice.below(6) {
            _ if whole.parts().len() > 1 && !self.slips(dice) => dice.pick(&fields).to_string(),
            0 | 1 | 5 if depth > 0 => self.call(dice, Some(Kind::Int), depth).unwrap_or("0".into()),
            2 if depth > 0 => format!("resto(absoluto({}), 2)", self.expr(dice, Kind::Int, depth - 1)),
            3 => self.name(dice, Kind::Int).to_owned(),
            _ => dice.below(2).to_string(),
        }
    }

    /// A bound that keeps a loop short.
    fn small(&self, dice: &mut Dice, depth: usize) -> String {
        match dice.below(4) {
            0 => dice.below(4).to_string(),
            1 => format!("{} + {}", self.small(dice, depth.saturating_sub(1)), dice.pick(&["azar(0, 1)", "1"])),
            _ => format!("resto({}, 4)", self.expr(dice, Kind::Int, depth)),
        }
    }

    fn target(&self, dice: &mut Dice, kind: Kind, depth: usize) -> String {
        let has_name = self.names.iter().any(|(_, usual)| *usual == kind);
        match self.container_of(dice, kind).filter(|&whole| whole != Kind::Text) {
            Some(whole) if dice.one_in(2) || !has_name && whole != kind => {
                format!("{}[{}]", self.target(dice, whole, depth), self.index(dice, whole, kind, depth))
            }
            _ => self.name(dice, kind).to_owned(),
        }
    }

    fn call(&self, dice: &mut Dice, result: Option<Kind>, depth: usize) -> Option<String> {
        let gives = |&index: &usize| result.is_none_or(|kind| self.functions[index].result == kind);
        let fitting: Vec<usize> = (0..self.callable).filter(gives).collect();
        let index = (!fitting.is_empty()).then(|| dice.pick(&fitting))?;
        Some(format!("{}({})", FUNCTIONS[index], self.arguments(dice, &self.functions[index].parameters, depth - 1)))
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
        let made = match dice.below(if depth == 0 { 3 } else { 11 }) {
            0 => None,
            1..=3 if self.kinds.contains(&kind) || self.container_of(dice, kind).is_some() => {
                Some(self.target(dice, kind, depth))
            }
            1..=3 => None,
            4 | 5 => self.call(dice, Some(kind), depth),
            6 => self.built_in(dice, kind, depth),
            _ => Some(self.operation(dice, kind, depth - 1)),
        };
        made.unwrap_or_else(|| match kind {
            Kind::Int if dice.one_in(3) => dice.integer(),
            _ => dice.pick(kind.samples()).to_owned(),
        })
    }

    fn operation(&self, dice: &mut Dice, kind: Kind, depth: usize) -> String {
        let (operators, right): (&[&str], Kind) = match kind {
            Kind::Truth => return format!("\"{}\"", self.condition(dice, depth + 1)),
            Kind::Int => (&["+", "+", "-", "*", "/"], Kind::Int),
            Kind::Decimal => (&["+", "-", "*", "/"], dice.pick(&[Kind::Int, Kind::Decimal])),
            Kind::Text if dice.one_in(4) => {
                return format!("{}[{}]", self.name(dice, kind), self.index(dice, kind, kind, depth));
            }
            Kind::Text => (&["+", "+", "-"], dice.pick(&[Kind::Text, Kind::Text, Kind::Int])),
            _ if kind.parts().len() > 1 => return format!("[{}]", self.arguments(dice, kind.parts(), depth)),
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
