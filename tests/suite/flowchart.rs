//! `--emit flowchart`: what its boxes say, and that nothing in it overlaps or crosses.

use crate::support::*;

type Point = (i32, i32);

/// A rectangle, or a straight piece of a line.
#[derive(Clone, Copy, Debug)]
struct Extent {
    low: Point,
    high: Point,
}

impl Extent {
    fn around(points: &[Point]) -> Extent {
        let (xs, ys) = (points.iter().map(|point| point.0), points.iter().map(|point| point.1));
        Extent {
            low: (xs.clone().min().unwrap(), ys.clone().min().unwrap()),
            high: (xs.max().unwrap(), ys.max().unwrap()),
        }
    }

    /// Touching is no crossing.
    fn crosses(self, other: Extent) -> bool {
        self.low.0 < other.high.0 && other.low.0 < self.high.0 && self.low.1 < other.high.1 && other.low.1 < self.high.1
    }

    fn has(self, (x, y): Point) -> bool {
        (self.low.0..=self.high.0).contains(&x) && (self.low.1..=self.high.1).contains(&y)
    }
}

fn attribute<'t>(tag: &'t str, name: &str) -> &'t str {
    tag.split_once(&format!(" {name}=\"")).unwrap().1.split('"').next().unwrap()
}

fn points(tag: &str) -> Vec<Point> {
    let pairs = attribute(tag, "points").split(' ').map(|pair| pair.split_once(',').unwrap());
    pairs.map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).collect()
}

fn nodes(svg: &str) -> impl Iterator<Item = &str> {
    svg.lines().filter(|line| line.starts_with("<g class=\"node"))
}

/// No box overlaps another, no line crosses a box or a line, and no line ends in the air.
#[track_caller]
pub fn is_tidy(svg: &str, context: &str) {
    let extent_of = |node: &str| match node.find("<rect") {
        Some(at) => {
            let [x, y, width, height] =
                ["x", "y", "width", "height"].map(|name| attribute(&node[at..], name).parse::<i32>().unwrap());
            Extent { low: (x, y), high: (x + width, y + height) }
        }
        None => Extent::around(&points(node)),
    };
    let lines: Vec<Vec<Point>> = svg.lines().filter(|line| line.starts_with("<polyline")).map(points).collect();
    let mut all: Vec<(usize, Extent)> = nodes(svg).map(|node| (usize::MAX, extent_of(node))).collect();
    all.extend(
        lines.iter().enumerate().flat_map(|(at, line)| line.windows(2).map(move |ends| (at, Extent::around(ends)))),
    );
    let [width, height] = ["width", "height"].map(|name| attribute(svg, name).parse().unwrap());
    let page = Extent { low: (0, 0), high: (width, height) };
    for (at, (_, one)) in all.iter().enumerate() {
        assert!(page.has(one.low) && page.has(one.high), "{context}: {one:?} is off the page");
        let crossed = all[..at].iter().find(|(_, other)| one.crosses(*other));
        assert!(crossed.is_none(), "{context}: {one:?} crosses {crossed:?}");
    }
    for (at, line) in lines.iter().enumerate() {
        let end = *line.last().unwrap();
        assert!(all.iter().any(|(owner, other)| *owner != at && other.has(end)), "{context}: a line ends at {end:?}");
    }
}

/// Each box as its shape and its words, and each label.
fn words_of(name: &str, program: &str) -> String {
    let svg = Scratch::with(name, program).transpile(&["--emit", "flowchart", name]).ok();
    is_tidy(&svg, name);
    let described = |line: &str| {
        let texts = line.split("<text").skip(1).map(|text| text.split(['>', '<']).nth(1).unwrap());
        format!("{:18} {}\n", attribute(line, "class").replace("node ", ""), texts.collect::<Vec<_>>().join(" / "))
    };
    svg.lines().filter(|line| line.contains("<text")).map(described).collect()
}

#[test]
fn a_chart_has_the_words_of_the_source_in_the_usual_shapes() {
    let program = "\
definir buscar con lista, hallado por referencia:
    para cada x en lista:
        si pasa que \"x es 0\": seguir con el ciclo listo
        si pasa que \"x es 1\": salir del ciclo si no: volver listo
    y repetir
listo
leer numero a n, m
que l valga [1, # el primero
    2]
repetir
    segun n: caso 1, 2: seguir con el ciclo caso 3: terminar con 3 en otro caso: llamar buscar(l, m) listo
hasta que \"n es 0\"
hasta que \"n es mayor a 9 o bien largo(l) es mayor a 1000\": incrementar n y repetir
";
    insta::assert_snapshot!(words_of("p.pr", program));
}

#[test]
fn a_chart_has_nothing_that_the_compiler_made_up() {
    let programs = [
        (
            "p.me",
            "i : int\n$f(valres v : int, name n : int) do\n  v := n\nend\nfrom i := 0 until i > 2 loop f(i, i + 1) end",
        ),
        (
            "p.rpn",
            "def f(x) { k = 2; return g(); }\ndef g() { return k; }\n>> n;\nwhile (< 0 n) { << f(n); n = - n 1; }",
        ),
        ("p.lisp", "(BLOCK (INPUT n) (IF (LT n 0) (PRINT 0) (IF (EQ n 0) (PRINT 1) (SET n 2))))"),
        ("p.simplan", "int n; int f(int a) { if (a == 0) { 1 } else { 2 * if (true) { n = 1; n } else { 3 } } } f(1)"),
    ];
    insta::assert_snapshot!(programs.map(|(name, program)| words_of(name, program)).join("\n"));
}

#[test]
fn every_program_has_a_tidy_chart() {
    in_parallel(&programs_in("examples"), |program| {
        let path = program.to_str().unwrap();
        is_tidy(&Scratch::new().transpile(&["--emit", "flowchart", path]).ok(), path);
    });
}

#[test]
fn source_text_stays_text_in_a_chart() {
    let words = words_of("<b>.pr", &format!("mostrar '</text><script>&\u{ffff}\u{1}'\nmostrar '{}'", "漢".repeat(900)));
    has_and_lacks(&words, &["&lt;/text&gt;&lt;script&gt;&amp;", "漢…"], &["\u{ffff}", "\u{1}"]);
}
