//! A program's input, a line at a time: in bytes, or in UTF-16 if it starts with that mark.

use std::io::{BufRead, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16LE};

pub struct Lines<Reader> {
    pub reader: Reader,
    /// Known once the first line has been read.
    encoding: Option<&'static Encoding>,
}

impl<Reader: BufRead> Lines<Reader> {
    pub fn new(reader: Reader) -> Self {
        Lines { reader, encoding: None }
    }

    /// The next line with its line break. UTF-16 is given as UTF-8, and input that cannot be read has ended.
    pub fn read(&mut self) -> Option<Vec<u8>> {
        let mut line = Vec::new();
        let _ = self.reader.read_until(b'\n', &mut line);
        let encoding = *self.encoding.get_or_insert_with(|| {
            let (encoding, mark_size) = Encoding::for_bom(&line).unwrap_or((UTF_8, 0));
            line.drain(..mark_size);
            encoding
        });
        match encoding {
            _ if line.is_empty() => None,
            _ if encoding == UTF_8 => Some(line),
            _ if encoding == UTF_16LE => Some(self.finish_utf16(line, u16::from_le_bytes)),
            _ => Some(self.finish_utf16(line, u16::from_be_bytes)),
        }
    }

    /// Reads on to a real line break: the byte `\n` may be half of any other character.
    fn finish_utf16(&mut self, mut line: Vec<u8>, unit: fn([u8; 2]) -> u16) -> Vec<u8> {
        loop {
            let more = match line.last_chunk() {
                _ if line.len() % 2 == 1 => self.reader.by_ref().take(1).read_to_end(&mut line),
                Some(&last) if unit(last) == u16::from(b'\n') => break,
                _ => self.reader.read_until(b'\n', &mut line),
            };
            if more.unwrap_or(0) == 0 {
                break;
            }
        }
        let (pairs, half) = line.as_chunks();
        let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
        let characters = characters.chain(half.iter().map(|_| None));
        characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect::<String>().into_bytes()
    }
}
