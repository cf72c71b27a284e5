//! What there is to know of a built-in function. `table.rs` has a row for each, and the rest of the compiler asks
//! the row: no pass names a function. Only prose has these, so their names and words are Spanish.

mod table;

pub use table::BuiltIn;

use super::Ty;

pub struct Row {
    /// Rows may share a name if they have different numbers of parameters. One with a space is an operator.
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub returns: Returns,
    pub source: Source,
    /// Whether it tests the elements of a list for equality, and so may have to compare lists.
    pub compares_elements: bool,
    /// Its function in the runtime. That may have forms for plain values, such as `rt_absolute_int`.
    pub c_name: &'static str,
    /// What an editor says of it.
    pub help: &'static str,
}

/// Its name, what it accepts, and the words for that: "`raiz` necesita *un número que no sea negativo*, pero…".
pub struct Parameter(pub &'static str, pub Accepts, pub &'static str);

/// A test of an argument. The interpreter has it in `arguments.rs`, and the runtime as `rt_is_` and this name.
#[derive(Clone, Copy, PartialEq, strum::AsRefStr)]
#[strum(serialize_all = "snake_case")]
pub enum Accepts {
    Number,
    NotNegative,
    Finite,
    /// A number whose nearest integer fits in 64 bits.
    Roundable,
    Int,
    /// An integer that is not negative.
    Natural,
    /// An integer from 0 to 15.
    Places,
    /// An integer that is not less than the first argument.
    IntFromFirst,
    Text,
    NonEmptyText,
    List,
    /// A text or a list.
    Sequence,
    /// A text if the first argument is one, and otherwise anything.
    PartOfFirst,
    Anything,
    NonZeroInt,
    /// The number of a character in Unicode.
    CodePoint,
    /// A text of one character.
    Letter,
    NumberOrText,
    /// A text if the first argument is one, and otherwise a number.
    SortableWithFirst,
    /// A list of only numbers.
    Numbers,
    /// As `Sortable`, with at least one element.
    NonEmptySortable,
    Positive,
    /// A number from -1 to 1.
    UpToOne,
    /// A number, which has no fraction if the first argument is negative.
    ExponentOfFirst,
    Dictionary,
    /// A text, a list or a dictionary.
    Collection,
    /// A list of only numbers, or of only texts.
    Sortable,
}

impl Accepts {
    /// Whether it takes numbers and no text, so that a text may only lack a conversion.
    pub fn wants_number(self) -> bool {
        use Accepts::*;
        match self {
            Number | NotNegative | Positive | UpToOne | Finite | Roundable | ExponentOfFirst => true,
            Int | Natural | NonZeroInt | Places | IntFromFirst | CodePoint => true,
            Text | NonEmptyText | Letter | NumberOrText | SortableWithFirst | PartOfFirst | Anything => false,
            List | Sequence | Collection | Dictionary | Numbers | Sortable | NonEmptySortable => false,
        }
    }

    /// Whether the test also looks at the first argument.
    pub fn looks_at_first(self) -> bool {
        matches!(
            self,
            Accepts::IntFromFirst | Accepts::ExponentOfFirst | Accepts::PartOfFirst | Accepts::SortableWithFirst
        )
    }
}

/// The rule for the result: its type, what it shares with the arguments, and how large it can be.
#[derive(Clone, Copy, PartialEq)]
pub enum Returns {
    /// A number, a truth value or a new text.
    Always(Ty),
    /// An index, or -1.
    Position,
    /// An integer from the first argument to the second.
    IntBetween,
    /// The first argument, or its negation.
    NumberLikeFirst,
    /// The first argument to the second. An integer may give a decimal, unless that is a literal and not negative.
    Power,
    /// The sum of a list of numbers, which is the integer 0 if there are none.
    Total,
    /// A number or a text out of a list.
    ElementOfFirst,
    /// One of two numbers or texts.
    EitherArgument,
    /// A new list of new texts.
    Texts,
    /// A new text or list, made of the first argument's characters or elements.
    SequenceLikeFirst,
    /// The same for a run of them in their order. If nothing holds the argument, it is cut down in place.
    StretchOfFirst,
    /// As `SequenceLikeFirst`, for a function that takes only lists.
    ListLikeFirst,
    /// A new list of the keys of a dictionary, or of its values.
    Keys,
    Values,
    /// One of its values, or else the last argument.
    ElementOrLast,
}

/// What the result depends on. A call that depends on more than its arguments is never moved, repeated or left out.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Arguments,
    Chance,
    Input,
}
