//! Random prose programs that keep records and trees in lists, walk texts a letter at a time, use one name for
//! several things, call a function with several kinds of values, and read numbers that are not always integers.

use super::{Choices, Dice};

const START: &str = "definir mayor con x, z si pasa \"x es mayor a z\" devolver x listo devolver z listo
definir par con x, z devolver [x, z] listo
definir uno con x devolver x[0] listo
definir dos con x devolver x[1] listo
definir veces con x, n si pasa \"n es 0\" devolver x listo devolver veces(x + x, n - 1) listo
definir vocal con c si pasa \"c es 'a' o bien c es 'ú'\" devolver 1 listo devolver 0 listo
definir poner con arbol, clave
si pasa \"arbol es NIL\" devolver [NIL, clave, NIL] listo
si pasa \"clave es menor a arbol[1]\" que arbol[0] valga poner(arbol[0], clave)
si no que arbol[2] valga poner(arbol[2], clave) listo
devolver arbol
listo
definir suma con arbol si pasa \"arbol es NIL\" devolver 0 listo devolver suma(arbol[0]) + arbol[1] + suma(arbol[2]) listo
que n valga 2 que d valga 0 que t valga 'añú €a' que v valga 0 que arbol valga NIL que cadena valga NIL
que p valga ['Ana', 30, 1.5, [1, 2]] que q valga ['Luis', 4, 0, [5]] que gente valga [p, q]
";

/// In these, `N` is an integer, `D` any number, `T` a text, `P` a record, `Q` a place that holds one, and `V` anything.
const STATEMENTS: [&str; 35] = [
    "que Q valga P",
    "que Q[0] valga T",
    "que Q[1] valga N",
    "que Q[1] valga Q[1] + 1",
    "que Q[2] valga D",
    "que Q[2] valga -Q[2] * 0.5",
    "que Q[3][0] valga N",
    "que Q[3] valga Q[3] + N",
    "anexar [P] a gente",
    "que n valga resto(N, 50)",
    "que d valga D",
    "que d valga d + D",
    "que t valga T",
    "que v valga V",
    "que v valga V mostrar v",
    "que v valga N que v valga v * 0.5 mostrar v",
    "que v valga P que v[1] valga N mostrar v[1] + largo(v[0])",
    "mostrar v",
    "mostrar V",
    "mostrar V",
    "que arbol valga poner(arbol, N)",
    "que otro valga arbol que arbol valga poner(arbol, N) mostrar otro",
    "que cadena valga [P, cadena]",
    "si pasa \"cadena no es NIL\" mostrar cadena[0][1] + 1 que cadena valga cadena[1] listo",
    "para cada ficha en gente mostrar ficha[0] + ficha[1] que Q[1] valga N y repetir",
    "para cada ficha en gente que d valga d + ficha[2] * ficha[3][0] y repetir",
    "que una valga gente[0] anexar [P] a gente mostrar una",
    "que una valga P que Q valga P mostrar una[3]",
    "para cada c en T si pasa \"c es mayor o igual a 'b'\" que n valga n + vocal(c) si no mostrar c + '.' listo y repetir",
    "que u valga '' para cada c en T si pasa \"c no es t[0]\" anexar c a u listo y repetir mostrar u",
    "que letra valga t[0] si pasa \"N es mayor a 3\" que letra valga '€' listo segun letra caso 'a', '€' mostrar [letra] listo",
    "para cada salto en [[0, 1], [2, -1]] que Q[3] valga salto que n valga n + salto[1] y repetir",
    "leer numero a n mostrar n que n valga entero(n)",
    "que u valga texto(N) + T para k desde 1 hasta largo(u) - 1 si pasa \"u[k] es u[k - 1]\" incrementar n listo y repetir",
    "leer numero a d",
];

/// Each of these spoils what the compiler may have thought of a record.
const MISCHIEF: [&str; 10] = [
    "que Q[resto(N * N, 1) + 1] valga D",
    "que Q[1] valga T",
    "que Q valga ['x'] + P",
    "que Q valga P - 30",
    "que Q valga ['corto', 1]",
    "que Q valga 'texto'",
    "que v valga Q[resto(n * n, 4)] anexar 'z' a v mostrar v",
    "que Q[3][0] valga D",
    "que v valga [] + P que v[1] valga T que Q valga v",
    "que cadena valga [arbol, cadena]",
];

pub fn generate(dice: &mut Dice) -> String {
    let body: String = (0..3).map(|_| block(dice, 2)).collect();
    let program =
        format!("{START}para vuelta desde 1 hasta 2\n{body}y repetir\nmostrar [n, d, p, gente, suma(arbol)]\n");
    program.replace("NIL", dice.pick(&["[]", "[]", "[]", "0", "''"]))
}

fn block(dice: &mut Dice, depth: usize) -> String {
    (0..1 + dice.below(4)).map(|_| statement(dice, depth) + "\n").collect()
}

fn statement(dice: &mut Dice, depth: usize) -> String {
    let pattern = match dice.below(if depth == 0 { 30 } else { 36 }) {
        0 => dice.pick(&MISCHIEF),
        1..30 => dice.pick(&STATEMENTS),
        30..34 => {
            let (test, then) = (dice.fill("D es menor a D", 1, choices), block(dice, depth - 1));
            let jump = dice.pick(&["", "", "", "", "salir del ciclo", "seguir con el ciclo"]);
            return format!("si pasa \"{test}\"\n{then}{jump}\nsi no\n{}listo", block(dice, 0));
        }
        _ => return format!("para i{depth} desde 1 hasta 2\n{}y repetir", block(dice, depth - 1)),
    };
    let place = dice.pick(&["p", "q", "gente[0]", "gente[vuelta - 1]"]);
    dice.fill(&pattern.replace('Q', place), 2, choices)
}

fn choices(kind: &str) -> Option<Choices> {
    Some(match kind {
        "N" => [
            &["n", "7", "vuelta", "p[1]", "q[3][0]"],
            &["(N + N)", "(N * N)", "mayor(N, N)", "uno(par(N, T))", "gente[1][1]"],
        ],
        "D" => [
            &["d", "0.25", "n", "q[2]"],
            &["(D - D)", "(D * D)", "(D / 2)", "mayor(D, D)", "veces(D, 2)", "numero('3')"],
        ],
        "T" => [
            &["t", "'sí'", "p[0]", "t[0]"],
            &["('n' + N)", "mayor(T, T)", "veces('ab', 1)", "dos(par(N, T))", "uno(texto(D))"],
        ],
        "P" => [&["p", "q", "gente[1]", "['Eva', 1, 2.5, [0]]"], &["[T, N, D, [N, N]]", "uno(par(P, N))"]],
        "V" => [&["v", "t", "n"], &["N", "D", "T", "P", "par(V, V)", "largo(T)"]],
        _ => return None,
    })
}
