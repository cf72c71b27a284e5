//! Fuzzes the formatter, in every language that takes the input.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| transpile::fuzzing::formatter(bytes));
