//! Random prose programs over lists of truth values. With no list of mixed kinds about, those are packed.

use super::Dice;

const LISTS: [&str; 3] = ["criba", "visto", "tabla[resto(k, 2)]"];

pub fn generate(dice: &mut Dice) -> String {
    let read = dice.pick(&["numero", "entero"]);
    let mut text = format!(
        "definir contar con marcas, buscado: que c valga 0
        para cada marca en marcas: si pasa \"marca es buscado\" incrementar c listo y repetir devolver c listo
        definir par con n: devolver \"resto(n, 2) es 0\" listo
        leer {read} a n que k valga 0 que hallado valga falso que visto valga []
        que criba valga [verdadero] * (n + 20) que tabla valga [criba, [falso] * 9]
        para k desde 0 hasta 11: agregar par(k) a visto y repetir\n"
    );
    for _ in 0..6 {
        text += &(statement(dice, 2) + "\n");
    }
    text + "mostrar criba mostrar visto mostrar tabla mostrar 'hallado: ' + hallado\n"
}

fn statement(dice: &mut Dice, depth: usize) -> String {
    let ([list, other], value) = ([(); 2].map(|()| dice.pick(&LISTS)), truth(dice, 1));
    match dice.below(if depth == 0 { 9 } else { 13 }) {
        0..=2 => format!("que {list}[{}] valga {value}", index(dice)),
        3 => format!("agregar {value} a {list}"),
        4 => format!("que hallado valga {value}"),
        5 => format!("que {list} valga trozo({other}, 1, 30) + [{value}, falso] * 4"),
        6 => format!("que {list} valga {other}"),
        7 => format!("mostrar contar({list} - [{value}], hallado) + posicion({other}, {value}) sin salto"),
        8 => dice.pick(&["leer numero a n mostrar n + azar(1, 9)", "leer decimal a x mostrar raiz(x)"]).to_owned(),
        9 | 10 => {
            let last = dice.pick(&["7", "8", "largo(visto) - 1"]);
            let (step, body) = (1 + dice.below(2), [(); 2].map(|()| statement(dice, depth - 1)).join("\n"));
            format!("para k desde 0 hasta {last} con paso {step}:\n{body}\ny repetir")
        }
        _ => format!("si pasa \"{}\":\n{}\nlisto", condition(dice, 1), statement(dice, depth - 1)),
    }
}

fn index(dice: &mut Dice) -> &'static str {
    dice.pick(&["0", "resto(k, 8)", "resto(k, 8)", "k", "azar(0, 7)"])
}

fn truth(dice: &mut Dice, depth: usize) -> String {
    match dice.below(if depth == 0 { 4 } else { 6 }) {
        0 => dice.pick(&["verdadero", "falso", "hallado"]).to_owned(),
        1 | 2 => format!("{}[{}]", dice.pick(&LISTS), index(dice)),
        3 => "par(k)".to_owned(),
        _ => format!("\"no {}\"", condition(dice, depth - 1)),
    }
}

fn condition(dice: &mut Dice, depth: usize) -> String {
    let [left, right] = [(); 2].map(|()| truth(dice, depth));
    match dice.below(4) {
        0 => left,
        1 => format!("azar() es menor a 0.5 o bien {left}"),
        _ => format!("({left} {} {right})", dice.pick(&["es", "no es", "y ademas", "o bien"])),
    }
}
