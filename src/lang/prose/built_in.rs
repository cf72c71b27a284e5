//! The functions that exist unless the program defines their name.

use super::lexer::without_accents;
use crate::ir::{BuiltIn, Op};

pub struct Signature {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    pub op: Op,
}

impl Signature {
    /// `resto(a, b)`.
    pub fn written(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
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

/// What an editor says of one.
pub fn help(name: &str) -> &'static str {
    match name {
        "largo" => "Cuántas letras tiene un texto, o cuántos elementos una lista.",
        "resto" => "Lo que sobra al dividir dos enteros, con el signo de `a`.",
        "entero" => "El número sin sus decimales.",
        "decimal" => "El número como decimal.",
        "texto" => "El valor como texto, tal como se mostraría.",
        "numero" => "El número que está escrito en un texto.",
        "absoluto" => "El número sin signo.",
        "raiz" => "La raíz cuadrada.",
        "potencia" => "La base elevada a un exponente entero.",
        "redondear" => "El entero más cercano, o un decimal con esas cifras. Las mitades se alejan del cero.",
        "con_decimales" => "Un texto con el número y exactamente esas cifras decimales.",
        "azar" => "Un decimal desde 0 y menor que 1, o un entero entre dos, ambos incluidos.",
        "partir" => "La lista de las palabras de un texto, o de sus partes entre separadores.",
        "unir" => "Un texto con los elementos de una lista, y el separador entre ellos.",
        "posicion" => "Dónde aparece algo por primera vez en una lista o un texto, o -1.",
        "trozo" => "Esa parte de una lista o un texto, hasta donde haya.",
        "ordenar" => "Una copia ordenada: los números por su valor, y los textos como en un diccionario.",
        _ => "",
    }
}
