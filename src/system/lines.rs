//! A program's input, a line at a time: in bytes, or in UTF-16 if it starts with that mark.

use std::io::{BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16LE};

pub struct Lines<Reader> {
    pub reader: Reader,
    /// Known once the first line has been read.
    encoding: Option<&'static Encoding>,
    /// Whether the last line ended in CR. An LF may follow, but waiting to see could be waiting for ever.
    is_after_return: bool,
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

impl<Reader: Read> Lines<BufReader<Reader>> {
    /// Whether a line is sure to have arrived, so that reading it means no waiting.
    pub fn has_arrived(&self) -> bool {
        let mut waiting = self.reader.buffer().iter().skip(usize::from(self.is_after_return));
        self.encoding == Some(UTF_8) && waiting.any(is_line_end)
    }
}

impl<Reader: BufRead> Lines<Reader> {
    pub fn new(reader: Reader) -> Self {
        Lines { reader, encoding: None, is_after_return: false }
    }

    /// The next line, with LF for its LF, CRLF or CR. UTF-16 is given as UTF-8, and input that cannot be read has ended.
    pub fn read(&mut self) -> Option<Vec<u8>> {
        let mut line = self.read_piece()?;
        if self.is_after_return && line == b"\n" {
            line = self.read_piece()?;
        }
        self.is_after_return = line.pop_if(|last| *last == b'\r').is_some();
        line.extend(self.is_after_return.then_some(b'\n'));
        Some(line)
    }

    /// Up to the next CR or LF.
    fn read_piece(&mut self) -> Option<Vec<u8>> {
        let mut line = Vec::new();
        self.read_to_line_end(&mut line);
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

    /// Says how many bytes it has added.
    fn read_to_line_end(&mut self, line: &mut Vec<u8>) -> usize {
        let before = line.len();
        while let Some(waiting) = self.reader.fill_buf().ok().filter(|waiting| !waiting.is_empty()) {
            let end = waiting.iter().position(is_line_end);
            let taken = end.map_or(waiting.len(), |end| end + 1);
            line.extend(&waiting[..taken]);
            self.reader.consume(taken);
            if end.is_some() {
                break;
            }
        }
        line.len() - before
    }

    /// Reads on to a real line end: its byte may be half of any other character.
    fn finish_utf16(&mut self, mut line: Vec<u8>, unit: fn([u8; 2]) -> u16) -> Vec<u8> {
        loop {
            let more = match line.last_chunk() {
                _ if line.len() % 2 == 1 => self.reader.by_ref().take(1).read_to_end(&mut line).unwrap_or(0),
                Some(&last) if u8::try_from(unit(last)).is_ok_and(|byte| is_line_end(&byte)) => break,
                _ => self.read_to_line_end(&mut line),
            };
            if more == 0 {
                break;
            }
        }
        let (pairs, half) = line.as_chunks();
        let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
        let characters = characters.chain(half.iter().map(|_| None));
        characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect::<String>().into_bytes()
    }
}
