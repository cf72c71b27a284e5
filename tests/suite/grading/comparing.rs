//! The three comparisons, and diffs that can be read.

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
        ("1e999", "2e999", None),
    ];
    for (expected, printed, first) in pairs {
        let passes = |how| compare(&format!("--compare {how}"), expected, printed).status == 0;
        let results = ["exact", "spaces", "numbers"].map(passes);
        assert_eq!(results, [0, 1, 2].map(|how| first.is_some_and(|first| how >= first)), "{expected:?} {printed:?}");
    }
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
