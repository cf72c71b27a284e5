//! The passes of the `fast` style that hold a value in another form than the source does, and that nothing shows it.

use crate::fast::shows;
use crate::interpreter::everywhere;

const BAR: &str = "que barra valga [0] * 5 que barra[2] valga 8
    para i desde 1 hasta 3 que barra[i] valga (barra[i - 1] + barra[i + 1]) * 0.5 y repetir";

#[test]
fn a_list_that_starts_as_integers_holds_decimals() {
    let program = format!("{BAR} que s valga 0 para cada x en barra incrementar s en x y repetir mostrar entero(s)");
    shows("p.pr", &program, &["rt_set_decimal(&barra, 2, 8.0)", "double s"], &["Number"]);
    assert_eq!(everywhere("p.pr", &program, "").ok(), "7\n");
}

#[test]
fn an_integer_stays_one_where_that_can_be_told() {
    for (ending, printed) in [
        ("mostrar barra", "[0, 4.0, 2.0, 1.0, 0]\n"),
        ("que barra[0] valga 7 mostrar barra[0] / 2 * 1.0", "3.0\n"),
        ("mostrar -barra[0] * 1.0, ' ', barra[4] * -3 * 1.0", "0.0 0.0\n"),
        ("que barra[0] valga 9007199254740993 mostrar entero(barra[0])", "9007199254740993\n"),
        ("mostrar barra[barra[0]] * 1.0", "0.0\n"),
    ] {
        assert_eq!(everywhere("p.pr", &format!("{BAR} {ending}"), "").ok(), printed);
    }
}

#[test]
fn a_sum_that_outgrows_a_decimal_is_still_exact() {
    let program = format!(
        "{BAR} que barra[0] valga 30000000000001 mostrar 'suma'
        que s valga 0 para i desde 1 hasta 1001 incrementar s en barra[0] y repetir mostrar entero(s)"
    );
    shows("p.pr", &program, &["rt_start_again()"], &["Number"]);
    assert_eq!(everywhere("p.pr", &program, "").ok(), "suma\n30030000000001001\n");
}

#[test]
fn an_error_shows_the_integers_that_were_widened() {
    let program = format!("{BAR} mostrar 'cuál' leer entero a n mostrar barra[n] * 1.0");
    shows("p.pr", &program, &["rt_get_decimal(barra, n)"], &[]);
    assert_eq!(everywhere("p.pr", &program, "5\n").fails(70, &["vale [0, 4.0, 2.0, 1.0, 0]"]).out, "cuál\n");
}

const PATH: &str = "cada Paso tiene fila, peso, visto que camino valga []
    para i desde 1 hasta 3 agregar Paso(i, i / 2.0, falso) a camino y repetir
    que camino[1].visto valga verdadero que camino[0] valga camino[2] quitar camino[2]";

#[test]
fn a_list_of_small_records_is_one_array() {
    let program =
        format!("{PATH} insertar Paso(9, -0.0, falso) en camino[1] para cada p en camino mostrar p y repetir");
    shows("p.pr", &program, &["rt_append_int(&camino, rt_bits_of(", "->items[at * 3 + 2].integer != 0"], &["OWN("]);
    assert_eq!(everywhere("p.pr", &program, "").ok().lines().count(), 3);
    shows("p.pr", &format!("{PATH} mostrar camino"), &["OWN(Paso"], &["rt_bits_of"]);
}

#[test]
fn an_error_shows_a_flat_list_as_its_records() {
    let program = format!("{PATH} leer entero a n mostrar camino[n].fila");
    shows("p.pr", &program, &["rt_get_int(camino, "], &[]);
    // Three times the last is 2, once it has wrapped round.
    for index in ["2", "-1", "6148914691236517206"] {
        let blame = format!("el índice {index} está");
        everywhere("p.pr", &program, index).fails(70, &[&blame, "el largo es 2", "[Paso("]);
    }
}

#[test]
fn pairs_are_compared_and_looked_for_with_none_on_the_heap() {
    let program = "que vistas valga [[0, 0]] que meta valga [2, 3]
        para i desde 1 hasta 3 agregar [i, i + 1] a vistas y repetir
        para cada v en vistas mostrar \"v es meta\", \"[v[1], 2] esta en vistas\", \"[0] esta en vistas\" y repetir
        mostrar \"[1, 2] esta en vistas\", \"[0, 1] esta en vistas\"";
    shows("p.pr", program, &["v_0 == meta_0 && v_1 == meta_1", "rt_is_stretch_of("], &[]);
    let table = "que t valga [[1, 1], [2, 5]] para i desde 1 hasta 3 mostrar \"[i, 5] esta en t\" y repetir";
    shows("p.pr", table, &["rt_is_stretch_of("], &[]);
    let none = "falsofalsofalso\n";
    assert_eq!(
        everywhere("p.pr", program, "").ok(),
        format!("{none}{none}verdaderofalsofalso\n{none}verdaderofalso\n")
    );
}

#[test]
fn a_dying_record_lends_its_cell_to_the_next() {
    let program = "cada Nodo tiene clave, izq, der
        definir nodo con clave, izq, der devolver Nodo(clave, izq, der) listo
        definir poner con t, k
            si pasa \"t es nada\" devolver Nodo(k, nada, nada) listo
            si pasa \"k es menor a t.clave\" devolver nodo(t.clave, poner(t.izq, k), t.der) listo
            devolver Nodo(t.clave, t.izq, poner(t.der, k))
        listo
        que uno valga poner(nada, 5) que otro valga poner(poner(uno, 3), 8)
        mostrar \"uno.izq es nada\", otro.izq.clave, otro.der.clave";
    shows("p.pr", program, &["OWN(Nodo, &t)->izq", "OWN(Nodo, &t)->der"], &[]);
    assert_eq!(everywhere("p.pr", program, "").ok(), "verdadero38\n");
}

#[test]
fn a_part_that_is_still_to_be_read_is_not_overwritten() {
    let program = "cada Par tiene nombre, uno, otro que l valga [Par('a', 1, 2)]
        que l[0] valga Par(l[0].nombre, l[0].otro, l[0].uno) mostrar l[0].uno, l[0].otro";
    assert_eq!(everywhere("p.pr", program, "").ok(), "21\n");
    let too_far = "que l valga [['a', 1, 2]] que l[0] valga [l[0][0], 7, l[0][3]]";
    everywhere("p.pr", too_far, "").fails(70, &["vale [a, 1, 2]"]);
}
