//! What someone who knows Python, C, Pascal or PSeInt, or just Spanish, may write in prose.

use crate::syntax::habit::Answer::{Help, Write};
use crate::syntax::habit::{ForeignNames, Habit, advise, rewrite};

const ASSIGNS: &str = "para darle un valor a una variable se usa `que ... valga`";
const COMPARES: &str = "las comparaciones se escriben con palabras";
const COUNTS: &str = "un ciclo que cuenta se escribe con `para ... desde ... hasta`";
const DEFINES: &str = "una función empieza con `definir`, y sus parámetros van después de `con`";
const OTHER_WORD: &str = "esta instrucción se dice de otra manera";

#[rustfmt::skip]
pub const HABITS: &[Habit] = &[
    // Headings and closers.
    rewrite(r"(?i)^(?:(?:si ?no|else),? (?:si(?: pasa(?: que)?)?|if)|elif|else?if)\b", "en cambio si",
        "otra condición se agrega con `en cambio si`"),
    rewrite(r"(?i)^(?:else|sino)\b", "si no", OTHER_WORD),
    rewrite(r"(?i)^if\b", "si pasa que", OTHER_WORD),
    rewrite(r"(?i)^while\b", "mientras que", OTHER_WORD),
    rewrite(r#"(?i)^(si pasa que|si pasa|en cambio si|mientras que|hasta que|suponga que) +([^"“]+?)( entonces| hacer)?(:.*)?$"#,
        "$1 \"$2\"$3$4", "la condición va entre comillas dobles"),
    rewrite(r"(?i)\s*(?:\{|\bthen|\bdo)$", ":", "un encabezado termina con `:`, `entonces` o `hacer`"),
    rewrite(r"(?i)^(?:fin ?(?:si|funci[oó]n|seg[uú]n|subproceso)?|end ?(?:if)?|\})[.;]?$", "listo",
        "este bloque termina con `listo`"),
    rewrite(r"(?i)^(?:fin ?(?:mientras|para)?|end ?(?:while|for)?|\})[.;]?$", "y repetir",
        "un ciclo termina con `y repetir`"),
    rewrite(r"(?i)^repetir (.+) veces\b", "para vez desde 1 hasta $1", COUNTS),
    rewrite(r"(?i)^(?:para|for) (<name>)(?:\s*(?:<-|:?=)\s*| de | desde )(.+?) (?:hasta|a|to) ", "para $1 desde $2 hasta ", COUNTS),
    rewrite(r"(?i)^(?:para|for) (<name>) (?:en|in) range\((?:([^,]+), *)([^,]+)\)", "para $1 desde $2 hasta $3 - 1", COUNTS),
    rewrite(r"(?i)^(?:para|for) (<name>) (?:en|in) range\(([^,]+)\)", "para $1 desde 0 hasta $2 - 1", COUNTS),
    rewrite(r"(?i)^(?:para|for) (<name>) (?:en|in) (<atom>|\[.*\])(:| hacer:?)?$", "para cada $1 en $2$3",
        "una lista o un texto se recorre con `para cada`"),
    rewrite(r"(?i)^(?:def|definir|funci[oó]n|function|subproceso) (<name>) ?\((.+)\)", "definir $1 con $2", DEFINES),
    rewrite(r"(?i)^(?:def|definir|funci[oó]n|function|subproceso) (<name>) ?\(\)", "definir $1", DEFINES),
    advise(r"(?i)^for\b", COUNTS, "por ejemplo: para i desde 1 hasta 10"),
    rewrite(r"(?i)^repetir\.?$", "y repetir", "un ciclo termina con `y repetir`"),
    rewrite(r"(?i)^(?:repeat|do|hacer):?$", "repetir:", "un ciclo que prueba al final empieza con `repetir`"),
    rewrite(r"(?i)^until\b", "hasta que", OTHER_WORD),
    advise(r"(?i)^(?:(?:fin ?)?(?:algoritmo|proceso)|inicio$|begin|program|import|#include)\b",
        "un programa no lleva encabezado ni cierre", "borre este renglón"),

    // Statements.
    advise(r"(?i)^.*\b(?:input|scanf|readln)\b", "se lee con `leer`", "escriba `leer numero a x` o `leer texto a x`"),
    rewrite(r"(?i)^(?:(?:que|sea|var|let|int|float|entero|real) )?(<atom>)\s*(?:<-|:?=|\s(?:vale|es|valga)\s)\s*", "que $1 valga ", ASSIGNS),
    rewrite(r"^(<atom>)\s*([-+*/])=\s*(<atom>);?$", "que $1 valga $1 $2 $3", ASSIGNS),
    rewrite(r"^(<atom>)\s*([-+*/])=\s*([^;]+);?$", "que $1 valga $1 $2 ($3)", ASSIGNS),
    rewrite(r"^(<atom>)\+\+", "incrementar $1", OTHER_WORD),
    rewrite(r"^(<atom>)--", "decrementar $1", OTHER_WORD),
    rewrite(r"(?i)^(?:escribir|escribe|imprimir|imprime|muestra|decir|print|println|writeln|puts)\b", "mostrar", OTHER_WORD),
    rewrite(r"(?i)^mostrar ?\((.+,.+)\)$", "mostrar $1", "los valores de `mostrar` no van entre paréntesis"),
    rewrite(r"(?i)\bsin saltar\b", "sin salto", OTHER_WORD),
    rewrite(r"(?i)^(?:return|retornar|regresar);?$", "volver", OTHER_WORD),
    rewrite(r"(?i)^(?:return|retornar|regresar) ", "devolver ", OTHER_WORD),
    rewrite(r"(?i)^break\b", "salir del ciclo", OTHER_WORD),
    rewrite(r"(?i)^(?:continue|continuar)\b", "seguir con el ciclo", OTHER_WORD),
    rewrite(r"^(<atom>)\.append\((.+)\)", "agregar $2 a $1", "un elemento se agrega con `agregar`"),
    rewrite(r"(?i)^(leer (?:n[uú]mero|entero|decimal|texto)) (?:en )?([^a\s]\S*|a\S+)$", "$1 a $2", "antes de la variable va `a`"),
    rewrite(r"^(<name><group>)", "llamar $1", "una función se llama con `llamar`"),
    advise(r"(?i)^(?:definir .+ como|dimension|(?:int|float|var) <name>;?$)", "las variables no se declaran",
        "basta con darles un valor: que x valga 0"),
    rewrite(r"\s*;$", "", "una instrucción no lleva punto y coma"),
    rewrite(r"^(?://|--)(.*)", "#$1", "un comentario empieza con `#`"),
    rewrite(r"\s//( <name> <name>.*)", " #$1", "un comentario empieza con `#`"),

    // Conditions.
    rewrite(r"(?i)\s*(?:!=|<>|≠|\s(?:(?:es )?(?:distint[oa]|diferente) (?:de|a|que)|no es igual (?:a|que))\s)\s*", " no es ",
        "que dos valores son distintos se dice con `no es`"),
    rewrite(r"\s*(?:<=|≤)\s*", " es menor o igual a ", COMPARES),
    rewrite(r"\s*(?:>=|≥)\s*", " es mayor o igual a ", COMPARES),
    rewrite(r"\s*<\s*", " es menor a ", COMPARES),
    rewrite(r"\s*>\s*", " es mayor a ", COMPARES),
    rewrite(r"\s*==?\s*", " es ", COMPARES),
    rewrite(r"(?i) (?:sea )?((?:menor|mayor|igual)(?: o igual)? (?:a|que)) ", " es $1 ", "una comparación empieza con `es`"),
    rewrite(r"(?i)\b(es (?:menor|mayor|igual)(?: o igual)?)(?: de)? ", "$1 a ", "a esta comparación le falta `a`"),
    advise(r"(?i)\bno es (?:menor|mayor)\b", "`no es` solo dice que dos valores son distintos",
        "ponga `no` delante de toda la comparación: \"no x es mayor a 3\""),
    rewrite(r"(?i)\s*(?:&&|\s(?:y|and)\s)\s*", " y ademas ", "dos condiciones se unen con `y ademas` o con `o bien`"),
    rewrite(r"(?i)\s*(?:\|\||\s(?:o|or)\s)\s*", " o bien ", "dos condiciones se unen con `y ademas` o con `o bien`"),
    rewrite(r"(?i)!|\bnot\s+", "no ", "una condición se niega con `no`"),

    // Values.
    rewrite(r"(?i)(<term>)\s*(?:%|\smod\s)\s*(<atom>)", "resto($1, $2)", "el resto de una división se calcula con `resto`"),
    rewrite(r"(<atom>)\s*(?:\^|\*\*)\s*\(?(?:0\.5|1 ?/ ?2)\b\)?", "raiz($1)", "una raíz se calcula con `raiz`"),
    rewrite(r"(<atom>)\s*(?:\^|\*\*)\s*(-?<atom>)", "potencia($1, $2)", "una potencia se calcula con `potencia`"),
    advise(r"(?i)//|\sdiv\s", "no hay un signo aparte para la división entera", "entre dos enteros, `/` ya da un entero"),
    rewrite(r"(\d),(\d+)", "$1.$2", "los decimales se escriben con punto"),
    advise(r"\[[^\]]*:[^\]]*\]", "un índice da un solo elemento", "una parte se toma con `trozo(x, inicio, cuantos)`"),
];

pub const FUNCTIONS: ForeignNames = &[
    (&["longitud", "len", "length", "strlen", "tamaño", "tamano", "size"], Write("largo")),
    (&["mod", "residuo"], Write("resto")),
    (&["abs", "fabs", "valor_absoluto"], Write("absoluto")),
    (&["sqrt", "rc", "raiz_cuadrada"], Write("raiz")),
    (&["pow", "power", "elevar"], Write("potencia")),
    (&["round", "redon", "redondeo"], Write("redondear")),
    (&["aleatorio", "randint", "random"], Write("azar")),
    (&["trunc", "truncar"], Write("entero")),
    (&["str", "cadena", "ConvertirATexto"], Write("texto")),
    (&["ConvertirANumero", "atoi", "atof"], Write("numero")),
    (&["split", "separar"], Write("partir")),
    (&["sorted"], Write("ordenar")),
    (&["int", "float", "real"], Help("`numero(t)` lee un texto; `entero(n)` y `decimal(n)` convierten un número")),
    (&["join"], Help("use `unir(lista, separador)`")),
    (&["subcadena", "substr", "substring"], Help("use `trozo(x, inicio, cuantos)`, que cuenta desde 0")),
    (&["range", "rango"], Help("para contar, use `para i desde 0 hasta n - 1`")),
    (&["input"], Help("se lee con `leer numero a x` o `leer texto a x`")),
    (&["upper", "toupper", "mayuscula"], Write("mayusculas")),
    (&["lower", "tolower", "minuscula"], Write("minusculas")),
    (&["max", "mayor"], Write("maximo")),
    (&["min", "menor"], Write("minimo")),
    (&["sum", "sumar", "sumatoria"], Write("suma")),
    (&["sin", "sen"], Write("seno")),
    (&["cos"], Write("coseno")),
    (&["tan", "tg"], Write("tangente")),
    (&["asin", "asen"], Write("arcoseno")),
    (&["acos"], Write("arcocoseno")),
    (&["atan"], Write("arcotangente")),
    (&["ln", "log"], Write("logaritmo")),
    (&["exp"], Write("exponencial")),
    (&["floor"], Write("piso")),
    (&["ceil"], Write("techo")),
    (&["strip", "trim"], Write("recortar")),
    (&["replace"], Write("reemplazar")),
    (&["reversed", "reverse"], Write("invertir")),
    (&["ord", "asc", "ascii"], Write("codigo")),
    (&["chr"], Write("caracter")),
];

/// The names that other languages have for a truth value, in small letters.
pub const TRUTHS: [(&[&str], &str); 2] =
    [(&["true", "verdadero", "cierto"], "verdadero"), (&["false", "falso"], "falso")];
