//! Tiny prose programs with no regard for kinds. They reach the error paths, code whose types are
//! impossible, and the smallest choices of runtime pieces.

use super::Dice;

const NAMES: [&str; 2] = ["x", "z"];

pub fn generate(dice: &mut Dice) -> String {
    let function =
        if dice.one_in(3) { format!("definir f con z {} listo\n", statement(dice, false)) } else { String::new() };
    let calls = !function.is_empty();
    let start = format!("que x valga {}\n", expr(dice, 0, false));
    (0..=dice.below(2)).fold(function + &start, |program, _| program + &statement(dice, calls) + "\n")
}

fn statement(dice: &mut Dice, calls: bool) -> String {
    let (name, [a, b]) = (dice.pick(&NAMES), [2, 1].map(|depth| expr(dice, depth, calls)));
    match dice.below(16) {
        0 | 1 => format!("mostrar {a}"),
        2 => format!("que {name} valga {a} mostrar {name}"),
        3 => format!("que {name}[{b}] valga {a}"),
        4 => format!("que {name}[0][0] valga {name}[0][0] + {b}"),
        5 => format!("anexar {b} a {name}"),
        6 => dice
            .pick(&["incrementar x", "pasar x a minusculas", "leer texto a z", "leer numero a x", "terminar"])
            .to_owned(),
        7 | 8 => format!(
            "si pasa \"({a}) {} ({b})\" mostrar 1 listo",
            dice.pick(&["es", "es menor a", "es mayor o igual a"])
        ),
        9 => format!(
            "para {name} desde {b} hasta {} con paso {a} mostrar {name} salir del ciclo y repetir",
            expr(dice, 0, calls)
        ),
        10 => format!("para cada {name} en {b} mostrar {name} y repetir"),
        11 => format!("segun {b} caso {a} mostrar 2 listo"),
        12 => format!("agregar {a} a {name}{} mostrar {name} sin salto", dice.pick(&["", "[0]"])),
        13 => format!("{} {name}[{b}] mostrar {name}", dice.pick(&["incrementar", "leer decimal a", "anexar x a"])),
        14 => format!("si pasa \"{}{a}\" mostrar 3 listo", dice.pick(&["", "no ", "falso o bien "])),
        _ => format!("llamar {}({b})", if calls { "f" } else { "texto" }),
    }
}

fn expr(dice: &mut Dice, depth: usize, calls: bool) -> String {
    let inner = |dice: &mut Dice| expr(dice, depth - 1, calls);
    match dice.below(if depth == 0 { 3 } else { 14 }) {
        1 if dice.one_in(4) => dice.pick(&["verdadero", "[falso]", "\"x es 1\"", "azar()"]).to_owned(),
        0 => dice.pick(&["x", "x", "x", "z"]).to_owned(),
        1 | 2 => dice.pick(&["0", "1", "-2", "1.5", "0.0", "'ab'", "''", "[]", "[1]", "[[2]]", "['c', 1]"]).to_owned(),
        3..=5 => format!("({} {} {})", inner(dice), dice.pick(&["+", "-", "*", "/"]), inner(dice)),
        6 => format!("{}[{}]", dice.pick(&["x", "-x", "x[0]"]), inner(dice)),
        7 if calls => format!("f({})", inner(dice)),
        7 => format!("resto({}, {})", inner(dice), inner(dice)),
        8 | 9 => format!("{}({})", dice.pick(&["absoluto", "raiz", "redondear", "partir", "ordenar"]), inner(dice)),
        10 | 11 => {
            let function = dice.pick(&["potencia", "redondear", "con_decimales", "azar", "partir", "unir", "posicion"]);
            format!("{function}({}, {})", inner(dice), inner(dice))
        }
        12 => format!("trozo({}, {}, {})", inner(dice), dice.pick(&["0", "1", "x"]), dice.pick(&["1", "1", "x"])),
        _ => format!("{}({})", dice.pick(&["largo", "entero", "decimal", "texto", "numero"]), inner(dice)),
    }
}
