//! The bytecode machine: its listing, and what it has to do as the C does. `random` compares it with the reference.

use crate::interpreter::everywhere;
use crate::support::*;

#[test]
fn the_listing_has_the_lines_and_names_of_the_source() {
    let program = "cada Cuenta tiene titular, saldo
definir ingresar con cuentas por referencia, quien, cuanto:
    que cuentas[quien].saldo valga cuentas[quien].saldo + cuanto
listo
leer entero a veces
que cuentas valga {'ana': Cuenta('Ana', 0)}
para i desde 1 hasta veces:
    si pasa que \"resto(i, 2) es 0\" llamar ingresar(cuentas, 'ana', i) listo
y repetir
mostrar cuentas['ana'].saldo / 2.0
";
    insta::assert_snapshot!(Scratch::with("p.pr", program).transpile(&["--emit", "bytecode", "p.pr"]).ok());
}

#[test]
fn every_example_has_a_listing() {
    for program in programs_in("examples") {
        let listing = Scratch::new().transpile(&["--emit", "bytecode", program.to_str().unwrap()]).out;
        has_and_lacks(&listing, &["function main()", " | ", "halt"], &[]);
    }
}

#[test]
fn a_failed_speculation_repeats_no_output() {
    let program = "leer numero a n que s valga 0
        para i desde 1 hasta n
            leer numero a x que s valga s + x * i mostrar s
        y repetir";
    assert_eq!(everywhere("p.pr", program, "3\n1\n2\n0.5\n").ok(), "1\n5\n6.5\n");
}

/// A copy at each store would need more than the cap leaves.
#[test]
fn a_list_that_is_passed_and_stored_back_is_not_copied() {
    let program = "definir marcar con l, i: que l[i] valga 1 devolver l listo
        que l valga [0] * 40000000
        para i desde 0 hasta 9: que l valga marcar(l, i) y repetir
        mostrar l[9] + l[10]";
    assert_eq!(Scratch::with("p.pr", program).shell("ulimit -v 640000; $T --interpret p.pr").ok(), "1\n");
}

#[test]
fn the_root_of_any_number_is_one_instruction_and_its_error_shows_the_number_as_it_was() {
    let program = "para cada n en [9, 2.25, -4]: mostrar raiz(n) mostrar raiz(entero(n)) y repetir";
    let scratch = Scratch::with("p.pr", program);
    has_and_lacks(&scratch.transpile(&["--emit", "bytecode", "p.pr"]).ok(), &["root"], &["square-root"]);
    let ran = scratch.transpile(&["--interpret", "p.pr"]).fails(70, &["-4"]);
    assert_eq!(ran, scratch.transpile(&["--interpret", "--reference", "p.pr"]));
}
