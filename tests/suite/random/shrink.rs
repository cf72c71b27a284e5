//! Cuts a failing program down, knowing no language: a cut that is rejected simply no longer fails.

use std::ops::Range;

/// How many smaller programs are tried at most.
const ATTEMPTS: usize = 3000;

pub fn shrink(program: &str, still_fails: impl Fn(&str) -> bool) -> String {
    let mut shrinker = Shrinker { text: program.to_owned(), still_fails: &still_fails, attempts_left: ATTEMPTS };
    loop {
        let before = shrinker.text.len();
        let lines = shrinker.text.lines().count();
        let halvings = std::iter::successors(Some(lines / 2), |size| Some(size / 2)).take_while(|&size| size > 4);
        for size in halvings {
            shrinker.remove_runs(size, size, |letter| letter == '\n');
        }
        for size in [1, 2, 3, 4, 1] {
            shrinker.remove_runs(size, 1, |letter| letter == '\n');
        }
        shrinker.simplify_brackets();
        // Words are many, so they wait until the lines are few.
        if shrinker.text.len() == before {
            for size in [4, 3, 2] {
                shrinker.remove_runs(size, 1, char::is_whitespace);
            }
        }
        if shrinker.text.len() == before {
            return shrinker.text;
        }
    }
}

struct Shrinker<'s> {
    text: String,
    still_fails: &'s dyn Fn(&str) -> bool,
    attempts_left: usize,
}

impl Shrinker<'_> {
    fn try_replacing(&mut self, range: Range<usize>, replacement: &str) -> bool {
        if self.attempts_left == 0 || replacement.len() >= range.len() {
            return false;
        }
        self.attempts_left -= 1;
        let mut smaller = self.text.clone();
        smaller.replace_range(range, replacement);
        let fails = (self.still_fails)(&smaller);
        if fails {
            self.text = smaller;
        }
        fails
    }

    /// Tries to remove `size` pieces at a time. It goes backwards, so that uses go before definitions.
    fn remove_runs(&mut self, size: usize, stride: usize, ends_piece: fn(char) -> bool) {
        let ends = self.text.match_indices(ends_piece).map(|(at, separator)| at + separator.len());
        let bounds: Vec<usize> = std::iter::once(0).chain(ends).collect();
        let mut end = bounds.len() - 1;
        while end >= size {
            let is_removed = self.try_replacing(bounds[end - size]..bounds[end], "");
            end -= if is_removed { size } else { stride };
        }
    }

    /// Tries to put in the place of each pair of brackets, and of a name before them, a constant or a part of them.
    fn simplify_brackets(&mut self) {
        let mut from = 0;
        while let Some(open) = self.text[from..].find('(').map(|at| from + at) {
            let mut depth = 0;
            let is_closed = |(_, letter): &(usize, char)| {
                depth += i32::from(*letter == '(') - i32::from(*letter == ')');
                depth == 0
            };
            let Some((length, _)) = self.text[open..].char_indices().find(is_closed) else { return };
            let start = self.text[..open].trim_end_matches(char::is_alphanumeric).len();
            let inside = self.text[open + 1..open + length].to_owned();
            let words: Vec<&str> = inside.split_whitespace().collect();
            let parts = ["1", &inside].into_iter().chain(words.first().copied()).chain(words.last().copied());
            let is_simpler = parts.into_iter().any(|part| self.try_replacing(start..open + length + 1, part));
            from = if is_simpler { start } else { open + 1 };
        }
    }
}

#[test]
fn keeps_only_what_the_failure_needs() {
    let program: String = (0..200).map(|line| format!("print (a{line} + (b{line} * 2))\n")).collect();
    let small = shrink(&program, |text| text.contains("a17 ") && text.contains("b150"));
    assert!(small.contains("a17 ") && small.contains("b150") && small.len() < 30, "{small}");
}
