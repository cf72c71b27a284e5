//! The reference interpreter: what a program means, with no regard for C.
//!
//! It runs the IR exactly as a front end lowered it, and shares nothing with the passes or the C
//! runtime but the wording of messages. So when a built program disagrees with it, a pass is wrong.
//!
//! Start with `machine.rs`, then `statement.rs` and `expression.rs`; `operator.rs` defines `+` and its kin.

mod built_in;
mod compare;
mod copy_back;
mod descent;
mod dictionary;
mod edit;
mod expression;
mod input;
mod letter_case;
mod machine;
mod memory;
mod message;
mod near;
mod operator;
mod parts;
mod pointer;
mod report;
mod sequence;
mod spell;
mod statement;
pub mod trace;
mod value;
mod variables;

pub use machine::Machine;

/// The exit status after a run-time error.
pub const FAILURE: u8 = 70;

/// The output could not be written.
pub struct CannotWrite;

/// The world outside a running program. The interpreter does no I/O of its own.
pub trait Host {
    fn print(&mut self, text: &str) -> Result<(), CannotWrite>;

    /// Sends on all that has been printed.
    fn flush(&mut self) -> Result<(), CannotWrite>;

    /// Shows a warning or an error.
    fn report(&mut self, message: &str);

    /// The next line of input with its line break, or `None` at the end. Before it waits, it flushes.
    fn read_line(&mut self) -> Result<Option<Vec<u8>>, CannotWrite>;

    /// Whether a person is typing the input.
    fn is_interactive(&self) -> bool;

    /// Where random numbers start.
    fn seed(&self) -> u64;
}

/// Whether the machine can spare this many more bytes.
pub type HasRoom = fn(usize) -> bool;
