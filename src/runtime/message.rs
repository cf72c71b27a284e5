//! What can go wrong at run time. `report` puts it into words.

use super::value::Value;
use crate::ir::Site;
use crate::wording::Words;

pub enum Problem {
    /// One whose words need no details.
    Plain(Words),
    /// With the variable's name.
    Unset(String),
    NoResult,
    /// With the operation that cannot be done.
    WrongKinds(Words),
    /// With the kind that was needed.
    WrongKind(Words),
    WrongArgument {
        function: &'static str,
        needed: &'static str,
        wants_number: bool,
        position: usize,
        found: Value,
    },
    RemainderOfOthers,
    NegativeRepetition,
    CannotIndex,
    /// With the kind of the index.
    IndexIsNoInteger(Words),
    OutOfRange {
        index: i64,
        length: usize,
    },
    /// The same, where a value was to be stored.
    PastTheEnd {
        index: i64,
        length: usize,
    },
    CannotInsertThere {
        index: i64,
        length: usize,
    },
    OnlyListsChange,
    NoKey(Value),
    MissingKey,
    MissingField,
    CannotSortBy {
        selector: Value,
        element: Value,
    },
    /// With the kind of the element.
    ElementIsNoList {
        index: i64,
        kind: Words,
    },
    ElementIsGone {
        index: i64,
        length: usize,
    },
    NoPlace,
    DeletedCell,
    UnwrittenCell,
    /// A line of input, or a text, and what it fails to be.
    BadNumber(String, Words),
    /// The same where the program goes on to read another line.
    NoNumberYet(String, Words),
    /// A front end's own words.
    Complaint(String),
    /// There is no room for another call. The calls in progress tell whether a recursion is to blame.
    NoStack,
    /// The host has no line to give, and cannot wait for one.
    NoLineYet,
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
    /// Running out of something is no value's doing.
    pub fn may_show_a_value(&self) -> bool {
        use Words::{CannotWrite, EndOfInput, OutOfMemory, RecursionTooDeep};
        !matches!(self, Problem::NoStack | Problem::Plain(OutOfMemory | RecursionTooDeep | EndOfInput | CannotWrite))
    }

    pub fn at(self, site: Site) -> Box<Fault> {
        self.about(site, &[])
    }

    pub fn about(self, site: Site, operands: &[Value]) -> Box<Fault> {
        let mut operands = [0, 1].map(|index| operands.get(index).cloned().unwrap_or_default());
        // A message shows only the values that have a bearing on it.
        if let Problem::Plain(Words::OutOfMemory)
        | Problem::BadNumber(..)
        | Problem::NoKey(_)
        | Problem::CannotSortBy { .. } = self
        {
            operands = Default::default();
        } else if let Problem::WrongArgument { position, .. } = self {
            operands = [0, 1].map(|index| if index == position { operands[index].clone() } else { Value::Nothing });
        } else if let Problem::OnlyListsChange | Problem::WrongKind(_) | Problem::MissingField = self {
            operands[1] = Value::Nothing;
        } else if matches!(self, Problem::IndexIsNoInteger(_)) && !matches!(operands[1], Value::Nothing) {
            operands[0] = Value::Nothing;
        }
        Box::new(Fault { problem: self, site, operands })
    }
}

pub fn kind_of(value: &Value) -> Words {
    match value {
        Value::Int(_) => Words::AnInteger,
        Value::Decimal(_) => Words::ADecimal,
        Value::Bool(_) => Words::ATruthValue,
        Value::Text(_) => Words::AText,
        Value::List(_) => Words::AList,
        Value::Dictionary(_) => Words::ADictionary,
        Value::Record(_) => Words::ARecord,
        Value::Nil => Words::Nil,
        Value::Nothing | Value::Field(_) | Value::Char(_) | Value::Pointer(_) | Value::Cell(_) | Value::Thunk(_) => {
            Words::AnotherKind
        }
    }
}
