//! `--interpret`: the same behaviour as a built program, at the limits too.

use crate::support::*;

/// Runs a program in the interpreter, and checks that each style does the same.
#[track_caller]
pub fn everywhere(name: &str, program: &str, input: &str) -> Ran {
    let scratch = Scratch::with(name, program);
    let interpreted = scratch.feed(&["--interpret", "--reference", name], input);
    assert_eq!(scratch.feed(&["--interpret", name], input), interpreted, "bytecode\n{program}");
    for style in STYLES {
        assert_eq!(scratch.feed(&["--run", "--style", style, name], input), interpreted, "{style}\n{program}");
    }
    interpreted
}

#[test]
fn recursion_goes_a_million_deep() {
    let program = "definir suma con n: si pasa \"n es 0\" devolver 0 listo devolver n + suma(n - 1) listo
        mostrar suma(1000000)";
    assert_eq!(everywhere("p.pr", program, "").ok(), "500000500000\n");
}

#[test]
fn the_recursion_that_ran_away_is_blamed() {
    // Most of the time the stack ends inside `corta`, which does end.
    let program = "definir corta con n: si pasa \"n es mayor a 0\" llamar corta(n - 1) listo listo
        definir ping con n: llamar pong(n + 1) listo
        definir pong con n: llamar corta(1) llamar ping(n) listo
        mostrar 'antes' llamar pong(0)";
    let scratch = Scratch::with("p.pr", program);
    let interpreted = scratch.shell("ulimit -v 500000; $T --interpret p.pr");
    let interpreted = interpreted.fails(70, &["p.pr:2: error: la recursión", "`pong`, llamada en p.pr:4"]);
    for style in STYLES {
        assert_eq!(scratch.transpile(&["--run", "--style", style, "p.pr"]), interpreted, "{style}");
    }
}

#[test]
fn lists_nest_deeper_than_any_stack() {
    let program = "que l valga [] para i desde 1 hasta 300000 que l valga [l] y repetir
        si pasa \"l es l\" mostrar largo(texto(l)) listo";
    assert_eq!(Scratch::with("p.pr", program).transpile(&["--interpret", "p.pr"]).ok(), "600002\n");
}

#[test]
fn an_old_copy_never_sees_what_is_appended() {
    let program = "que a valga [1] que b valga a + 2 que c valga a + 3 anexar [b] a b que b[0] valga 9
        que t valga 'x' que u valga t + 'y' anexar 'z' a t anexar t a t mostrar [a, b, c, t, u]";
    assert_eq!(everywhere("p.pr", program, "").ok(), "[[1], [9, 2, [1, 2]], [1, 3], xzxz, xy]\n");
}

#[test]
fn running_out_of_memory_or_of_disk_is_an_error() {
    for program in ["que t valga 'ab' mientras que \"1 es 1\" anexar t a t y repetir", "mostrar [0] * 99999999999"] {
        Scratch::with("p.pr", program).shell("ulimit -v 600000; $T --interpret p.pr").fails(70, &["no queda memoria"]);
    }
    if cfg!(target_os = "linux") {
        Scratch::with("p.pr", "\nmostrar 1")
            .shell("$T --interpret p.pr > /dev/full")
            .fails(70, &["p.pr:2", "escribir"]);
    }
    let endless = Scratch::with("p.pr", "mientras que \"1 es 1\" mostrar 1 y repetir");
    assert_eq!(endless.shell("$T --interpret p.pr | head -n 1").err, "");
}

#[test]
fn numbers_are_read_and_printed_alike() {
    let lines =
        ["+7", " 3,50\t", "-0", "4.0", "1e3", ".5", "5.", "9223372036854775808", "0.00001", "123456789012345.678"];
    let input = lines.join("\r\n");
    let ran = everywhere("p.pr", "mientras que \"1 es 1\" leer numero a n mostrar n y repetir", &input);
    assert_eq!(ran.out, "7\n3.5\n0\n4\n9.22337203685478e+18\n1e-05\n123456789012346.0\n");
    let ran = everywhere("p.rpn", "while (< 0 1) { >> x; << x; }", &input);
    assert!(ran.out.contains("x = 1000.0\n") && ran.out.contains("x = 1.0E-5\n"), "{ran:?}");
}

#[test]
fn every_letter_changes_case_alike() {
    let letters: String =
        ('('..'\u{530}').filter(|letter| letter.is_alphabetic()).flat_map(|letter| [letter, ' ']).collect();
    let program = "leer texto a t que u valga t pasar t a mayusculas pasar u a minusculas mostrar t mostrar u";
    assert!(everywhere("p.pr", program, &letters).ok().contains("Ð Ñ Ò"));
}

#[test]
fn a_place_reports_once_whatever_goes_wrong_there() {
    // In the first round `half` is not defined yet, and in the second it takes two arguments.
    let program = "i = 0;\nwhile (< i 2) {\nif (< i 5) { << half(i); }\ndef half(x, y) { return x; }\ni = + i 1;\n}";
    let ran = everywhere("p.rpn", program, "").fails(70, &["`half` is not defined here"]);
    assert_eq!(ran.err.matches("p.rpn:3: error").count(), 1, "{ran:?}");
}

#[test]
fn a_part_that_changes_in_place_still_checks_that_its_index_has_a_value() {
    for change in ["anexar 1 a m[i]", "agregar 1 a d[i]", "quitar m[i][0]", "anexar 'b' a t[0][i]"] {
        let program = format!(
            "que m valga [[1], [2]] que d valga {{1: [1]}} que t valga [['a', 'c']]
            leer entero a n si pasa \"n es 0\" que i valga 1 listo\n{change}\nmostrar m, d, t"
        );
        assert!(everywhere("p.pr", &program, "1\n").err.contains("`i` todavía no tiene valor"), "{change}");
    }
}
