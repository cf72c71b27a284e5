//! The comparisons, and diffs that can be read.

use super::*;

/// Tests a program that prints one text against another.
fn compare(how: &str, expected: &str, printed: &str) -> Ran {
    let program: String = printed.split('\n').map(|line| format!("mostrar '{line}'\n")).collect();
    with_files(&[("p.pr", &program), ("p.out", expected)]).shell(&format!("PATH=/nowhere $T --test . {how}"))
}

#[test]
fn each_comparison_forgives_what_it_says_and_no_more() {
    // The first comparison to accept each pair.
    let pairs = [
        ("a\r\nb", "a\nb\n\n", Some(0)),
        ("a b", " a \t b ", Some(1)),
        ("a\nb", "\na\n  \nb", Some(1)),
        ("a b", "ab", None),
        ("a b", "a\nb", None),
        ("2", "2.0", Some(2)),
        ("x=[0.333333, -0], ok", "x=[0.33333321,  0.0], ok", Some(2)),
        ("1e+20", "100000000000000000000", Some(2)),
        ("1000000", "1000002", None),
        ("0.000001", "0.000002", None),
        ("2", "-2", None),
        ("2 m", "2.0 km", None),
        ("1 2", "1", None),
        ("3628800", "3628801", None),
        ("123456789012345678901234567890", "123456789012345678901234567891", None),
        ("0.0", "5.551115123125783e-17", Some(2)),
        ("7", "007", Some(2)),
        ("1e999", "2e999", None),
    ];
    for (expected, printed, first) in pairs {
        let passes = |how| compare(&format!("--compare {how}"), expected, printed).status == 0;
        let results = ["exact", "spaces", "numbers"].map(passes);
        assert_eq!(results, [0, 1, 2].map(|how| first.is_some_and(|first| how >= first)), "{expected:?} {printed:?}");
    }
}

#[test]
fn each_option_forgives_what_it_says_and_no_more() {
    let pairs = [
        ("--compare values", "Suma: 7\nMedia: 3.5", "la suma es7, y la media (3.50).", true),
        ("--compare values", "7.5", "Nota: 7,5", true),
        ("--compare values", "7,5", "7.5", true),
        ("--compare values", "7 5", "[7,5]", true),
        ("--compare values", "7.5 1 2", "7,5 de 1,2", true),
        ("--compare values", "3 5", "3-5", true),
        ("--compare values", "5", "es-5", false),
        ("--compare values", "7", "7 de 10", false),
        ("--compare values", "1 2", "2 1", false),
        ("--compare values", "7", "nada", false),
        ("--compare numbers --tolerance 0.1", "1.0", "1.1", true),
        ("--compare numbers --tolerance 0.1", "1.0", "1.11", false),
        ("--compare numbers --tolerance 5", "10", "11", false),
        ("--ignore case", "Año Nuevo", "AÑO nuevo", true),
        ("--ignore case", "más", "MAS", false),
        ("--ignore accents", "pingüino más", "pinguino mas", true),
        ("--ignore accents", "año", "ano", false),
        ("--ignore punctuation", "¡Hola, Ana! Son 3.", "Hola Ana Son 3", true),
        ("--ignore punctuation", "-3", "3", false),
        ("--ignore punctuation", "3.5", "35", false),
        ("--ignore punctuation", "3/4", "34", false),
        ("--ignore punctuation", "a < b", "a > b", false),
        ("--ignore case,accents --ignore punctuation --compare numbers", "Máximo: 2", "maximo 2.0", true),
    ];
    for (options, expected, printed, passes) in pairs {
        assert_eq!(
            compare(options, expected, printed).status,
            i32::from(!passes),
            "{options}: {expected:?} {printed:?}"
        );
    }
    compare("--compare values", "primo", "primo").fails(2, &["p.out", "has no number"]);
    compare("--tolerance 1", "1", "1").fails(0, &["no effect"]);
}

#[test]
fn lines_that_differ_never_look_the_same() {
    let long = "12 ".repeat(100);
    let diffs = [
        compare("", "total: 5\nend", "total: 5 \nend"),
        compare("", "a b\nc\nd e", "a\tb\n\nc\nd  e"),
        compare("", "5 kg", "5\u{a0}kg\u{200b}"),
        compare("", "cafe", "caf\u{435}"),
        compare("", &format!("{long}end"), &format!("{long}End")),
        compare("--compare numbers", "2\n3\n4", "2.0\n3.5\n 4"),
    ];
    insta::assert_snapshot!(diffs.map(|ran| ran.fails(1, &[]).out).concat());
}
