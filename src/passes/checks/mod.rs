//! The passes that `--check` runs for its warnings. They come before any type is known.

pub mod counters;
pub mod definite_assignment;
pub mod unreachable;
