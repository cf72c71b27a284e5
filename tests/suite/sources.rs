//! Source files as students save them, and programs at and past the limits.

use crate::support::*;

/// Each has an accent, and on its second line a mistake at a known column once `@` is taken out.
const PROGRAMS: [(&str, &str); 5] = [
    ("p.pr", "que año valga 'ñandú' # é\nmostrar año @\n"),
    ("p.rpn", "x = 1; # é\n<< + x  x; @\n"),
    ("p.lisp", "; é\n(PRINT    1 @)\n"),
    ("p.simplan", "{ int año = 1; // é\nprint año; @}\n"),
    ("p.me", "año : string -- é\naño := \"é\" @\n"),
];

fn savings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('ñ', "n\u{303}").replace('é', "e\u{301}").into(),
        text.chars().map(|character| character as u8).collect(),
        utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
        utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        text.replace(' ', "\u{a0}").into(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_c_and_the_same_columns() {
    for (name, program) in PROGRAMS {
        let result = |bytes: &[u8]| Scratch::with(name, bytes).transpile(&["--message-format=short", name]);
        let column = program.lines().nth(1).unwrap().chars().position(|character| character == '@').unwrap() + 1;
        let (wrong, right) = (result(program.as_bytes()), result(program.replace('@', "").as_bytes()));
        assert_eq!(right.status, 0);
        wrong.clone().fails(1, &[&format!("{name}:2:{column}:")]);
        savings(program).iter().for_each(|bytes| assert_eq!(result(bytes), wrong));
        savings(&program.replace('@', "")).iter().for_each(|bytes| assert_eq!(result(bytes), right));
    }
}

#[test]
fn formatting_in_place_keeps_the_way_of_saving() {
    let (untidy, tidy) = ("que  año valga 'é'\n  mostrar año\n", "que año valga 'é'\nmostrar año\n");
    // Accents that are apart are joined, and no-break spaces become plain.
    for (way, (before, after)) in savings(untidy).into_iter().zip(savings(tidy)).enumerate() {
        let scratch = Scratch::with("p.pr", before);
        assert_eq!(scratch.transpile(&["--format", "--write", "p.pr"]).ok(), "");
        let expected = if [3, 8].contains(&way) { tidy.into() } else { after };
        assert_eq!(std::fs::read(scratch.path("p.pr")).unwrap(), expected, "{way}");
    }
}

#[test]
fn formatting_in_place_goes_on_past_a_file_that_it_must_leave() {
    let scratch = Scratch::with("wrong.pr", "mostrar  (");
    ["locked.pr", "real.pr"].into_iter().for_each(|name| scratch.write(name, "mostrar  1"));
    let script =
        "chmod 444 locked.pr; chmod 640 real.pr; ln -s real.pr link.pr; $T --format --write wrong.pr locked.pr link.pr";
    scratch.shell(script).fails(2, &["wrong.pr:1", "read-only"]);
    assert_eq!(
        ["wrong.pr", "locked.pr", "real.pr"].map(|name| scratch.read(name)),
        ["mostrar  (", "mostrar  1", "mostrar 1\n"]
    );
    assert_eq!(scratch.shell("test -L link.pr && ls -l real.pr | cut -c1-10 && ls -A | wc -l").ok(), "-rw-r-----\n4\n");
    scratch.shell("$T --write real.pr").fails(2, &["--format"]);
    scratch.shell("$T --format --write - < real.pr").fails(2, &["needs a file"]);
}

#[test]
fn one_pasted_legacy_byte_does_not_garble_the_rest() {
    let bytes = ["mostrar 'ñandú ".as_bytes(), b"\xe9'"].concat();
    assert!(Scratch::with("p.pr", bytes).transpile(&["--format", "p.pr"]).ok().contains("'ñandú é'"));
}

#[test]
fn a_typographic_dash_gets_a_hint() {
    for (name, program) in PROGRAMS {
        Scratch::with(name, program.replace('@', "–1")).transpile(&[name]).fails(1, &["`–`", "`-`"]);
    }
}

#[test]
fn odd_bytes_in_a_string_or_a_file_name_stay_text() {
    let (name, long) = ("*/??/\"%s\\.pr".replace('/', "_"), "ñ".repeat(3000));
    let scratch = Scratch::with(&name, format!("mostrar 'a\0b\u{202e}1' + '{long}' # \0\nmostrar 1 / 0"));
    for flags in [&[][..], &["-g"]] {
        let ran = scratch.execute(&scratch.transpile(&[flags, &[&name]].concat()).ok(), "cc", &STRICT, "");
        assert_eq!(ran.fails(70, &[&format!("{name}:2")]).out, format!("a\0b\u{202e}1{long}\n"));
    }
}

fn nested(depth: usize) -> Vec<(&'static str, String)> {
    let wrap = |open: &str, middle: &str, close: &str| format!("{}{middle}{}", open.repeat(depth), close.repeat(depth));
    vec![
        ("p.pr", format!("mostrar {}", wrap("(1 + ", "1", ")"))),
        ("p.pr", format!("mostrar {}", wrap("[", "'a'", "]"))),
        ("p.pr", format!("mostrar {}", wrap("- ", "largo('')", ""))),
        ("p.pr", wrap("si pasa \"1 es 1\" ", "mostrar 1", " listo")),
        ("p.pr", format!("que l valga [1] {}", wrap("para cada x en l ", "mostrar x", " y repetir"))),
        (
            "p.pr",
            format!(
                "definir f con n: si pasa \"n es 0\" terminar listo devolver n listo {}",
                wrap("si pasa \"f(1) es 1\" ", "mostrar 1", " listo")
            ),
        ),
        ("p.rpn", format!("def f(x) {{ return x; }} << {};", wrap("f(", "1", ")"))),
        ("p.rpn", format!("x = 0; {}", wrap("if (< 0 1) { x = + x 1; ", "<< x;", "}"))),
        ("p.rpn", wrap("if (< 0 1) {", "<< 1;", "}")),
        ("p.lisp", format!("(PRINT {})", wrap("(ADD 1 ", "1", ")"))),
        ("p.lisp", wrap("(IF TRUE ", "(PRINT 1)", " (PRINT 2))")),
        ("p.simplan", format!("{{ {} }}", wrap("if (true) {", "print 1;", "}"))),
        ("p.simplan", format!("{{ {} }}", wrap("if (true) ", "print 1;", ""))),
        ("p.simplan", wrap("if (true) { ", "1", " } else { 2 }")),
        ("p.simplan", format!("int n; {}", wrap("1 + if (true) { n = 1; ", "n", " } else { 2 }"))),
        ("p.me", format!("writeBool({})", wrap("(false or ", "true", ")"))),
        ("p.me", format!("b : bool; b := true; writeBool({})", wrap("(b != b or ", "b", ")"))),
        ("p.me", wrap("$f() do ", "writeInt(1)", " end; f()")),
        ("p.me", format!("a : {}", wrap("array [", "int", "]"))),
    ]
}

fn run_each(programs: &[(&str, String)], compiler: &str, check: impl Fn(&str, &str) + Sync) {
    in_parallel(programs, |(name, program)| {
        let scratch = Scratch::with(name, program);
        for style in STYLES {
            check(
                program,
                &scratch.execute(&scratch.transpile(&["--style", style, name]).ok(), compiler, &STRICT, "").ok(),
            );
        }
    });
}

fn nesting_works(compiler: &str) {
    run_each(&nested(198), compiler, |program, output| assert_eq!(output.is_empty(), program.starts_with("a :")));
}

#[test]
fn nesting_up_to_the_limit_works() {
    nesting_works("cc");
}

#[test]
fn nesting_past_the_limit_is_refused_by_every_command() {
    let commands = ["--check", "--format", "--emit=dot", "--emit=html"];
    // All commands share the parser, so one is enough to show that no depth overflows its stack.
    for (depth, commands) in [(201, &commands[..]), (100_000, &commands[..1])] {
        in_parallel(&nested(depth), |(name, program)| {
            let scratch = Scratch::with(name, program);
            for command in commands {
                let refusal = scratch.shell(&format!("ulimit -v 262144; $T {command} {name}")).fails(1, &["200"]);
                assert!(refusal.err.len() < 2000, "{}", refusal.err);
            }
        });
    }
}

/// Each prints the number of its links.
fn chains(links: usize) -> Vec<(&'static str, String)> {
    let each = |link: &dyn Fn(usize) -> String| (1..links).map(link).collect::<String>();
    let more = |link: &str| link.repeat(links - 1);
    let ones = more(" + x");
    let conditions = each(&|n| format!(" y ademas x no es {n}"));
    let prose_branches = each(&|n| format!("en cambio si \"x es {n}\"\n"));
    let lisp_branches = each(&|n| format!("(IF (EQ x {n}) (SET x 1)\n"));
    let simplan_branches = each(&|n| format!("if (x == -{n}) x = 2; else\n"));
    let eiffel_branches = each(&|n| format!("if x == -{n} then else\n"));
    vec![
        ("p.pr", format!("que x valga 1 mostrar x{ones}")),
        ("p.pr", format!("que x valga 1 mostrar largo([x{}])", more(", 'a'"))),
        ("p.pr", format!("que x valga 0 si pasa \"x es 0{conditions}\" mostrar {links} listo")),
        ("p.pr", format!("que x valga 0 si pasa \"x es -1\" {prose_branches} si no mostrar {links} listo")),
        ("p.rpn", format!("x = 1; y = {}x; z = {}{}x; << / + y z 2;", more("+ x "), more("+ "), more("x "))),
        ("p.lisp", format!("(BLOCK (SET x 0) {lisp_branches}(PRINT {links}){})", more(")"))),
        ("p.simplan", format!("{{ int x = 1; {simplan_branches} print x{ones}; }}")),
        ("p.me", format!("x : int; x := 1\n{eiffel_branches}writeInt(x{ones}){}", more(" end"))),
    ]
}

fn chains_work(links: usize, compiler: &str) {
    run_each(&chains(links), compiler, |_, output| assert!(output.contains(&links.to_string()), "{output}"));
}

#[test]
fn flat_chains_work() {
    chains_work(1000, "cc");
    for (name, program) in chains(10_000) {
        let listing = Scratch::with(name, &program).shell(&format!("$T --format {name} && $T --emit ast {name}")).ok();
        assert!(listing.len() < 100 * program.len(), "{name}: the listings are not linear in the program");
    }
}

#[test]
#[ignore = "needs tcc"]
fn flat_chains_of_10000_links_work() {
    chains_work(10_000, "tcc");
}

#[test]
#[ignore = "needs clang"]
fn deep_and_long_programs_work_with_clang() {
    nesting_works("clang");
    chains_work(1000, "clang");
}

#[test]
fn a_source_past_16_mib_is_refused() {
    Scratch::with("p.pr", " ".repeat((16 << 20) + 1)).transpile(&["p.pr"]).fails(1, &["16 MiB"]);
    Scratch::new().shell("yes | $T --lang prose -").fails(1, &["16 MiB"]);
}

#[test]
fn errors_are_capped() {
    for (name, line) in [("p.pr", "mostrar +\n"), ("p.rpn", "x = ;\n"), ("p.me", "x@ := 1\n"), ("p.svm", "li $q 1\n")] {
        let program: String = (0..5000).map(|number| line.replace('@', &number.to_string())).collect();
        let ran = Scratch::with(name, program).transpile(&["--check", name]).fails(1, &["50"]);
        assert_eq!(ran.err.matches("error:").count(), 50);
    }
}

#[test]
fn runaway_programs_end_in_an_error() {
    let programs = [
        ("p.pr", "definir f: llamar f() listo\nllamar f()"),
        ("p.pr", "que t valga 'x' mientras que \"1 es 1\" anexar t a t y repetir"),
        ("p.pr", "mostrar [1] * 9223372036854775807"),
        ("p.rpn", "def f(x) { return f(x); } << f(1);"),
        ("p.me", "$f(name x : int) do f(x + 1) end; f(1)"),
        ("p.me", "a : array [int]; a[4000000000000] := 1"),
    ];
    in_parallel(&programs, |(name, program)| {
        Scratch::with(name, program)
            .shell(&format!("$T --build {name} && ulimit -v 1000000 && ./p"))
            .fails(70, &[&format!("{name}:1: error")]);
    });
}
