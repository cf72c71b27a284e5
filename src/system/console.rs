//! This process's own standard streams, as the interpreter's host.

use std::hash::{BuildHasher, RandomState};
use std::io::{self, BufReader, BufWriter, IsTerminal, Stderr, Stdin, StdoutLock, Write};

use super::complain;
use super::lines::Lines;
use crate::judge::{READ_MARK, READ_PAST_END_MARK};
use crate::runtime::{CannotWrite, Host, Reading};

/// Holds the number that makes a program's random numbers the same in every run.
pub const SEED_VARIABLE: &str = "TRANSPILE_SEED";

const BUFFER_SIZE: usize = 1 << 16;
const ENDED_BY_SIGPIPE: i32 = 128 + 13;

/// An output that sends on its first few writes at once.
pub struct Eager<Output> {
    output: Output,
    writes_left: usize,
}

impl<Output> Eager<Output> {
    pub fn new(output: Output, writes: usize) -> Self {
        Eager { output, writes_left: writes }
    }
}

impl<Output: Write> Write for Eager<Output> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.output.write(bytes)?;
        if self.writes_left > 0 {
            self.writes_left -= 1;
            self.output.flush()?;
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

pub struct Console<Output: Write> {
    input: Lines<BufReader<Stdin>>,
    output: Eager<BufWriter<Output>>,
    /// A person sees each line as it is printed.
    is_watched: bool,
    marks_reads: bool,
}

impl Console<StdoutLock<'static>> {
    pub fn new() -> Self {
        Console::printing_to(io::stdout().lock(), 0)
    }

    /// For a program that the grader runs.
    pub fn graded(eager_prints: usize) -> Self {
        Console { marks_reads: true, ..Console::printing_to(io::stdout().lock(), eager_prints) }
    }
}

impl Console<Stderr> {
    /// For when standard output is taken by something else.
    pub fn aside() -> Self {
        Console::printing_to(io::stderr(), 0)
    }
}

impl<Output: Write + IsTerminal> Console<Output> {
    fn printing_to(output: Output, eager_prints: usize) -> Self {
        Console {
            input: Lines::new(BufReader::with_capacity(BUFFER_SIZE, io::stdin())),
            is_watched: output.is_terminal(),
            marks_reads: false,
            output: Eager::new(BufWriter::with_capacity(BUFFER_SIZE, output), eager_prints),
        }
    }
}

fn cannot_write(error: io::Error) -> CannotWrite {
    // A built program ends in silence when its reader, such as `head`, has seen enough.
    if cfg!(unix) && error.kind() == io::ErrorKind::BrokenPipe {
        std::process::exit(ENDED_BY_SIGPIPE);
    }
    CannotWrite
}

impl<Output: Write> Host for Console<Output> {
    fn print(&mut self, text: &str) -> Result<(), CannotWrite> {
        self.output.write_all(text.as_bytes()).map_err(cannot_write)?;
        if self.is_watched && text.contains('\n') { self.flush() } else { Ok(()) }
    }

    fn flush(&mut self) -> Result<(), CannotWrite> {
        self.output.flush().map_err(cannot_write)
    }

    fn report(&mut self, message: &str) {
        complain(message);
    }

    fn read_line(&mut self) -> Result<Reading, CannotWrite> {
        if !self.input.has_arrived() {
            self.flush()?;
        }
        Ok(self.input.read().map_or(Reading::Ended, Reading::Line))
    }

    fn note_read(&mut self, has_line: bool) {
        if self.marks_reads {
            // If this fails, so does the next print.
            let _ = self.output.output.write_all(&[if has_line { READ_MARK } else { READ_PAST_END_MARK }]);
        }
    }

    fn is_interactive(&self) -> bool {
        self.input.reader.get_ref().is_terminal()
    }

    fn seed(&self) -> u64 {
        let chosen = std::env::var(SEED_VARIABLE).ok().and_then(|setting| whole_number(setting.trim_matches(' ')));
        chosen.unwrap_or_else(|| RandomState::new().hash_one(0))
    }
}

/// A whole number of any size, wrapped into 64 bits.
fn whole_number(text: &str) -> Option<u64> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let next = |so_far: u64, digit: char| Some(so_far.wrapping_mul(10).wrapping_add(digit.to_digit(10)?.into()));
    let size = digits.chars().try_fold(0, next).filter(|_| !digits.is_empty())?;
    Some(if text.starts_with('-') { size.wrapping_neg() } else { size })
}
