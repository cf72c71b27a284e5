//! `--emit cfg`: the control-flow graph of each function's bytecode, with the variables that are live in it.
//!
//! This is the textbook's account. `blocks.rs` cuts the code into basic blocks, `accesses.rs` says what one instruction
//! reads and writes, and `liveness.rs` solves the equations. `drawing.rs` writes the result.

mod accesses;
mod blocks;
mod drawing;
mod liveness;

use std::collections::BTreeSet;

pub use drawing::{graphviz, linked_list};

use crate::ir::VarId;

type Variables = BTreeSet<VarId>;
