//! Fuzzes the `rpn` front end, and the passes behind it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| transpile::fuzzing::front_end("rpn", bytes));
