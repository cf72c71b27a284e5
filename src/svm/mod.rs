//! The SVM, the stack machine that SimplanPlus courses compile to: a code generator, an assembler and the machine.

mod assemble;
mod code;
mod generate;
mod machine;
mod memory;
mod trace;

pub use assemble::{assemble, looks_like_assembly};
pub use code::Code;
pub use generate::{generate, lay_out};
pub use machine::{Options, USUAL_MEMORY, run};
pub use trace::Stepped;

pub fn is_extension(extension: &str) -> bool {
    ["svm", "asm"].iter().any(|own| own.eq_ignore_ascii_case(extension))
}
