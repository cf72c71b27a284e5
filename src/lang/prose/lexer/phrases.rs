//! The words and phrases of prose, and what can stand around them.

pub const RESERVED: &str =
    "mostrar leer anexar anexarle pasar incrementar decrementar que valga sea entonces hacer listo no es vale terminar";

/// Each token in the grammar's spelling, with the other ways to say it.
pub const PHRASES: &[(&str, &[&str])] = &[
    ("que", &[]),
    ("valga", &["sea"]),
    ("mostrar", &[]),
    ("sin salto", &[]),
    ("leer", &[]),
    ("numero", &[]),
    ("entero", &[]),
    ("decimal", &[]),
    ("texto", &[]),
    ("a", &[]),
    ("anexar", &["anexarle"]),
    ("agregar", &[]),
    ("quitar", &[]),
    ("insertar", &[]),
    ("incrementar", &[]),
    ("decrementar", &[]),
    ("pasar", &[]),
    ("mayusculas", &["mayuscula"]),
    ("minusculas", &["minuscula"]),
    ("terminar", &[]),
    ("terminar con", &[]),
    ("mientras que", &["mientras que pase"]),
    ("mientras que no", &["mientras que no pase"]),
    ("repetir", &[]),
    ("hasta que", &["hasta que pase"]),
    ("y repetir", &[]),
    ("si pasa que", &["si pasa", "suponga que"]),
    ("en cambio si", &[]),
    ("si no", &["de otro modo"]),
    ("en otro caso", &[]),
    ("listo", &[]),
    ("hacer", &["entonces"]),
    ("no", &[]),
    ("y ademas", &[]),
    ("o bien", &[]),
    ("es", &["vale", "es igual a", "es igual que"]),
    ("no es", &["no vale"]),
    ("esta en", &[]),
    ("no esta en", &[]),
    ("es menor a", &["es menor que"]),
    ("es mayor a", &["es mayor que"]),
    (
        "es menor o igual a",
        &["es menor o igual que", "es menor a o es", "es menor a o vale", "es menor que o es", "es menor que o vale"],
    ),
    (
        "es mayor o igual a",
        &["es mayor o igual que", "es mayor a o es", "es mayor a o vale", "es mayor que o es", "es mayor que o vale"],
    ),
    ("definir", &[]),
    ("con", &[]),
    ("por referencia", &[]),
    ("cada", &[]),
    ("tiene", &[]),
    ("global", &[]),
    ("devolver", &[]),
    ("volver", &[]),
    ("llamar", &[]),
    ("para", &[]),
    ("para cada", &[]),
    ("desde", &[]),
    ("hasta", &[]),
    ("con paso", &[]),
    ("en", &[]),
    ("salir del ciclo", &[]),
    ("seguir con el ciclo", &[]),
    ("segun", &[]),
    ("caso", &[]),
];

/// Words that are often written for a whole phrase. Taking them for it avoids a trail of errors.
pub const HALF_PHRASES: [(&str, &str); 5] = [
    ("si", "si pasa que"),
    ("sino", "si no"),
    ("mientras", "mientras que"),
    ("salir", "salir del ciclo"),
    ("seguir", "seguir con el ciclo"),
];

/// These second words never follow a value. So where a value is missing, the first is not taken for it.
pub const SURE_PHRASES: [(&str, &str); 4] = [("y", "repetir"), ("para", "cada"), ("si", "pasa"), ("en", "cambio")];

/// What starts a block, and what ends one.
pub const OPENERS: [&str; 8] =
    ["mientras que", "mientras que no", "para", "para cada", "repetir", "si pasa que", "definir", "segun"];
pub const CLOSERS: [&str; 3] = ["y repetir", "hasta que", "listo"];

pub const LONGEST_PHRASE: usize = 5;

pub const BEFORE_CONDITION: [&str; 5] = ["mientras que", "mientras que no", "hasta que", "si pasa que", "en cambio si"];

/// A value never follows these; it follows every other keyword and symbol.
pub const BEFORE_NO_VALUE: [&str; 25] = [
    "por referencia",
    "repetir",
    "sin salto",
    "leer",
    "numero",
    "entero",
    "decimal",
    "texto",
    "mayusculas",
    "minusculas",
    "terminar",
    "y repetir",
    "si no",
    "en otro caso",
    "listo",
    "hacer",
    "volver",
    "salir del ciclo",
    "seguir con el ciclo",
    ")",
    "]",
    "}",
    ".",
    ":",
    "”",
];

/// The words of all the phrases.
pub fn keywords() -> Vec<&'static str> {
    let phrases = PHRASES.iter().flat_map(|(phrase, others)| others.iter().chain([phrase]));
    phrases.flat_map(|phrase| phrase.split(' ')).collect()
}
