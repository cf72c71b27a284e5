//! Capitals and small letters, one character for one, in the Latin, Greek and Cyrillic alphabets.

/// Latin up to Extended-A, and the letters of modern Greek and Russian and their neighbours.
fn has_case(letter: char) -> bool {
    let is_latin = matches!(letter, 'A'..='Z' | 'a'..='z' | 'À'..='ſ');
    is_latin || matches!(letter, 'Ά'..='ώ' | 'Ѐ'..='џ')
}

pub fn upper(letter: char) -> char {
    // The capital of `ß` is two letters, so it stays.
    let mut capitals = letter.to_uppercase();
    if has_case(letter) && capitals.len() == 1 { capitals.next().unwrap_or(letter) } else { letter }
}

pub fn lower(letter: char) -> char {
    if has_case(letter) { letter.to_lowercase().next().unwrap_or(letter) } else { letter }
}
