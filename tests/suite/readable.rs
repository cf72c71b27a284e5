//! The C as its reader meets it: whole programs in both styles, and messages that need no position in any call.

use crate::support::*;

#[test]
fn one_program_of_each_language() {
    for example in
        ["prose/ordenar.pr", "rpn/square_root.rpn", "lisp/collatz.lisp", "simplan/hanoi.simplan", "eiffel/modes.me"]
    {
        let (language, name) = example.split_once('/').unwrap();
        let scratch = Scratch::with(name, std::fs::read(project("examples").join(example)).unwrap());
        for style in ["tagged", "typed"] {
            let c = scratch.transpile(&["--style", style, name]).ok();
            insta::assert_snapshot!(format!("{language}_{style}"), c.split("/* ==== The part").next().unwrap());
        }
    }
}

#[test]
fn a_record_is_a_struct() {
    let scratch = Scratch::with("p.pr", std::fs::read(project("examples/prose/arbol.pr")).unwrap());
    insta::assert_snapshot!(program_part(&scratch.transpile(&["--style", "typed", "p.pr"]).ok()));
}

#[test]
fn a_program_with_no_record_or_dictionary_carries_none_of_their_code() {
    let scratch = Scratch::with("p.pr", "que l valga [1, 'a', [2]] que l[2][0] valga l mostrar \"l es [1]\" mostrar l");
    for style in STYLES {
        let c = scratch.transpile(&["--style", style, "p.pr"]).ok();
        has_and_lacks(&c, &[], &["Dictionary", "Record", "Layout", "rt_gap", "rt_hash("]);
    }
}

#[test]
fn a_program_carries_only_the_operators_that_it_can_reach() {
    let c = |program: &str| Scratch::with("p.pr", program).transpile(&["p.pr"]).ok();
    let plain = c("que l valga [4] mostrar 'n: ' + (l[0] * 2 - largo(l)) / 3");
    let rich = c("que l valga [4] * 2 - 4 que t valga 'abc' / 2 mostrar t[0][0] si pasa \"l es [4]\" listo");
    for name in ["rt_list_without", "rt_repeat_list", "rt_split", "rt_character(", "rt_order_parts"] {
        assert!(!plain.contains(name) && rich.contains(name), "{name}");
    }
}

fn examples_in_c() -> Vec<String> {
    let programs =
        ["prose/ordenar.pr", "prose/arbol.pr", "rpn/square_root.rpn", "simplan/hanoi.simplan", "eiffel/modes.me"];
    let in_styles = |path: &str| {
        let path = project("examples").join(path);
        STYLES.map(|style| Scratch::new().transpile(&["--style", style, path.to_str().unwrap()]).ok())
    };
    programs.into_iter().flat_map(in_styles).collect()
}

#[test]
fn each_function_is_explained_above_the_program_and_declared_as_it_is_called() {
    for c in examples_in_c() {
        let above = c.split("/* ==== The program").next().unwrap();
        let program = program_part(&c);
        let words = program.split_inclusive(|it: char| !it.is_alphanumeric() && it != '_');
        for call in words.filter(|word| word.starts_with("rt_") && word.ends_with('(')) {
            let entry = above.lines().find_map(|line| line.strip_prefix(&format!(" *   {call}")));
            assert!(entry.is_some_and(|entry| !entry.split_once(')').unwrap().1.trim().is_empty()), "{call}");
            let declares =
                |line: &&str| !line.starts_with(['#', '/']) && !line.starts_with(" *") && line.contains(call);
            let is_macro = above.contains(&format!("#define {call}"));
            assert_ne!(is_macro, above.lines().any(|line| declares(&line)), "{call}");
        }
    }
}

#[test]
fn a_greeting_is_short() {
    for style in STYLES {
        let c = Scratch::with("p.pr", "mostrar 'Hola'").transpile(&["--style", style, "p.pr"]).ok();
        assert!(c.lines().count() <= 350, "{style}: {}", c.lines().count());
    }
}

#[test]
fn a_test_with_steps_of_its_own_needs_no_comma_operator() {
    let program = "definir f con n\nmostrar n\ndevolver n\nlisto\nque i valga 0\n\
        mientras que \"i es menor a 2 y ademas f(i) es menor a f(5)\":\nincrementar i\ny repetir\n\
        si pasa que \"i es 2 y ademas f(1) es menor a f(2)\":\nmostrar 'a'\nlisto\n\
        si pasa que \"i es 3\":\nmostrar 'b'\nen cambio si \"f(3) es f(4) o bien f(6) es menor a f(7)\":\nmostrar 'c'\nlisto";
    let scratch = Scratch::with("p.pr", program);
    insta::assert_snapshot!(program_part(&scratch.transpile(&["--style", "typed", "p.pr"]).ok()));
    for style in STYLES {
        let output = scratch.transpile(&["--run", "--style", style, "p.pr"]).ok();
        assert_eq!(output.replace('\n', " "), "0 5 1 5 1 2 a 3 4 6 7 c ");
    }
}

#[test]
fn typed_puts_no_tag_on_a_value_only_to_take_it_off() {
    let program = "definir f con socios, s, nombre\n\
        que socios[s][2] valga socios[s][2] + s * 12.5\n\
        si pasa que \"mayusculas(nombre) es trozo(socios[s][0], 0, 3)\":\nmostrar invertir(socios)\nlisto\nlisto\n\
        llamar f([['Ana', 1, 0], ['Luis', 2, 0]], 1, 'lui')";
    let c = Scratch::with("p.pr", program).transpile(&["--style", "typed", "p.pr"]).ok();
    has_and_lacks(
        program_part(&c),
        &["rt_texts_equal("],
        &["rt_as_text(", "rt_as_list(", "rt_list(socios)", "rt_int(s)"],
    );
}

/// Each has two operations in one statement that a message has to tell apart.
const FAILING: [(&str, &str); 6] = [
    ("p.pr", "que a valga [1] que b valga [2]\nque i valga 0 que j valga 1\nmostrar a[i] + b[j]"),
    ("p.pr", "definir f con n devolver 6 / n listo\nque l valga [1]\nmostrar f(1) +\nl[f(2)]"),
    ("p.pr", "definir f con n devolver 6 / n listo\nsi pasa \"f(1) es 6 y ademas\nf(0) es 1\" listo"),
    ("p.pr", "que l valga [1, 1] que i valga 0\nmientras que \"l[i] es 1\":\nincrementar i\ny repetir"),
    ("p.me", "if readInt() == 1 and\nreadInt() == 2 then writeInt(0) end"),
    ("p.rpn", "z = 0;\nif (> / 1 z\n/ 1 z) { << 1; }\n<< + / 2 z / 2 z;"),
];

#[test]
fn every_form_of_the_c_gives_the_same_messages() {
    in_parallel(&FAILING, |(name, program)| {
        let scratch = Scratch::with(name, program);
        let expected = scratch.feed(&["--interpret", name], "1\n").fails(70, &[]);
        scratch.transpile(&["--emit", "runtime", "-o", "transpile_runtime.h"]).ok();
        for style in STYLES {
            assert_eq!(scratch.feed(&["--run", "-g", "--style", style, name], "1\n"), expected, "{style} -g");
            for flags in [&[][..], &["-g"], &["--no-runtime"]] {
                let c = scratch.transpile(&[&["--style", style, name], flags].concat()).ok();
                assert_eq!(scratch.execute(&c, "cc", &STRICT, "1\n"), expected, "{style} {flags:?}");
            }
        }
    });
}

#[test]
fn an_edited_file_still_reports_its_errors() {
    let scratch = Scratch::with("p.pr", "definir f con l, i\ndevolver l[i]\nlisto\nmostrar f([1], 5)");
    let (c, expected) = (scratch.transpile(&["p.pr"]).ok(), scratch.transpile(&["--interpret", "p.pr"]));
    let edited = |from: &str, to: &str| {
        assert!(c.contains(from));
        scratch.execute(&c.replacen(from, to, 1), "cc", &["-fsanitize=address"], "")
    };
    assert_eq!(edited("#include", &format!("{}#include", "\n".repeat(500))), expected);
    edited("rt_item(l, i)", "rt_item(l, rt_int(9))").fails(70, &["el índice 9"]);
    edited("CALL(f)(LIST", "f(LIST").fails(70, &["p.pr:2", "`l` vale [1]"]);
}

#[test]
fn returns_and_variables_do_not_multiply() {
    let size = |count: usize| {
        let steps: String = (0..count).map(|n| format!("s{n} : string\nif n == {n} then return s{n} end\n")).collect();
        let program = format!("$f(n : int) : string do\n{steps}end\nwriteString(f(1))");
        program_part(&Scratch::with("p.me", program).transpile(&["p.me"]).ok()).len()
    };
    assert!(size(200) < 12 * size(20));
}

#[test]
fn arguments_longer_than_a_c_string_draw_no_warning() {
    let word = format!("'{}'", "%s??/".repeat(150));
    let scratch = Scratch::with("p.pr", format!("mostrar largo([{word} + 1{}])", format!(", {word}").repeat(9)));
    for style in STYLES {
        assert_eq!(
            scratch.execute(&scratch.transpile(&["--style", style, "p.pr"]).ok(), "cc", &STRICT, "").ok(),
            "10\n"
        );
    }
}
