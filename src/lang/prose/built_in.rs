//! The functions that exist unless the program defines their name.

use std::sync::LazyLock;

use strum::VariantArray;

use super::lexer::without_accents;
use crate::ir::{Accepts, BuiltIn, Op, Parameter};

pub struct Signature {
    pub name: &'static str,
    pub parameters: Vec<&'static str>,
    pub op: Op,
    /// What an editor says of it.
    pub help: &'static str,
}

impl Signature {
    pub fn takes_dictionary(&self) -> bool {
        let Op::BuiltIn(function) = self.op else { return false };
        function.row().parameters.iter().any(|&Parameter(_, accepts, _)| accepts == Accepts::Dictionary)
    }

    /// `resto(a, b)`.
    pub fn written(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
}

/// These are operations of the IR, which other languages write in other ways.
const OPERATIONS: [(&str, &[&str], Op, &str); 8] = [
    ("largo", &["x"], Op::Length, "Cuántas letras tiene un texto, o cuántos elementos una lista."),
    ("resto", &["a", "b"], Op::Remainder, "Lo que sobra al dividir dos enteros, con el signo de `a`."),
    ("entero", &["n"], Op::ToInt, "El número sin sus decimales."),
    ("decimal", &["n"], Op::ToDecimal, "El número como decimal."),
    ("texto", &["x"], Op::ToText, "El valor como texto, tal como se mostraría."),
    ("mayusculas", &["t"], Op::Upper, "El texto en mayúsculas."),
    ("minusculas", &["t"], Op::Lower, "El texto en minúsculas."),
    ("numero", &["t"], Op::ParseNumber, "El número que está escrito en un texto."),
];

/// A name has one for each number of arguments that it takes, and those stand together.
pub static SIGNATURES: LazyLock<Vec<Signature>> = LazyLock::new(|| {
    let operations =
        OPERATIONS.map(|(name, parameters, op, help)| Signature { name, parameters: parameters.to_vec(), op, help });
    let functions = BuiltIn::VARIANTS.iter().filter(|function| !function.row().name.contains(' ')).map(|&function| {
        let row = function.row();
        let parameters = row.parameters.iter().map(|parameter| parameter.0).collect();
        Signature { name: row.name, parameters, op: Op::BuiltIn(function), help: row.help }
    });
    operations.into_iter().chain(functions).collect()
});

/// The signatures of a name, which may be written with its accents.
pub fn named(name: &str) -> Vec<&'static Signature> {
    let name = without_accents(name);
    SIGNATURES.iter().filter(|signature| signature.name == name).collect()
}

/// What a call of a name with so many arguments does.
pub fn called(name: &str, arguments: usize) -> Option<Op> {
    named(name).into_iter().find(|signature| signature.parameters.len() == arguments).map(|signature| signature.op)
}
