//! Seeded properties of numbers: shortest digits, roots, rounding, and the random ones.

use crate::support::*;

fn digits(spelling: &str) -> usize {
    spelling.split(['E', 'e']).next().unwrap().replace(['-', '.'], "").trim_matches('0').len()
}

#[test]
fn printed_numbers_are_the_shortest_that_read_back() {
    let mut random = fastrand::Rng::with_seed(2012);
    let mut numbers: Vec<f64> = (0..3000).map(|_| f64::from_bits(random.u64(..))).filter(|n| n.is_finite()).collect();
    numbers.extend((0..1000).map(|_| random.i32(..) as f64 / 10_f64.powi(random.i32(0..12))));
    numbers.extend((0..2047).map(|exponent| f64::from_bits(exponent << 52)).chain([f64::MAX, 5e-324, 1e23, 1e7, 1e-3]));
    let input: String = numbers.iter().map(|number| format!("{number:e}\n")).collect();
    let program = format!("i = 0; while (< i {}) {{ >> x; << x; i = + i 1; }}", numbers.len());
    let output = Scratch::with("p.rpn", program).feed(&["--run", "p.rpn"], &input).ok();

    assert_eq!(output.lines().count(), numbers.len());
    for (line, number) in output.lines().zip(numbers) {
        let printed = line.strip_prefix("x: x = ").unwrap();
        assert_eq!(printed.parse::<f64>().unwrap().to_bits(), number.to_bits(), "{printed}");
        // Rust's own formatting is known to be the shortest.
        assert_eq!(digits(printed), digits(&format!("{number:e}")), "{printed}");
        assert_eq!(printed.contains('E'), number != 0.0 && !(1e-3..1e7).contains(&number.abs()), "{printed}");
    }
}

/// With tcc, a root is worked out bit by bit.
fn roots_and_rounding_agree_with_the_interpreter(compiler: &str) {
    let mut random = fastrand::Rng::with_seed(16);
    let any = (0..1500).map(|_| f64::from_bits(random.u64(..))).filter(|n| n.is_finite());
    let mut input: Vec<String> = any.map(|number| number.to_string()).collect();
    input.extend((0..1500).map(|_| (random.i32(-99_999..99_999) as f64 / 10_f64.powi(random.i32(0..8))).to_string()));
    // The differences show the last bits of a root, which 15 digits hide.
    let program = format!(
        "para i desde 1 hasta {}: leer decimal a x que r valga raiz(absoluto(x))
        mostrar [r - redondear(r, 15), r * r - absoluto(x), con_decimales(x, azar(0, 15)), redondear(x, azar(0, 4))]
        si pasa \"r es menor a 1000000000\" mostrar redondear(x) listo y repetir",
        input.len()
    );
    let (scratch, input) = (Scratch::with("p.pr", program), input.join("\n"));
    let expected = scratch.feed(&["--interpret", "p.pr"], &input).ok();
    let built = scratch.feed(&["--run", "--cc", compiler, "p.pr"], &input).ok();
    assert_eq!(built.lines().zip(expected.lines()).find(|(built, expected)| built != expected), None);
    assert_eq!(built.len(), expected.len());
}

#[test]
fn roots_and_rounding_are_exact() {
    roots_and_rounding_agree_with_the_interpreter("cc");
}

#[test]
#[ignore = "needs tcc"]
fn roots_are_exact_without_an_instruction_for_them() {
    roots_and_rounding_agree_with_the_interpreter("tcc");
}

#[test]
fn random_numbers_follow_the_seed_and_otherwise_differ() {
    let scratch = Scratch::with("p.pr", "mostrar azar(0, 9223372036854775807)");
    scratch.transpile(&["--build", "p.pr"]).ok();
    let drawn = |setting: &str| {
        ["./p", "./p", "$T --interpret p.pr"].map(|run| scratch.shell(&format!("{setting} {run}")).ok())
    };
    // SplitMix64's first output from the state 0 is 0xE220A8397B1DCDAF.
    assert_eq!(drawn("TRANSPILE_SEED=0"), [(); 3].map(|()| format!("{}\n", 0x6220A8397B1DCDAF_u64)));
    assert_eq!(drawn("TRANSPILE_SEED=-1"), drawn("TRANSPILE_SEED=18446744073709551615"));
    for setting in ["env -u TRANSPILE_SEED", "TRANSPILE_SEED=", "TRANSPILE_SEED=1x"] {
        let mut all = [drawn(setting), drawn(setting)].concat();
        all.sort();
        all.dedup();
        assert_eq!(all.len(), 6, "{setting}");
    }
    scratch.write("p.out", &drawn("TRANSPILE_SEED=1")[0]);
    assert_eq!(scratch.shell("rm p; env -u TRANSPILE_SEED $T --test .").ok(), "1 passed, 0 failed\n");
}
