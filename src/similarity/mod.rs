//! Finds the programs in a class that are much alike.
//!
//! Each program becomes a set of *fingerprints*: one for each short run of its atoms (see `atoms.rs`). Two programs are
//! alike by the share of fingerprints that they have in common, each weighted by how rare it is in the class. So an
//! odd way of doing something counts for much, and the teacher's starting code for nothing.

mod atoms;

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use crate::lang::Language;
use crate::source::Source;
use atoms::{Atom, RUN_LENGTH};

/// A program with fewer fingerprints of its own than this is too short to tell.
const FEWEST_FINGERPRINTS: usize = 12;

/// Pairs that are less alike than this are not worth a look.
const LEAST_SHARE: f64 = 0.4;

/// Each fingerprint of a program, and the lines where it stands.
type Fingerprints = BTreeMap<u64, BTreeSet<usize>>;

pub struct Specimen {
    /// Programs of one author are not compared.
    author: usize,
    /// `None` for a program with errors. Those are compared by their tokens, which sees through less.
    of_meaning: Option<Fingerprints>,
    of_tokens: Fingerprints,
}

impl Specimen {
    pub fn new(author: usize, source: &Source, language: &Language, classic: bool) -> Specimen {
        let (of_meaning, of_tokens) = atoms::of(source, language, classic);
        let of_meaning = of_meaning.map(|functions| fingerprints(&functions, source));
        Specimen { author, of_meaning, of_tokens: fingerprints(&[of_tokens], source) }
    }
}

/// No run goes from one function into the next, so their order does not matter.
fn fingerprints(functions: &[Vec<Atom>], source: &Source) -> Fingerprints {
    let mut found = Fingerprints::new();
    for run in functions.iter().flat_map(|atoms| atoms.windows(RUN_LENGTH.min(atoms.len()).max(1))) {
        let lines = run.iter().filter_map(|atom| atom.at).map(|at| source.line_of(at));
        found.entry(atoms::fingerprint(run)).or_default().extend(lines);
    }
    found
}

pub struct Pair {
    /// Positions among the specimens.
    pub members: [usize; 2],
    /// From 0 to 1.
    pub share: f64,
    /// The weight of what they have in common. Of two pairs that are equally alike, the longer is the odder.
    pub evidence: f64,
    is_by_tokens: bool,
}

pub struct Comparison<'s> {
    by_meaning: Index<'s>,
    by_tokens: Index<'s>,
    specimens: &'s [Specimen],
}

impl<'s> Comparison<'s> {
    pub fn of(specimens: &'s [Specimen]) -> Self {
        Comparison {
            by_meaning: Index::new(specimens, |specimen| specimen.of_meaning.as_ref()),
            by_tokens: Index::new(specimens, |specimen| Some(&specimen.of_tokens)),
            specimens,
        }
    }

    pub fn pairs(&self) -> Vec<Pair> {
        let mut pairs = Vec::new();
        for (one, specimen) in self.specimens.iter().enumerate() {
            for (index, is_by_tokens) in [(&self.by_meaning, false), (&self.by_tokens, true)] {
                for (other, evidence) in index.shared_with(one).into_iter().enumerate().skip(one + 1) {
                    let rival = &self.specimens[other];
                    let has_errors = specimen.of_meaning.is_none() || rival.of_meaning.is_none();
                    let totals = index.totals[one].zip(index.totals[other]);
                    let share = totals.map_or(0.0, |(own, others)| 2.0 * evidence / (own + others));
                    if specimen.author != rival.author && has_errors == is_by_tokens && share >= LEAST_SHARE {
                        pairs.push(Pair { members: [one, other], share, evidence, is_by_tokens });
                    }
                }
            }
        }
        pairs
    }

    /// The lines of each member that match the other.
    pub fn passages(&self, pair: &Pair) -> [BTreeSet<usize>; 2] {
        let index = if pair.is_by_tokens { &self.by_tokens } else { &self.by_meaning };
        let [one, other] = pair.members;
        [(one, other), (other, one)].map(|(own, other)| {
            let is_shared = |print: &u64| index.rare.get(print).is_some_and(|rare| rare.holders.contains(&other));
            let shared = index.programs[own].into_iter().flatten().filter(|(print, _)| is_shared(print));
            shared.flat_map(|(_, lines)| lines).copied().collect()
        })
    }
}

/// A fingerprint that most of the class does not have.
struct Rare {
    holders: Vec<usize>,
    weight: f64,
}

/// Who has each fingerprint. Comparing through this is far quicker than comparing every two programs.
struct Index<'s> {
    programs: Vec<Option<&'s Fingerprints>>,
    rare: HashMap<u64, Rare>,
    /// The weight of each program, unless it is too short.
    totals: Vec<Option<f64>>,
}

impl<'s> Index<'s> {
    fn new(specimens: &'s [Specimen], fingerprints_of: fn(&Specimen) -> Option<&Fingerprints>) -> Self {
        let programs: Vec<Option<&Fingerprints>> = specimens.iter().map(fingerprints_of).collect();
        let mut holders: HashMap<u64, Vec<usize>> = HashMap::new();
        for (at, program) in programs.iter().enumerate() {
            program
                .iter()
                .flat_map(|prints| prints.keys())
                .for_each(|&print| holders.entry(print).or_default().push(at));
        }
        let authors_of =
            |members: &[usize]| members.iter().map(|&at| specimens[at].author).collect::<HashSet<_>>().len();
        let class = authors_of(&(0..specimens.len()).filter(|&at| programs[at].is_some()).collect::<Vec<_>>());
        let mut rare = HashMap::new();
        for (print, holders) in holders {
            // Two are never "most of the class", or nothing could be found in a class of three.
            let authors = authors_of(&holders);
            if authors <= 2 || authors * 2 <= class {
                // What only one has weighs as if two did. It shows a difference, and no more than a match shows a likeness.
                rare.insert(print, Rare { holders, weight: (1.0 + class as f64 / authors.max(2) as f64).ln() });
            }
        }
        let mut index = Index { programs, rare, totals: Vec::new() };
        let total = |at: usize| {
            (index.rare_in(at).count() >= FEWEST_FINGERPRINTS).then(|| index.rare_in(at).map(|rare| rare.weight).sum())
        };
        index.totals = (0..specimens.len()).map(total).collect();
        index
    }

    fn rare_in(&self, program: usize) -> impl Iterator<Item = &Rare> {
        self.programs[program].into_iter().flat_map(Fingerprints::keys).filter_map(|print| self.rare.get(print))
    }

    /// The weight of what each program has in common with this one.
    fn shared_with(&self, program: usize) -> Vec<f64> {
        let mut shared = vec![0.0; self.programs.len()];
        for rare in self.rare_in(program) {
            rare.holders.iter().for_each(|&other| shared[other] += rare.weight);
        }
        shared
    }
}
