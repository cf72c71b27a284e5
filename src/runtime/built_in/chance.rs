//! Random numbers, by SplitMix64. Expected outputs rely on it, so it must never change.

/// The generator's state, which starts as the seed.
pub struct Chance(pub u64);

impl Chance {
    fn next_bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        bits ^ bits >> 31
    }

    pub(super) fn fraction(&mut self) -> f64 {
        (self.next_bits() >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub(super) fn between(&mut self, first: i64, last: i64) -> i64 {
        let count = i128::from(last) - i128::from(first) + 1;
        (i128::from(first) + i128::from(self.next_bits()) % count) as i64
    }
}
