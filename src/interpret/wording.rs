//! The words for each run-time message.

use super::message::{Fault, Needed, Problem, Spelled, Verb, kind_of};
use super::spell::Spelling;
use super::value::Value;
use crate::ir::Settings;
use crate::source::{Source, Span};

/// How many characters of a value a message shows.
const EXCERPT_LENGTH: usize = 60;

/// Puts messages into words.
pub struct Wording<'s> {
    pub source: &'s Source,
    pub settings: Settings,
}

impl Wording<'_> {
    pub fn error(&self, fault: &Fault) -> String {
        self.message("error", fault)
    }

    pub fn warning(&self, fault: &Fault) -> String {
        self.message(self.settings.speech.pick("warning", "aviso"), fault)
    }

    /// One of the calls that led to an error.
    pub fn call(&self, function: &str, at: u32) -> String {
        let place = self.source.place_of(at);
        let english = format!("in `{function}`, called at {place}");
        let spanish = format!("dentro de `{function}`, llamada en {place}");
        note(&self.settings.speech.pick(english, spanish)) + &self.quote(at)
    }

    pub fn earlier_calls(&self) -> String {
        note(self.settings.speech.pick("and earlier calls", "y otras llamadas anteriores"))
    }

    fn message(&self, severity: &str, fault: &Fault) -> String {
        let line = self.source.line_of(fault.site.at);
        let mut message = format!("{}:{line}: {severity}: {}\n", self.source.name, self.headline(fault));
        if !matches!(fault.problem, Problem::BadNumber(_, spelled) if spelled.asks_again()) {
            message += &self.quote(fault.site.at);
        }
        for (&span, value) in fault.site.operands.iter().zip(&fault.operands) {
            if span != Span::NONE && !matches!(value, Value::Nothing | Value::Cell(_) | Value::Thunk(_)) {
                message += &self.operand(span, value);
            }
        }
        message
    }

    fn quote(&self, at: u32) -> String {
        let line = self.source.line_of(at);
        format!("{line:5} | {}\n", self.source.shown_line(line))
    }

    fn operand(&self, span: Span, value: &Value) -> String {
        let verb = self.settings.speech.pick("is", "vale");
        note(&format!("`{}` {verb} {}", self.source.excerpt(span), self.shown(value)))
    }

    fn shown(&self, value: &Value) -> String {
        let quote = if matches!(value, Value::Text(_)) { self.settings.speech.pick("\"", "'") } else { "" };
        let letters = Spelling::of(value, self.settings).flat_map(|piece| piece.chars().collect::<Vec<_>>());
        format!("{quote}{}{quote}", excerpt(letters))
    }

    fn headline(&self, Fault { problem, site, operands }: &Fault) -> String {
        // Only prose speaks Spanish, so what it cannot meet has no translation.
        macro_rules! say {
            ($english:literal) => {
                format!($english)
            };
            ($english:literal, $spanish:literal) => {
                self.settings.speech.pick(format!($english), format!($spanish))
            };
        }
        let [first, second] = operands.each_ref().map(|value| kind_of(value, self.settings));
        let name = self.source.excerpt(site.operands[0]);
        match problem {
            Problem::Unset(name) => say!("`{name}` has no value yet", "la variable `{name}` todavía no tiene valor"),
            Problem::NoResult => say!("`{name}` returned no value", "`{name}` no devolvió ningún valor"),
            Problem::WrongKinds(verb) => {
                let verb = match verb {
                    Verb::Add => say!("add", "sumar"),
                    Verb::Subtract => say!("subtract", "restar"),
                    Verb::Multiply => say!("multiply", "multiplicar"),
                    Verb::Divide => say!("divide", "dividir"),
                    Verb::Order => say!("order", "comparar el orden de"),
                };
                say!("cannot {verb} {first} and {second}", "no se puede {verb} {first} y {second}")
            }
            Problem::WrongKind(needed) => {
                let needed = match needed {
                    Needed::Number => say!("a number", "un número"),
                    Needed::Text => say!("a text", "un texto"),
                    Needed::List => say!("a list", "una lista"),
                    Needed::Truth => say!("true or false", "verdadero o falso"),
                    Needed::Sequence => say!("a text or a list", "un texto o una lista"),
                };
                say!("expected {needed}, but found {first}", "aquí hace falta {needed}, pero hay {first}")
            }
            Problem::WrongArgument { function, needed, found, .. } => {
                format!("`{function}` necesita {needed}, pero recibió {}", self.shown(found))
            }
            Problem::DivisionByZero => say!("division by zero", "división por cero"),
            Problem::RemainderOfOthers => say!(
                "a remainder needs two integers, not {first} and {second}",
                "el resto necesita dos enteros, no {first} y {second}"
            ),
            Problem::NegativeRepetition => {
                let repeated = if operands[0].as_number().is_some() { second } else { first };
                say!(
                    "cannot repeat {repeated} a negative number of times",
                    "no se puede repetir {repeated} una cantidad negativa de veces"
                )
            }
            Problem::PiecesTooShort => say!(
                "a text can only be cut by a number of at least 1",
                "un texto solo se puede dividir por un número mayor o igual a 1"
            ),
            Problem::TooLargeForInteger => {
                say!("the number does not fit in an integer", "el número no cabe en un entero")
            }
            Problem::StepOfZero => say!("the step cannot be 0", "el paso no puede ser 0"),
            Problem::BadStatus => say!(
                "the exit status must be an integer from 0 to 255",
                "el estado de salida debe ser un entero de 0 a 255"
            ),
            Problem::CannotIndex => {
                say!("cannot index {first} with {second}", "no se puede indexar {first} con {second}")
            }
            Problem::IndexIsNoInteger(kind) => {
                say!("an index must be an integer, not {kind}", "un índice debe ser un número entero, no {kind}")
            }
            Problem::OutOfRange { index, length } => say!(
                "index {index} is out of range: the length is {length}, and indices count from 0",
                "el índice {index} está fuera de rango: el largo es {length} y se cuenta desde 0"
            ),
            Problem::OnlyListsChange => say!(
                "only a list's elements can be changed, and this is {first}",
                "solo se pueden cambiar los elementos de una lista, y esto es {first}"
            ),
            Problem::ElementIsNoList { index, kind } => {
                say!("element {index} is {kind}, not a list", "el elemento {index} es {kind}, no una lista")
            }
            Problem::NullPointer => say!("going through a null pointer"),
            Problem::ElementIsGone { index, length } => {
                say!("this leads to element {index} of an array whose length is now {length}")
            }
            Problem::NoPlace => say!("`{name}` was passed by name, and its argument is not a place"),
            Problem::DeletedCell => say!("`{name}` points to a cell that has already been deleted"),
            Problem::UnwrittenCell => say!("`{name}` points to a cell that has never been written"),
            Problem::EndOfInput => {
                say!("the input ended where a value was needed", "la entrada se terminó y hacía falta leer un valor")
            }
            Problem::BadNumber(line, spelled) => {
                let line = excerpt(line.chars());
                match spelled {
                    Spelled::NoInteger => say!("`{line}` is not an integer"),
                    Spelled::HugeInteger => say!("`{line}` is out of range for a 64-bit integer"),
                    Spelled::NoNumber => say!("`{line}` is not a number", "`{line}` no es un número"),
                    Spelled::NoIntegerYet => {
                        say!("`{line}` is not an integer; try again", "`{line}` no es un número entero; escriba otro")
                    }
                    Spelled::NoNumberYet => {
                        say!("`{line}` is not a number; try again", "`{line}` no es un número; escriba otro")
                    }
                }
            }
            Problem::Complaint(complaint) => complaint.clone(),
            Problem::RecursionTooDeep => say!(
                "the recursion is too deep; does it ever end?",
                "la recursión es demasiado profunda; ¿termina alguna vez?"
            ),
            Problem::OutOfMemory => say!("out of memory", "no queda memoria"),
            Problem::CannotWrite => say!("cannot write the output", "no se puede escribir la salida"),
            Problem::Overflow => say!(
                "integer overflow: the result does not fit in 64 bits and wraps around",
                "desbordamiento: el resultado no cabe en un entero de 64 bits y da la vuelta"
            ),
            Problem::NegativeFactorial => say!("factorial of a negative number: using 0"),
            Problem::FractionalFactorial => say!("factorial of a fraction: using its floor"),
        }
    }
}

fn note(text: &str) -> String {
    format!("      = {text}\n")
}

/// The start of a value, on one line.
fn excerpt(mut letters: impl Iterator<Item = char>) -> String {
    let start: String = letters.by_ref().take(EXCERPT_LENGTH).collect();
    start.replace('\n', "\\n") + if letters.next().is_some() { "..." } else { "" }
}
