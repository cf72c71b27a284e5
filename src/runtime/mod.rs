//! What the reference interpreter and the bytecode machine share: values, what each operation makes of them, and the
//! wording of errors. `c_runtime` is the same again in C, and so an independent check on all this.
//!
//! Start with `value.rs` and `operator.rs`. `process.rs` is a running program's input, output and status.

mod built_in;
pub mod compare;
pub mod descent;
pub mod dictionary;
mod edit;
mod input;
pub mod items;
mod letter_case;
pub mod memory;
pub mod message;
mod near;
pub mod operator;
pub mod parts;
pub mod pointer;
pub mod process;
pub mod range;
mod report;
pub mod sequence;
pub mod spell;
pub mod traceback;
pub mod value;
pub mod wide;

/// The exit status after a run-time error.
pub const FAILURE: u8 = 70;

/// The output could not be written.
pub struct CannotWrite;

/// What comes of asking for input.
pub enum Reading {
    /// With its line break.
    Line(Vec<u8>),
    Ended,
    /// The host cannot wait, as a page cannot. Only the bytecode machine can go on from there.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "a command can wait"))]
    NotYet,
}

/// The world outside a running program. The core does no I/O of its own.
pub trait Host {
    fn print(&mut self, text: &str) -> Result<(), CannotWrite>;

    /// Sends on all that has been printed.
    fn flush(&mut self) -> Result<(), CannotWrite>;

    /// Shows a warning or an error.
    fn report(&mut self, message: &str);

    /// Before it waits, it flushes.
    fn read_line(&mut self) -> Result<Reading, CannotWrite>;

    /// Hears that the program takes a line, or finds that there is none. `read_line` may have fetched it long before.
    fn note_read(&mut self, _has_line: bool) {}

    /// Whether a person is typing the input.
    fn is_interactive(&self) -> bool;

    /// Where random numbers start.
    fn seed(&self) -> u64;
}

impl<Inner: Host + ?Sized> Host for &mut Inner {
    fn print(&mut self, text: &str) -> Result<(), CannotWrite> {
        (**self).print(text)
    }

    fn flush(&mut self) -> Result<(), CannotWrite> {
        (**self).flush()
    }

    fn report(&mut self, message: &str) {
        (**self).report(message);
    }

    fn read_line(&mut self) -> Result<Reading, CannotWrite> {
        (**self).read_line()
    }

    fn note_read(&mut self, has_line: bool) {
        (**self).note_read(has_line);
    }

    fn is_interactive(&self) -> bool {
        (**self).is_interactive()
    }

    fn seed(&self) -> u64 {
        (**self).seed()
    }
}

/// Whether the machine can spare this many more bytes.
pub type HasRoom = fn(usize) -> bool;
