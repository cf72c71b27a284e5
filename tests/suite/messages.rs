//! Snapshots of what a student is told, when compiling and when running.

use crate::support::*;

fn transcript(name: &str, action: &str, programs: &[&str]) -> String {
    let entry = |program: &&str| {
        let ran = Scratch::with(name, program).feed(&[action, name], "doce\n");
        assert!(ran.err.contains(name), "{program}\n{ran:?}");
        format!("==== status {}\n{}{}", ran.status, ran.out, ran.err)
    };
    programs.iter().map(entry).collect()
}

#[test]
fn prose() {
    insta::assert_snapshot!(transcript(
        "p.pr",
        "--check",
        &[
            "mostar 1\nmostrar 2\nx = 3\nsi \"x es 1\" entonces\n  mostrar \"hola\"\nlisto\nque que valga 1\nleer x",
            "si pasa que \"x > 3\" listo\nmientras que \"x es 1 y x es 2\"\n  mostrar (1 +\n  mostrar 2\nlisto",
            "si pasa que \"1 es 1\"\n  mostrar 1",
            "mostrar 'sin fin\nmostrar 2",
            "mostrar 9223372036854775808",
            "definir f(x) listo\nmostrar f(1)[0]\nsi pasa \"1 es 1\" mostrar 1 2 listo",
            "mostrar 1\nlisto",
            "mostrar 1\nsi no mostrar 2",
            "definir f con a, a listo\ndefinir f listo\nllamar f(1)\nmostrar lagro('')\ndevolver 1\nsalir del ciclo",
            "que resultado valga 1\nmostrar resultdo",
            "que n valga 0\ndefinir contar: que n valga n + 1 que m valga n listo\nllamar contar()\nmostrar m",
            "si pasa que \"1 + 1\": mostrar Verdadero listo",
        ]
    ));
}

#[test]
fn lisp() {
    insta::assert_snapshot!(transcript(
        "p.lisp",
        "--check",
        &[
            "",
            "(BLOCK)",
            "(BLOCK (BLOCK (PRINT 1)))",
            "(IF TRUE (PRINT 1))",
            "(PRINT (ADD 1))",
            "(PRINT 1 2)",
            "(SET var1 007)",
            "(SET ADD 1)",
            "(WHILE 1 (PRINT TRUE))",
            "(PRINT 1) (PRINT 2)",
            "(print 1)",
            "(BLOCK\n  (PRINT 1)\n  (PRINT 2",
            "(PRINT (+ 1 2)))",
        ]
    ));
}

#[test]
fn rpn() {
    insta::assert_snapshot!(transcript(
        "p.rpn",
        "--check",
        &[
            "b = a + 2 * (3 - f(a, 1));\nif (a < b) { << a; }\n<< - 5;\nif (!= a b) { }",
            "def f(x) { << x; }",
            "c = 1\nd = 2;",
            "if (< 0 1) { sign = 1; } else { sign = 0; }\n<< sign;",
            "def area(r) { return r; }\n<< aera(1);\n<< area(1, 2);",
        ]
    ));
}

#[test]
fn simplan() {
    insta::assert_snapshot!(transcript(
        "p.simplan",
        "--check",
        &[
            "{\n  int x\n  print 1;\n  while (x) { print 1; }\n  int late;\n}",
            "{\n  int total;\n  bool total;\n  void f() { void g() { f(); } }\n  print totl + true;\n}",
            "{\n  int f(^int p) { if (p^ > 0) return true; }\n  void g() { return; print f(1); }\n  delete g;\n}",
            "{\n  int x;\n  ^int p = new int;\n  void show() { print p^; }\n  print x;\n  show();\n}",
            "{\n  ^int g = new int;\n  void drop(^int p) { delete p; }\n  drop(g);\n  g^ = 1;\n  g^ = 2;\n}",
            "{\n  ^int h = new int;\n  void two(^int a, ^int b) { delete a; b^ = 1; }\n  two(h, h);\n}",
            "{\n  void unused(^int p, int n) {\n    if (n > 0) unused(p, n - 1);\n    delete p;\n  }\n}",
        ]
    ));
}

#[test]
fn eiffel() {
    insta::assert_snapshot!(transcript(
        "p.me",
        "--check",
        &[
            "x : int\nx = 1\nname : int\n$f(a int) do\n  x := \nend\ny : float",
            "x : int\nend",
            "x : int\nelse",
            "x : int\nx := 2\n  * &x\nx + 1",
            "d : double\nd := 1\nd := missing + 1\n$f(ref s : string) do end\nf(\"a\")\nwriteInt(f(d))",
        ]
    ));
}

#[test]
fn assembly() {
    insta::assert_snapshot!(transcript(
        "p.svm",
        "--svm",
        &[
            "start: lw $a0 1\npsh $a0\nli $hp 1\nmv $a0 $x\nstart: b strat",
            "push 1 pop\nlw $a0 -1($sp)",
            "new $a0 free $a0\nfree $a0",
        ]
    ));
}

#[test]
fn at_run_time() {
    let prose = transcript(
        "p.pr",
        "--run",
        &[
            "que edad valga 7 que nombre valga 'Ana'\nmostrar edad\nsi pasa que \"edad es menor a nombre\" listo",
            "definir ver con l, i: devolver l[i] listo\ndefinir tercero con l: devolver ver(l, 2) listo\nmostrar tercero([1, 2])",
            "que n valga 9223372036854775807\nmostrar n + 1\nmostrar n * 2\nleer numero a n",
            "que precios valga {'leche': 2, 'pan': 3}\nmostrar precios['lehce']",
            "que d valga {}\nque d[1.5] valga 2",
            "cada Nodo tiene valor, resto\nque n valga Nodo(1, nada)\nmostrar n.resto.valor",
            "cada A tiene x\ncada B tiene z\nque l valga [A(1), B(2)]\nincrementar l[1].x",
            "que l valga [1]\ninsertar 2 en l[3]",
            "mostrar logaritmo(0)",
        ],
    );
    let others = [
        transcript("p.rpn", "--run", &["i = 0;\nwhile (< i 2) { << / i 0; i = + i 1; }\n<< ! 2.5;"]),
        transcript("p.lisp", "--run", &["(INPUT n)"]),
        transcript("p.simplan", "--run", &["{\n  ^int p = new int;\n  ^int q = p;\n  delete p;\n  delete q;\n}"]),
        transcript("p.me", "--run", &["p : *int\n*p := 1"]),
    ];
    insta::assert_snapshot!(prose + &others.concat());
}
