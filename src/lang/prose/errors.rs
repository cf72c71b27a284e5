//! Syntax errors in Spanish, saying what to write instead.

use super::lexer::QUOTES;
use crate::diagnostic::{Diagnostic, Speech};
use crate::source::{Source, Span, shorten};
use crate::syntax::{Dialect, Group, Mistake, Tok};

const STATEMENTS: &[&str] = &[
    "mostrar",
    "que",
    "leer",
    "anexar",
    "agregar",
    "incrementar",
    "decrementar",
    "pasar",
    "terminar",
    "terminar con",
    "mientras que",
    "hasta que",
    "si pasa que",
    "definir",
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
    &["es", "no es", "es menor a", "es mayor a", "es menor o igual a", "es mayor o igual a"];

pub static DIALECT: Dialect = Dialect {
    speech: Speech::Spanish,
    pairs: &[
        (&["mientras que", "hasta que", "para", "para cada"], "y repetir"),
        (&["si pasa que", "definir", "segun"], "listo"),
        (&["("], ")"),
        (&["["], "]"),
        (&["“"], "”"),
    ],
    groups: &[
        Group { members: STATEMENTS, phrase: "una instrucción" },
        Group { members: &["INTEGER", "DECIMAL", "TEXT", "NAME", "(", "[", "-", "no", "“"], phrase: "un valor" },
        Group { members: COMPARISONS, phrase: "una comparación como `es` o `es menor a`" },
        Group { members: &["*", "/", "+", "-", "[", "("], phrase: "" },
        Group { members: &["[", "("], phrase: "" },
        Group { members: &[".", "sin salto"], phrase: "" },
        Group { members: &[":", "hacer"], phrase: "" },
    ],
    prefixes: &["-", "no"],
    explain,
    ..Dialect::PLAIN
};

/// The error for a block that ends with the other kind's closer.
pub fn wrong_closer(found: Span, opener: Span, needed: &str) -> Diagnostic {
    let block = if needed == "listo" { "este bloque" } else { "un ciclo" };
    Diagnostic::error(found, format!("{block} termina con `{needed}`"))
        .related(opener, "empieza aquí")
        .help(format!("escriba `{needed}`"))
}

/// The error for a text between double quotes, which may lack the second.
pub fn double_quoted_text(source: &Source, quoted: Span) -> Diagnostic {
    let text = source.slice(quoted).trim_matches(QUOTES).replace('\'', "\\'");
    Diagnostic::error(quoted, "las comillas dobles son para las condiciones")
        .help(format!("un texto va entre comillas simples: '{}'", shorten(&text, 60)))
}

fn explain(mistake: &Mistake) -> Option<Diagnostic> {
    let (span, written) = (mistake.span(), mistake.written());
    let error = |message: &str, help: &str| Some(Diagnostic::error(span, message).help(help));
    let in_words = [("==", "es"), ("=", "es"), ("!=", "no es"), ("<", "es menor a"), (">", "es mayor a")];
    let in_words = in_words.into_iter().chain([("<=", "es menor o igual a"), (">=", "es mayor o igual a")]);
    let comparison = in_words.into_iter().find(|(symbol, _)| mistake.found_any(&[symbol]));

    if let Some((_, words)) = comparison.filter(|_| mistake.expects("es")) {
        error("las comparaciones se escriben con palabras", &format!("escriba `{words}`"))
    } else if mistake.expects("valga") && mistake.found_any(&["=", "es"]) {
        error(&format!("se esperaba `valga`, pero se encontró `{written}`"), "por ejemplo: que x valga 1")
    } else if mistake.expects("“") && !mistake.expects("NAME") {
        error("la condición va entre comillas dobles", "por ejemplo: si pasa que \"x es 1\"")
    } else if mistake.expects("y ademas") && mistake.found_name() && ["y", "o"].contains(&written.as_str()) {
        let phrase = if written == "y" { "y ademas" } else { "o bien" };
        error(&format!("`{written}` no alcanza para unir dos condiciones"), &format!("escriba `{phrase}`"))
    } else if mistake.found_any(&["("]) && mistake.expects("con") {
        error("los parámetros van después de `con`, sin paréntesis", "por ejemplo: definir sumar con a, b")
    } else if mistake.found_any(&["["]) && mistake.expects("mostrar") {
        error("aquí no se puede usar un índice", "guarde primero el valor en una variable, con `que`")
    } else if mistake.follows(&["leer"]) {
        error(
            "falta decir qué se lee",
            "escriba `leer numero a x`, `leer entero a x`, `leer decimal a x` o `leer texto a x`",
        )
    } else if mistake.expects("mostrar") && mistake.found_name() {
        Some(unknown_statement(mistake))
    } else if mistake.found_any(&["listo", "y repetir"]) && (mistake.expects("mostrar") || mistake.expected.is_empty())
    {
        error(&format!("este `{written}` no cierra ningún bloque"), "bórrelo, o agregue el encabezado que falta")
    } else {
        mistake.keyword_as_name()
    }
}

fn unknown_statement(mistake: &Mistake) -> Diagnostic {
    let (word, next) = (mistake.written(), mistake.after.get(1).map(|token| token.tok));
    let error = Diagnostic::error(mistake.span(), format!("ninguna instrucción empieza con `{word}`"));
    let error = match next {
        Some(Tok::Fixed("=" | "valga" | "es")) => {
            error.help(format!("para darle un valor, escriba `que {word} valga ...`"))
        }
        Some(Tok::Fixed("(")) => error.help(format!("para llamar a una función, escriba `llamar {word}(...)`")),
        _ => error.help("una instrucción empieza con una palabra como `que`, `mostrar`, `leer` o `si pasa que`"),
    };
    let first_words = STATEMENTS.iter().chain(&["listo"]).filter_map(|phrase| phrase.split(' ').next());
    error.suggest(Speech::Spanish, &word, first_words.filter(|word| word.len() > 3))
}
