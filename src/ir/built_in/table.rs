//! The built-in functions, a row each. `docs/architecture.md` has the recipe for adding one.

use super::Accepts::*;
use super::Returns::{self, Always};
use super::{Parameter, Row, Source};
use crate::ir::Ty;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::VariantArray)]
pub enum BuiltIn {
    Absolute,
    SquareRoot,
    Power,
    Round,
    RoundTo,
    WithPlaces,
    RandomFraction,
    RandomBetween,
    Words,
    Pieces,
    JoinAll,
    Position,
    Slice,
    Reverse,
    Greatest,
    GreaterOf,
    Least,
    LesserOf,
    Total,
    Modulo,
    Floor,
    Ceiling,
    Trim,
    Replace,
    AlignLeft,
    AlignRight,
    CodeOf,
    LetterOf,
    SpellsNumber,
    HasInput,
    Pi,
    Sine,
    Cosine,
    Tangent,
    Arcsine,
    Arccosine,
    Arctangent,
    Logarithm,
    Exponential,
    Keys,
    Values,
    GetOr,
    IsIn,
    Sort,
    SortBy,
}

const FINITE: Parameter = Parameter("n", Finite, "un número finito");
const PLACES: Parameter = Parameter("cifras", Places, "una cantidad entera de cifras, de 0 a 15");
const ROUNDABLE: Parameter = Parameter("n", Roundable, "un número que quepa en un entero");
const ANYTHING: Parameter = Parameter("x", Anything, "");
const WIDTH: Parameter = Parameter("ancho", Int, "un ancho entero");
const CANDIDATES: &[Parameter] =
    &[Parameter("lista", NonEmptySortable, "una lista no vacía de solo números o de solo textos")];
const RIVALS: &[Parameter] = &[
    Parameter("a", NumberOrText, "dos números o dos textos"),
    Parameter("b", SortableWithFirst, "dos números o dos textos"),
];
const RATIO: Parameter = Parameter("n", UpToOne, "un número de -1 a 1");
const NUMBER: Parameter = Parameter("n", Number, "un número");
const DICTIONARY: Parameter = Parameter("diccionario", Dictionary, "un diccionario");
const TEXT: Parameter = Parameter("texto", Text, "un texto");
const SEQUENCE: Parameter = Parameter("x", Sequence, "un texto o una lista");

impl BuiltIn {
    #[rustfmt::skip]
    pub fn row(self) -> &'static Row {
        match self {
            BuiltIn::Absolute => &Row {
                name: "absoluto", parameters: &[NUMBER],
                returns: Returns::NumberLikeFirst, source: Source::Arguments, compares_elements: false,
                c_name: "rt_absolute", help: "El número sin signo.",
            },
            BuiltIn::SquareRoot => &Row {
                name: "raiz", parameters: &[Parameter("n", NotNegative, "un número que no sea negativo")],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_square_root", help: "La raíz cuadrada.",
            },
            BuiltIn::Power => &Row {
                name: "potencia", parameters: &[
                    Parameter("base", Number, "un número como base"),
                    Parameter("exponente", ExponentOfFirst, "un número como exponente, entero si la base es negativa"),
                ],
                returns: Returns::Power, source: Source::Arguments, compares_elements: false,
                c_name: "rt_power", help: "La base elevada al exponente.",
            },
            BuiltIn::Round => &Row {
                name: "redondear", parameters: &[ROUNDABLE],
                returns: Always(Ty::Int), source: Source::Arguments, compares_elements: false,
                c_name: "rt_round", help: "El entero más cercano. Las mitades se alejan del cero.",
            },
            BuiltIn::RoundTo => &Row {
                name: "redondear", parameters: &[FINITE, PLACES],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_round_to", help: "Con `cifras`, un decimal con esas cifras.",
            },
            BuiltIn::WithPlaces => &Row {
                name: "con_decimales", parameters: &[FINITE, PLACES],
                returns: Always(Ty::Text), source: Source::Arguments, compares_elements: false,
                c_name: "rt_with_places", help: "Un texto con el número y exactamente esas cifras decimales.",
            },
            BuiltIn::RandomFraction => &Row {
                name: "azar", parameters: &[],
                returns: Always(Ty::Decimal), source: Source::Chance, compares_elements: false,
                c_name: "rt_random_fraction", help: "Un decimal desde 0 y menor que 1.",
            },
            BuiltIn::RandomBetween => &Row {
                name: "azar", parameters: &[
                    Parameter("desde", Int, "dos números enteros"),
                    Parameter("hasta", IntFromFirst, "un segundo entero que no sea menor que el primero"),
                ],
                returns: Returns::IntBetween, source: Source::Chance, compares_elements: false,
                c_name: "rt_random", help: "Con dos enteros, uno entre ellos, ambos incluidos.",
            },
            BuiltIn::Words => &Row {
                name: "partir", parameters: &[TEXT],
                returns: Returns::Texts, source: Source::Arguments, compares_elements: false,
                c_name: "rt_words", help: "La lista de las palabras de un texto.",
            },
            BuiltIn::Pieces => &Row {
                name: "partir", parameters: &[
                    TEXT,
                    Parameter("separador", NonEmptyText, "como separador un texto que no esté vacío"),
                ],
                returns: Returns::Texts, source: Source::Arguments, compares_elements: false,
                c_name: "rt_pieces", help: "Con `separador`, la de sus partes entre separadores.",
            },
            BuiltIn::JoinAll => &Row {
                name: "unir", parameters: &[
                    Parameter("lista", List, "una lista"),
                    Parameter("separador", Text, "un texto como separador"),
                ],
                returns: Always(Ty::Text), source: Source::Arguments, compares_elements: false,
                c_name: "rt_join_all", help: "Un texto con los elementos de una lista, y el separador entre ellos.",
            },
            BuiltIn::Position => &Row {
                name: "posicion", parameters: &[
                    SEQUENCE,
                    Parameter("buscado", PartOfFirst, "un texto para buscar en un texto"),
                ],
                returns: Returns::Position, source: Source::Arguments, compares_elements: true,
                c_name: "rt_position", help: "Dónde aparece algo por primera vez en una lista o un texto, o -1.",
            },
            BuiltIn::Slice => &Row {
                name: "trozo", parameters: &[
                    SEQUENCE,
                    Parameter("inicio", Natural, "un inicio entero que no sea negativo"),
                    Parameter("cuantos", Natural, "una cantidad entera que no sea negativa"),
                ],
                returns: Returns::StretchOfFirst, source: Source::Arguments, compares_elements: false,
                c_name: "rt_slice", help: "Esa parte de una lista o un texto, hasta donde haya.",
            },
            BuiltIn::Reverse => &Row {
                name: "invertir", parameters: &[SEQUENCE],
                returns: Returns::SequenceLikeFirst, source: Source::Arguments, compares_elements: false,
                c_name: "rt_reverse", help: "Una copia de una lista o un texto, de atrás hacia adelante.",
            },
            BuiltIn::Greatest => &Row {
                name: "maximo", parameters: CANDIDATES,
                returns: Returns::ElementOfFirst, source: Source::Arguments, compares_elements: false,
                c_name: "rt_greatest", help: "El mayor elemento de una lista, en el orden de `ordenar`.",
            },
            BuiltIn::GreaterOf => &Row {
                name: "maximo", parameters: RIVALS,
                returns: Returns::EitherArgument, source: Source::Arguments, compares_elements: false,
                c_name: "rt_greater_of", help: "O el mayor de dos valores.",
            },
            BuiltIn::Least => &Row {
                name: "minimo", parameters: CANDIDATES,
                returns: Returns::ElementOfFirst, source: Source::Arguments, compares_elements: false,
                c_name: "rt_least", help: "El menor elemento de una lista, en el orden de `ordenar`.",
            },
            BuiltIn::LesserOf => &Row {
                name: "minimo", parameters: RIVALS,
                returns: Returns::EitherArgument, source: Source::Arguments, compares_elements: false,
                c_name: "rt_lesser_of", help: "O el menor de dos valores.",
            },
            BuiltIn::Total => &Row {
                name: "suma", parameters: &[Parameter("lista", Numbers, "una lista de solo números")],
                returns: Returns::Total, source: Source::Arguments, compares_elements: false,
                c_name: "rt_total", help: "La suma de los números de una lista.",
            },
            BuiltIn::Modulo => &Row {
                name: "modulo", parameters: &[
                    Parameter("a", Int, "dos números enteros"),
                    Parameter("b", NonZeroInt, "un divisor entero que no sea 0"),
                ],
                returns: Always(Ty::Int), source: Source::Arguments, compares_elements: false,
                c_name: "rt_modulo", help: "Lo que sobra al dividir dos enteros, con el signo de `b`.",
            },
            BuiltIn::Floor => &Row {
                name: "piso", parameters: &[ROUNDABLE],
                returns: Always(Ty::Int), source: Source::Arguments, compares_elements: false,
                c_name: "rt_floor", help: "El mayor entero que no supera al número.",
            },
            BuiltIn::Ceiling => &Row {
                name: "techo", parameters: &[ROUNDABLE],
                returns: Always(Ty::Int), source: Source::Arguments, compares_elements: false,
                c_name: "rt_ceiling", help: "El menor entero que no está por debajo del número.",
            },
            BuiltIn::Trim => &Row {
                name: "recortar", parameters: &[TEXT],
                returns: Always(Ty::Text), source: Source::Arguments, compares_elements: false,
                c_name: "rt_trim", help: "El texto sin los espacios de sus extremos.",
            },
            BuiltIn::Replace => &Row {
                name: "reemplazar", parameters: &[
                    TEXT,
                    Parameter("viejo", NonEmptyText, "buscar un texto que no esté vacío"),
                    Parameter("nuevo", Text, "un texto para poner en su lugar"),
                ],
                returns: Always(Ty::Text), source: Source::Arguments, compares_elements: false,
                c_name: "rt_replace", help: "El texto con `nuevo` en el lugar de cada `viejo`.",
            },
            BuiltIn::AlignLeft => &Row {
                name: "a_la_izquierda", parameters: &[ANYTHING, WIDTH],
                returns: Always(Ty::Text), source: Source::Arguments, compares_elements: false,
                c_name: "rt_align_left", help: "El valor como texto, con espacios detrás hasta llenar el ancho.",
            },
            BuiltIn::AlignRight => &Row {
                name: "a_la_derecha", parameters: &[ANYTHING, WIDTH],
                returns: Always(Ty::Text), source: Source::Arguments, compares_elements: false,
                c_name: "rt_align_right", help: "El valor como texto, con espacios delante hasta llenar el ancho.",
            },
            BuiltIn::CodeOf => &Row {
                name: "codigo", parameters: &[Parameter("letra", Letter, "un texto de una sola letra")],
                returns: Always(Ty::Int), source: Source::Arguments, compares_elements: false,
                c_name: "rt_code_of", help: "El número de una letra en Unicode.",
            },
            BuiltIn::LetterOf => &Row {
                name: "caracter", parameters: &[Parameter("n", CodePoint, "el número de una letra de Unicode")],
                returns: Always(Ty::Text), source: Source::Arguments, compares_elements: false,
                c_name: "rt_letter_of", help: "La letra que tiene ese número en Unicode.",
            },
            BuiltIn::SpellsNumber => &Row {
                name: "es_numero", parameters: &[TEXT],
                returns: Always(Ty::Bool), source: Source::Arguments, compares_elements: false,
                c_name: "rt_is_numeral", help: "Si `numero` puede convertir el texto.",
            },
            BuiltIn::HasInput => &Row {
                name: "hay_entrada", parameters: &[],
                returns: Always(Ty::Bool), source: Source::Input, compares_elements: false,
                c_name: "rt_has_more_input", help: "Si queda algo por leer, además de espacios y renglones vacíos.",
            },
            BuiltIn::Pi => &Row {
                name: "pi", parameters: &[],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_pi", help: "El número π.",
            },
            BuiltIn::Sine => &Row {
                name: "seno", parameters: &[FINITE],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_sine", help: "El seno de un ángulo en radianes.",
            },
            BuiltIn::Cosine => &Row {
                name: "coseno", parameters: &[FINITE],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_cosine", help: "El coseno de un ángulo en radianes.",
            },
            BuiltIn::Tangent => &Row {
                name: "tangente", parameters: &[FINITE],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_tangent", help: "La tangente de un ángulo en radianes.",
            },
            BuiltIn::Arcsine => &Row {
                name: "arcoseno", parameters: &[RATIO],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_arcsine", help: "El ángulo que tiene ese seno, en radianes.",
            },
            BuiltIn::Arccosine => &Row {
                name: "arcocoseno", parameters: &[RATIO],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_arccosine", help: "El ángulo que tiene ese coseno, en radianes.",
            },
            BuiltIn::Arctangent => &Row {
                name: "arcotangente", parameters: &[NUMBER],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_arctangent", help: "El ángulo que tiene esa tangente, en radianes.",
            },
            BuiltIn::Logarithm => &Row {
                name: "logaritmo", parameters: &[Parameter("n", Positive, "un número mayor que 0")],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_logarithm", help: "El logaritmo en base e.",
            },
            BuiltIn::Exponential => &Row {
                name: "exponencial", parameters: &[NUMBER],
                returns: Always(Ty::Decimal), source: Source::Arguments, compares_elements: false,
                c_name: "rt_exponential", help: "El número e elevado a `n`.",
            },
            BuiltIn::Keys => &Row {
                name: "claves", parameters: &[DICTIONARY],
                returns: Returns::Keys, source: Source::Arguments, compares_elements: false,
                c_name: "rt_keys", help: "La lista de las claves, en el orden en que se agregaron.",
            },
            BuiltIn::Values => &Row {
                name: "valores", parameters: &[DICTIONARY],
                returns: Returns::Values, source: Source::Arguments, compares_elements: false,
                c_name: "rt_values", help: "La lista de los valores, en el orden de sus claves.",
            },
            BuiltIn::GetOr => &Row {
                name: "obtener", parameters: &[
                    DICTIONARY,
                    Parameter("clave", Anything, ""),
                    Parameter("si_falta", Anything, ""),
                ],
                returns: Returns::ElementOrLast, source: Source::Arguments, compares_elements: false,
                c_name: "rt_get_or", help: "El valor de la clave, o `si_falta` si no está.",
            },
            BuiltIn::IsIn => &Row {
                name: "esta en", parameters: &[
                    ANYTHING,
                    Parameter("donde", Collection, "una lista, un texto o un diccionario"),
                ],
                returns: Always(Ty::Bool), source: Source::Arguments, compares_elements: true,
                c_name: "rt_is_in", help: "",
            },
            BuiltIn::Sort => &Row {
                name: "ordenar", parameters: &[Parameter("lista", Sortable, "una lista de solo números o de solo textos")],
                returns: Returns::ListLikeFirst, source: Source::Arguments, compares_elements: false,
                c_name: "rt_sort",
                help: "Una copia ordenada: los números por su valor, y los textos como en un diccionario.",
            },
            BuiltIn::SortBy => &Row {
                name: "ordenar", parameters: &[Parameter("lista", List, "una lista"), Parameter("clave", Anything, "")],
                returns: Returns::ListLikeFirst, source: Source::Arguments, compares_elements: false,
                c_name: "rt_sort_by", help: "Con `clave`, por ese índice, esa clave o ese campo de cada elemento.",
            },
        }
    }
}
