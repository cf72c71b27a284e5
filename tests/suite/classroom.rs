//! The tools for teaching: layout, the separate runtime, the debugger, and the web page.

use crate::support::*;

#[test]
fn formats_every_language_and_keeps_comments_and_words() {
    let untidy = [
        (
            "p.pr",
            "# uno\n\n\nQue  x SEA-1+f( 2 ,[ 3 ])# dos\nsegún x caso 1:mostrar x.\n# tres\nen  otro caso mostrar x [0] listo.",
        ),
        ("p.rpn", "def f( a,b ){x=+a  b;# sum\nreturn x;}if(<1 2){<<+  1   2;}else{>>y,}"),
        ("p.lisp", "(BLOCK(SET x 1)(WHILE (LT x 3) ; twice\n(IF TRUE (PRINT x)(BLOCK (PRINT  2)))))"),
        (
            "p.simplan",
            "{^ ^int p=new ^int;int f(int a){if(a>0)return- -a;else if(!true){/* no */}else{return p ^^;}}// end\n}",
        ),
        (
            "p.me",
            "$f(ref a:array[* int]):int do -- one\nif *a[0]>-1 then return- -1 else if true then return 2 end end end;x:int",
        ),
    ];
    let formatted = untidy.map(|(name, program)| {
        let scratch = Scratch::with(name, program);
        assert_eq!(scratch.transpile(&["--format", "--check", name]).fails(1, &[]).out, format!("{name}\n"));
        scratch
            .shell(&format!("$T --format {name} -o new{name} && $T --format --check new{name} && cat new{name}"))
            .ok()
    });
    insta::assert_snapshot!(formatted.join("\n"));
}

#[test]
fn formatting_keeps_the_rows_of_a_list_and_indents_around_comments() {
    let tidy = [
        (
            "p.pr",
            "para cada f en [[1, 0],\n                [0, 1]]:\n    que m valga [\n        # dos\n        [1, f[0]], # una\n        []\n    ]\ny repetir\n",
        ),
        (
            "p.rpn",
            "if (< 0 1) {\n    if (< 1 0) {\n        << 1;\n    } # never\n    # but\n    else {\n        << 2;\n    }\n}\n",
        ),
        ("p.lisp", "(BLOCK\n  (WHILE FALSE\n    (PRINT 1) ; never\n  )\n  (PRINT 2)\n  ; done\n)\n"),
    ];
    for (name, program) in tidy {
        let flat: String = program.lines().map(|line| format!("{}\n", line.trim_start())).collect();
        assert_eq!(Scratch::with(name, flat).transpile(&["--format", name]).ok(), program);
    }
}

#[test]
fn a_program_without_its_runtime_includes_the_header() {
    for example in ["prose/ordenar.pr", "rpn/euler.rpn", "lisp/gcd.txt", "simplan/relay.simplan", "eiffel/modes.me"] {
        let (scratch, program) = (Scratch::new(), project("examples").join(example));
        scratch.transpile(&["--emit", "runtime", "-o", "transpile_runtime.h"]).ok();
        let c = scratch.transpile(&["--no-runtime", program.to_str().unwrap()]).ok();
        assert!(!c.contains("RT_INLINE"));
        assert_eq!(
            scratch.execute(&c, "cc", &STRICT, "").ok(),
            std::fs::read_to_string(program.with_extension("out")).unwrap()
        );
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_takes_the_tree() {
    let picture = Scratch::with("p.pr", "mostrar '\"\\\\ &lt;' + 1").shell("$T --emit dot p.pr | dot -Tsvg");
    assert_eq!(picture.err, "");
    assert!(picture.ok().contains("&amp;lt;"));
}

#[test]
#[ignore = "needs gdb"]
fn gdb_steps_through_the_source() {
    let programs = [
        ("p.pr", "que año valga 41\nincrementar año\nmostrar año\nmostrar 2", "año", "$1 = 42"),
        ("p.rpn", "x = 41;\nx = + x 1;\n<< x;\n<< 2;", "x", "$1 = 42"),
        ("p.lisp", "(BLOCK (SET x 41)\n(SET x (ADD x 1))\n(PRINT x)\n(PRINT 2))", "x", "$1 = 42"),
        (
            "p.simplan",
            "{ void f(int x) { if (x < 41) f(41);\nx = x + 1;\nprint x;\nprint 2; }\nf(40); }",
            "x",
            "$1 = 42",
        ),
        ("p.me", "x : int; x := 41\nx := x + 1\nwriteInt(x)\nwriteInt(2)", "x", "$1 = 42"),
    ];
    for (name, program, variable, value) in programs {
        let commands = format!("-ex 'break {name}:2' -ex run -ex step -ex 'print {variable}' -ex step");
        let session = Scratch::with(name, program)
            .shell(&format!("$T --build -g {name} && LC_ALL=C.UTF-8 gdb -batch -nx {commands} ./p"))
            .ok();
        let lines: Vec<&str> = program.lines().collect();
        let steps = format!("2\t{}\n3\t{}\n{value}\n4\t{}\n", lines[1], lines[2], lines[3]);
        assert!(session.contains(&steps), "{session}");
    }
}

#[test]
#[ignore = "needs gdb"]
fn gdb_prints_a_record_by_its_fields() {
    let session = Scratch::with("p.pr", "cada Punto tiene x, alto\nque p valga Punto(3, 1.5)\nmostrar p")
        .shell("$T --build -g p.pr && gdb -batch -nx -ex 'break p.pr:3' -ex run -ex 'print *p' ./p");
    has_and_lacks(&session.ok(), &["x = 3, alto = 1.5}"], &[]);
}

const HOSTILE: &str = "mostrar '</script><img src=x onerror=\"document.title=1\"> %%css%%'\n";

#[test]
fn a_page_is_offline_and_keeps_text_as_text() {
    for (kind, scripts) in [("html", 1), ("trace", 2)] {
        let page = Scratch::with("<b>.pr", HOSTILE).transpile(&["--emit", kind, "<b>.pr"]).ok();
        assert_eq!(page.matches("</script>").count(), scripts);
        has_and_lacks(&page, &[], &["<img", "<b>.pr", "://", "\nimport "]);
        for link in page.split("href=\"#").skip(1) {
            assert!(page.contains(&format!("id=\"{}\"", link.split('"').next().unwrap())), "{}", &link[..40]);
        }
    }
}
