//! The ways in which editors save text: reading any of them, and saving in the same way again.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Decodes text however an editor saved it.
pub fn decode_text(bytes: &[u8]) -> String {
    cleaned(&decode(bytes).0)
}

/// A text in NFC, with `\n` line ends.
pub fn cleaned(text: &str) -> String {
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n");
    if is_nfc(&text) { text } else { text.nfc().collect() }
}

/// Some text in the encoding of other bytes, with their byte-order mark and the line end that most of their lines have.
pub fn encode_like(text: &str, model: &[u8]) -> Vec<u8> {
    let (old, encoding) = decode(model);
    let [both, feeds, returns] = ["\r\n", "\n", "\r"].map(|end| old.matches(end).count());
    let ends = [(returns - both, "\r"), (both, "\r\n"), (feeds - both, "\n")];
    let end = ends.into_iter().max_by_key(|&(count, _)| count).map_or("\n", |(_, end)| end);
    let mark = if Encoding::for_bom(model).is_some() { "\u{feff}" } else { "" };
    let text = mark.to_owned() + &text.replace('\n', end);
    match encoding {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding.encode(&text).0.into_owned(),
    }
}

fn decode(bytes: &[u8]) -> (Cow<'_, str>, &'static Encoding) {
    match Encoding::for_bom(bytes).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(bytes)) {
        Some(encoding) => (encoding.decode(bytes).0, encoding),
        None => std::str::from_utf8(bytes).map_or_else(|_| decode_legacy(bytes), |text| (text.into(), UTF_8)),
    }
}

/// Windows-1252, unless the text is UTF-8 with a few such bytes pasted in.
fn decode_legacy(bytes: &[u8]) -> (Cow<'_, str>, &'static Encoding) {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let accents = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    let strays: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if accents.count() <= strays {
        return (legacy(bytes), WINDOWS_1252);
    }
    let pieces = bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]);
    (pieces.collect::<String>().into(), UTF_8)
}

/// Programs are mostly ASCII, which in UTF-16 makes every other byte zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd, units) = (zeros(0), zeros(1), bytes.len() / 2);
    if bytes.len() % 2 == 1 {
        None
    } else if odd * 2 > units && even * 8 <= odd {
        Some(UTF_16LE)
    } else {
        (even * 2 > units && odd * 8 <= even).then_some(UTF_16BE)
    }
}
