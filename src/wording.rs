//! The words of each run-time message, for the interpreter and for the C runtime alike.
//!
//! The runtime writes `RT_SAY(OutOfRange)`, and the compiler puts the words there. So they are formats for C's `printf`.

use std::fmt::Display;

use crate::diagnostic::Speech;

#[derive(Clone, Copy, Debug, strum::EnumString)]
pub enum Words {
    // The frame of a message.
    Warning,
    Quote,
    OperandIs,
    CalledAt,
    EarlierCalls,
    DidYouMean,
    UseAppend,
    UseNumber,
    // Values and their kinds.
    True,
    False,
    AnInteger,
    ADecimal,
    ANumber,
    ATruthValue,
    TrueOrFalse,
    AText,
    AList,
    ATextOrAList,
    ADictionary,
    ARecord,
    Nil,
    AnotherKind,
    // Operations.
    Add,
    Subtract,
    Multiply,
    Divide,
    Order,
    // Problems.
    Unset,
    NoResult,
    WrongKinds,
    WrongKind,
    WrongArgument,
    DivisionByZero,
    RemainderOfOthers,
    NegativeRepetition,
    PiecesTooShort,
    TooLargeForInteger,
    StepOfZero,
    BadStatus,
    CannotIndex,
    IndexIsNoInteger,
    OutOfRange,
    CannotInsertThere,
    OnlyListsChange,
    ElementIsNoList,
    NoKey,
    MissingKey,
    MissingField,
    SortableKeys,
    CannotSortBy,
    WhichIsNotIn,
    NullPointer,
    ElementIsGone,
    NoPlace,
    DeletedCell,
    UnwrittenCell,
    EndOfInput,
    RecursionTooDeep,
    OutOfMemory,
    CannotWrite,
    Overflow,
    NegativeFactorial,
    FractionalFactorial,
    // What follows a line of input that is not what was asked for.
    NoInteger,
    HugeInteger,
    NoNumber,
    NoIntegerYet,
    NoNumberYet,
}

impl Words {
    /// The words with each `%s` or `%lld` replaced by the next of some details.
    pub fn say(self, speech: Speech, details: &[&dyn Display]) -> String {
        let mut pieces = self.format(speech).split('%');
        let mut said = pieces.next().unwrap_or_default().to_owned();
        for (piece, detail) in pieces.zip(details) {
            let after_mark = piece.strip_prefix('s').or(piece.strip_prefix("lld")).unwrap_or(piece);
            said += &format!("{detail}{after_mark}");
        }
        said
    }

    pub fn format(self, speech: Speech) -> &'static str {
        // Only prose speaks Spanish. What only it can meet, or never meets, has one wording.
        let only = |words: &'static str| (words, words);
        let (english, spanish) = match self {
            Words::Warning => ("warning", "aviso"),
            Words::Quote => ("\"", "'"),
            Words::OperandIs => ("      = `%s` is ", "      = `%s` vale "),
            Words::CalledAt => ("      = in `%s`, called at %s:%lld", "      = dentro de `%s`, llamada en %s:%lld"),
            Words::EarlierCalls => ("      = and earlier calls\n", "      = y otras llamadas anteriores\n"),
            Words::DidYouMean => only("      = ayuda: ¿quiso decir "),
            Words::UseAppend => {
                only("      = ayuda: una lista no crece sola; use `agregar`, o créela ya con su largo: `[0] * n`\n")
            }
            Words::UseNumber => {
                only("      = ayuda: para usar el número que está escrito en un texto, conviértalo con `numero(t)`\n")
            }

            Words::True => ("true", "verdadero"),
            Words::False => ("false", "falso"),
            Words::AnInteger => ("an integer", "un número entero"),
            Words::ADecimal => ("a decimal", "un número decimal"),
            Words::ANumber => ("a number", "un número"),
            Words::ATruthValue => ("a truth value", "un valor de verdad"),
            Words::TrueOrFalse => ("true or false", "verdadero o falso"),
            Words::AText => ("a text", "un texto"),
            Words::AList => ("a list", "una lista"),
            Words::ATextOrAList => ("a text or a list", "un texto o una lista"),
            Words::ADictionary => only("un diccionario"),
            Words::ARecord => only("un registro"),
            Words::Nil => only("nada"),
            Words::AnotherKind => ("another kind of value", "otra clase de valor"),

            Words::Add => ("add", "sumar"),
            Words::Subtract => ("subtract", "restar"),
            Words::Multiply => ("multiply", "multiplicar"),
            Words::Divide => ("divide", "dividir"),
            Words::Order => ("order", "comparar el orden de"),

            Words::Unset => ("`%s` has no value yet", "la variable `%s` todavía no tiene valor"),
            Words::NoResult => ("`%s` returned no value", "`%s` no devolvió ningún valor"),
            Words::WrongKinds => ("cannot %s %s and %s", "no se puede %s %s y %s"),
            Words::WrongKind => ("expected %s, but found %s", "aquí hace falta %s, pero hay %s"),
            Words::WrongArgument => only("`%s` necesita %s, pero recibió "),
            Words::DivisionByZero => ("division by zero", "división por cero"),
            Words::RemainderOfOthers => {
                ("a remainder needs two integers, not %s and %s", "el resto necesita dos enteros, no %s y %s")
            }
            Words::NegativeRepetition => {
                ("cannot repeat %s a negative number of times", "no se puede repetir %s una cantidad negativa de veces")
            }
            Words::PiecesTooShort => (
                "a text can only be cut by a number of at least 1",
                "un texto solo se puede dividir por un número mayor o igual a 1",
            ),
            Words::TooLargeForInteger => ("the number does not fit in an integer", "el número no cabe en un entero"),
            Words::StepOfZero => ("the step cannot be 0", "el paso no puede ser 0"),
            Words::BadStatus => (
                "the exit status must be an integer from 0 to 255",
                "el estado de salida debe ser un entero de 0 a 255",
            ),
            Words::CannotIndex => ("cannot index %s with %s", "no se puede indexar %s con %s"),
            Words::IndexIsNoInteger => {
                ("an index must be an integer, not %s", "un índice debe ser un número entero, no %s")
            }
            Words::OutOfRange => (
                "index %lld is out of range: the length is %lld, and indices count from 0",
                "el índice %lld está fuera de rango: el largo es %lld y se cuenta desde 0",
            ),
            Words::CannotInsertThere => only("no se puede insertar en el índice %lld: tiene que ser de 0 a %lld"),
            Words::OnlyListsChange => (
                "only a list's elements can be changed, and this is %s",
                "solo se pueden cambiar los elementos de una lista, y esto es %s",
            ),
            Words::ElementIsNoList => ("element %lld is %s, not a list", "el elemento %lld es %s, no una lista"),
            Words::NoKey => only("una clave es un entero, un texto, un valor de verdad o una lista de claves, y no "),
            Words::MissingKey => only("el diccionario no tiene la clave "),
            Words::MissingField => only("%s no tiene el campo `%s`"),
            Words::SortableKeys => only("ordenar por solo números o por solo textos"),
            Words::CannotSortBy => only("no se puede ordenar por "),
            Words::WhichIsNotIn => only(", que no está en el elemento "),
            Words::NullPointer => only("going through a null pointer"),
            Words::ElementIsGone => only("this leads to element %lld of an array whose length is now %lld"),
            Words::NoPlace => only("`%s` was passed by name, and its argument is not a place"),
            Words::DeletedCell => only("`%s` points to a cell that has already been deleted"),
            Words::UnwrittenCell => only("`%s` points to a cell that has never been written"),
            Words::EndOfInput => {
                ("the input ended where a value was needed", "la entrada se terminó y hacía falta leer un valor")
            }
            Words::RecursionTooDeep => (
                "the recursion is too deep; does it ever end?",
                "la recursión es demasiado profunda; ¿termina alguna vez?",
            ),
            Words::OutOfMemory => ("out of memory", "no queda memoria"),
            Words::CannotWrite => ("cannot write the output", "no se puede escribir la salida"),
            Words::Overflow => (
                "integer overflow: the result does not fit in 64 bits and wraps around",
                "desbordamiento: el resultado no cabe en un entero de 64 bits y da la vuelta",
            ),
            Words::NegativeFactorial => only("factorial of a negative number: using 0"),
            Words::FractionalFactorial => only("factorial of a fraction: using its floor"),

            Words::NoInteger => only("is not an integer"),
            Words::HugeInteger => only("is out of range for a 64-bit integer"),
            Words::NoNumber => ("is not a number", "no es un número"),
            Words::NoIntegerYet => ("is not an integer; try again", "no es un número entero; escriba otro"),
            Words::NoNumberYet => ("is not a number; try again", "no es un número; escriba otro"),
        };
        speech.pick(english, spanish)
    }
}
