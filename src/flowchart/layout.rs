//! Gives each box of a chart its place, and finds the lines between them.
//!
//! Every part is drawn round a vertical axis. The flow comes in on the axis at the top, and leaves on it at the bottom.
//! A line that passes a part keeps outside all of it, so it crosses nothing:
//!
//! ```text
//!   a loop           an if             a run of else-ifs
//!  .-->|               |                  |
//!  |  < >---.      .--< >--.             < >---.
//!  |   |    |      |       |              |   [ ]
//!  |  [ ]   |     [ ]     [ ]             |    '---.
//!  '---'    |      '---.---'             < >---.   |
//!      .----'          |                  |   [ ]  |
//! ```

use super::outline::{Part, Test};
use super::shape::{Figure, Shape};
use crate::diagnostic::Speech;
use crate::source::Span;

/// In pixels: between one box and the next, and between a box and a line that passes it.
const GAP: i32 = 24;
const CLEARANCE: i32 = 18;

/// How far a line goes from a test before it turns, to leave room for its label.
const LABEL_ROOM: i32 = 44;

pub type Point = (i32, i32);

pub enum Mark {
    /// With the middle of its top.
    Figure(Point, Figure),
    Line {
        points: Vec<Point>,
        has_head: bool,
    },
    /// With the middle of its base line.
    Label(Point, &'static str),
}

/// A drawing, with its entry at (0, 0) and its exit at (0, height).
#[derive(Default)]
pub struct Drawing {
    pub marks: Vec<Mark>,
    /// How far it reaches on either side of the axis.
    pub left: i32,
    pub right: i32,
    pub height: i32,
    /// Whether the flow ends inside it, so that no line leaves its exit.
    is_dead_end: bool,
}

impl Drawing {
    fn reach(&mut self, x: i32) {
        (self.left, self.right) = (self.left.max(-x), self.right.max(x));
    }

    fn line(&mut self, points: &[Point], has_head: bool) {
        points.iter().for_each(|&(x, _)| self.reach(x));
        self.marks.push(Mark::Line { points: points.to_vec(), has_head });
    }

    /// Goes on down the axis.
    fn descend(&mut self, to: i32, has_head: bool) {
        if !self.is_dead_end {
            self.line(&[(0, self.height), (0, to)], has_head);
        }
        self.height = to;
    }

    /// Puts a box on the axis, with an arrow to it. Gives the height of its middle.
    fn add(&mut self, figure: Figure) -> i32 {
        self.descend(self.height + GAP, true);
        self.put(figure)
    }

    fn put(&mut self, figure: Figure) -> i32 {
        let (top, height) = (self.height, figure.height);
        [-figure.half_width, figure.half_width].into_iter().for_each(|x| self.reach(x));
        self.marks.push(Mark::Figure((0, top), figure));
        (self.height, self.is_dead_end) = (top + height, false);
        top + height / 2
    }

    /// Draws another drawing with its entry at a point. Gives its exit, if the flow gets there.
    fn place(&mut self, other: Drawing, (x, y): Point) -> Option<Point> {
        [x - other.left, x + other.right].into_iter().for_each(|edge| self.reach(edge));
        let moved = |(own_x, own_y): Point| (own_x + x, own_y + y);
        self.marks.extend(other.marks.into_iter().map(|mark| match mark {
            Mark::Figure(at, figure) => Mark::Figure(moved(at), figure),
            Mark::Line { points, has_head } => Mark::Line { points: points.into_iter().map(moved).collect(), has_head },
            Mark::Label(at, text) => Mark::Label(moved(at), text),
        }));
        (!other.is_dead_end).then_some((x, y + other.height))
    }

    /// Goes on with another drawing, on the axis.
    fn append(&mut self, other: Drawing) {
        if self.is_dead_end && other.marks.is_empty() {
            return;
        }
        let height = self.height + other.height;
        self.is_dead_end = self.place(other, (0, self.height)).is_none();
        self.height = height;
    }

    /// Ends at a height, where some lines come in from the side.
    fn join(&mut self, bottom: i32, ways: Vec<Vec<Point>>) {
        self.descend(bottom, false);
        for mut way in ways {
            way.extend(way.last().map(|&(x, _)| [(x, bottom), (0, bottom)]).into_iter().flatten());
            self.line(&way, false);
            self.is_dead_end = false;
        }
    }
}

/// The letters of the connectors that a loop needs, for `break` and for `continue`.
#[derive(Default)]
struct Connectors {
    after: Option<String>,
    next_round: Option<String>,
}

pub struct Layout {
    speech: Speech,
    loops: Vec<Connectors>,
    connectors_made: usize,
}

impl Layout {
    pub fn new(speech: Speech) -> Layout {
        Layout { speech, loops: Vec::new(), connectors_made: 0 }
    }

    pub fn chart(mut self, start: Figure, body: Vec<Part>, end: Figure) -> Drawing {
        let mut chart = Drawing::default();
        chart.put(start);
        chart.append(self.sequence(body));
        if !chart.is_dead_end {
            chart.add(end);
        }
        chart
    }

    fn sequence(&mut self, parts: Vec<Part>) -> Drawing {
        let mut drawing = Drawing::default();
        for part in parts {
            match part {
                Part::Step(figure) => _ = drawing.add(figure),
                Part::Exit(figure) => {
                    drawing.add(figure);
                    drawing.is_dead_end = true;
                }
                Part::Break(figure) => self.jump(&mut drawing, figure, |own| &mut own.after),
                Part::Continue(figure) => self.jump(&mut drawing, figure, |own| &mut own.next_round),
                Part::Choice(mut arms, otherwise) if arms.len() == 1 => {
                    let (test, body) = arms.remove(0);
                    self.fork(&mut drawing, test, body, otherwise);
                }
                Part::Choice(arms, otherwise) => self.ladder(&mut drawing, arms, otherwise),
                Part::Loop(test, body) => self.tested_first(&mut drawing, test, body),
                Part::Repeat(body, test) => self.tested_last(&mut drawing, body, test),
            }
        }
        drawing
    }

    /// The labels of the way on if a test is passed, and of the other.
    fn labels(&self, test: &Test) -> [&'static str; 2] {
        let [yes, no] = match test.figure.shape {
            Shape::Count => ["", self.speech.pick("done", "fin")],
            _ => self.speech.pick(["yes", "no"], ["sí", "no"]),
        };
        if test.is_negated { [no, yes] } else { [yes, no] }
    }

    /// Adds a test, with the labels of its ways down and to the right. Gives its right corner.
    fn add_test(drawing: &mut Drawing, figure: Figure, down: &'static str, right: &'static str) -> Point {
        let corner = (figure.half_width, drawing.add(figure));
        drawing.marks.push(Mark::Label((14, drawing.height + 13), down));
        drawing.marks.push(Mark::Label((corner.0 + LABEL_ROOM / 2, corner.1 - 5), right));
        corner
    }

    fn jump(&mut self, drawing: &mut Drawing, figure: Figure, which: fn(&mut Connectors) -> &mut Option<String>) {
        drawing.add(figure);
        let made = &mut self.connectors_made;
        let new_letter = || {
            *made += 1;
            ('A'..='Z').nth(*made - 1).map_or(made.to_string(), String::from)
        };
        let letter = self.loops.last_mut().map(|own| which(own).get_or_insert_with(new_letter).clone());
        add_connector(drawing, letter);
        drawing.is_dead_end = true;
    }

    /// An `if` with one test.
    fn fork(&mut self, drawing: &mut Drawing, test: Test, body: Vec<Part>, otherwise: Vec<Part>) {
        let [yes, no] = self.labels(&test);
        let (body, otherwise) = (self.sequence(body), self.sequence(otherwise));
        if otherwise.marks.is_empty() {
            let (x, y) = Layout::add_test(drawing, test.figure, yes, no);
            let rail = (body.right + CLEARANCE).max(x + LABEL_ROOM);
            drawing.append(body);
            return drawing.join(drawing.height + CLEARANCE, vec![vec![(x, y), (rail, y)]]);
        }
        let (x, y) = Layout::add_test(drawing, test.figure, "", no);
        drawing.marks.push(Mark::Label((-x - LABEL_ROOM / 2, y - 5), yes));
        let top = drawing.height - GAP / 2;
        let bottom = top + body.height.max(otherwise.height) + CLEARANCE;
        let mut ways = Vec::new();
        for (side, inner_reach, branch) in [(-1, body.right, body), (1, otherwise.left, otherwise)] {
            let axis = side * (inner_reach + CLEARANCE / 2).max(x + LABEL_ROOM);
            drawing.line(&[(side * x, y), (axis, y), (axis, top)], false);
            ways.extend(drawing.place(branch, (axis, top)).map(|exit| vec![exit]));
        }
        drawing.is_dead_end = true;
        drawing.join(bottom, ways);
    }

    /// An `if` with several tests, one under the other.
    fn ladder(&mut self, drawing: &mut Drawing, arms: Vec<(Test, Vec<Part>)>, otherwise: Vec<Part>) {
        let mut ladder = Drawing { is_dead_end: drawing.is_dead_end, ..Drawing::default() };
        let mut exits = Vec::new();
        for (test, body) in arms {
            let ([yes, no], body) = (self.labels(&test), self.sequence(body));
            let (x, y) = Layout::add_test(&mut ladder, test.figure, no, yes);
            let (axis, top) = ((body.left + 2 * CLEARANCE).max(x + LABEL_ROOM), ladder.height - GAP / 2);
            let bottom = top + body.height.max(GAP) + CLEARANCE / 2;
            ladder.line(&[(x, y), (axis, y), (axis, top)], false);
            exits.extend(ladder.place(body, (axis, top)).map(|exit| [exit, (axis, bottom)]));
            ladder.descend(bottom - CLEARANCE / 2, false);
        }
        let otherwise = self.sequence(otherwise);
        ladder.append(otherwise);
        let rail = ladder.right + CLEARANCE;
        for &[exit, (x, y)] in &exits {
            ladder.line(&[exit, (x, y), (rail, y)], false);
        }
        let way_down = exits.first().map(|&[_, (_, y)]| vec![(rail, y)]);
        ladder.join(ladder.height + CLEARANCE + CLEARANCE / 2, way_down.into_iter().collect());
        drawing.append(ladder);
    }

    /// The body of a loop, with the connector that `continue` leads to. Gives the letter for `break` too.
    fn round(&mut self, body: Vec<Part>) -> (Drawing, Option<String>) {
        self.loops.push(Connectors::default());
        let mut round = self.sequence(body);
        let Connectors { after, next_round } = self.loops.pop().unwrap_or_default();
        add_connector(&mut round, next_round);
        (round, after)
    }

    fn tested_first(&mut self, drawing: &mut Drawing, test: Test, body: Vec<Part>) {
        let ([yes, no], (round, after)) = (self.labels(&test), self.round(body));
        drawing.descend(drawing.height + CLEARANCE, false);
        let start = drawing.height;
        drawing.is_dead_end = false;
        let (x, y) = Layout::add_test(drawing, test.figure, yes, no);
        let (back, out) = (-(round.left.max(x) + CLEARANCE), (round.right + CLEARANCE).max(x + LABEL_ROOM));
        drawing.append(round);
        let turn = drawing.height + CLEARANCE;
        if !drawing.is_dead_end {
            drawing.line(&[(0, drawing.height), (0, turn), (back, turn), (back, start), (0, start)], true);
        }
        drawing.is_dead_end = true;
        drawing.join(turn + CLEARANCE, vec![vec![(x, y), (out, y)]]);
        add_connector(drawing, after);
    }

    fn tested_last(&mut self, drawing: &mut Drawing, body: Vec<Part>, test: Test) {
        let ([yes, no], (round, after)) = (self.labels(&test), self.round(body));
        drawing.descend(drawing.height + CLEARANCE, false);
        let (start, reach) = (drawing.height, round.right);
        drawing.is_dead_end = false;
        drawing.append(round);
        let (x, y) = Layout::add_test(drawing, test.figure, yes, no);
        let back = (reach + CLEARANCE).max(x + LABEL_ROOM);
        drawing.line(&[(x, y), (back, y), (back, start), (0, start)], true);
        add_connector(drawing, after);
    }
}

fn add_connector(drawing: &mut Drawing, letter: Option<String>) {
    if let Some(letter) = letter {
        drawing.add(Figure::new(Shape::Connector, &letter, Span::NONE));
    }
}
