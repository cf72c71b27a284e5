//! Nested scopes, with a lookup that costs the same at any depth.

use std::collections::HashMap;

pub struct Scopes<Meaning> {
    /// For each name, its meanings from outermost to innermost, with the depth of each.
    meanings: HashMap<String, Vec<(usize, Meaning)>>,
    declared: Vec<Vec<String>>,
}

impl<Meaning> Default for Scopes<Meaning> {
    fn default() -> Self {
        Scopes { meanings: HashMap::new(), declared: Vec::new() }
    }
}

impl<Meaning: Copy> Scopes<Meaning> {
    pub fn open(&mut self) {
        self.declared.push(Vec::new());
    }

    /// How many scopes are open.
    pub fn depth(&self) -> usize {
        self.declared.len()
    }

    pub fn close(&mut self) {
        for name in self.declared.pop().unwrap_or_default() {
            self.meanings.get_mut(&name).and_then(Vec::pop);
        }
    }

    /// Gives a name a meaning in the innermost scope, and returns the one it already had there.
    pub fn declare(&mut self, name: &str, meaning: Meaning) -> Option<Meaning> {
        let earlier = self.innermost(name);
        self.meanings.entry(name.to_owned()).or_default().push((self.declared.len(), meaning));
        if let Some(names) = self.declared.last_mut() {
            names.push(name.to_owned());
        }
        earlier
    }

    pub fn get(&self, name: &str) -> Option<Meaning> {
        self.meanings.get(name)?.last().map(|&(_, meaning)| meaning)
    }

    /// The meaning of a name, if the innermost scope declares it.
    pub fn innermost(&self, name: &str) -> Option<Meaning> {
        self.meanings.get(name)?.last().filter(|(depth, _)| *depth == self.declared.len()).map(|&(_, meaning)| meaning)
    }

    /// The names in scope, with their meanings.
    pub fn all(&self) -> impl Iterator<Item = (&str, Meaning)> {
        self.declared.iter().flatten().filter_map(|name| Some((name.as_str(), self.get(name)?)))
    }
}
