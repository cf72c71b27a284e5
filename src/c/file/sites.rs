//! Sites: the calls that a run-time message can point at. No call says where it is in the source.
//! Its macro hands on its line of C and the text of its arguments, and a table turns those into
//! the source's line and names (see `report.c`). That costs nothing until an error looks it up.
//! `__COUNTER__` would be simpler, but is not ISO C, and one edit of the C would shift every later position.

use std::collections::{BTreeSet, HashMap};

use crate::c::text::literal;
use crate::source::Source;

/// What a message about one call needs to know.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Site {
    pub line: usize,
    pub operands: [Option<String>; 2],
    /// Which function, or circle of recursive ones, the call is in.
    pub routine: usize,
    /// Its place in the source, where each place reports only once.
    pub identity: u32,
}

impl Site {
    /// Whether a message with this site's details is right for another site too.
    fn serves(&self, other: &Site) -> bool {
        self == other || *other == Site { line: self.line, routine: self.routine, ..Site::default() }
    }
}

/// A line of C, and a site in the statement that starts there.
pub type Position = (usize, usize);

#[derive(Default)]
pub struct Sites {
    /// Each with the hash of its arguments.
    all: Vec<(u32, Site)>,
    by_statement_and_hash: HashMap<(usize, u32), usize>,
    /// How long the longest text of arguments is.
    pub longest: usize,
}

/// The same hash as `rt_hash_arguments`.
fn hash(arguments: &str) -> u32 {
    let plain = arguments.bytes().filter(|&byte| byte.is_ascii_graphic() && byte != b',');
    plain.fold(2_166_136_261, |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(16_777_619))
}

impl Sites {
    /// Gives a site its number, unless the statement has a different one with these arguments.
    pub fn claim(&mut self, statement: usize, arguments: &str, site: &Site) -> Option<usize> {
        self.longest = self.longest.max(arguments.len());
        let hash = hash(arguments);
        let number = *self.by_statement_and_hash.entry((statement, hash)).or_insert(self.all.len());
        match self.all.get_mut(number) {
            None => self.all.push((hash, site.clone())),
            Some((_, earlier)) if site.serves(earlier) => *earlier = site.clone(),
            Some((_, earlier)) if earlier.serves(site) => {}
            Some(_) => return None,
        }
        Some(number)
    }

    /// The rows of `rt_sites`. There is always one.
    pub fn rows(&self, positions: &BTreeSet<Position>) -> Vec<String> {
        let row = |&(c_line, number): &Position| {
            let (hash, Site { line, operands, routine, .. }) = &self.all[number];
            let [first, second] =
                operands.each_ref().map(|name| name.as_deref().map_or("NULL".to_owned(), literal::string));
            format!("{{{c_line}, 0x{hash:08x}, {line}, {routine}, {{{first}, {second}}}}},")
        };
        if positions.is_empty() {
            vec!["{0, 0, 1, 0, {NULL, NULL}},".to_owned()]
        } else {
            positions.iter().map(row).collect()
        }
    }

    /// For each row of `rt_sites`, the first row of its place in the source. One place can take several calls.
    pub fn places(&self, positions: &BTreeSet<Position>) -> Vec<usize> {
        let mut first_rows = HashMap::new();
        let place =
            |(row, &(_, number)): (usize, &Position)| *first_rows.entry(self.all[number].1.identity).or_insert(row);
        if positions.is_empty() { vec![0] } else { positions.iter().enumerate().map(place).collect() }
    }

    /// The rows of `rt_source_lines`.
    pub fn source_rows(&self, source: &Source) -> Vec<String> {
        let lines: BTreeSet<usize> = self.all.iter().map(|(_, site)| site.line).collect();
        let rows = lines.into_iter().map(|line| format!("{{{line}, {}}},", literal::string(&source.shown_line(line))));
        rows.chain(["{0, NULL},".to_owned()]).collect()
    }
}
