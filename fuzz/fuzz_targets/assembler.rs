//! Fuzzes the SVM assembler.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| transpile::fuzzing::assembler(bytes));
