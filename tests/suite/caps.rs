//! Caps on memory, as graders set them: `ulimit -v`, and a container's control group.
#![cfg(target_os = "linux")]

use crate::support::*;

/// Recursive, and keeps 64 MB in a list that it grows.
const NEEDS_64_MB: &str = "
definir cuenta con n: si pasa \"n es 0\" devolver 0 listo devolver 1 + cuenta(n - 1) listo
que l valga [] para i desde 1 hasta 8000000 anexar i a l y repetir
mostrar largo(l) + cuenta(50000)";

/// Each takes all that it can get: in one list, in many small ones, in calls, and in calls with a full heap.
const HOGS: [&str; 4] = [
    "que l valga [] mientras que \"1 es 1\" anexar 1 a l y repetir",
    "que l valga [] mientras que \"1 es 1\" que l valga [l, [1, 2]] y repetir",
    "definir f con n: devolver 1 + f(n + 1) listo mostrar f(1)",
    "definir f con n: devolver 1 + f(n + 1) listo que l valga [1] * 1500000 mostrar f(1) + l[0]",
];

#[test]
fn the_stack_gives_way_to_the_heap() {
    in_parallel(&STYLES, |style| {
        let scratch = Scratch::with("p.pr", NEEDS_64_MB);
        scratch.transpile(&["--build", "--style", style, "p.pr"]).ok();
        for mebibytes in [100, 150, 280, 550] {
            assert_eq!(scratch.shell(&format!("ulimit -v {}; ./p", mebibytes << 10)).ok(), "8050000\n");
        }
        scratch.shell("ulimit -v 50000; ./p").fails(70, &["p.pr:3: error: no queda memoria"]);
    });
}

/// Runs a command where the control groups' files are those of the folder `groups`. Gives its peak, in MiB.
fn in_mock_container(scratch: &Scratch, command: &str) -> (Ran, u64) {
    let inside =
        format!("mount --bind groups /sys/fs/cgroup && mount --bind own /proc/\\$\\$/cgroup && exec {command}");
    let ran = scratch.shell(&format!("ulimit -v 2000000; env time -qo peak -f %M unshare -rm sh -c \"{inside}\""));
    (ran, scratch.read("peak").trim().parse::<u64>().unwrap() >> 10)
}

#[test]
#[ignore = "needs GNU time, and leave to make a mount namespace"]
fn a_program_stops_itself_within_its_container() {
    let versions = [
        ("0::/class/one\n", "groups/class/one/memory.max", "groups/class/memory.max"),
        (
            "5:pids:/\n4:memory:/class\n",
            "groups/memory/class/memory.limit_in_bytes",
            "groups/memory/memory.limit_in_bytes",
        ),
    ];
    in_parallel(&versions, |(own, loose, tight)| {
        let scratch = Scratch::with("own", own);
        scratch.write(loose, "max\n");
        scratch.write(tight, format!("{}\n", 128 << 20));
        for hog in HOGS {
            scratch.write("p.pr", hog);
            scratch.transpile(&["--build", "p.pr"]).ok();
            for command in ["./p", "$T --interpret p.pr", "$T --interpret --reference p.pr"] {
                let (ran, peak) = in_mock_container(&scratch, command);
                ran.fails(70, &["p.pr:1: error"]);
                assert!(peak < 128, "{command} took {peak} MiB\n{hog}");
            }
        }
        scratch.write("p.pr", NEEDS_64_MB);
        scratch.transpile(&["--build", "p.pr"]).ok();
        assert_eq!(in_mock_container(&scratch, "./p").0.ok(), "8050000\n");
    });
}

#[test]
fn every_command_works_in_256_mib() {
    let scratch = Scratch::new();
    let program = "definir f con n: si pasa \"n es 0\" devolver 0 listo devolver n + f(n - 1) listo mostrar f(1000)";
    for name in ["a", "b", "c", "d"] {
        scratch.write(&format!("{name}.pr"), program);
        scratch.write(&format!("{name}.out"), "500500");
    }
    scratch.write("e.simplan", "{ print 500500; }");
    let capped = |command: &str| scratch.shell(&format!("ulimit -v {}; {command}", 256 << 10)).ok();
    for command in ["--run a.pr", "--interpret a.pr", "--svm e.simplan"] {
        assert_eq!(capped(&format!("$T {command}")), "500500\n");
    }
    assert_eq!(capped("$T --test ."), "4 passed, 0 failed\n");
    assert_eq!(capped("PATH=/nowhere $T --test ."), "4 passed, 0 failed\n");
}

#[test]
fn a_program_too_large_for_the_cap_is_refused_clearly() {
    let scratch = Scratch::with("p.pr", "mostrar 1 + 2\n".repeat(1_000_000));
    scratch.shell(&format!("ulimit -v {}; $T p.pr", 256 << 10)).fails(2, &["out of memory", "256 MiB", "ulimit -v"]);
}
