//! Random loops over lists and tables, in prose and in Mini Eiffel: indices that follow the counter and sometimes
//! run off the end, lists and rows that are shared, stores that grow an array, and sums that come near overflow.

use super::Dice;

struct Generator<'d> {
    dice: &'d mut Dice,
    is_prose: bool,
    /// The counters of the loops around here.
    counters: Vec<&'static str>,
    in_function: bool,
    changes_bound: bool,
}

const PROSE_START: &str = "leer numero a k\nque n valga k + 7\nque s valga 1\nque x valga 0
que a valga [0] * n\nque b valga [3, 1, 4, 1, 5, 9, 2, 6, 5, 3]\nque h valga [1] * n\nque m valga [a] * n\nque w valga [b, b] * 5
que g valga [[1, 0]] * n
que g0 valga g
que t valga 'abracadabra'
definir mirar con i\ndevolver a[resto(i * i, 7)]\nlisto
definir tocar con i\nque b[0] valga i\ndevolver 1\nlisto\n";

const EIFFEL_START: &str =
    "k : int\nn : int\ns : int\nx : double\nk := readInt()\nn := k + 7\ni : int\nj : int\nr : int
a : array [int]\nb : array [int]\nh : array [double]\nm : array [array [int]]\nw : array [array [int]]
on : array [bool]\nletters : array [char]\nflag : *bool\nkept : array [bool]
t : string
t := \"abracadabra\"
a[n - 1] := 0\nh[n - 1] := 1.0\non[n - 1] := true\nletters[n - 1] := 'ñ'\nflag := &on[2]
from i := 0 until i == n loop\nb[i] := 9 - i\nm[i] := a\ni := i + 1\nend
from i := 0 until i == n loop\nw[i] := b\ni := i + 1\nend
$mirar(i : int) : int do return a[3] + i end
$tocar(i : int) : int do b[0] := i; return 1 end
$turn(ref one : bool, ref c : char) do one := !one; c := '€' end\n";

pub fn prose(dice: &mut Dice) -> String {
    let mut generator =
        Generator { dice, is_prose: true, counters: Vec::new(), in_function: true, changes_bound: false };
    let function = format!("definir f con a, m, s\n{}devolver [a, m, s]\nlisto\n", generator.nest());
    generator.in_function = false;
    let rounds: String = (0..2).map(|_| generator.sharing() + &generator.nest()).collect();
    let read = generator.dice.pick(&["", "", "leer numero a k\n", "leer numero a s\nleer numero a s\n"]);
    format!("{PROSE_START}{function}para r desde 1 hasta 2\n{rounds}mostrar [s, x, a, b, h]\n{read}y repetir\n")
        + generator.dice.pick(&["mostrar f(a, m, 1)\n", "mostrar f(b, w, s)\n", "que a valga f(a + 1, m, k)\n"])
        + "mostrar [a, m, w, g, g0]\n"
}

pub fn eiffel(dice: &mut Dice) -> String {
    let call = dice.pick(&["f(a, m, s)", "f(b, w, s)", "f(m[1], m, k)", "f(a, w, a[1])", "f(b, m, n)"]);
    let changes_bound = call.ends_with("n)");
    let mut generator = Generator { dice, is_prose: false, counters: Vec::new(), in_function: true, changes_bound };
    let [first, second] = [(); 2].map(|()| generator.dice.pick(&["ref", "ref", "value", "valres"]));
    let function = format!("$f({first} a : array [int], {second} m : array [array [int]], ref s : int) do\n");
    let function = function + "i : int\nj : int\n" + &generator.nest() + "end\n";
    generator.in_function = false;
    let rounds: String = (0..2).map(|_| generator.sharing() + &generator.nest()).collect();
    let shown = "writeInt(a[i] + 3 * b[i] + 5 * m[i][i] + 7 * w[9 - i][i]); writeBool(on[i]); writeChar(letters[i])";
    format!(
        "{EIFFEL_START}{function}from r := 0 until r == 2 loop\n{rounds}writeInt(s); writeDouble(x)\nr := r + 1\nend
{call}\nwriteInt(length(a)); writeBool(on == kept); writeBool(*flag)\nfrom i := 0 until i == 10 loop\n{shown}\ni := i + 1\nend\n"
    )
}

impl Generator<'_> {
    fn either(&self, prose: &'static str, eiffel: &'static str) -> &'static str {
        if self.is_prose { prose } else { eiffel }
    }

    fn assign(&self, place: &str, value: &str) -> String {
        if self.is_prose { format!("que {place} valga {value}\n") } else { format!("{place} := {value}\n") }
    }

    fn sharing(&mut self) -> String {
        let pairs = [("a", "b"), ("b", "a"), ("m", "w"), ("m[1]", "a"), ("a", "m[2]"), ("m[2]", "m[1]"), ("s", "1")];
        if self.is_prose && !self.in_function && self.dice.one_in(4) {
            return self.dice.pick(&["que g0 valga g\n", "que g[2] valga g[3]\n", "que t valga 'ñ' + t\n"]).to_owned();
        }
        let (place, value) = self.dice.pick(if self.in_function { &pairs[2..] } else { &pairs });
        self.assign(place, value)
    }

    /// A loop. In prose it may also fill a new list, or move a cursor about a table.
    fn nest(&mut self) -> String {
        let [before, each_round, after] = match self.dice.below(if self.is_prose { 5 } else { 1 }) {
            1 => [
                self.dice.pick(&[
                    "que L valga []\n",
                    "que L valga [0]\n",
                    "que L valga [s, mirar(2)]\nque x valga 1\n",
                    "que L valga []\nque n valga largo(b)\n",
                ]),
                self.dice.pick(&["agregar s a L\n", "anexar @ * 0.5 a L\n", "agregar @ a L\nque h valga L + h\n"]),
                "mostrar L\n",
            ],
            2 => [
                self.dice.pick(&["que C valga m[1]\n", "que C valga w[0]\n"]),
                self.dice.pick(&["si pasa \"C[1] es menor a s\" que C valga m[@] listo\n", "que C valga w[@]\n"]),
                "mostrar C\n",
            ],
            _ => [""; 3],
        };
        let counter = ["i", "j"][self.counters.len()];
        let named = |text: &str| text.replace('L', &format!("l{counter}")).replace('C', &format!("c{counter}"));
        named(before) + &self.repetition(counter, named(each_round).replace('@', counter)) + &named(after)
    }

    fn repetition(&mut self, counter: &'static str, mut body: String) -> String {
        self.counters.push(counter);
        body.extend((0..1 + self.dice.below(3)).map(|_| self.statement(1)));
        if self.counters.len() == 1 && self.dice.one_in(2) {
            body += &self.nest();
        }
        let after_step = if self.dice.one_in(6) { self.statement(0) } else { String::new() };
        self.counters.pop();
        let length = self.either("largo(a) - 1", "length(b) - 1");
        let low = self.dice.pick(&["1", "1", "1", "1", "1", "1", "1", "k", "2", "0"]);
        let high = self.dice.pick(&["n - 2", "n - 2", "n - 2", "n - 2", "8", "8", "9 - k", length]);
        let is_up = !self.dice.one_in(3);
        let (first, last, sign) = if is_up { (low, high, "+") } else { (high, low, "-") };
        if self.is_prose && !self.dice.one_in(3) {
            let step = self.dice.pick(&[1, 1, 2]);
            let step = if is_up { step } else { -step };
            return format!("para {counter} desde {first} hasta {last} con paso {step}\n{body}y repetir\n");
        }
        let step = self.dice.pick(&["1", "1", "1", "2", "(n - 8)"]);
        let (start, step) = (self.assign(counter, first), self.assign(counter, &format!("{counter} {sign} {step}")));
        let stop = match (self.dice.below(3), is_up) {
            (0, true) => self.either("es mayor a", ">"),
            (0, false) => self.either("es menor a", "<"),
            // The body may change `k`, and the counter would then miss its end.
            (1, _) if step.ends_with(" 1\n") && !low.contains('k') && !high.contains('k') => self.either("es", "=="),
            (_, true) => self.either("es mayor o igual a", ">="),
            (_, false) => self.either("es menor o igual a", "<="),
        };
        // In Mini Eiffel's function, `s` may be `n` itself, and a loop that goes on changing that may never end.
        let also = if self.in_function && self.changes_bound {
            " or n /= 10".to_owned()
        } else if self.dice.one_in(4) {
            format!(" {} a[{counter}] {} 77", self.either("o bien", "or"), self.either("es", "=="))
        } else {
            String::new()
        };
        let (stop, body) = (format!("{counter} {stop} {last}{also}"), body + &step + &after_step);
        match self.is_prose {
            true => format!("{start}mientras que \"no ({stop})\"\n{body}y repetir\n"),
            false => format!("{start}until {stop} loop\n{body}end\n"),
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        let (index, value) = (self.index(), self.integer(2));
        match self.dice.below(if depth == 0 { 14 } else { 18 }) {
            0..=5 => {
                let element = self.element();
                self.assign(&element, &value)
            }
            6 | 7 => self.assign("s", &format!("s + {value}")),
            8 if self.is_prose => {
                let scale = self.dice.pick(&["* 0.5", "/ 2", "/ h[2]", "- 1"]);
                self.assign(&format!("h[{index}]"), &format!("(h[{index}] + h[1]) {scale}"))
            }
            8 => self.assign(&format!("h[{index}]"), &format!("h[{index}] * 0.5 + {value}")),
            9 if !self.in_function => self.assign("x", &format!("-x + h[{index}] * 2")),
            10 if self.dice.one_in(3) => {
                let (counter, list) = (self.counters[self.counters.len() - 1], self.dice.pick(&["a", "b"]));
                let search = self.either(
                    "si pasa \"L[@] es mayor a L[k]\" que k valga @ listo\n",
                    "if L[@] > L[k] then k := @ end\n",
                );
                search.replace('L', list).replace('@', counter)
            }
            10 if self.dice.one_in(2) => self.sharing(),
            11 if self.is_prose && self.dice.one_in(2) => format!("anexar {value} a h\n"),
            11 if self.is_prose && self.dice.one_in(2) => {
                let (one, other) = (format!("w[{index}]"), format!("w[{}]", self.index()));
                self.assign("aux", &one) + &self.assign(&one, &other) + &self.assign(&other, "aux")
            }
            11 if self.is_prose => format!("que fila valga w[{index}]\n{}que s valga s - fila[2]\n", self.statement(0)),
            11 | 12 if !self.is_prose => {
                let statements = [
                    "on[@] := !on[k]",
                    "letters[@] := letters[9]",
                    "turn(on[@], letters[@])",
                    "kept := on",
                    "letters[@] := t[@]",
                    "if t[@] == 'c' then t := \"ñ\" + t - \"c\" end",
                    "*flag := on[@]",
                ];
                self.dice.pick(&statements).replace('@', &index) + "\n"
            }
            12 if self.dice.one_in(3) => {
                let test = self.dice.pick(&["m[@] es a", "t[@] es t[k]", "t[@] es menor a 'e'", "largo(a - @) es n"]);
                format!("si pasa \"{}\" incrementar s listo\n", test.replace('@', &index))
            }
            13 if self.is_prose => {
                let (other, field) = (self.index(), self.dice.pick(&[0, 1, 1]));
                let value = self.dice.pick(&["g[#][0] + 1", "g[@][1] * 0.5 - g[#][0]", "-g[k][1]"]);
                self.assign(&format!("g[{index}][{field}]"), &value.replace('@', &index).replace('#', &other))
            }
            9..14 => self.assign("s", &format!("s / 2 - {value}")),
            _ => {
                let (left, body) = (self.integer(1), self.statement(0));
                let jump = if self.dice.one_in(6) { "salir del ciclo\n" } else { "" };
                match self.is_prose {
                    true => format!(
                        "si pasa \"{left} es menor a {value}\"\n{body}{jump}si no\n{}listo\n",
                        self.statement(0)
                    ),
                    false => format!("if {left} < {value} then\n{body}else\n{}end\n", self.statement(0)),
                }
            }
        }
    }

    fn index(&mut self) -> String {
        let counter = if self.dice.one_in(4) { self.counters[0] } else { self.counters[self.counters.len() - 1] };
        let usual = ["@", "@", "@", "@", "@ - 1", "@ + 1", "n - 1 - @", "@ / 2", "k", "2", "-@ + 9", "(@ + n) / 2"];
        let rare = ["@ * 2", "@ + k", "b[@]", "b[k] - @", "@ * @ / 10", "@ + 4294967296 * 4294967296", "n"];
        let forms: &[&str] = if self.dice.one_in(60) { &rare } else { &usual };
        self.dice.pick(forms).replace('@', counter)
    }

    fn element(&mut self) -> String {
        let (list, index) = (self.dice.pick(&["a", "a", "b", "m", "m", "w"]), self.index());
        if list > "b" { format!("{list}[{}][{index}]", self.index()) } else { format!("{list}[{index}]") }
    }

    fn integer(&mut self, depth: usize) -> String {
        match self.dice.below(if depth == 0 { 6 } else { 10 }) {
            0 => self.dice.integer(),
            1 | 2 => self.index(),
            3 if self.dice.one_in(4) => format!("{}({})", self.dice.pick(&["mirar", "tocar"]), self.index()),
            3..=5 => self.element(),
            6 if self.is_prose => format!("resto({}, {})", self.integer(depth - 1), self.dice.pick(&["7", "-5", "n"])),
            6 => format!("({}) / {}", self.integer(depth - 1), self.dice.pick(&["7", "-1", "n"])),
            _ => format!(
                "({}) {} ({})",
                self.integer(depth - 1),
                self.dice.pick(&["+", "-", "*"]),
                self.integer(depth - 1)
            ),
        }
    }
}
