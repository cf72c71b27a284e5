//! The `fast` style: that its passes act on everyday programs, and that nothing shows when their guesses fail.

use crate::interpreter::everywhere;
use crate::support::*;

/// Looks at the program's own code, without its fallback.
#[track_caller]
pub fn shows(name: &str, program: &str, present: &[&str], absent: &[&str]) {
    let c = Scratch::with(name, program).transpile(&["--style=fast", name]).ok();
    has_and_lacks(&without_quotes(program_part(&c).split("/* The program again").next().unwrap()), present, absent);
}

#[test]
fn it_is_the_style_of_a_build_unless_that_is_for_a_debugger() {
    let scratch = Scratch::with("p.pr", "mostrar 1");
    scratch.write("spy", "for word; do case $word in */program.c) head -1 $word > seen;; esac; done; exec cc \"$@\"");
    for (flags, style) in [("--build", "fast"), ("--run", "fast"), ("--build -g", "typed")] {
        scratch.shell(&format!("$T {flags} --cc 'sh spy' p.pr")).ok();
        assert!(scratch.read("seen").contains(&format!("the {style} style")), "{flags}");
    }
}

const AVERAGE: &str = "mostrar 'cuántas' leer numero a n que suma valga 9223372036854775807 + n que suma valga 0
    para i desde 1 hasta n mostrar 'nota ' + i leer numero a nota que suma valga suma + nota y repetir
    leer texto a nombre mostrar nombre + ': ' + suma / n";

#[test]
fn numbers_that_are_read_are_taken_for_integers() {
    shows("p.pr", AVERAGE, &["int64_t n = rt_assume_int(", "rt_end_speculation()"], &["Value"]);
    let rate = "leer numero a tasa que x valga 1.0 para i desde 1 hasta 9 que x valga x * tasa y repetir mostrar x";
    shows("p.pr", rate, &[], &["rt_assume_int"]);
    shows("p.pr", "leer numero a n mostrar n * 2", &[], &["rt_assume_int"]);
}

#[test]
fn starting_again_repeats_no_output_and_no_warning() {
    let ran = everywhere("p.pr", AVERAGE, "tres\n3\n4\n\n7,5\nx\n2\r\nAna\r");
    assert_eq!(ran.out, "cuántas\nnota 1\nnota 2\nnota 3\nAna: 4.5\n");
    assert_eq!([ran.err.matches("no es un número").count(), ran.err.matches("desbordamiento").count()], [3, 1]);
    for input in ["2.5\n1\n2\nAna\n", "1\n4611686018427387905\nAna\n", "2\n1.5\n", "0\nAna\n"] {
        everywhere("p.pr", AVERAGE, input);
    }
}

#[test]
fn a_speculation_can_fail_deep_inside_a_recursion() {
    let program = "definir leer_todo con l: leer texto a t si pasa \"t es 'fin'\" devolver l listo
        mostrar largo(l) devolver leer_todo(l + numero(t)) listo mostrar leer_todo([]) terminar con 3";
    assert_eq!(everywhere("p.pr", program, "1\n2\n0.5\n4\nfin\n").fails(3, &[]).out, "0\n1\n2\n3\n[1, 2, 0.5, 4]\n");
}

/// A cap on memory tells whether the first run's lists are still there.
#[test]
fn starting_again_frees_all_that_was_made() {
    let program = "que t valga [[0] * 2500000, [1] * 2500000] que letras valga 'ñ€' * 40 mostrar letras[70]
        leer numero a x para i desde 1 hasta 2 mostrar x * largo(t[1]) y repetir";
    let ran = Scratch::with("p.pr", program).shell("$T --build p.pr && ulimit -v 70000 && echo 2.5 | ./p");
    assert_eq!(ran.ok(), "ñ\n6250000.0\n6250000.0\n");
}

#[test]
fn a_long_input_is_not_kept() {
    let program = "que t valga 'x' que n valga 0
        mientras que \"t no es 'fin'\" leer texto a t incrementar n y repetir leer numero a k mostrar n + k";
    let line = "x".repeat(99);
    let script = format!("$T --build p.pr && ulimit -v 70000 && (yes {line} | head -1000000; echo fin; echo 4) | ./p");
    assert_eq!(Scratch::with("p.pr", program).shell(&script).ok(), "1000005\n");
}

#[test]
fn a_function_is_copied_for_each_kind_of_arguments() {
    let program = "definir doble con x devolver x + x listo mostrar doble(2) mostrar doble(0.5) mostrar doble('a')";
    shows("p.pr", program, &["int64_t doble(int64_t x)", "(double x)"], &["Value"]);
}

#[test]
fn a_sum_that_starts_at_zero_is_added_to_without_a_test() {
    let program = "que s valga 0 para i desde 1 hasta 9 que s valga s + i * 0.5 y repetir mostrar s";
    shows("p.pr", program, &["s.decimal + "], &["rt_add"]);
}

#[test]
fn a_letter_is_held_as_its_code() {
    let program = "para cada c en 'añ€😀' si pasa \"c es mayor a 'b'\" mostrar c + largo(c) listo y repetir";
    shows("p.pr", program, &["Char c", "c > 'b'"], &["rt_character"]);
    assert_eq!(everywhere("p.pr", program, "").ok(), "ñ1\n€1\n😀1\n");
}

#[test]
fn a_constant_is_built_once() {
    let program = "definir f con i que l valga [5, 6] que l[i] valga 0 devolver l listo mostrar f(0) + f(1)";
    shows("p.pr", program, &["static List *constant;"], &[]);
    assert_eq!(everywhere("p.pr", program, "").ok(), "[0, 6, 5, 0]\n");
}

#[test]
fn a_field_and_a_walk_need_no_test_of_bounds() {
    let program = "que l valga [[1, 'a']] para i desde 0 hasta largo(l) - 1 mostrar l[i][1] @ y repetir";
    shows("p.pr", &program.replace('@', ""), &["l->items[i].list->items[1].text"], &["rt_get"]);
    shows("p.pr", &program.replace('@', "que l valga [[]]"), &["rt_get_text(rt_get_list(l, i), 1)"], &[]);
}

const SHIFT: &str = "definir correr con m, f, n
    para j desde 1 hasta n que m[f][j] valga m[f - 1][j - 1] + m[f][j] mostrar_si y repetir devolver m listo
    que m valga [[1, 2, 3]] * 2 mostrar correr(m, 1, 2) mostrar m mostrar correr(m, 1, 3)";

#[test]
fn a_loop_runs_unchecked_once_its_lists_are_its_own() {
    let program = SHIFT.replace("mostrar_si", "");
    shows("p.pr", &program, &["rt_is_unshared(m->items[1].list)", "m_1->items[j_2].integer ="], &[]);
    let ran = everywhere("p.pr", &program, "").fails(70, &["el índice 3 está fuera de rango"]);
    assert_eq!(ran.out, "[[1, 2, 3], [1, 3, 5]]\n[[1, 2, 3], [1, 2, 3]]\n");
    shows("p.pr", &SHIFT.replace("mostrar_si", "que m[0] valga m[1]"), &[], &["rt_is_unshared"]);
}

/// A cap on memory tells the size of an element, without a clock.
#[test]
fn booleans_and_characters_are_packed() {
    let program = "b : array [bool]; c : array [char]; b[20000000] := true; c[4000000] := '€'
        writeBool(b[20000000] and !b[7]); writeChar(c[4000000])";
    assert_eq!(Scratch::with("p.me", program).shell("$T --build p.me && ulimit -v 50000 && ./p").ok(), "true\n€\n");
}

#[test]
#[ignore = "needs the address sanitizer"]
fn the_pools_hide_nothing_from_the_sanitizer() {
    let scratch = Scratch::with("p.pr", "que l valga [1] * 2 mostrar l");
    let c = scratch.transpile(&["--style=fast", "p.pr"]).ok();
    scratch.write("freed.c", c.replace("rt_release_list(l);", "rt_release_list(l); rt_print_list(l);"));
    scratch.shell("cc -fsanitize=address freed.c && ./a.out").fails(1, &["heap-use-after-free"]);
}

#[test]
fn swapping_and_walking_count_no_holders() {
    let program = std::fs::read_to_string(project("tests/programs/prose/swaps.pr")).unwrap();
    let lent = "(Carta **)&rt_way_to(&mano, i)->record";
    shows(
        "p.pr",
        &program,
        &["rt_swap_list(&mano", "rt_take_record(q)", lent, "nodo = FIELD(Nodo, nodo, resto);"],
        &[],
    );
}

#[test]
fn a_cursor_that_goes_back_to_its_holder_still_borrows() {
    let program = std::fs::read_to_string(project("tests/programs/prose/cursor_that_starts_again.pr")).unwrap();
    shows("p.pr", &program, &[" nodo = arbol;", "rt_assign_list(&ultima"], &["(&nodo", "(&mejor"]);
}

#[test]
fn a_list_starts_with_room_for_the_loop_that_fills_it() {
    let program = std::fs::read_to_string(project("tests/programs/prose/rows_filled_by_loops.pr")).unwrap();
    shows("p.pr", &program, &["rt_new_roomy(1, n, -1)", "rt_new_roomy(0, rt_list_length(l), 0)"], &[]);
    let cut_short = "leer entero a n que l valga []
        para i desde 1 hasta n agregar i a l si pasa que \"i * i es mayor a n\" salir del ciclo listo y repetir mostrar l";
    shows("p.pr", cut_short, &[], &["rt_new_roomy"]);
}

#[test]
fn a_character_goes_as_a_text_where_there_is_a_form_for_that() {
    let program = "leer texto a t para cada c en t si pasa que \"c esta en ['a', 'e']\" mostrar 1 listo y repetir";
    shows("p.pr", program, &["rt_is_in_text_texts("], &[]);
}

#[test]
fn sorting_integers_and_finding_a_row_have_forms_of_their_own() {
    let program = "que l valga [3, azar(1, 9)] mostrar ordenar(l) mostrar \"l esta en [[1, 2], l]\"";
    shows("p.pr", program, &["rt_sort_ints(", "rt_is_in_ints_lists("], &["rt_is_in("]);
}

#[test]
fn lists_of_decimals_have_forms_of_their_own() {
    let program =
        "que l valga [2.5, -0.0, 0.0] * azar(1, 1) mostrar suma(l), maximo(l), minimo(l), suma(trozo(l, 0, 0))";
    shows("p.pr", program, &["rt_total_decimals(", "rt_greatest_decimals(", "rt_least_decimals("], &[]);
    assert_eq!(everywhere("p.pr", program, "").ok(), "2.52.5-0.00\n");
}

#[test]
fn arithmetic_on_a_small_element_needs_no_check() {
    let program = "que l valga [1, 2] para i desde 1 hasta 9 que l[azar(0, 1)] valga i @ y repetir mostrar l[0] * l[1]";
    shows("p.pr", &program.replace('@', ""), &[], &["rt_multiply"]);
    shows("p.pr", &program.replace('@', "leer entero a l[0]"), &["rt_multiply_int"], &[]);
}

#[test]
fn a_tiny_function_is_inlined_unless_it_is_called_all_over() {
    let program = |calls| {
        format!("definir doble con n devolver 2 * n listo leer entero a n {}", "mostrar doble(n) ".repeat(calls))
    };
    shows("p.pr", &program(2), &["RT_INLINE int64_t doble("], &[]);
    shows("p.pr", &program(150), &["static inline int64_t doble("], &[]);
}

#[test]
fn only_a_call_that_can_fail_is_noted() {
    let program = "definir doble con n devolver 2 * n listo definir parte con n devolver 100 / n listo
        leer entero a n mostrar doble(n) mostrar parte(n)";
    shows("p.pr", program, &["(doble(n))", "CALL(parte)(n)"], &["CALL(doble)"]);
}
