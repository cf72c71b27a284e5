//! Sites: the spots that a run-time error can point at. The code says only `AT(4)`; the file name,
//! the source line and the operands' names are in a table at the end of the file.

use std::collections::{BTreeMap, HashMap};

use super::literal;
use super::tree::C;
use crate::source::Source;

/// What an error at one spot needs to know.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Site {
    pub operands: [Option<String>; 2],
    /// Which function, or circle of recursive ones, the spot is in.
    pub routine: usize,
    /// Keeps spots apart where each reports only once.
    pub identity: u32,
}

#[derive(Default)]
pub struct Sites {
    lines: BTreeMap<usize, HashMap<Site, usize>>,
}

impl Sites {
    /// A site that only needs its line.
    pub fn on_line(&mut self, line: usize) -> C {
        self.lines.entry(line).or_default();
        C::Atom(format!("AT({line})"))
    }

    pub fn add(&mut self, line: usize, site: Site) -> C {
        let sites = self.lines.entry(line).or_default();
        let next = sites.len();
        match *sites.entry(site).or_insert(next) {
            0 => C::Atom(format!("AT({line})")),
            index => C::Atom(format!("AT({line})+{index}")),
        }
    }

    /// The rows of `rt_sites`, sorted. There is always one.
    pub fn rows(&self, source: &Source) -> Vec<String> {
        let string = |text: Option<&String>| text.map_or("NULL".to_owned(), |text| literal::string(text));
        let (plain, none) = (Site::default(), HashMap::new());
        let mut rows = Vec::new();
        for (&line, sites) in self.lines.iter().chain(self.lines.is_empty().then_some((&1, &none))) {
            let mut sites: Vec<(&Site, &usize)> =
                sites.iter().chain(sites.is_empty().then_some((&plain, &0))).collect();
            sites.sort_by_key(|&(_, index)| index);
            for (site, &index) in sites {
                let (offset, text) = match index {
                    0 => (String::new(), Some(source.shown_line(line))),
                    _ => (format!("+{index}"), None),
                };
                let [first, second] = site.operands.each_ref().map(|name| string(name.as_ref()));
                rows.push(format!(
                    "{{AT({line}){offset}, {}, {{{first}, {second}}}, {}}},",
                    string(text.as_ref()),
                    site.routine
                ));
            }
        }
        rows
    }
}
