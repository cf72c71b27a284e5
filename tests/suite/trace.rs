//! `--emit trace`: the steps that it records. `web/tests` looks at the page in a browser.

use serde_json::Value;

use crate::support::*;

/// The steps in a page.
pub struct Recorded(Value);

impl Recorded {
    pub fn from_page(page: &str) -> Recorded {
        assert!(page.len() < 10_000_000, "{} bytes", page.len());
        let json = page.split_once("id=\"steps\">").unwrap().1.split_once("</script>").unwrap().0;
        Recorded(serde_json::from_str(json).unwrap())
    }

    fn of(name: &str, program: &str, input: &str) -> Recorded {
        Recorded::from_page(&Scratch::with(name, program).feed(&["--emit", "trace", name], input).ok())
    }

    fn steps(&self) -> &[Value] {
        items(&self.0["steps"])
    }

    fn ending(&self) -> &Value {
        &self.steps().last().unwrap()["event"]
    }

    fn printed(&self, stream: &str) -> String {
        let pieces = self.steps().iter().flat_map(|step| items(&step["printed"]));
        pieces.filter(|piece| piece["stream"] == stream).map(|piece| text(&piece["text"])).collect()
    }

    /// Checks the output, the messages and the ending against those of a plain run.
    #[track_caller]
    pub fn agrees_with(&self, ran: &Ran, context: &str) {
        let (output, ending) = (self.printed("output"), self.ending());
        let is_abridged = |step: &Value| step["printed"].to_string().len() > 4000;
        if ending["kind"] == "cut" || self.steps().iter().any(is_abridged) {
            assert!(ran.out.starts_with(output.split("...\n").next().unwrap()), "{context}");
            return;
        }
        let status = if ending["kind"] == "error" { 70 } else { ending["status"].as_i64().unwrap() };
        assert_eq!((&output, status), (&ran.out, ran.status.into()), "{context}");
        assert!(ran.err.ends_with(&(self.printed("message") + text(&ending["message"]))), "{context}");
    }

    /// One line for each step: its line of the source, what happened, and the memory.
    fn story(&self) -> String {
        let mut story = String::new();
        for step in self.steps() {
            let parts =
                |key: &str| items(&step[key]).iter().map(|part| &self.0["parts"][part.as_u64().unwrap() as usize]);
            let details =
                step["event"].as_object().unwrap().iter().filter(|(key, value)| *key != "kind" && !value.is_null());
            let event: String = details.map(|(_, value)| format!(" {}", text_or_json(value))).collect();
            let memory = parts("frames").map(frame).chain(parts("objects").enumerate().map(object));
            let happened = format!("{}{event}", text(&step["event"]["kind"]));
            let line = step["line"].as_u64().map(|line| line.to_string()).unwrap_or_default();
            story += &format!("{line:>2} {happened:24} {}\n", memory.collect::<Vec<_>>().join(" "));
        }
        story
    }
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or("")
}

fn text_or_json(value: &Value) -> String {
    value.as_str().map_or(value.to_string(), str::to_owned)
}

fn shown(value: &Value) -> String {
    match text(&value["kind"]) {
        "plain" => text(&value["text"]).to_owned(),
        "object" => format!("@{}", value["object"]),
        "pointer" => format!("->{}", text(&value["place"]["text"])),
        "unset" => "?".to_owned(),
        _ => "deleted".to_owned(),
    }
}

fn flags(part: &Value) -> String {
    let set = ["isHidden", "isFound", "isLost", "isJustStored"].into_iter().filter(|flag| part[flag] == true);
    set.map(|flag| format!("({})", flag[2..].to_lowercase())).collect()
}

fn frame(frame: &Value) -> String {
    let variable = |variable: &Value| {
        let mode = [text(&variable["mode"]["kind"]), text(&variable["mode"]["place"]["text"])].join(" ");
        let mode = if mode == " " { String::new() } else { format!("({})", mode.trim()) };
        format!("{}={}{mode}{}", text(&variable["name"]), shown(&variable["value"]), flags(variable))
    };
    let result =
        Some(&frame["result"]).filter(|result| !result.is_null()).map(|result| format!("=> {}", shown(result)));
    let variables: Vec<String> = items(&frame["variables"]).iter().map(variable).chain(result).collect();
    format!("{}{{{}}}", text(&frame["title"]), variables.join(" "))
}

fn object((position, object): (usize, &Value)) -> String {
    let element = |element: &Value| {
        let label = element["label"].as_str().map(|label| format!("{label}:")).unwrap_or_default();
        label + &shown(&element["value"]) + &flags(element)
    };
    match text(&object["kind"]) {
        "list" => {
            format!("@{position}[{}]", items(&object["elements"]).iter().map(element).collect::<Vec<_>>().join(" "))
        }
        "cell" => format!("@{position}#{}:{}", object["number"], element(object)),
        _ => format!("@{position}{}:{}", text(&object["name"]), element(object)),
    }
}

#[test]
fn a_list_is_shared_until_one_holder_changes_it() {
    let program = "\
definir doblar con fila:
    para cada i en [1]:
        que fila[i] valga fila[i] * 2
    y repetir
    devolver fila
listo
que a valga [7, 4]
que b valga a
que tabla valga [doblar(a), a]
leer numero a n
mostrar tabla[n]
";
    insta::assert_snapshot!(Recorded::of("p.pr", program, "2\n").story());
}

#[test]
fn records_and_dictionaries_show_their_fields_and_keys() {
    let program = "\
cada Socio tiene nombre, multa
definir multar con socio por referencia:
    incrementar socio.multa en 5
listo
que socios valga {'a': Socio('Ana', 0)}
que antes valga socios
llamar multar(socios['a'])
";
    insta::assert_snapshot!(Recorded::of("p.pr", program, "").story());
}

#[test]
fn cells_are_unwritten_written_lost_and_deleted() {
    let program = "{
^^int p = new ^int;
^int q = new int;
int n;
void set(var int to) { int q = 3; to = q; }
p^ = q;
set(n);
p^^ = n;
p = new ^int;
delete q;
}";
    insta::assert_snapshot!(Recorded::of("p.simplan", program, "").story());
}

#[test]
fn each_kind_of_parameter_shows_what_it_stands_for() {
    let program = "\
a : array [int]
i : int
$f(ref r : int, valres v : int, name n : int) do
  r := 1
  v := n + 5
end
$kept() : *int do
  local : int
  return &local
end
f(i, a[0], i + 1)
p : *int
p := kept()
";
    insta::assert_snapshot!(Recorded::of("p.me", program, "").story());
}

#[test]
fn dynamic_scope_is_a_chain() {
    let program = "\
def scaled(x) { return * x factor; }
def tenfold(x) {
    if (< 0 x) {
        factor = 10;
        x = scaled(x);
    }
    return x;
}
factor = 2;
<< tenfold(3);
";
    insta::assert_snapshot!(Recorded::of("p.rpn", program, "").story());
}

#[test]
fn every_program_is_traced_as_it_runs() {
    in_parallel(&[programs_in("examples"), programs_in("tests/programs")].concat(), |program| {
        let (scratch, path) = (Scratch::new(), program.to_str().unwrap());
        let input = std::fs::read_to_string(program.with_extension("in")).unwrap_or_default();
        let recorded = Recorded::from_page(&scratch.feed(&["--emit", "trace", path], &input).ok());
        recorded.agrees_with(&scratch.feed(&["--interpret", path], &input), path);
    });
}

#[test]
fn an_endless_program_gives_its_first_steps() {
    // The steps of a deep recursion are large, so fewer fit.
    let endless = [
        ("p.lisp", "(WHILE TRUE (PRINT 1))", 10_000),
        ("p.rpn", "def f(n) { return f(+ n 1); } << f(0);", 3000),
        ("p.simplan", "{ void f() { ^int p = new int; f(); } f(); }", 3000),
    ];
    for (name, program, at_least) in endless {
        let ran = Scratch::with(name, program).transpile(&["--emit", "trace", name]);
        let steps = Recorded::from_page(&ran.out).ending()["steps"].as_u64().unwrap();
        assert!((at_least..=10_000).contains(&steps), "{steps}");
        ran.fails(0, &[&format!("its first {steps} steps")]);
    }
}

#[test]
fn a_page_stays_small_whatever_the_program_does() {
    let vast_list = "que l valga ['<' * 9000]\npara i desde 1 hasta 60:\nque l valga [l, l]\ny repetir\n";
    let programs = [
        format!("{vast_list}mostrar l"),
        "mientras que \"1 es 1\":\nmostrar '<' * 100000\ny repetir".to_owned(),
        "que l valga []\nmientras que \"1 es 1\":\nque l valga [[azar()] * 30] + l\ny repetir".to_owned(),
        format!("mostrar 1 # {}\nmostrar 2", "<".repeat(3_000_000)),
        (0..6000).map(|n| format!("que x{} valga [{n}] + ['{}']\n", n % 70, "<".repeat(200))).collect(),
    ];
    in_parallel(&programs, |program| assert!(Recorded::of("p.pr", program, "").steps().len() > 3));
    let asking = Scratch::with("p.pr", "leer numero a x").shell("yes | $T --emit trace p.pr").ok();
    assert_eq!(Recorded::from_page(&asking).ending()["kind"], "cut");
}

#[test]
fn a_long_list_shows_its_ends_and_the_element_that_changed() {
    let story = Recorded::of("p.pr", "que l valga [0] * 1000\nque l[500] valga 7\nque t valga 'ab' * 99", "").story();
    has_and_lacks(&story, &["store l[500] 7", "0 7(juststored) 0 0 0 0]", "abab'... (198)"], &[&"0 ".repeat(30)]);
}

#[test]
fn a_rejected_program_gives_no_page() {
    let scratch = Scratch::with("p.rpn", "<< f(1);");
    assert_eq!(scratch.transpile(&["--emit", "trace", "p.rpn"]).err.matches("warning").count(), 1);
    assert_eq!(scratch.transpile(&["--emit", "trace", "--strict", "p.rpn"]).fails(1, &["error"]).out, "");
}
