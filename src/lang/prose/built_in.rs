//! The functions that exist unless the program defines their name.

use super::lexer::without_accents;
use crate::ir::{BuiltIn, Op};

pub struct Signature {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    pub op: Op,
}

const fn function(name: &'static str, parameters: &'static [&'static str], op: Op) -> Signature {
    Signature { name, parameters, op }
}

/// A name has a row for each number of arguments that it takes.
pub const SIGNATURES: [Signature; 20] = [
    function("largo", &["x"], Op::Length),
    function("resto", &["a", "b"], Op::Remainder),
    function("entero", &["n"], Op::ToInt),
    function("decimal", &["n"], Op::ToDecimal),
    function("texto", &["x"], Op::ToText),
    function("numero", &["t"], Op::ParseNumber),
    function("absoluto", &["n"], Op::BuiltIn(BuiltIn::Absolute)),
    function("raiz", &["n"], Op::BuiltIn(BuiltIn::SquareRoot)),
    function("potencia", &["base", "exponente"], Op::BuiltIn(BuiltIn::Power)),
    function("redondear", &["n"], Op::BuiltIn(BuiltIn::Round)),
    function("redondear", &["n", "cifras"], Op::BuiltIn(BuiltIn::RoundTo)),
    function("con_decimales", &["n", "cifras"], Op::BuiltIn(BuiltIn::WithPlaces)),
    function("azar", &[], Op::BuiltIn(BuiltIn::RandomFraction)),
    function("azar", &["desde", "hasta"], Op::BuiltIn(BuiltIn::RandomBetween)),
    function("partir", &["texto"], Op::BuiltIn(BuiltIn::Words)),
    function("partir", &["texto", "separador"], Op::BuiltIn(BuiltIn::Pieces)),
    function("unir", &["lista", "separador"], Op::BuiltIn(BuiltIn::JoinAll)),
    function("posicion", &["x", "buscado"], Op::BuiltIn(BuiltIn::Position)),
    function("trozo", &["x", "inicio", "cuantos"], Op::BuiltIn(BuiltIn::Slice)),
    function("ordenar", &["lista"], Op::BuiltIn(BuiltIn::Sort)),
];

/// The rows of a name, which may be written with its accents.
pub fn named(name: &str) -> Vec<&'static Signature> {
    let name = without_accents(name);
    SIGNATURES.iter().filter(|signature| signature.name == name).collect()
}
