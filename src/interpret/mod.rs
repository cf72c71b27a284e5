//! The reference interpreter: what a program means, with no regard for speed.
//!
//! It runs the IR exactly as a front end lowered it, and shares nothing with the passes. So when a built program or
//! the bytecode machine disagrees with it, a pass is wrong.
//!
//! Start with `machine.rs`, then `statement.rs` and `expression.rs`. `runtime` defines values, and `+` and its kin.

mod copy_back;
mod expression;
mod machine;
mod statement;
pub mod trace;
mod variables;

pub use machine::Machine;
