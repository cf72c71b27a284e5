//! Each pass, seen in the C: that it acts where it should, and holds back where it must.

use crate::support::*;

/// The program's code in the `typed` style, without the quoted source.
fn code(name: &str, program: &str) -> String {
    let c = Scratch::with(name, program).transpile(&["--style=typed", name]).ok();
    without_quotes(program_part(&c))
}

#[track_caller]
fn shows(name: &str, program: &str, present: &[&str], absent: &[&str]) {
    has_and_lacks(&code(name, program), present, absent);
}

#[test]
fn the_same_source_gives_the_same_c() {
    let scratch = Scratch::with("suma.pr", std::fs::read(project("examples/prose/suma.pr")).unwrap());
    let c = scratch.transpile(&["suma.pr"]).ok();
    assert_eq!(c, scratch.transpile(&["suma.pr"]).ok());
    assert!(!c.contains("rt_new_list") && !c.contains("pthread"), "only the parts in use");
}

#[test]
fn the_c_of_the_four_parameter_modes() {
    let body = "do x := x + 1 end";
    let program = format!(
        "$a(value x : int) {body}\n$b(ref x : int) {body}\n$c(valres x : int) {body}\n$d(name x : int) {body}\n"
    );
    insta::assert_snapshot!(code("p.me", &(program + "i : int; j : int\na(i); b(i); c(i); d(j)")));
}

#[test]
fn unreachable_code_is_left_out() {
    shows("p.pr", "terminar mostrar 12345", &["rt_finish"], &["12345"]);
}

#[test]
fn a_loop_counts_in_the_programs_own_variable() {
    shows("p.pr", "para i desde 1 hasta 9 mostrar i y repetir", &["for (int64_t i = 1; i <= 9; i++)"], &[]);
    shows("p.pr", "para i desde 1 hasta 9 incrementar i y repetir", &["i = count;"], &[]);
}

#[test]
fn only_a_doubtful_read_is_checked() {
    shows("p.lisp", "(BLOCK (IF TRUE (SET x 1) (SET x 2)) (PRINT x))", &["int64_t x"], &["rt_defined"]);
    shows("p.lisp", "(BLOCK (IF TRUE (SET x 1) (SET y 2)) (PRINT x))", &["rt_defined(x"], &[]);
    shows("p.pr", "definir f mostrar x listo que x valga 1 llamar f()", &["static int64_t x;"], &["rt_defined"]);
    shows("p.pr", "definir f mostrar x listo llamar f() que x valga 1", &["rt_defined(x"], &[]);
}

#[test]
fn types_cross_calls_and_reach_elements() {
    let function = "definir f con n, l devolver l[n] * 0.5 listo mostrar f(0, [1])";
    shows("p.pr", function, &["double f(int64_t n, List *l)", "rt_get_int"], &["Value"]);
    shows("p.pr", &format!("{function} mostrar f('a', ['b'])"), &["Value n"], &["rt_get_int"]);
}

#[test]
fn each_field_of_a_record_has_its_type() {
    let program = "que p valga ['Ana', 31] que i valga 1 que p[@] valga 32 que edad valga p[1] mostrar edad";
    shows("p.pr", &program.replace('@', "1"), &["int64_t edad = rt_get_int(p, 1)"], &["Value"]);
    shows("p.pr", &program.replace('@', "i"), &["Value edad"], &[]);
    let tree = "definir suma con t si pasa \"t es []\" devolver 0 listo devolver suma(t[0]) + t[1] listo
        mostrar suma([[[], 1], 2])";
    shows("p.pr", tree, &["int64_t suma(List *t)", "rt_list_length(t) == 0"], &["Value"]);
}

#[test]
fn a_variable_is_split_only_where_its_type_changes() {
    let program = "leer texto a x que x valga largo(x) mostrar x que x valga 2 mostrar x";
    shows("p.pr", program, &["Text *x", "int64_t x_2", "x_2 = 2;"], &["Value", "x_3"]);
    shows("p.pr", "que x valga 1 para i desde 1 hasta 2 mostrar x que x valga 'a' y repetir", &["Value x"], &["x_2"]);
}

#[test]
fn arithmetic_is_plain_where_it_cannot_overflow() {
    let program = "que n valga 1 mientras que \"n no es 0\" que n valga @ y repetir";
    shows("p.pr", &program.replace('@', "n + 1"), &["n++;"], &[]);
    shows("p.pr", &program.replace('@', "resto(n * 48271, 2147483647)"), &["n * 48271 % 2147483647"], &[]);
    shows("p.pr", &program.replace('@', "n + n"), &["rt_add_int(n, n)"], &[]);
    shows("p.pr", &program.replace('@', "n + 1000000000000"), &["rt_add_int(n, "], &[]);
    shows("p.pr", "mostrar 60 * 60 mostrar 100000 * 100000", &["(60 * 60)", "rt_multiply_int(100000"], &[]);
}

#[test]
fn a_variable_that_only_looks_is_not_counted() {
    let program = "que m valga [[1]] que f valga m[0] @ mostrar f mostrar m";
    shows("p.pr", &program.replace('@', "anexar [[2]] a m"), &["List *f = rt_get_list(m, 0);"], &["release_list(f)"]);
    shows("p.pr", &program.replace('@', "que m[0][0] valga 2"), &["rt_release_list(f)"], &[]);
    shows(
        "p.pr",
        "que m valga [[1]] que f valga m[0] mostrar f que m[0][0] valga 2",
        &["rt_print_list(f)"],
        &["release_list(f)"],
    );
}

#[test]
fn checks_that_types_settle_are_dropped() {
    shows("p.pr", "que n valga 1 incrementar n mostrar entero(n) / 2", &["n / 2"], &["rt_expect", "rt_to_int"]);
    shows("p.pr", "que n valga 1 que n valga 'a' incrementar n", &["rt_expect_number"], &[]);
}

#[test]
fn a_negated_comparison_is_turned_round_where_nan_cannot_show() {
    shows("p.me", "i : int; until i > 3 loop i := i + 1 end", &["while (i <= 3)"], &[]);
    shows("p.me", "d : double; until d > 3.0 loop d := d + 1 end", &["while (!(d > 3.0))"], &[]);
}

#[test]
fn a_value_moves_at_its_last_use_if_that_spares_a_copy() {
    let program = "definir f con l, x anexar x a l @ devolver l listo que a valga [1] que a valga f(a, largo(a))";
    shows("p.pr", &program.replace('@', ""), &["a_length = rt_list_length(a);", "(rt_take_list(&a), a_length)"], &[]);
    shows("p.pr", &program.replace('@', "mostrar a"), &[], &["rt_take_list(&a)"]);
    shows("p.pr", &program.replace('@', "").replace("anexar x a l", ""), &[], &["rt_take"]);
    let tail = "$f(s : string) : string do s := s + 1; return f(s) end; f(\"\")";
    shows("p.me", tail, &["f(rt_take_text(&s))"], &[]);
}

#[test]
fn a_spent_copy_is_emptied_before_its_list_changes() {
    let program =
        "que l valga [1] que antes valga l anexar 3 a l si pasa \"largo(antes) es 1\" anexar 2 a l listo mostrar @";
    shows("p.pr", &program.replace('@', "l"), &["rt_clear_list(&antes)"], &[]);
    shows("p.pr", &program.replace('@', "antes"), &[], &["rt_clear"]);
}

#[test]
fn an_element_moves_only_if_it_is_sure_to_be_put_back() {
    let program = "que m valga [[1]] que f valga m[0] anexar 2 a f @ que m[0] valga f mostrar m";
    shows("p.pr", &program.replace('@', "mostrar largo(m)"), &["rt_take_item"], &[]);
    shows("p.pr", &program.replace('@', "mostrar m"), &[], &["rt_take_item"]);
}

#[test]
fn each_pass_shows_what_it_changed() {
    let program = "definir con_uno con l\nanexar 1 a l\ndevolver l\nlisto\nque l valga []\nque l valga con_uno(l)\n";
    insta::assert_snapshot!(Scratch::with("p.pr", program).transpile(&["--emit", "passes", "p.pr"]).ok());
}

#[test]
fn a_reference_is_a_c_pointer_unless_its_target_may_move() {
    let program = "a : array [int]; $f(ref x : int) do x := 1 @ end; f(a[0])";
    shows("p.me", &program.replace('@', ""), &["f(int64_t *x)", "List *a"], &["Pointer"]);
    shows("p.me", &program.replace('@', "; a[9] := 1"), &["f(Pointer *x)"], &[]);
    shows("p.me", "x : int; y : int; writeInt(*&x + y)", &["Pointer *x", "int64_t y"], &[]);
}

#[test]
fn a_sum_that_starts_with_its_target_appends() {
    shows("p.pr", "que t valga '' que t valga t + 1 + largo(t)", &["rt_append_to_text(&t"], &["rt_join"]);
    shows("p.pr", "que m valga [[1]] que m[0] valga m[0] + 2", &["rt_append_int(rt_row(&m, 0), 2)"], &[]);
    shows(
        "p.pr",
        "que t valga '' definir f anexar 1 a t devolver 1 listo anexar f() a t",
        &["rt_hand_over_text(old_t_)"],
        &[],
    );
}

#[test]
fn a_long_top_level_is_cut_into_parts_that_do_the_same() {
    let steps: String = (0..1500).map(|n| format!("que v{n} valga t + {n} anexar 0 a t\n")).collect();
    let end = "mostrar largo(v1499) si pasa \"i es 1\" terminar listo";
    let program = format!("para i desde 1 hasta 2 que t valga '' {steps} {end} y repetir mostrar 3");
    shows("p.pr", &program, &["main_part_2"], &["RT_HUGE"]);
    let scratch = Scratch::with("p.pr", program);
    assert_eq!(scratch.execute(&scratch.transpile(&["p.pr"]).ok(), "cc", &STRICT, "").ok(), "1503\n");
}

#[test]
fn only_a_huge_function_goes_unoptimised() {
    let sum = |links: usize| format!("leer numero a x mostrar x{}", " + x".repeat(links));
    shows("p.pr", &sum(300), &[], &["RT_HUGE"]);
    shows("p.pr", &sum(5000), &["RT_HUGE"], &[]);
    assert_eq!(Scratch::with("p.pr", sum(5000)).feed(&["--run", "p.pr"], "2").ok(), "10002\n");
}

#[test]
fn only_calls_that_may_end_the_program_are_tested_for_it() {
    let code = code("p.pr", "definir f terminar listo definir g listo llamar g() llamar f()");
    assert_eq!(code.matches("rt_stopping").count(), 1);
}

#[test]
fn a_parameter_that_is_only_read_is_not_counted() {
    let program = "definir f con l mostrar l listo que x valga [1] llamar f(x)";
    shows("p.pr", program, &[], &["rt_keep_list(l)"]);
    shows("p.pr", &format!("{program} llamar f([2])"), &["rt_keep_list(l)", "rt_release_list(l)"], &[]);
}

#[test]
fn a_temporary_appears_only_where_order_shows() {
    let start = "{ int a = 1; int b = 2; int f() { a = 5; return 1; }";
    shows("p.simplan", &format!("{start} print b * b + f(); }}"), &[], &["old_"]);
    shows("p.simplan", &format!("{start} print a + f(); }}"), &["int64_t old_a = a;"], &[]);
}

#[test]
fn only_captured_variables_leave_the_plain_locals() {
    let program = "{ void f(int seen, int own) { void g() { print seen; } g(); print own; } f(1, 2); }";
    shows("p.simplan", program, &["frame.seen = seen;", "up->seen"], &["frame.own"]);
}

#[test]
fn dynamic_scope_is_paid_for_only_where_it_is_used() {
    let program = "def f(a) { return + a free; } free = 1; own = 2; << f(own);";
    shows("p.rpn", program, &["static double free_;", "double own = 2.0;", "f(own)"], &["which_f", "rt_defined"]);
}

#[test]
fn a_known_list_is_read_directly_even_with_a_doubtful_index() {
    shows("p.pr", "que l valga [1] leer numero a i mostrar l[i]", &["rt_get_int(l, rt_index(i"], &["rt_item"]);
}

#[test]
fn a_column_walk_uses_the_shortest_row() {
    shows("p.pr", "que m valga [[1]] mostrar m[0][0]", &["rt_get_int_2d(m, 0, 0"], &[]);
}

/// A cap on memory tells a leak, or a copy that is kept, without a clock.
#[test]
fn long_loops_run_in_flat_memory() {
    let programs = [
        (
            "p.pr",
            "para i desde 1 hasta 5000000 que t valga ['un texto bastante largo, el número ' + i] y repetir mostrar 1",
        ),
        ("p.me", "i : int; until i == 5000000 loop x : int; p : *int; p := &x; i := i + 1 end; writeInt(1)"),
        (
            "p.simplan",
            "{ void f(int n) { ^int p = new int; delete p; if (n > 0) { f(n - 1); f(n - 1); } } f(22); print 1; }",
        ),
    ];
    in_parallel(&programs, |(name, program)| {
        assert_eq!(
            Scratch::with(name, program).shell(&format!("$T --build {name} && ulimit -v 60000 && ./p")).ok(),
            "1\n"
        );
    });
}
