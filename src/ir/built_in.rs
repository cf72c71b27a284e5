//! The built-in functions of a first course. Each checks its own arguments.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BuiltIn {
    Absolute,
    SquareRoot,
    Power,
    /// The same with an exponent that is known not to be negative, so that an integer gives an integer.
    NaturalPower,
    Round,
    RoundTo,
    /// A number as a text with so many decimal places.
    WithPlaces,
    RandomBetween,
    RandomFraction,
    /// The pieces of a text between the occurrences of another.
    Pieces,
    Words,
    JoinAll,
    Position,
    Slice,
    Sort,
}
