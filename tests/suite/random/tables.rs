//! Random prose programs that keep small records in lists, grids, fields and dictionaries, make records from the parts
//! of others, and fill lists of integers with decimals. They show little, since that would stop those passes.

use super::{Choices, Dice};

const START: &str = "cada Punto tiene x, z
cada Ficha tiene peso, viva, edad
cada Ruta tiene nombre, puntos, largo_total
cada Nodo tiene clave, izq, der
definir mover con p, paso devolver NEW(p.x + paso, p.z) listo
definir primero con lista devolver lista[0] listo
definir extender con lista por referencia, cuanto agregar ONE(NEW(cuanto, 2)) a lista listo
definir rellenar con cuantos devolver [[0] * cuantos] * 2 listo
definir avanzar: global k que k valga resto(k + 1, 2) devolver k listo
definir cambiar: global uno que uno[0] valga NEW(8, 8) devolver 1 listo
definir media con valores que s valga 0 para cada v en valores incrementar s en v y repetir devolver s / largo(valores) listo
definir alargar con ruta, mas devolver Ruta(ruta.nombre, ruta.puntos, ruta.largo_total + mas) listo
definir nodo con clave, izq, der devolver Nodo(clave, izq, der) listo
definir poner con t, clave
si pasa \"t es nada\" devolver Nodo(clave, nada, nada) listo
si pasa \"clave es menor a t.clave\" devolver nodo(t.clave, poner(t.izq, clave), t.der) listo
devolver Nodo(t.clave, t.izq, poner(t.der, clave))
listo
definir meter con t, clave
si pasa \"t es []\" devolver [[], clave, []] listo
si pasa \"clave es menor a t[1]\" devolver [meter(t[0], clave), t[1], t[2]] listo
devolver [t[0], t[1] + 0, meter(t[2], clave)]
listo
leer numero a n que k valga 1 que d valga 0 que arbol valga nada que ramas valga []
que p valga NEW(1, 2) que uno valga [NEW(3, 4), p, NEW(-5, 0)] que otro valga [p] * 3 que rejilla valga [uno, otro]
que ruta valga Ruta('r', otro, 0) que rutas valga [ruta, ruta] que mapa valga {'a': uno}
que fichas valga [Ficha(WEIGHT, falso, 1)] * 3
que barra valga [0] * 4 que placa valga rellenar(3) que saldos valga {1: 0, 2: 5}
";

const END: &str =
    "para cada q en uno + otro + rejilla[1] + ruta.puntos + mapa['a'] mostrar q.x * 100 + q.z, ' ' sin salto y repetir
para cada f en fichas mostrar con_decimales(f.peso, 3), f.viva, f.edad y repetir
para cada b en barra + placa[0] + valores(saldos) mostrar b * 1.0, ' ' sin salto y repetir
mostrar con_decimales(d, 4), n, arbol, ramas, rutas[0].nombre, redondear(rutas[1].largo_total, 2)
";

/// In these, `N` is an integer, `I` an index, `D` any number, `C` a place that holds one, `P` a point and `L` a place
/// that holds a list of them.
const STATEMENTS: &[&str] = &[
    "que p valga P",
    "que L[I] valga P",
    "que L[I].x valga N",
    "incrementar L[I].z en N",
    "agregar ONE(P) a L",
    "que L valga [P] + L",
    "que L valga L + [P, P]",
    "que L valga L",
    "que L valga trozo(L, I, 3) + [P] * 2",
    "insertar P en L[I]",
    "si pasa \"largo(L) es mayor a 2\" quitar L[I] listo",
    "que otra valga uno[0] que uno[0] valga uno[k] que uno[k] valga otra",
    "que uno[k] valga NEW(uno[k].z, uno[k].x)",
    "llamar extender(L, N)",
    "para cada q en L incrementar n en q.x que p valga q y repetir",
    "para j desde 0 hasta largo(uno) - 1 incrementar uno[j].z en uno[j].x y repetir",
    "mientras que \"largo(otro) es menor a 5 y ademas mover(otro[k], 1).x no es N\" agregar ONE(P) a otro y repetir",
    "mostrar N",
    "mostrar P, \"P esta en L\", \"P es P\", \"uno[k] no es NEW(n, 4)\"",
    "si pasa \"P no esta en L\" agregar ONE(p) a L listo",
    "que t valga 0 para cada b en barra incrementar t en b y repetir mostrar entero(t), con_decimales(t, 1)",
    "mostrar suma([0.5, D * 1.0] * k), minimo([D * 1.0, 2.0, D * 1.0]), maximo([D * 1.0] * (k + 1))",
    "que n valga resto(N, 7)",
    "que fichas[I] valga Ficha(D, \"N es mayor a 2\", N)",
    "que fichas[I].viva valga \"no fichas[I].viva\"",
    "agregar fichas[I] a fichas",
    "que C valga D",
    "que C valga D",
    "que C valga D * 0.5",
    "incrementar C en D * 0.25",
    "agregar D a barra",
    "que placa[k] valga barra",
    "que d valga D",
    "si pasa \"D es menor a D\" mostrar entero(D) listo",
    "mostrar D * 1.5",
    "que ruta valga alargar(ruta, D)",
    "que rutas[k] valga Ruta(rutas[k].nombre + N, rutas[k].puntos, rutas[k].largo_total + largo(rutas[k].puntos))",
    "que ruta valga Ruta(ruta.nombre, ruta.puntos + [P], largo(ruta.puntos))",
    "que rutas[k] valga Ruta(rutas[k].nombre, rutas[k].puntos, N)",
    "que rutas[0] valga ruta",
    "que arbol valga poner(arbol, N)",
    "que viejo valga arbol que arbol valga poner(arbol, N) mostrar viejo",
    "que ramas valga meter(ramas, N)",
];

/// Each of these can tell how a value is held, or fails.
const MISCHIEF: &[&str] = &[
    "mostrar L",
    "mostrar \"[N] esta en L\", \"[3, 4] esta en L\", \"p es [1, 2.0]\"",
    "que t valga 35184372088830 para j desde 1 hasta 300 incrementar t en barra[k] + 35184372088000 y repetir mostrar entero(t)",
    "mostrar C",
    "mostrar [barra, fichas]",
    "mostrar texto(D) + D / 2",
    "mostrar -D * 1.0",
    "que C valga 9007199254740993",
    "mostrar L[N].x",
    "mostrar uno[n * 4611686018427387904].z",
    "mostrar raiz(D - 3) + barra[N]",
    "mostrar D / C",
    "que L valga invertir(L)",
    "mostrar \"L es L\"",
    "que todo valga [L, 1] mostrar todo",
    "que L[I].x valga 0.5",
    "mostrar saldos[C]",
    "si pasa \"n es 1\" que tarde valga 0 listo que uno[tarde] valga NEW(tarde, 1)",
    "que arbol valga Nodo(arbol.clave, nada, arbol.der)",
    "que ramas valga [ramas[0], 7, ramas[2]]",
    "leer numero a d",
];

pub fn generate(dice: &mut Dice) -> String {
    let body: String = (0..4 + dice.below(8)).map(|_| statement(dice) + "\n").collect();
    let program = format!("{START}para vuelta desde 1 hasta 2\n{body}y repetir\n{END}");
    let program = program.replace("WEIGHT", dice.pick(&["0", "1.5"]));
    if dice.one_in(2) {
        return program.replace("NEW", "Punto").replace("ONE", "");
    }
    let program = program.replace(".x", "[0]").replace(".z", "[1]").replace("cada Punto tiene x, z", "");
    with_brackets(&with_brackets(&program, "ONE("), "NEW(")
}

/// `NEW(1, f(2))` becomes `[1, f(2)]`.
fn with_brackets(program: &str, opening: &str) -> String {
    let mut closers = Vec::new();
    let marked = program.replace(opening, "«");
    let bracket = |character: char| match character {
        '«' | '(' => {
            closers.push(if character == '«' { ']' } else { ')' });
            if character == '«' { '[' } else { '(' }
        }
        ')' => closers.pop().unwrap(),
        other => other,
    };
    marked.chars().map(bracket).collect()
}

fn statement(dice: &mut Dice) -> String {
    let patterns = if dice.one_in(12) { MISCHIEF } else { STATEMENTS };
    let pattern = dice.pick(patterns);
    dice.fill(pattern, 2, choices)
}

fn choices(kind: &str) -> Option<Choices> {
    Some(match kind {
        "N" => [
            &["n", "7", "k", "vuelta", "p.x", "uno[k].z", "largo(otro)", "fichas[0].edad"],
            &["(N + N)", "(N * N)", "L[I].x", "primero(L).z", "avanzar()", "cambiar()", "(N + 9223372036854775800)"],
        ],
        "I" => [&["0", "1", "k"], &["k", "vuelta - 1", "avanzar()", "resto(absoluto(L[I].x), 2)"]],
        "D" => [
            &["0", "2", "0.25", "d", "vuelta", "barra[k]", "placa[1][0]", "fichas[k].peso"],
            &[
                "C",
                "(D + D)",
                "(D - D)",
                "(D * D)",
                "(D * 0.5)",
                "media(barra)",
                "maximo(D, D)",
                "suma(placa[k])",
                "potencia(D, 2)",
            ],
        ],
        "C" => [&["barra[1]", "placa[k][2]", "saldos[1]", "ruta.largo_total"], &["barra[I]", "fichas[I].peso"]],
        "P" => [&["p", "uno[k]", "rejilla[k][0]", "NEW(6, n)"], &["NEW(N, N)", "L[I]", "mover(P, N)", "primero(L)"]],
        "L" => [&["uno", "otro", "rejilla[k]"], &["uno", "ruta.puntos", "mapa['a']", "rutas[k].puntos"]],
        _ => return None,
    })
}
