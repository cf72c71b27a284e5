//! How the names of students, files and exercises are compared, sorted and listed.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A name with no capitals or accents. As a key, it sorts `Álvaro` before `beatriz`, and her before `Carlos`.
pub fn folded(name: &str) -> String {
    name.nfd().filter(|&character| !is_combining_mark(character)).flat_map(char::to_lowercase).collect()
}

pub fn is_same_name(one: &str, other: &str) -> bool {
    folded(one) == folded(other)
}

/// A key that sorts `case2` before `case10`.
pub fn in_counting_order(name: &str) -> String {
    let characters: Vec<char> = name.chars().collect();
    let runs = characters.chunk_by(|one, next| one.is_ascii_digit() && next.is_ascii_digit());
    let padded = |run: String| if run.starts_with(|c: char| c.is_ascii_digit()) { format!("{run:0>20}") } else { run };
    runs.map(|run| padded(run.iter().collect())).collect()
}

/// A name as its words. `Suma_Lista`, `suma lista` and `SumaLista` are spelled alike.
pub struct Words(Vec<String>);

impl Words {
    pub fn of(name: &str) -> Words {
        let folded = folded(name);
        let words = folded.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
        let words: Vec<String> = words.map(str::to_owned).collect();
        Words(if words.is_empty() { vec![folded] } else { words })
    }

    pub fn is(&self, other: &Words) -> bool {
        spelling(&self.0) == spelling(&other.0)
    }

    /// Whether some of its words in a row spell the other name.
    pub fn has(&self, other: &Words) -> bool {
        let wanted = spelling(&other.0);
        (1..=self.0.len().min(wanted.len())).any(|count| self.0.windows(count).any(|words| spelling(words) == wanted))
    }

    /// Whether it is the other name and a number, as a browser or a platform names a copy: `suma (1)` or `suma-1`.
    pub fn is_copy_of(&self, other: &Words) -> bool {
        let is_number = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
        self.0.split_last().is_some_and(|(last, start)| is_number(last) && spelling(start) == spelling(&other.0))
    }
}

/// The words with nothing between them, unless that would join two numbers: `ej1-1` is not `ej11`.
fn spelling(words: &[String]) -> String {
    let is_digit = |character: char| character.is_ascii_digit();
    let separator =
        |start: &str, word: &str| if start.ends_with(is_digit) && word.starts_with(is_digit) { "-" } else { "" };
    words.iter().fold(String::new(), |start, word| format!("{start}{}{word}", separator(&start, word)))
}

/// Some names, for a message.
pub fn enumerated<'n>(names: impl IntoIterator<Item = &'n str>) -> String {
    const SHOWN: usize = 10;
    let names: Vec<String> = names.into_iter().map(|name| format!("`{name}`")).collect();
    match names.split_at_checked(SHOWN) {
        Some((shown, others)) if !others.is_empty() => format!("{} (+{})", shown.join(", "), others.len()),
        _ => names.join(", "),
    }
}
