//! A register machine and the compiler to it: how a program runs where there is no C compiler.
//!
//! Read `operand.rs` and `instruction.rs` first, with `--emit bytecode` of a small program beside you. Then
//! `compile/stmt.rs` and `machine/quick.rs`.
//!
//! Each instruction has a quick way, for the usual case. If that does not apply, as at an overflow or an index out of
//! range, the machine looks up the instruction's *meaning* and does that as the reference interpreter would, by the
//! code in `runtime`. So no error is found or worded here.

mod code;
mod compile;
mod flow;
mod formula;
mod instruction;
mod listing;
mod machine;
mod operand;

pub use flow::{graphviz, linked_list};
pub use listing::listing;
pub use machine::Machine;
#[cfg(target_family = "wasm")]
pub use machine::Pause;
