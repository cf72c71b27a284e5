//! What can go wrong at run time. `wording` has the words for it.

use super::value::Value;
use crate::ir::{Settings, Site};

pub enum Problem {
    /// With the variable's name.
    Unset(String),
    NoResult,
    WrongKinds(Verb),
    WrongKind(Needed),
    WrongArgument {
        function: &'static str,
        needed: &'static str,
        position: usize,
        found: Value,
    },
    DivisionByZero,
    RemainderOfOthers,
    NegativeRepetition,
    PiecesTooShort,
    TooLargeForInteger,
    StepOfZero,
    BadStatus,
    CannotIndex,
    /// With the kind of the index.
    IndexIsNoInteger(&'static str),
    OutOfRange {
        index: i64,
        length: usize,
    },
    OnlyListsChange,
    /// With the kind of the element.
    ElementIsNoList {
        index: i64,
        kind: &'static str,
    },
    NullPointer,
    ElementIsGone {
        index: i64,
        length: usize,
    },
    NoPlace,
    DeletedCell,
    UnwrittenCell,
    EndOfInput,
    /// A line of input, or a text, and what it fails to be.
    BadNumber(String, Spelled),
    /// A front end's own words.
    Complaint(String),
    RecursionTooDeep,
    OutOfMemory,
    CannotWrite,
    Overflow,
    NegativeFactorial,
    FractionalFactorial,
}

#[derive(Clone, Copy)]
pub enum Verb {
    Add,
    Subtract,
    Multiply,
    Divide,
    Order,
}

#[derive(Clone, Copy)]
pub enum Needed {
    Number,
    Text,
    List,
    Sequence,
    Truth,
}

/// What is wrong with something that should spell a number.
#[derive(Clone, Copy)]
pub enum Spelled {
    NoInteger,
    HugeInteger,
    NoNumber,
    NoNumberYet,
    NoIntegerYet,
}

impl Spelled {
    /// Whether the program goes on to read another line.
    pub fn asks_again(self) -> bool {
        matches!(self, Spelled::NoNumberYet | Spelled::NoIntegerYet)
    }
}

/// A problem, where it arose, and the values of the operands that the site names.
pub struct Fault {
    pub problem: Problem,
    pub site: Site,
    pub operands: [Value; 2],
}

/// The result of a step that may stop the program.
pub type Outcome<Success = ()> = Result<Success, Box<Fault>>;

impl Problem {
    pub fn at(self, site: Site) -> Box<Fault> {
        self.about(site, &[])
    }

    pub fn about(self, site: Site, operands: &[Value]) -> Box<Fault> {
        let mut operands = [0, 1].map(|index| operands.get(index).cloned().unwrap_or_default());
        match self {
            // The values have no bearing on these.
            Problem::OutOfMemory | Problem::BadNumber(..) => operands = Default::default(),
            Problem::WrongArgument { position, .. } => {
                operands = [0, 1].map(|index| if index == position { operands[index].clone() } else { Value::Nothing });
            }
            Problem::IndexIsNoInteger(_) if !matches!(operands[1], Value::Nothing) => operands[0] = Value::Nothing,
            _ => {}
        }
        Box::new(Fault { problem: self, site, operands })
    }
}

pub fn kind_of(value: &Value, settings: Settings) -> &'static str {
    let (english, spanish) = match value {
        Value::Int(_) => ("an integer", "un número entero"),
        Value::Decimal(_) => ("a decimal", "un número decimal"),
        Value::Bool(_) => ("a truth value", "un valor de verdad"),
        Value::Text(_) => ("a text", "un texto"),
        Value::List(_) => ("a list", "una lista"),
        _ => ("another kind of value", "otra clase de valor"),
    };
    settings.speech.pick(english, spanish)
}
