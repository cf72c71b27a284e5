//! This process's own standard streams, as the interpreter's host.

use std::io::{self, BufReader, BufWriter, IsTerminal, Stdin, StdoutLock, Write};

use super::complain;
use super::lines::Lines;
use crate::interpret::{CannotWrite, Host};

const BUFFER_SIZE: usize = 1 << 16;
const ENDED_BY_SIGPIPE: i32 = 128 + 13;

pub struct Console {
    input: Lines<BufReader<Stdin>>,
    output: BufWriter<StdoutLock<'static>>,
    /// A person sees each line as it is printed.
    is_watched: bool,
}

impl Console {
    pub fn new() -> Console {
        Console {
            input: Lines::new(BufReader::with_capacity(BUFFER_SIZE, io::stdin())),
            output: BufWriter::with_capacity(BUFFER_SIZE, io::stdout().lock()),
            is_watched: io::stdout().is_terminal(),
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

impl Host for Console {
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

    fn read_line(&mut self) -> Result<Option<Vec<u8>>, CannotWrite> {
        if !self.input.reader.buffer().contains(&b'\n') {
            self.flush()?;
        }
        Ok(self.input.read())
    }

    fn is_interactive(&self) -> bool {
        self.input.reader.get_ref().is_terminal()
    }
}
