//! The SVM, and the effect analysis's listing.

use crate::support::*;

fn run_assembly(assembly: &str, memory: &str) -> Ran {
    Scratch::with("p.asm", assembly).transpile(&["--svm", "--memory", memory, "p.asm"])
}

#[test]
fn runs_every_instruction() {
    let assembly = "print $sp print $fp li $a0 -7 li $r9 2 /* no /* lines */ needed */
        add $a1 $a0 $r9 print $a1 sub $a1 $a0 $r9 print $a1 mult $a1 $a0 $r9 print $a1 div $a1 $a0 $r9 print $a1
        addi $a1 $a0 1 subi $a1 $a1 2 multi $a1 $a1 3 divi $a1 $a1 -4 push $a1 print push 9 pop pop $a2 print $a2
        lt $a1 $a0 $r9 ge $a2 $a0 $r9 and $a3 $a1 $a2 printb $a3 or $a3 $a1 $a2 not $a3 $a3 printb $a3
        eq $a1 $a0 $a0 le $a2 $a0 $a0 gt $a3 $a0 $a0 bc $a3 halt bc $a1 print b halt
        print: new $a4 new $a5 sw $a0 1($a4) lw $a6 0($a5) mv $a6 $a7 jal b print $hp halt: halt
        b: print $a7 free $a4 new $a4 jr $ra";
    assert_eq!(run_assembly(assembly, "100").ok().replace('\n', " "), "100 99 -5 -9 -14 -3 6 6 false false -7 2 ");
}

#[test]
fn each_fault_names_its_line() {
    for (assembly, word) in [
        ("new $a0\nlw $a0 0($a0)", "never been written"),
        ("push 1 addi $sp $sp 1 subi $sp $sp 1\nprint", "never been written"),
        ("new $a0 sw $a0 0($a0) free $a0\nlw $a0 0($a0)", "freed"),
        ("li $a0 5\nfree $a0", "not allocated"),
        ("\nsw $a0 -1($a0)", "out of range"),
        ("\npop $a0", "out of range"),
        ("li $a0 99\njr $a0", "out of range"),
        ("new $a0 more:\npush 1 b more", "stack has met the heap"),
        ("push 1 more:\nnew $a0 b more", "stack has met the heap"),
        ("\ndivi $a0 $a0 0", "division by zero"),
    ] {
        run_assembly(assembly, "10").fails(70, &["p.asm:2: error", word]);
    }
}

#[test]
fn memory_is_paid_for_only_as_touched() {
    let scratch = Scratch::with("p.svm", "li $a0 500000000000 sw $a0 0($a0) lw $a1 0($a0) push $a1 print");
    assert_eq!(scratch.shell("ulimit -v 1000000; $T --svm --memory 1000000000000 p.svm").ok(), "500000000000\n");
}

#[test]
fn emitted_assembly_does_what_its_program_does() {
    let tests = ["three_levels", "value_first"].map(|name| format!("tests/programs/simplan/{name}"));
    for name in ["hanoi", "relay"].map(|name| format!("examples/simplan/{name}")).into_iter().chain(tests) {
        let (program, expected) = (project(&format!("{name}.simplan")), project(&format!("{name}.out")));
        let ran = Scratch::new().shell(&format!("$T --emit svm '{}' | $T --svm -", program.display()));
        assert_eq!(ran.ok(), std::fs::read_to_string(expected).unwrap());
    }
}

#[test]
fn recursion_goes_a_million_deep_and_no_runaway_goes_on() {
    let program = "{ int f(int n) {\n if (n == 0) return 0; return 1 + f(n - 1); }\n print f(1000000); print f(-1); }";
    assert_eq!(
        Scratch::with("p.slp", program).transpile(&["--svm", "p.slp"]).fails(70, &["recursion"]).out,
        "1000000\n"
    );
}

#[test]
fn lists_the_rounds_of_a_fixed_point() {
    let program = "{ int calls = 0; ^int shared = new int;
        void rotate(^int a, ^int b, ^int c, int n) { if (n == 0) delete a; else rotate(b, c, a, n - 1); }
        void touch(^^int p) { calls = calls + 1; shared^ = p^^; } }";
    insta::assert_snapshot!(Scratch::with("p.slp", program).transpile(&["--emit", "effects", "p.slp"]).ok());
}

/// Inlining these calls would take 2^300 steps.
#[test]
fn effects_are_summarised_through_any_depth_of_calls() {
    let calls: String =
        (1..=300).map(|n| format!("void f{n}(^int p) {{ if (true) f{0}(p); else f{0}(p); }}\n", n - 1)).collect();
    let program = format!("{{ ^int x = new int; void f0(^int p) {{ delete p; }}\n{calls} f300(x);\nx^ = 1; }}");
    Scratch::with("p.slp", program).transpile(&["--check", "p.slp"]).fails(1, &["p.slp:303", "deleted here"]);
}
