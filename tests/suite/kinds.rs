//! The kinds of value that generated prose programs are made of.

/// Declares the records of the kinds below. Two of them have a field of one name and of different types.
pub const RECORDS: &str =
    "cada Socio tiene nombre, edad, notas\ncada Nodo tiene valor, izq, der\ncada Caja tiene edad, tabla, dueño";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Int,
    Decimal,
    Truth,
    Text,
    Ints,
    Decimals,
    Truths,
    Texts,
    Table,
    /// A list of a name, an age and some marks.
    Person,
    People,
    /// A list of a key and two branches, each of which may be `0`.
    Tree,
    Counts,
    /// Lists of integers, by a pair of them.
    Grid,
    Member,
    Members,
    /// Lists of members, by a number.
    Groups,
    Node,
    Chest,
}

/// How a value's parts are reached.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Scalar,
    Sequence,
    /// A list that is used as a record.
    Tuple,
    Record {
        name: &'static str,
        fields: &'static [&'static str],
    },
    /// With keys that its first sample has.
    Dictionary {
        key: Kind,
        keys: &'static [&'static str],
    },
}

impl Kind {
    #[rustfmt::skip]
    pub const ALL: [Kind; 19] = {
        use Kind::*;
        [
            Int, Decimal, Truth, Text, Ints, Decimals, Truths, Texts, Table, Person, People, Tree,
            Counts, Grid, Member, Members, Groups, Node, Chest,
        ]
    };

    /// Some literals. The first is the most ordinary.
    pub fn samples(self) -> &'static [&'static str] {
        match self {
            Kind::Int => &["1", "0", "2", "(-3)"],
            Kind::Decimal => &["0.5", "2.0", "(-1.25)"],
            Kind::Truth => &["verdadero", "falso"],
            Kind::Text => &["'12'", "''", "'a'", "'año de paz'"],
            Kind::Ints => &["[3, 1, 2]", "[]", "[0, 0]"],
            Kind::Decimals => &["[2.5, 0.5]", "[0, 1.5]"],
            Kind::Truths => &["[verdadero, falso]", "[]"],
            Kind::Texts => &["['b', 'ñ', 'a']", "['uno', '']"],
            Kind::Table => &["[[1, 2], [3, 4]]", "[[0] * 50, [1] * 50]", "[[5], []]"],
            Kind::Person => &["['Ana', 30, [7, 9]]", "['', 0, []]"],
            Kind::People => &["[['Ana', 30, [7, 9]], ['Luis', 4, [5, 5]]]", "[]"],
            Kind::Tree => &["[5, [3, 0, 0], 0]", "[1, [2, [], []], []]", "0"],
            Kind::Counts => &["{'a': 1, '12': 2}", "{'12': 0, 'ñ': 5, 'a': 1}", "{}"],
            Kind::Grid => &["{[0, 0]: [1, 2], [3, 1, 2]: [4]}", "{[0, 0]: []}"],
            Kind::Member => &["Socio('Ana', 30, [7, 9])", "Socio('', 0, [])"],
            Kind::Members => &["[Socio('Luis', 40, [7, 9]), Socio('Ana', 4, [5])]", "([Socio('', 0, [1])] * 3)", "[]"],
            Kind::Groups => &["{0: [Socio('Ana', 3, [7, 9])] * 2, 1: [Socio('Eva', 1, [2])]}", "{1: [], 0: []}"],
            Kind::Node => &["Nodo(5, Nodo(3, nada, nada), Nodo(8, nada, nada))", "Nodo(1, nada, nada)", "nada"],
            Kind::Chest => {
                &["Caja(0.5, {'a': 1, '12': 2}, Socio('Eva', 2, [1, 2]))", "Caja(2.0, {}, Socio('', 0, []))"]
            }
        }
    }

    /// The kind of each field, or the one at every index or key.
    pub fn parts(self) -> &'static [Kind] {
        match self {
            Kind::Int | Kind::Decimal | Kind::Truth => &[],
            Kind::Text | Kind::Texts => &[Kind::Text],
            Kind::Ints | Kind::Counts => &[Kind::Int],
            Kind::Decimals => &[Kind::Decimal],
            Kind::Truths => &[Kind::Truth],
            Kind::Table | Kind::Grid => &[Kind::Ints],
            Kind::Person | Kind::Member => &[Kind::Text, Kind::Int, Kind::Ints],
            Kind::People => &[Kind::Person],
            Kind::Tree => &[Kind::Int, Kind::Tree, Kind::Tree],
            Kind::Members => &[Kind::Member],
            Kind::Groups => &[Kind::Members],
            Kind::Node => &[Kind::Int, Kind::Node, Kind::Node],
            Kind::Chest => &[Kind::Decimal, Kind::Counts, Kind::Member],
        }
    }

    pub fn shape(self) -> Shape {
        match self {
            Kind::Int | Kind::Decimal | Kind::Truth => Shape::Scalar,
            Kind::Person | Kind::Tree => Shape::Tuple,
            Kind::Counts => Shape::Dictionary { key: Kind::Text, keys: &["'a'", "'12'"] },
            Kind::Grid => Shape::Dictionary { key: Kind::Ints, keys: &["[0, 0]", "[3, 1, 2]"] },
            Kind::Groups => Shape::Dictionary { key: Kind::Int, keys: &["0", "1"] },
            Kind::Member => Shape::Record { name: "Socio", fields: &["nombre", "edad", "notas"] },
            Kind::Node => Shape::Record { name: "Nodo", fields: &["valor", "izq", "der"] },
            Kind::Chest => Shape::Record { name: "Caja", fields: &["edad", "tabla", "dueño"] },
            _ => Shape::Sequence,
        }
    }

    /// The kind of a list of these.
    pub fn list(self) -> Option<Kind> {
        let is_list = |kind: &Kind| *kind != Kind::Text && kind.shape() == Shape::Sequence;
        Kind::ALL.into_iter().filter(is_list).find(|list| list.parts() == [self])
    }
}
