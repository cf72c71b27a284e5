//! Syntax errors in Spanish, saying what to write instead.

use super::habits::HABITS;
use super::lexer::{self, QUOTES};
use crate::diagnostic::{Diagnostic, Speech};
use crate::source::{Source, Span, shorten};
use crate::syntax::{Dialect, Group, Mistake};

pub const STATEMENTS: &[&str] = &[
    "mostrar",
    "que",
    "leer",
    "anexar",
    "agregar",
    "quitar",
    "insertar",
    "incrementar",
    "decrementar",
    "pasar",
    "terminar",
    "terminar con",
    "mientras que",
    "mientras que no",
    "repetir",
    "si pasa que",
    "definir",
    "cada",
    "global",
    "devolver",
    "volver",
    "llamar",
    "para",
    "para cada",
    "salir del ciclo",
    "seguir con el ciclo",
    "segun",
];

pub const COMPARISONS: &[&str] =
    &["es", "no es", "es menor a", "es mayor a", "es menor o igual a", "es mayor o igual a", "esta en", "no esta en"];

pub static DIALECT: Dialect = Dialect {
    speech: Speech::Spanish,
    pairs: &[
        (&["mientras que", "mientras que no", "para", "para cada"], "y repetir"),
        (&["repetir"], "hasta que"),
        (&["si pasa que", "definir", "segun"], "listo"),
        (&["("], ")"),
        (&["["], "]"),
        (&["{"], "}"),
        (&["“"], "”"),
    ],
    groups: &[
        Group { members: STATEMENTS, phrase: "una instrucción" },
        Group { members: &["INTEGER", "DECIMAL", "TEXT", "NAME", "(", "[", "{", "-", "no", "“"], phrase: "un valor" },
        Group { members: COMPARISONS, phrase: "una comparación como `es` o `es menor a`" },
        Group { members: &["*", "/", "+", "-", "[", "(", ".campo"], phrase: "" },
        Group { members: &["[", "(", ".campo"], phrase: "" },
        Group { members: &[".", "sin salto"], phrase: "" },
        Group { members: &[":", "hacer"], phrase: "" },
    ],
    prefixes: &["-", "no"],
    explain,
    habits: HABITS,
    keywords: lexer::keywords,
    forgotten: &["valga", "tiene", "a", "desde", "hasta", "en", "con", "\"", ")", "]", "}", ","],
    middles: &["en cambio si", "si no", "en otro caso", "caso"],
    stand_ins: &[
        "",
        "si pasa que \"x\":",
        "mientras que \"x\":",
        "en cambio si \"x\":",
        "segun x",
        "caso x:",
        "listo",
        "y repetir",
        "repetir",
        "hasta que \"x\"",
    ],
    ..Dialect::PLAIN
};

/// The error for a block that ends with the other kind's closer.
pub fn wrong_closer(found: Span, opener: Span, needed: &str) -> Diagnostic {
    let block = if needed == "listo" { "este bloque" } else { "un ciclo" };
    Diagnostic::error(found, format!("{block} termina con `{needed}`"))
        .related(opener, "empieza aquí")
        .help(format!("escriba `{needed}`"))
        .fix(found, needed)
}

/// The error for a text between double quotes, which may lack the second.
pub fn double_quoted_text(source: &Source, quoted: Span) -> Diagnostic {
    let text = source.slice(quoted).trim_matches(QUOTES).replace('\'', "\\'");
    Diagnostic::error(quoted, "las comillas dobles son para las condiciones")
        .help(format!("un texto va entre comillas simples: '{}'", shorten(&text, 60)))
        .fix(quoted, format!("'{text}'"))
}

fn explain(mistake: &Mistake) -> Option<Diagnostic> {
    let (span, written) = (mistake.span(), mistake.written());
    let error = |message: &str, help: &str| Some(Diagnostic::error(span, message).help(help));
    if mistake.expects("“") && !mistake.expects("NAME") {
        error("la condición va entre comillas dobles", "por ejemplo: si pasa que \"x es 1\"")
    } else if mistake.follows(&["leer"]) {
        error(
            "falta decir qué se lee",
            "escriba `leer numero a x`, `leer entero a x`, `leer decimal a x` o `leer texto a x`",
        )
    } else if mistake.expects("mostrar") && mistake.found_name() && mistake.starts_line() {
        let help = "una instrucción empieza con una palabra como `que`, `mostrar`, `leer` o `si pasa que`";
        error(&format!("ninguna instrucción empieza con `{written}`"), help)
    } else if mistake.found_any(&["listo", "y repetir"])
        && let Some((opener, "hasta que")) = mistake.unclosed()
    {
        let error = error("un `repetir` termina con su condición", "escriba aquí `hasta que \"...\"`")?;
        Some(error.related(opener, "empieza aquí"))
    } else if mistake.found_any(&["listo", "y repetir"]) && (mistake.expects("mostrar") || mistake.expected.is_empty())
    {
        error(&format!("este `{written}` no cierra ningún bloque"), "bórrelo, o agregue el encabezado que falta")
    } else {
        mistake.keyword_as_name()
    }
}
