//! Random prose programs: shared lists and texts, calls that change them in mid-expression,
//! variables that change kind or have no value, very long bodies and chains, and every way out of a loop or a function.

mod course;

use super::Dice;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Integer,
    Number,
    Text,
    List,
    Table,
    Any,
}

use Kind::*;

const KINDS: [Kind; 8] = [Integer, Integer, Number, Text, List, List, Table, Any];

/// For each kind: two top-level variables, and the name that a function uses for a parameter.
const NAMES: [[&str; 3]; 6] = [
    ["a", "y", "paso"],
    ["numero", "int", "z"],
    ["texto", "año", "t"],
    ["l", "largo", "p"],
    ["m", "index", "q"],
    ["v", "caso", "w"],
];

/// For each kind: a variable that gets its value on some paths only, and a function's own variable.
const DOUBTFUL: [&str; 6] = ["ia", "na", "ta", "la", "ma", "va"];
const LOCAL: [&str; 6] = ["ib", "nb", "tb", "lb", "mb", "vb"];

const START: &str =
    "que a valga 1 que y valga 2 que numero valga 0.5 que int valga 3 que texto valga 'año' que año valga 'xy'
que l valga [1, 2, 3] que largo valga l que m valga [l, [4, 5]] que index valga m que v valga 1 que caso valga 'c'
";

struct Generator<'d> {
    dice: &'d mut Dice,
    /// Parameters and result.
    functions: Vec<(Vec<Kind>, Kind)>,
    current: Option<(Vec<Kind>, Kind)>,
    /// The kinds for which the current function has a variable of its own.
    locals: Vec<Kind>,
    /// Whether this program uses the `DOUBTFUL` variables.
    has_doubts: bool,
    /// The doubtful variable that the current statement is about. People repeat a name within a line.
    topic: Option<Kind>,
}

pub fn generate(dice: &mut Dice) -> String {
    let has_doubts = dice.one_in(3);
    let mut generator =
        Generator { dice, functions: Vec::new(), current: None, locals: Vec::new(), has_doubts, topic: None };
    let mut text = START.replace(" que", "\nque");
    for (name, value) in DOUBTFUL.iter().zip(NAMES).filter(|_| has_doubts) {
        text += &format!("si pasa \"a es {}\" que {name} valga {} listo\n", generator.dice.pick(&[0, 1, 1]), value[0]);
    }
    for index in 0..3 {
        let mut parameters: Vec<Kind> =
            [Integer, Text, List, Table, Any].into_iter().filter(|_| generator.dice.one_in(3)).collect();
        parameters.truncate(2);
        let returns_like = !parameters.is_empty() && generator.dice.one_in(2);
        let result = generator.dice.pick(if returns_like { &parameters } else { &KINDS });
        let names: String = parameters.iter().map(|&kind| format!(", {}", NAMES[kind as usize][2])).collect();
        generator.current = Some((parameters, result));
        let recursion = if generator.dice.one_in(3) {
            format!("si pasa \"n es mayor a 0\" llamar f{index}(n - 1{names}) listo\n")
        } else {
            String::new()
        };
        text += &format!("definir f{index} con n{names}:\n");
        for kind in [Integer, Text, List, Table] {
            if generator.dice.one_in(3) {
                text += &format!("que {} valga {}\n", LOCAL[kind as usize], generator.expr(kind, 1));
                generator.locals.push(kind);
            }
        }
        text += &format!("{}{recursion}devolver {}\nlisto\n", generator.block(1, false), generator.expr(result, 2));
        generator.locals.clear();
        generator.functions.extend(generator.current.take());
    }
    let is_long = generator.dice.one_in(16);
    for _ in 0..3 {
        let kind = generator.dice.pick(&KINDS);
        text += &format!("mostrar {}\n{}", generator.expr(kind, 2), generator.block(2, false));
        text += &"incrementar y decrementar y\n".repeat(if is_long { 120 } else { 0 });
    }
    // What is not shown at the end is free to be moved.
    let shown: Vec<&str> =
        NAMES.iter().flat_map(|names| &names[..2]).copied().filter(|_| !generator.dice.one_in(3)).collect();
    text + &format!("mostrar [{}]\n", shown.join(", ")) + generator.dice.pick(&["", "", "terminar con 3\n"])
}

impl Generator<'_> {
    fn is_parameter(&self, kind: Kind) -> bool {
        self.current.as_ref().is_some_and(|(parameters, _)| parameters.contains(&kind))
    }

    fn variable(&mut self, kind: Kind) -> &'static str {
        if self.locals.contains(&kind) && self.dice.one_in(2) {
            return LOCAL[kind as usize];
        } else if self.has_doubts && self.current.is_none() && (self.topic == Some(kind) || self.dice.one_in(4)) {
            self.topic = Some(kind);
            return DOUBTFUL[kind as usize];
        }
        NAMES[kind as usize][if self.is_parameter(kind) && self.dice.one_in(2) { 2 } else { self.dice.below(2) }]
    }

    /// A variable that can be given a whole new value without hiding a top-level one.
    fn assignable(&mut self, kind: Kind) -> Option<&'static str> {
        if self.current.is_none() {
            Some(self.variable(kind))
        } else if self.locals.contains(&kind) && self.dice.one_in(2) {
            Some(LOCAL[kind as usize])
        } else {
            self.is_parameter(kind).then_some(NAMES[kind as usize][2])
        }
    }

    fn block(&mut self, depth: usize, in_loop: bool) -> String {
        (0..1 + self.dice.below(4))
            .map(|_| self.statement(depth, in_loop).unwrap_or("incrementar a".to_owned()) + "\n")
            .collect()
    }

    fn statement(&mut self, depth: usize, in_loop: bool) -> Option<String> {
        let kind = self.dice.pick(&KINDS);
        self.topic = None;
        if self.dice.one_in(5) {
            return self.handing_on();
        } else if self.dice.one_in(7) {
            return Some(self.course_statement());
        }
        Some(match self.dice.below(if depth == 0 { 14 } else { 20 }) {
            2 => self.passing_back()?,
            0 | 1 => format!("que {} valga {}", self.assignable(kind)?, self.expr(kind, 2)),
            3 => format!(
                "que {0} valga {0} + {1} + {2}",
                self.assignable(List)?,
                self.expr(Integer, 1),
                self.expr(Integer, 1)
            ),
            4 => format!("anexar {} a {}", self.expr(Number, 1), self.variable(Text)),
            5 => format!("anexar {} a {}", self.expr(Integer, 1), self.variable(List)),
            6 => format!("que {}[{}] valga {}", self.variable(List), self.index(1), self.expr(Integer, 2)),
            7 => format!(
                "que {}[{}][{}] valga {}",
                self.variable(Table),
                self.index(1),
                self.index(1),
                self.expr(Integer, 1)
            ),
            8 if self.dice.one_in(2) => {
                format!("que {0}[1] valga {0}[1] + {1}", self.variable(Table), self.expr(Integer, 1))
            }
            8 => format!("que {}[{}] valga {}", self.variable(Table), self.index(1), self.expr(List, 1)),
            9 | 10 => format!("mostrar {}", self.expr(kind, 3)),
            11 => format!("llamar {}", self.call(None, 2)?),
            12 => match self.dice.below(5) {
                0 => format!("pasar {} a mayúsculas", self.variable(Text)),
                1 => format!("decrementar {}", self.variable(Number)),
                2 => format!(
                    "que {0} valga [{0}, 1] que {0}[{1}] valga {2}",
                    self.assignable(Any)?,
                    self.index(0),
                    self.expr(Any, 1)
                ),
                3 => format!("que {0} valga [[1], 2] que {0}[0][0] valga {0}", self.assignable(Any)?),
                _ => format!("que {0} valga {0} + 'k' + largo({0})", self.assignable(Text)?),
            },
            13 => {
                let jump = match (self.dice.below(8), self.current.clone()) {
                    (0, _) => self.dice.pick(&["terminar", "terminar con 3"]).to_owned(),
                    (1..=5, _) if in_loop => self.dice.pick(&["salir del ciclo", "seguir con el ciclo"]).to_owned(),
                    (_, Some((_, result))) => format!("devolver {}", self.expr(result, 1)),
                    _ => "leer numero a int".to_owned(),
                };
                format!("si pasa que \"{}\" {jump} listo", self.condition(1))
            }
            14 | 15 => {
                let [first, second] = [2, 1].map(|depth| self.condition(depth));
                let [one, two, three] = [depth - 1, 0, 0].map(|depth| self.block(depth, in_loop));
                format!("si pasa que \"{first}\":\n{one}en cambio si \"{second}\":\n{two}si no:\n{three}listo")
            }
            16 => {
                let range = self.dice.pick(&[
                    "0 hasta 1",
                    "2 hasta 0 con paso -2",
                    "0 hasta 1.5",
                    "0.5 hasta 1 con paso 0.5",
                    "9223372036854775806 hasta 9223372036854775807",
                ]);
                format!("para i{depth} desde {range}:\nmostrar i{depth}\n{}y repetir", self.block(depth - 1, true))
            }
            17 => {
                let (walked, body) =
                    (self.expr(if kind == Text { Text } else { List }, 1), self.block(depth - 1, true));
                format!(
                    "que k{depth} valga 0 para cada e en {walked}:\nincrementar k{depth} mostrar e\nsi pasa \"k{depth} es 3\" salir del ciclo listo\n{body}y repetir"
                )
            }
            18 => {
                let (condition, body) = (self.condition(1), self.block(depth - 1, true));
                format!(
                    "que j{depth} valga 0 mientras que \"j{depth} es menor a 2 y ademas ({condition})\":\nincrementar j{depth}\n{body}y repetir"
                )
            }
            _ => {
                let [subject, one, two] = [1, 0, 1].map(|depth| self.expr(kind, depth));
                format!(
                    "segun {subject}\ncaso {one}, {two}:\n{}en otro caso:\n{}listo",
                    self.block(depth - 1, in_loop),
                    self.block(0, in_loop)
                )
            }
        })
    }

    /// A list or text goes through another name or an element, with something in between that may see it.
    fn handing_on(&mut self) -> Option<String> {
        let (kind, table, index) = (self.dice.pick(&[List, List, Text]), self.variable(Table), self.index(1));
        let (more, between) =
            (self.expr(Integer, 1), if self.dice.one_in(2) { self.statement(0, false)? } else { String::new() });
        Some(match self.dice.below(6) {
            5 => {
                let (deep, row) = (self.assignable(Any)?, self.assignable(List)?);
                let shared =
                    self.dice.pick(&["", "", "que copia valga @ ", "que copia valga @[0] "]).replace('@', deep);
                let shown = if shared.is_empty() { deep } else { "copia" };
                format!(
                    "que {deep} valga [[[1], [2]], {table}] {shared}que {row} valga {deep}[0][1] anexar {more} a {row}
                    que {deep}[0][1] valga {row} mostrar {shown}"
                )
            }
            0 => {
                let (old, new) = (self.assignable(kind)?, self.assignable(kind)?);
                format!("que {new} valga {old} + {more}\n{between}\nque {old} valga {new}")
            }
            1 => {
                let (row, back) =
                    (self.assignable(List)?, if self.dice.one_in(5) { self.index(0) } else { index.clone() });
                format!(
                    "que {row} valga {table}[{index}]\nanexar {more} a {row}\n{between}\nque {table}[{back}] valga {row}"
                )
            }
            2 => format!("que {table}[{index}] valga {}", self.call_on(List, &format!("{table}[{index}]"))?),
            3 => format!("que {table}[{index}] valga {table}[{index}] + {more} + {}", self.expr(Integer, 1)),
            _ => {
                let name = self.assignable(kind)?;
                format!("que {name} valga {} + {more}", self.call_on(kind, name)?)
            }
        })
    }

    /// A call of a function that takes and gives a kind of value, with this as its argument.
    fn call_on(&mut self, kind: Kind, argument: &str) -> Option<String> {
        let fits = |(parameters, result): &(Vec<Kind>, Kind)| *result == kind && parameters.contains(&kind);
        let index = self.functions.iter().rposition(fits)?;
        let parameters = self.functions[index].0.clone();
        let spell = |own| format!(", {}", if own == kind { argument.to_owned() } else { self.expr(own, 1) });
        let arguments: String = parameters.into_iter().map(spell).collect();
        Some(format!("f{index}({}{arguments})", self.dice.below(2)))
    }

    /// `que x valga f(x)`, where the callee may get to change `x` in place.
    fn passing_back(&mut self) -> Option<String> {
        let index = self.functions.iter().rposition(|(parameters, result)| parameters.contains(result))?;
        let (parameters, result) = self.functions[index].clone();
        let target = self.assignable(result)?;
        let argument = |kind| format!(", {}", if kind == result { target.to_owned() } else { self.expr(kind, 1) });
        let arguments: String = parameters.into_iter().map(argument).collect();
        let first = if result == Text || result == List { format!("0 * largo({target})") } else { "1".to_owned() };
        Some(format!("que {target} valga f{index}({}{arguments})", self.dice.pick(&["0", "1", first.as_str()])))
    }

    fn index(&mut self, depth: usize) -> String {
        match self.dice.below(60) {
            0 => self.variable(Any).to_owned(),
            1..=12 if depth > 0 => format!("{} * 0", self.expr(Integer, depth)),
            13..=18 => format!("resto(largo({}), 2)", self.variable(List)),
            19..=24 => "a / a".to_owned(),
            _ => self.dice.below(2).to_string(),
        }
    }

    fn condition(&mut self, depth: usize) -> String {
        let kind = self.dice.pick(&KINDS);
        let comparisons = ["es", "no es", "es menor a", "es mayor o igual a"];
        match self.dice.below(if depth == 0 { 1 } else { 4 }) {
            2 => format!(
                "{} {} {}",
                self.condition(depth - 1),
                self.dice.pick(&["y ademas", "o bien"]),
                self.condition(depth - 1)
            ),
            3 => format!("no ({})", self.condition(depth - 1)),
            _ => {
                let comparison = self.dice.pick(&comparisons[..if matches!(kind, List | Table | Any) { 2 } else { 4 }]);
                format!("({}) {comparison} ({})", self.expr(kind, 1), self.expr(kind, 1))
            }
        }
    }

    fn call(&mut self, wanted: Option<Kind>, depth: usize) -> Option<String> {
        let fitting: Vec<usize> = (0..self.functions.len())
            .filter(|&index| wanted.is_none_or(|kind| self.functions[index].1 == kind))
            .collect();
        let index = (!fitting.is_empty()).then(|| self.dice.pick(&fitting))?;
        let arguments: String = self.functions[index]
            .0
            .clone()
            .into_iter()
            .map(|kind| format!(", {}", self.expr(kind, depth - 1)))
            .collect();
        Some(format!("f{index}({}{arguments})", self.dice.pick(&["0", "1", "0", "1", "numero('1')", "0.5"])))
    }

    fn expr(&mut self, kind: Kind, depth: usize) -> String {
        let binary = |this: &mut Self, left: Kind, operators: &[&str], right: Kind| {
            let (operator, gap) = (this.dice.pick(operators), this.dice.gap());
            format!("({}{gap}{operator} {})", this.expr(left, depth - 1), this.expr(right, depth - 1))
        };
        if depth > 1 && matches!(kind, Integer | Text | List) && self.dice.one_in(40) {
            let links: String = (0..self.dice.links())
                .map(|link| format!(" + {}", self.expr(Integer, usize::from(link % 6 == 5))))
                .collect();
            return format!("({}{links})", self.expr(kind, 1));
        }
        if depth > 0 && self.dice.one_in(9) {
            return self.course_expr(kind, depth);
        }
        match (kind, self.dice.below(if depth == 0 { 3 } else { 10 })) {
            (_, 3 | 4) => self.call(Some(kind), depth).unwrap_or_else(|| self.expr(kind, depth - 1)),
            (Integer, 0) => self.dice.integer(),
            (Integer, 5) if self.dice.one_in(3) => format!("{0}[largo({0}) - 1]", self.variable(List)),
            (Integer, 5) => format!("{}[{}]", self.variable(List), self.index(depth - 1)),
            (Integer, 6) => {
                format!("largo({}) / 2 + resto({}, 3)", self.expr(Text, depth - 1), self.expr(Integer, depth - 1))
            }
            (Integer, 7..) => binary(self, Integer, &["+", "-", "*"], Integer),
            (Number, 0) => self.dice.pick(&["0.1", "-2.5", "7", "numero('4,0')"]).to_owned(),
            (Number, 5) => format!("-{} / {}", self.expr(Number, depth - 1), self.dice.pick(&["2", "0.5", "y"])),
            (Number, 6) => format!("decimal({})", self.expr(Integer, depth - 1)),
            (Number, 7..) => binary(self, Number, &["+", "-", "*"], Integer),
            (Text, 0) => self.dice.pick(&["'a'", "'ñu'", "'a long text that outgrows the short ones'"]).to_owned(),
            (Text, 5) => format!("{}[0]", self.variable(Text)),
            (Text, 6) => format!("texto({})", self.expr(Number, depth - 1)),
            (Text, 7) => format!("({} - 'a' + 'b' * 2)", self.expr(Text, depth - 1)),
            (Text, 8) => binary(self, Number, &["+"], Text),
            (Text, 9) => format!("('<' + {})", self.expr(Text, depth - 1)),
            (List, 0) => "[7, 8]".to_owned(),
            (List, 5) => format!("{}[{}]", self.variable(Table), self.index(depth - 1)),
            (List, 6) => format!("[{}, {}]", self.expr(Integer, depth - 1), self.expr(Integer, depth - 1)),
            (List, 7) => format!("([0] * 2 + ({} - {}))", self.expr(List, depth - 1), self.expr(List, depth - 1)),
            (List, 8..) => binary(self, List, &["+"], Integer),
            (Table, 5..) => format!("[{}, {}]", self.expr(List, depth - 1), self.expr(List, depth - 1)),
            (Any, 5) if self.dice.one_in(4) => binary(self, Any, &["+", "-", "/"], Any),
            (Any, 6) => format!("({} / 2)", self.expr(Text, depth - 1)),
            (Any, 0 | 7..) => {
                let other = self.dice.pick(&KINDS[..7]);
                self.expr(other, depth)
            }
            _ => self.variable(kind).to_owned(),
        }
    }
}
