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
        Recorded::with(&[], name, program, input)
    }

    fn with(flags: &[&str], name: &str, program: &str, input: &str) -> Recorded {
        Recorded::from_page(
            &Scratch::with(name, program).feed(&[&["--emit", "trace", name], flags].concat(), input).ok(),
        )
    }

    fn stretches(&self) -> &[Value] {
        items(&self.0["stretches"])
    }

    /// Those from the start on.
    fn steps(&self) -> &[Value] {
        items(&self.stretches()[0]["steps"])
    }

    fn last_step(&self) -> &Value {
        items(&self.stretches().last().unwrap()["steps"]).last().unwrap()
    }

    fn is_cut(&self) -> bool {
        self.0["survey"]["ending"] == "cut"
    }

    fn copies(&self) -> usize {
        self.steps().iter().filter(|step| step["hasCopied"] == true).count()
    }

    fn printed(&self, stream: &str) -> String {
        let pieces = self.steps().iter().flat_map(|step| items(&step["printed"]));
        pieces.filter(|piece| piece["stream"] == stream).map(|piece| text(&piece["text"])).collect()
    }

    /// Checks the output, the messages and the ending against those of a plain run.
    #[track_caller]
    pub fn agrees_with(&self, ran: &Ran, context: &str) {
        let (output, ending) = (self.printed("output"), &self.last_step()["event"]);
        let is_abridged = |step: &Value| step["printed"].to_string().len() > 4000;
        if self.is_cut() || self.stretches().len() > 1 || self.steps().iter().any(is_abridged) {
            assert!(ran.out.starts_with(output.split("...\n").next().unwrap()), "{context}");
            return;
        }
        let status = if ending["kind"] == "error" { 70 } else { ending["status"].as_i64().unwrap() };
        assert_eq!((&output, status), (&ran.out, ran.status.into()), "{context}");
        assert!(ran.err.ends_with(&(self.printed("message") + text(&ending["message"]))), "{context}");
    }

    /// A part of the first stretch, with its own parts filled in.
    fn part(&self, position: &Value) -> Value {
        let mut part = self.stretches()[0]["parts"][position.as_u64().unwrap() as usize].clone();
        part["parts"] = items(&part["parts"]).iter().map(|inner| self.part(inner)).collect();
        part
    }

    /// One line for each step: its line of the source, what happened, and the memory.
    fn story(&self) -> String {
        let mut story = String::new();
        for step in self.steps() {
            let parts = |key: &str| items(&step[key]).iter().map(|part| self.part(part));
            let details =
                step["event"].as_object().unwrap().iter().filter(|(key, value)| *key != "kind" && !value.is_null());
            let event: String = details.map(|(_, value)| format!(" {}", text_or_json(value))).collect();
            let memory = parts("frames").map(frame).chain(parts("objects").enumerate().map(object));
            let event = event + if step["hasCopied"] == true { " (copied)" } else { "" };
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
        "moved" => "moved".to_owned(),
        _ => "deleted".to_owned(),
    }
}

fn flags(part: &Value) -> String {
    let set = ["isHidden", "isFound", "isLost"].into_iter().filter(|flag| part[flag] == true).map(|flag| &flag[2..]);
    let details = [&part["touch"], &part["role"], &part["marks"]]
        .map(text)
        .into_iter()
        .filter(|&it| !matches!(it, "" | "recent"));
    set.chain(details).map(|flag| format!("({})", flag.to_lowercase())).collect()
}

fn frame(frame: Value) -> String {
    let variable = |variable: &Value| {
        let mode = [text(&variable["mode"]["kind"]), text(&variable["mode"]["place"]["text"])].join(" ");
        let mode = if mode == " " { String::new() } else { format!("({})", mode.trim()) };
        format!("{}={}{mode}{}", text(&variable["name"]), shown(&variable["value"]), flags(variable))
    };
    let result =
        Some(&frame["result"]).filter(|result| !result.is_null()).map(|result| format!("=> {}", shown(result)));
    let variables: Vec<String> = items(&frame["parts"]).iter().map(variable).chain(result).collect();
    format!("{}{{{}}}", text(&frame["title"]), variables.join(" "))
}

fn object((position, object): (usize, Value)) -> String {
    let element = |element: &Value| {
        let label = element["label"].as_str().map(|label| format!("{label}:")).unwrap_or_default();
        label + &shown(&element["value"]) + &flags(element)
    };
    match text(&object["kind"]) {
        "list" => {
            format!("@{position}[{}]", items(&object["parts"]).iter().map(element).collect::<Vec<_>>().join(" "))
        }
        "cell" => format!("@{position}#{}:{}", object["number"], element(&object)),
        _ => format!("@{position}{}:{}", text(&object["name"]), element(&object)),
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
fn a_variable_keeps_its_value_for_a_pointer_after_its_own_last_use() {
    let program =
        "a : array [int]\nb : array [int]\np : *array [int]\na[0] := 7\np := &a\nb := a\nwriteInt((*p)[0] + b[0])";
    assert_eq!(Recorded::of("p.me", program, "").printed("output"), "14\n");
}

#[test]
fn every_program_is_traced_as_it_runs() {
    in_parallel(&[programs_in("examples"), programs_in("tests/programs")].concat(), |program| {
        let (scratch, path) = (Scratch::new(), program.to_str().unwrap());
        let input = std::fs::read_to_string(program.with_extension("in")).unwrap_or_default();
        let recorded =
            Recorded::from_page(&scratch.feed(&["--emit", "trace", "--time-limit", "0.2", path], &input).ok());
        recorded.agrees_with(&scratch.feed(&["--interpret", path], &input), path);
    });
}

#[test]
fn an_endless_program_gives_its_first_steps_and_its_latest() {
    let endless = [
        ("p.lisp", "(WHILE TRUE (PRINT 1))"),
        ("p.rpn", "def f(n) { return f(+ n 1); } << f(0);"),
        ("p.simplan", "{ void f() { ^int p = new int; f(); } f(); }"),
        ("p.svm", "again: push 1 jal again"),
    ];
    for (name, program) in endless {
        let ran = Scratch::with(name, program).transpile(&["--emit", "trace", "--time-limit", "0.1", name]);
        let recorded = Recorded::from_page(&ran.out);
        let (last, end) = (&recorded.0["survey"]["last"], recorded.stretches().last().unwrap());
        assert!(recorded.is_cut());
        assert_eq!(*last, end["first"].as_u64().unwrap() + items(&end["steps"]).len() as u64 - 1);
        ran.fails(0, &[&format!("goes on after {last} steps")]);
    }
}

const LATE_ERROR: &str = "\
definir doble con n:
    devolver 2 * n
listo
para vuelta desde 1 hasta 400:
    para i desde 1 hasta 30:
        que x valga doble(i) + doble(vuelta)
    y repetir
    mostrar 1000 / (300 - vuelta)
y repetir
";

#[test]
fn a_page_has_the_end_of_a_long_run() {
    let recorded = Recorded::of("p.pr", LATE_ERROR, "");
    let last = recorded.last_step();
    assert_eq!((&last["line"], &last["round"]), (&8.into(), &300.into()));
    has_and_lacks(text(&last["event"]["message"]), &["división por cero"], &[]);
    assert!(recorded.0["survey"]["last"].as_u64() > Some(70_000) && recorded.steps().len() > 5000);
    has_and_lacks(&recorded.stretches()[1]["earlier"].to_string(), &["⋮", "\"10\\n\""], &[]);
}

#[test]
fn a_page_can_start_at_a_line_and_a_round() {
    // Line 6 has two calls, and yet runs once in a round.
    for (from, memory) in [("8:150", "vuelta=150"), ("6:61", "vuelta=3 i=1"), ("2", "doble{n=1")] {
        let story = Recorded::with(&["--from", from], "p.pr", LATE_ERROR, "").story().replace("(read)", "");
        let first = story.lines().nth(1).unwrap();
        assert!(first.trim_start().starts_with(&from[..1]) && first.contains(memory), "{from}: {first}");
    }
    let scratch = Scratch::with("p.pr", LATE_ERROR);
    for (from, complaint) in [("8:301", "line 8 runs only 300 times"), ("3", "line 3 never runs"), ("0", "`12:300`")] {
        assert_eq!(scratch.transpile(&["--emit", "trace", "--from", from, "p.pr"]).fails(2, &[complaint]).out, "");
    }
    scratch.transpile(&["--emit", "c", "--from", "2", "p.pr"]).fails(2, &["--from is for"]);
}

/// The C is made to tell of each copy that it makes of a shared list, dictionary or record.
#[test]
fn the_trace_tells_of_a_copy_just_where_the_c_makes_one() {
    let functions = "cada P tiene x, l
        definir poner con l, i: que l[i] valga 7 devolver l listo
        definir alargar con l: agregar 1 a l devolver l listo
        definir vaciar con l por referencia: que l[0] valga 0 listo
        que a valga [1, 2, 3] que m valga [[1], [2]] que d valga {1: [2]} que p valga P(1, [5])\n";
    let programs = [
        ("que a valga poner(a, 0) que a valga alargar(a) mostrar a", 0),
        ("que b valga poner(a, 0) mostrar a, b", 1),
        ("que b valga a que b[0] valga 9 mostrar b", 0),
        ("que b valga a agregar 4 a b agregar 5 a b mostrar a, b", 1),
        ("que b valga a anexar [4] a a mostrar a, b", 1),
        ("que b valga a quitar b[0] insertar 1 en a[0] mostrar a, b", 1),
        ("que m[0] valga poner(m[0], 0) agregar 3 a m[1] mostrar m", 0),
        ("que fila valga m[0] agregar 3 a fila que m[0] valga fila mostrar m", 0),
        ("que fila valga m[0] que m[0][0] valga 3 mostrar m, fila", 1),
        ("llamar vaciar(a) llamar vaciar(m[1]) llamar vaciar(p.l) mostrar a, m, p", 0),
        ("que b valga a llamar vaciar(a) mostrar a, b", 1),
        ("para cada x en a: agregar x a a y repetir mostrar a", 1),
        ("que e valga d que e[2] valga [3] agregar 1 a p.l mostrar d, e, p", 1),
        ("que q valga p que q.x valga 2 que q.x valga 3 mostrar p, q", 1),
    ];
    let copying = [
        "List *copy = rt_new_list(needed",
        "rt_assign_dictionary(variable, rt_copy_",
        "rt_assign_record(variable, record = rt_copy_",
    ];
    in_parallel(&programs, |&(statements, copies)| {
        let program = format!("{functions}{statements}");
        let scratch = Scratch::with("p.pr", &program);
        let telling = |c: String, place: &str| match place.starts_with("List") {
            true => c.replace(place, &format!("fputs(\"copy \", stderr); {place}")),
            false => c.replace(place, &format!("fputs(\"copy \", stderr), {place}")),
        };
        scratch.write("p.c", copying.into_iter().fold(scratch.transpile(&["p.pr"]).ok(), telling));
        let in_c = scratch.shell("cc -w p.c && ./a.out").err.matches("copy").count();
        assert_eq!((Recorded::of("p.pr", &program, "").copies(), in_c), (copies, copies), "{statements}");
    });
}

#[test]
fn the_last_step_has_no_variable_of_a_closed_block() {
    let programs = [
        ("p.me", "kept : int\nif true then\n  gone : int\nend"),
        ("p.simplan", "{ int kept = 0; { int gone = 0; } }"),
        ("p.rpn", "kept = 0; if (< 0 1) { gone = 0; }"),
    ];
    for (name, program) in programs {
        has_and_lacks(Recorded::of(name, program, "").story().lines().last().unwrap(), &["end", "kept=0"], &["gone"]);
    }
}

#[test]
fn the_svm_shows_its_registers_its_heap_and_its_activation_records() {
    let program = "{
^int p = new int;
int outer(int n) {
    int inner() { return n; }
    return inner();
}
p^ = outer(7);
delete p;
}";
    insta::assert_snapshot!(Recorded::with(&["--svm", "--memory", "100"], "p.simplan", program, "").story());
}

#[test]
fn a_record_of_hand_written_assembly_has_the_arguments_that_its_function_pops() {
    let program = "push 1\npush 5\njal show\nhalt\nshow: push $ra\nlw $a0 1($sp)\nprint $a0\npop $ra\npop\njr $ra";
    let recorded = Recorded::with(&["--memory", "100"], "p.svm", program, "");
    has_and_lacks(&recorded.story(), &["{99=1($fp)} show{98=5(read) 97=3(return address)($sp)}"], &[]);
    assert_eq!(recorded.printed("output"), "5\n");
    let failed = Recorded::of("p.svm", "li $a0 7\nlw $a0 0($a0)", "");
    has_and_lacks(text(&failed.last_step()["event"]["message"]), &["p.svm:2: error: cell 7"], &[]);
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
    in_parallel(&programs, |program| {
        assert!(Recorded::with(&["--time-limit", "0.3"], "p.pr", program, "").steps().len() > 3);
    });
    let asking = Scratch::with("p.pr", "leer numero a x").shell("yes | $T --emit trace p.pr").ok();
    assert!(Recorded::from_page(&asking).is_cut());
}

#[test]
fn a_long_list_shows_its_ends_and_the_element_that_changed() {
    let story = Recorded::of("p.pr", "que l valga [0] * 1000\nque l[500] valga 7\nque t valga 'ab' * 99", "").story();
    has_and_lacks(&story, &["store l[500] 7", "0 7(stored) 0 0 0 0]", "abab'... (198)"], &[&"0 ".repeat(120)]);
}

#[test]
fn a_rejected_program_gives_no_page() {
    let scratch = Scratch::with("p.rpn", "<< f(1);");
    assert_eq!(scratch.transpile(&["--emit", "trace", "p.rpn"]).err.matches("warning").count(), 1);
    assert_eq!(scratch.transpile(&["--emit", "trace", "--strict", "p.rpn"]).fails(1, &["error"]).out, "");
}
