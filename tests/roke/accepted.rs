//! Findings in CI: comments that suppress them, baselines, and their own exit status.

use crate::support::*;

const SPEC: &str = r#"flowgraph is [] with [line:int] end
analysis is
  report risky for line(?x) def warning "this is risky" at ("a.c", line(x)); end
end"#;

/// A project with a finding at each line that has `risk`.
fn set_source(folder: &Folder, source: &str) {
    let mut facts = String::new();
    for (number, line) in (1..).zip(source.lines()) {
        if line.contains("risk(") {
            facts += &format!("line n{number} {number}\n");
        }
    }
    folder.write("a.c", source);
    folder.write("facts.rsf", facts);
}

fn project(source: &str) -> Folder {
    let folder = Folder::with(&[("spec.rk", SPEC)]);
    set_source(&folder, source);
    folder
}

fn run(folder: &Folder, flags: &str) -> Ran {
    folder.roke(&format!("run spec.rk --interpret -F facts.rsf {flags}"))
}

fn warned_lines(ran: &Ran) -> Vec<&str> {
    ran.out.lines().filter_map(|line| line.strip_prefix("a.c:")?.split(':').next()).collect()
}

#[test]
fn a_comment_suppresses_the_reports_that_it_names() {
    let folder = project(
        "risk(); // roke-ignore(other, risky): it is meant\nrisk();\n/* roke-ignore */\nrisk();\nrisk();\n\
         risk(); // roke-ignore(other)\nrisk(\"roke-ignore\");\nrisk(); // roke-ignored\nrisk(); // roke-ignore(risky\n",
    );
    let ran = run(&folder, "").ok().says(&["2 findings are suppressed"]);
    assert_eq!(warned_lines(&ran), ["2", "5", "6", "7", "8", "9"]);
    set_source(
        &folder,
        "risk(\"// roke-ignore \");\n#if 1 // roke-ignore\nrisk();\n/* roke-ignore */ a;\nrisk();\n\
         // roke-ignore: a long\n// reason\nrisk();\nrisk('\"', \"\\\"\"); // roke-ignore\n",
    );
    assert_eq!(warned_lines(&run(&folder, "").ok()), ["1", "3", "5"]);
    set_source(&folder, "risk(); # roke-ignore\n");
    assert!(!run(&folder, "--fail-on-findings --format sarif").ok().out.contains("this is risky"));
}

#[test]
fn a_baseline_follows_moved_lines_and_shows_what_is_new() {
    let folder = project("a;\nrisk(1);\nb;\nrisk(2);\n");
    run(&folder, "--write-baseline known --fail-on-findings").ok();
    set_source(&folder, "risk(1);\nc;\nrisk(3);\na;\n  risk( 1 );\nb;\nd;\nrisk(2);\n");
    let ran = run(&folder, "--baseline known").ok().says(&["2 findings are in the baseline"]);
    assert_eq!(warned_lines(&ran), ["1", "3"]);
}

#[test]
fn a_finding_with_another_note_is_new() {
    let spec = r#"flowgraph is [] with [line:int] end analysis is
        report risky for x in set{"wrapper"} def
          warning "this is risky" at ("a.c", 1);
          note "it is called here" at ("a.c", line(c)) for line(?c);
        end end"#;
    let folder = project("wrapper;\nrisk(1);\nrisk(2);\n");
    folder.write("spec.rk", spec);
    run(&folder, "--write-baseline known").ok();
    for (source, status) in
        [("\nrisk(2);\n", 0), ("risk(1);\nrisk(3);\n", 3), ("risk(1);\nrisk(2);\nrisk(3);\n", 3)]
    {
        set_source(&folder, &format!("wrapper;\n{source}"));
        assert_eq!(run(&folder, "--baseline known --findings-status 3").code, Some(status));
    }
}

#[test]
fn a_file_that_is_no_baseline_is_refused_and_kept() {
    let folder = project("risk();\n");
    run(&folder, "--baseline missing").fails(&["cannot read missing"]);
    run(&folder, "--baseline a.c").fails(&["a.c:1:"]);
    run(&folder, "--write-baseline a.c").fails(&["a.c:1:"]);
    assert_eq!(folder.read("a.c"), "risk();\n");
}

#[test]
fn findings_have_a_status_that_no_failure_has() {
    let folder = project("risk();\n");
    assert_eq!(run(&folder, "--findings-status 3").code, Some(3));
    assert_eq!(run(&folder, "--findings-status 2").code, Some(2));
    run(&folder, "--fail-on-findings").fails(&["there is 1 finding"]);

    folder.write("all/one/line.facts", "n\t1\n");
    let each = "run spec.rk --interpret -F all --each -D out --findings-status 3";
    assert_eq!(folder.roke(each).code, Some(3));
    folder.write("all/two/line.facts", "n\tmany\n");
    folder.roke(each).fails(&["1 of 2 folders failed"]);

    set_source(&folder, "safe();\n");
    run(&folder, "--findings-status 3").ok();
}
