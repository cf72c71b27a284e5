//! A seeded property: rpn-lang prints each double in digits that read back the same, and no fewer would.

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
