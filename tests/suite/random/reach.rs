//! Agreement means little for a pass that no random program reaches. This counts the programs that each one changes.

use std::collections::BTreeMap;
use std::sync::Mutex;

use super::{eiffel, grown, loops, program_for, prose, records, seeds, simplan, tables};
use crate::support::{Scratch, in_parallel};

/// Forms that only some of a pass's changes take, as `--emit passes` prints them.
const FORMS: [&str; 7] = ["take(", "take-item(", "take-behind(", "way-to-item(", "way-behind(", "reached ", "swap("];

#[test]
fn every_pass_is_reached() {
    let counts = Mutex::new(BTreeMap::new());
    let generators: [(&str, super::Generator); 8] = [
        ("p.pr", grown::prose::generate),
        ("p.pr", prose::generate),
        ("p.pr", loops::prose),
        ("p.pr", records::generate),
        ("p.pr", tables::generate),
        ("p.me", eiffel::generate),
        ("p.me", loops::eiffel),
        ("p.simplan", simplan::generate),
    ];
    in_parallel(&seeds("0..60"), |&seed| {
        for (name, generate) in generators {
            let style = if seed % 4 == 0 { "typed" } else { "fast" };
            let listing = Scratch::with(name, program_for(seed, generate))
                .transpile(&["--emit=passes", "--style", style, name])
                .ok();
            let passes = listing
                .split("\n== ")
                .skip(1)
                .map(|part| (part.split(':').next().unwrap(), !part.contains("(no change)")));
            for (what, is_reached) in passes.chain(FORMS.map(|form| (form, listing.contains(form)))) {
                *counts.lock().unwrap().entry(what.to_owned()).or_insert(0) += usize::from(is_reached);
            }
        }
    });
    let counts = counts.into_inner().unwrap();
    println!("{counts:#?}");
    assert!(counts.len() > FORMS.len() && counts.values().all(|&count| count > 0));
}
