//! The passes that find types, and those that change a program so that its types come out narrower.
//! A narrow type is what lets the C use `int64_t` and `+` in place of `Value` and `rt_add`.

pub mod characters;
pub mod infer;
pub mod monomorphise;
mod rules;
pub mod speculate;
pub mod split;
pub mod tuples;
pub mod widen;
