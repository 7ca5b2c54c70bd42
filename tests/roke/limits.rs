//! Past a limit comes a quick refusal, and below it nothing overflows.
#![cfg(unix)]

use crate::support::*;

/// Runs `roke` with a gigabyte of address space and a minute of processor time.
fn capped(folder: &Folder, arguments: &str) -> Ran {
    let mut shell = std::process::Command::new("bash");
    shell
        .current_dir(folder.path(""))
        .arg("-c")
        .arg(format!("ulimit -v 1048576 -t 60; exec \"$0\" {arguments}"))
        .arg(ROKE)
        .finish()
}

fn spec(definitions: &str, body: &str) -> Folder {
    let text = format!(
        "flowgraph is [flow] end analysis is\n{definitions}\nfor x in (base flow) def e(x):(atom set) >= {body}; end end present is [e] end"
    );
    Folder::with(&[("spec.rk", &text), ("facts.rsf", "flow a b\n")])
}

fn nested(depth: usize) -> String {
    format!("{}e(x){}", "(flow(x) | ".repeat(depth), ")".repeat(depth))
}

fn chain(length: usize) -> String {
    "e(x)".to_owned() + &" | flow(x)".repeat(length)
}

/// Functions up to `f{count}`, each of which calls the one before as `calls` says.
fn tower(count: usize, calls: &str) -> String {
    let level = |at: usize| {
        format!("def f{}(v:(atom set)):(atom set) = {};\n", at + 1, calls.replace('f', &format!("f{at}")))
    };
    "def f0(v:(atom set)):(atom set) = v;\n".to_owned() + &(0..count).map(level).collect::<String>()
}

#[test]
fn specs_past_a_limit_are_refused() {
    let cases = [
        spec(&format!("/*{}*/", " ".repeat(5 << 20)), "bot"),
        spec("", &nested(100_000)),
        spec("", &format!("{}e(x)", "~".repeat(100_000))),
        spec("", &chain(100_000)),
        spec(&tower(100, "f(f(v))"), "f100(e(x))"),
        spec(&tower(5000, "f(v)"), "f5000(e(x))"),
        spec(&format!("def c:{}bool{} = bot;", "dual(".repeat(50_000), ")".repeat(50_000)), "bot"),
    ];
    for folder in cases {
        let ran = capped(&folder, "build spec.rk --stdout").fails(&["spec.rk", "limit"]);
        assert!(ran.err.len() < 100_000);
    }
}

#[test]
fn specs_near_a_limit_are_compiled_and_run() {
    for folder in [
        spec("", &nested(120)),
        spec("", &chain(990)),
        spec(&tower(490, "f(v)"), "f490(e(x)) | flow(x)"),
        spec(&tower(12, "f(f(v))"), "f12(e(x)) | flow(x)"),
    ] {
        capped(&folder, "build spec.rk --stdout").ok();
        assert_eq!(
            capped(&folder, "run spec.rk -F facts.rsf --interpret --format tsv").ok().out,
            "e\ta\tb\n"
        );
    }
}

#[test]
fn functions_are_summarised_and_not_written_out() {
    let folder = spec(&tower(22, "f(f(v))"), "/lub w in f22(e(x)): e(w)");
    assert!(capped(&folder, "build spec.rk --stdout").ok().out.len() < 20_000);
}

#[test]
fn thousands_of_equations_compile() {
    let ring: String = (0..5000)
        .map(|at| format!("e{at}(x):bool >= /lub w in flow(x): e{}(w);\n", (at + 1) % 5000))
        .collect();
    capped(&spec(&format!("for x in (base flow) def {ring} end"), "bot"), "build spec.rk --stdout").ok();
}

#[test]
fn endless_lines_and_fields_are_refused() {
    let folder = spec("", "bot");
    capped(&folder, "run spec.rk --interpret -F - < <(tr '\\0' x < /dev/zero)")
        .fails(&["<stdin>:1", "limit"]);
    capped(&folder, "check /dev/zero").fails(&["limit"]);
    folder.write("facts.rsf", format!("flow a b\nflow a {}\n", "x".repeat(2 << 20)));
    capped(&folder, "run spec.rk --interpret -F facts.rsf").fails(&["facts.rsf:2", "limit"]);
}
