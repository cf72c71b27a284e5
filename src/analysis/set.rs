//! A set that is exact while it is small, and past that stands for everything.
//! That keeps the analyses linear in the size of the program, and errs on the safe side.

const LARGEST: usize = 128;

#[derive(Clone, Debug)]
pub enum Set<T> {
    /// In order, each once.
    Only(Vec<T>),
    Everything,
}

impl<T> Default for Set<T> {
    fn default() -> Self {
        Set::Only(Vec::new())
    }
}

impl<T: Copy + Ord> Set<T> {
    pub fn of(member: T) -> Self {
        Set::Only(vec![member])
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Set::Only(members) if members.is_empty())
    }

    pub fn contains(&self, member: T) -> bool {
        match self {
            Set::Only(members) => members.binary_search(&member).is_ok(),
            Set::Everything => true,
        }
    }

    pub fn insert(&mut self, member: T) {
        if let Set::Only(members) = self
            && let Err(position) = members.binary_search(&member)
        {
            members.insert(position, member);
            if members.len() > LARGEST {
                *self = Set::Everything;
            }
        }
    }

    pub fn add(&mut self, other: &Self) {
        let Set::Only(members) = other else { return *self = Set::Everything };
        for &member in members {
            self.insert(member);
        }
    }

    /// Whether the two have a member in common.
    pub fn meets(&self, other: &Self) -> bool {
        match self {
            Set::Only(members) => members.iter().any(|&member| other.contains(member)),
            Set::Everything => !other.is_empty(),
        }
    }
}

impl<T: Copy + Ord> FromIterator<T> for Set<T> {
    fn from_iter<Members: IntoIterator<Item = T>>(members: Members) -> Self {
        let mut set = Set::default();
        for member in members {
            set.insert(member);
        }
        set
    }
}
