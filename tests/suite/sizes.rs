//! Programs that are long or deep in some way. Their C has to stay within what C compilers take.

use crate::interpreter::everywhere;
use crate::support::*;

fn c_of(program: &str, style: &str) -> String {
    Scratch::with("p.pr", program).transpile(&["--style", style, "p.pr"]).ok()
}

fn deepest_brackets(c: &str) -> i32 {
    let depths = without_quotes(program_part(c)).into_bytes().into_iter().scan(0, |depth, byte| {
        *depth += i32::from(byte == b'(') - i32::from(byte == b')');
        Some(*depth)
    });
    depths.max().unwrap()
}

#[test]
fn rows_that_are_alike_do_not_nest_and_keep_their_lines() {
    let rows = "[n, n, 6 / n],\n".repeat(300);
    let program =
        format!("definir tabla con n devolver [\n{rows}[6 / (n - 1)]] listo mostrar largo(tabla(2)) llamar tabla(1)");
    for style in STYLES {
        assert!(deepest_brackets(&c_of(&program, style)) < 64, "{style}");
    }
    assert_eq!(everywhere("p.pr", &program, "").fails(70, &["p.pr:302: error"]).out, "301\n");
}

#[test]
fn short_lists_inside_one_another_do_not_multiply_their_depth() {
    let nest = (0..22).fold("n".to_owned(), |inner, _| format!("[{inner}, n, n, n, n, n, n]"));
    let program = format!("definir f con n devolver {nest} listo mostrar largo(f(0))");
    assert!(deepest_brackets(&c_of(&program, "fast")) < 100);
    assert_eq!(everywhere("p.pr", &program, "").ok(), "7\n");
}

#[test]
fn only_very_deep_loops_go_unoptimised() {
    let nest = |depth: usize| {
        let headings: String = (0..depth).map(|level| format!("para cada x{level} en l\n")).collect();
        format!("que l valga [1] {headings} mostrar x0 {}", "y repetir\n".repeat(depth))
    };
    assert!(!program_part(&c_of(&nest(12), "tagged")).contains("RT_HUGE"));
    assert!(program_part(&c_of(&nest(60), "tagged")).contains("RT_HUGE"));
}
