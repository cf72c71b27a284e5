//! A program's standard input, however it was saved.

use crate::support::*;

const ECHO: &str = "leer numero a n para i desde 1 hasta n leer texto a t mostrar [largo(t), t] y repetir";

/// Builds `ECHO` in each style, and gives what runs it on some input, checked against the interpreter.
fn echo() -> impl Fn(&[u8]) -> Ran {
    let scratch = Scratch::with("p.pr", ECHO);
    for style in STYLES {
        scratch.transpile(&["--build", "--style", style, "p.pr", "-o", style]).ok();
    }
    move |input| {
        let interpreted = run(&mut scratch.command(BINARY, &["--interpret", "p.pr"]), input);
        for style in STYLES {
            assert_eq!(run(&mut scratch.command(scratch.path(style), &[]), input), interpreted, "{style} {input:x?}");
        }
        interpreted
    }
}

#[test]
fn a_mark_says_how_the_input_is_encoded() {
    // U+010A and U+0A05 have a line break for one of their halves.
    let (echo, text) = (echo(), format!("\u{feff}3\r\naño 😀\r\n\u{10a}\u{a05}\u{feff}\n{}", "é".repeat(70_000)));
    let expected = format!("[5, año 😀]\n[3, \u{10a}\u{a05}\u{feff}]\n[70000, {}]\n", "é".repeat(70_000));
    assert_eq!(echo(text.as_bytes()).ok(), expected);
    for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(echo(&text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()).ok(), expected);
    }
    for only_a_mark in [&b"\xef\xbb\xbf"[..], b"\xff\xfe", b"\xfe\xff"] {
        echo(only_a_mark).fails(70, &["la entrada se terminó"]);
    }
}

#[test]
fn a_line_may_end_in_cr_alone() {
    let (echo, text) = (echo(), "\u{feff}5\ra\r\rb\r\n\nc\r");
    for bytes in [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        assert_eq!(echo(&bytes).ok(), "[1, a]\n[0, ]\n[1, b]\n[0, ]\n[1, c]\n");
    }
}

#[test]
fn damaged_input_reads_alike_everywhere() {
    let (echo, mut random) = (echo(), fastrand::Rng::with_seed(15));
    assert_eq!(echo(b"\xff\xfe1\0\n\0\0\xd8a\0b").ok(), "[3, \u{fffd}a\u{fffd}]\n");
    let starts: [&[u8]; 4] = [b"2\n", b"\xef\xbb\xbf2\n", b"\xff\xfe2\0\n\0", b"\xfe\xff\x002\0\n"];
    for _ in 0..200 {
        let mut input = random.choice(starts).unwrap().to_vec();
        input.extend(
            (0..random.usize(..24)).map(|_| random.choice(b"\0\0\n\n\rae\xd8\xdc\xcc\x81\xc3\xaa\x03").unwrap()),
        );
        echo(&input);
    }
}

#[test]
fn a_latin_letter_and_its_accent_are_one_letter() {
    let echo = echo();
    assert_eq!(echo("1\nsi\u{301} n\u{303} e\u{323}\u{302} q\u{301}".as_bytes()).ok(), "[9, sí ñ ệ q\u{301}]\n");
    let letters = ('\u{20}'..'\u{400}').chain('\u{1e00}'..'\u{1f10}');
    let pairs = letters.flat_map(|letter| ('\u{300}'..'\u{370}').flat_map(move |accent| [letter, accent, ' ']));
    echo(format!("1\n{}", pairs.collect::<String>()).as_bytes()).ok();
}

#[test]
fn only_a_program_that_reads_text_carries_the_accents() {
    let c = |program: &str| Scratch::with("p.pr", program).transpile(&["p.pr"]).ok();
    assert!(c(ECHO).contains("rt_accents") && !c("leer numero a n mostrar 'n: ' + n").contains("rt_accents"));
}
