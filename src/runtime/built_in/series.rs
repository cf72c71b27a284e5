//! Sines, logarithms and their kin. Libraries differ in the last bit, and a teacher's expected output must not.
//! So each is summed from its series, by the very steps of `c_runtime/series.c`, which explains them.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4, LOG2_E, PI, SQRT_2, TAU};

const HALF_PI_PARTS: [f64; 4] =
    [1.5707963267341256, 6.077100506303966e-11, 2.0222662487111665e-21, 8.4784276603689e-32];
const LN_2_PARTS: [f64; 2] = [0.6931471804855391, 7.440617110012397e-11];

fn nearest(x: f64) -> i64 {
    (if x < 0.0 { x - 0.5 } else { x + 0.5 }) as i64
}

/// The sine of an angle and so many quarter turns more.
fn wave(mut angle: f64, quarters: i64) -> f64 {
    if angle.abs() > 1.6e6 {
        angle %= TAU;
    }
    let turned = nearest(angle * FRAC_2_PI);
    let rest = HALF_PI_PARTS.iter().fold(angle, |rest, part| rest - turned as f64 * part);
    let quadrant = (turned + quarters).rem_euclid(4);
    let series = |last: i32| {
        (2..=last).rev().step_by(2).fold(1.0, |sum, n| 1.0 - rest * rest * (1.0 / f64::from(n * (n - 1))) * sum)
    };
    let size = if quadrant % 2 == 0 { rest * series(17) } else { series(16) };
    if quadrant < 2 { size } else { -size }
}

pub fn sine(angle: f64) -> f64 {
    wave(angle, 0)
}

pub fn cosine(angle: f64) -> f64 {
    wave(angle, 1)
}

pub fn tangent(angle: f64) -> f64 {
    sine(angle) / cosine(angle)
}

/// `1/3 + z/5 + z^2/7 + ...`, as far as the term over `last`.
fn odd_series(z: f64, last: i32) -> f64 {
    (3..=last).rev().step_by(2).fold(0.0, |sum, n| 1.0 / f64::from(n) + z * sum)
}

pub fn arctangent(x: f64) -> f64 {
    let size = x.abs();
    let (start, t) = match size {
        ..=0.4142 => (0.0, size),
        ..=2.4142 => (FRAC_PI_4, (size - 1.0) / (size + 1.0)),
        _ => (FRAC_PI_2, -1.0 / size),
    };
    let angle = start + (t - t * (t * t) * odd_series(-(t * t), 41));
    if x < 0.0 { -angle } else { angle }
}

pub fn arcsine(x: f64) -> f64 {
    if x.abs() == 1.0 { x * FRAC_PI_2 } else { arctangent(x / ((1.0 - x) * (1.0 + x)).sqrt()) }
}

pub fn arccosine(x: f64) -> f64 {
    if x == -1.0 { PI } else { 2.0 * arctangent(((1.0 - x) / (1.0 + x)).sqrt()) }
}

/// What rounding takes from `a * b`.
fn product_error(a: f64, b: f64) -> f64 {
    let [a_high, b_high] = [a, b].map(|x| x * 134_217_729.0 - (x * 134_217_729.0 - x));
    let (a_low, b_low) = (a - a_high, b - b_high);
    a_high * b_high - a * b + a_high * b_low + a_low * b_high + a_low * b_low
}

fn two_to_the(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

/// The logarithm of a positive, finite number, and what rounding has taken from it.
fn exact_logarithm(x: f64) -> (f64, f64) {
    let boost = if x < 1e-300 { 100 } else { 0 };
    let bits = (x * two_to_the(boost)).to_bits();
    let mut exponent = ((bits >> 52) as i64 - 1023 - boost) as f64;
    let mut m = f64::from_bits(bits & ((1 << 52) - 1) | 1023 << 52);
    if m > SQRT_2 {
        (m, exponent) = (m / 2.0, exponent + 1.0);
    }
    let divisor = m + 1.0;
    let s = (m - 1.0) / divisor;
    let s_error = (m - 1.0 - s * divisor - product_error(s, divisor) - s * (m - (divisor - 1.0))) / divisor;
    let whole = exponent * LN_2_PARTS[0];
    let high = whole + 2.0 * s;
    let tail = 2.0 * (s_error + s * (s * s) * odd_series(s * s, 25));
    let low = whole - high + 2.0 * s + (exponent * LN_2_PARTS[1] + tail);
    (high + low, low - (high + low - high))
}

pub fn logarithm(x: f64) -> f64 {
    if x.is_infinite() { x } else { exact_logarithm(x).0 }
}

/// `e` to the `x + error`.
fn exact_exponential(x: f64, error: f64) -> f64 {
    if !(-746.0..=710.0).contains(&x) {
        return if x < 0.0 { 0.0 } else { x * f64::MAX };
    }
    let twos = nearest(x * LOG2_E);
    let rest = x - twos as f64 * LN_2_PARTS[0] + (error - twos as f64 * LN_2_PARTS[1]);
    let sum = (3..=14).rev().fold(1.0, |sum, n| 1.0 + rest * (1.0 / f64::from(n)) * sum);
    (1.0 + (rest + rest * rest * 0.5 * sum)) * two_to_the(twos / 2) * two_to_the(twos - twos / 2)
}

pub fn exponential(x: f64) -> f64 {
    exact_exponential(x, 0.0)
}

/// If the base is negative, the exponent is whole.
pub fn power(base: f64, exponent: f64) -> f64 {
    let size = base.abs();
    let result = if size.is_nan() || exponent.is_nan() {
        size + exponent
    } else if size == 1.0 {
        1.0
    } else if size == 0.0 || size.is_infinite() {
        if exponent > 0.0 { size } else { 0.0 }
    } else if exponent == 0.5 {
        size.sqrt()
    } else {
        let (high, low) = exact_logarithm(size);
        exact_exponential(exponent * high, product_error(exponent, high) + exponent * low)
    };
    if base < 0.0 && (exponent % 2.0).abs() == 1.0 { -result } else { result }
}
