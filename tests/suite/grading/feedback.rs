//! `--feedback`.

use super::points::{SCHEME, with_two_exercises};
use super::*;

fn body_of(page: &str) -> &str {
    page.split_once("<body>\n").unwrap().1
}

#[test]
fn a_page_tells_all_but_the_hidden_cases() {
    let scratch = with_two_exercises(SCHEME);
    scratch.write("class/bob/doble.lisp", "(BLOCK (INPUT n) (PRINT (DIV 2 (SUB n 4321))))");
    scratch.write("class/bob/saludo.lisp", "(PRINT");
    quick_marks(&scratch, "class --cases cases --feedback out");
    let pages = ["out/Luis Paz_12_assignsubmission_file/feedback.html", "out/bob.html"].map(|name| scratch.read(name));
    pages.iter().for_each(|page| has_and_lacks(page, &[], &["4321", "8642", "12963", "Ana"]));
    has_and_lacks(&scratch.read("out/Ana Ruiz_11_assignsubmission_file/feedback.html"), &["10.00", "lang=\"es\""], &[]);
    insta::assert_snapshot!(pages.each_ref().map(|page| body_of(page)).join("\n"));
}

#[test]
fn names_and_outputs_stay_text() {
    let program = "mostrar '</pre><script>alert(1)</script>'";
    let scratch = with_cases(&[("class/<i>a.pr", program), ("class/<I>A.pr", program), ("class/nul.pr", program)]);
    quick_marks(&scratch, "class --cases cases --feedback out");
    assert_eq!(scratch.shell("LC_ALL=C ls out").ok(), "_I_A.html\n_i_a_.html\n_nul.html\n");
    has_and_lacks(&scratch.read("out/_i_a_.html"), &["&lt;i&gt;a", "&lt;script&gt;"], &["<i>", "<script"]);
    scratch.shell("$T --test class --cases cases --feedback class").fails(2, &["holds the submissions"]);
}
