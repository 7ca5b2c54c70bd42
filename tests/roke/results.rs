//! Result files: what they hold, and that nothing is lost.

use crate::support::*;
use serde_json::json;

const AWKWARD: [&str; 12] = [
    "a\tb",
    "\"q\"",
    "say \"x",
    "two\r\nlines",
    "=1+1",
    " pad ",
    "",
    "top",
    "a,b;c",
    "\\n",
    "é",
    "\u{1b}[31m",
];

fn awkward_facts() -> Folder {
    let each = |row: &dyn Fn(&str) -> serde_json::Value| AWKWARD.map(row).to_vec();
    let facts = json!({
        "flow": each(&|atom| json!([atom, "end"])),
        "flag": each(&|atom| json!([atom])),
        "count": each(&|atom| json!([atom, -5])),
        "owner": each(&|atom| json!([atom, atom])),
        "tags": each(&|atom| json!(["end", atom])),
        "name": [["é", {"atom": "top"}], ["end", "top"], ["", "é"]],
        "span": [["é", "[-inf,3]"], ["end", 4], ["end", 9]],
        "cost": each(&|atom| json!(["end", atom, 0])),
        "state": [["é", 0, "high"], ["é", 1, "a\tb", 3], ["end", 1, "", "top"]],
    });
    Folder::with(&[("facts.json", &facts.to_string())])
}

fn run(folder: &Folder, arguments: &str) -> Ran {
    kept().command("every_shape").current_dir(folder.path("")).args(arguments.split(' ')).finish()
}

#[test]
fn tsv_and_json_read_back_exactly() {
    let folder = awkward_facts();
    let whole = run(&folder, "-F facts.json --format json").ok().out;
    let parsed: serde_json::Value = serde_json::from_str(&whole).unwrap();
    assert_eq!(parsed["name"], json!([["", "é"], ["end", "top"], ["é", {"atom": "top"}]]));
    assert_eq!(parsed["span"], json!([["end", "[4,9]"], ["é", "[-inf,3]"]]));
    assert_eq!(parsed["tags"].as_array().unwrap().len(), AWKWARD.len());
    folder.write("again.json", &whole);
    for format in ["tsv", "json"] {
        run(&folder, &format!("-F facts.json -D {format} --format {format}")).ok();
    }
    for facts in ["tsv", "json", "again.json"] {
        let ran = run(&folder, &format!("-F {facts} --format json")).ok();
        assert_eq!((&ran.out, &*ran.err), (&whole, ""), "{facts}");
    }
}

#[test]
fn csv_holds_no_formula_and_the_terminal_gets_no_escape() {
    let folder = awkward_facts();
    run(&folder, "-F facts.json -D out --format csv").ok();
    let csv = folder.read("out/count.csv");
    assert!(
        csv.contains("\"'=1+1\",-5\n") && csv.contains("\"a,b;c\",-5\n") && csv.starts_with('\u{feff}'),
        "{csv}"
    );
    assert!(!run(&folder, "-F facts.json").ok().out.contains(['\u{1b}', '\r', '\t']));
}

#[test]
fn souffle_gets_its_symbols_back_as_they_stand() {
    let rows = "\t a,b \n\"x\"\t=1\ntop\t\"\n";
    let folder = Folder::with(&[("in/flow.facts", rows), ("in/owner.facts", "top\ttop\n")]);
    for format in ["tsv", "csv"] {
        run(&folder, &format!("-F in -D out --dialect souffle --missing-as-empty --format {format}")).ok();
        assert_eq!(folder.read(&format!("out/flow.{format}")), rows);
        assert_eq!(folder.read(&format!("out/owner.{format}")), "top\ttop\n");
    }
    run(&awkward_facts(), "-F facts.json -D out --dialect souffle").fails(&["a tab or a line end"]);
}

#[test]
fn nonempty_lists_only_the_findings() {
    let folder = Folder::with(&[("facts.rsf", "flow a b\nflow b c\nflag c\ntags b x\n")]);
    let all = run(&folder, "-F facts.rsf").ok().out;
    assert!(all.contains("  a  false\n") && all.contains("  a  {}\n"), "{all}");
    let found = run(&folder, "-F facts.rsf --nonempty").ok().out;
    assert!(found.contains("flag\n  c  true\n\n") && found.contains("tags\n  b  {x}\n\n"), "{found}");
    assert!(!found.contains("false") && !found.contains("  {}"), "{found}");
}

#[test]
fn large_results_are_whole_on_any_number_of_threads() {
    let name = |number: usize| format!("{}{number}", "n".repeat(number % 50));
    let mut rows: Vec<String> = (0..60_000).map(|row| format!("{}\t{}", name(row / 3), name(row))).collect();
    let folder = Folder::with(&[("in/flow.facts", &rows.join("\n"))]);
    rows.sort();
    for jobs in [1, 3] {
        run(&folder, &format!("-F in -D out --missing-as-empty -j {jobs}")).ok();
        assert!(folder.read("out/flow.tsv") == rows.join("\n") + "\n");
    }
    let json = run(&folder, "-F in --missing-as-empty --format json -j 3").ok().out;
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&json).unwrap()["flow"].as_array().unwrap().len(),
        rows.len()
    );
}

#[test]
fn an_empty_result_still_has_its_file() {
    let folder = Folder::with(&[("facts.rsf", "")]);
    run(&folder, "-F facts.rsf -D out").ok();
    assert_eq!(tables(folder.path("out")).into_values().collect::<Vec<_>>(), vec![Vec::<String>::new(); 9]);
}

#[test]
fn results_never_replace_their_own_facts() {
    let folder = Folder::with(&[("flow.tsv", "a\tb\n"), ("count.tsv", "elsewhere\t1\n")]);
    run(&folder, "-F . -D . --missing-as-empty").fails(&["both an input and a result"]);
    assert_eq!(folder.read("count.tsv"), "elsewhere\t1\n");
    folder.write("count.json", "[[\"elsewhere\", 1]]");
    run(&folder, "-F count.json -D . --missing-as-empty --format json").fails(&["would replace the facts"]);
    assert!(folder.read("count.json").contains("elsewhere"));
}

#[cfg(unix)]
mod accidents {
    use super::*;

    /// Runs `script` in a shell where `$0` is a solver with much to say.
    fn shell(folder: &Folder, script: &str) -> Ran {
        folder.write(
            "large.rsf",
            (0..40_000).map(|node| format!("flow a a\ntags a member{node}\n")).collect::<String>(),
        );
        kept().in_shell("every_shape", script).current_dir(folder.path("")).finish()
    }

    #[test]
    fn a_full_disk_or_a_kill_leaves_earlier_results_whole() {
        let folder = Folder::with(&[("small.rsf", "flow x y\ntags x z\n")]);
        run(&folder, "-F small.rsf -D out").ok();
        let before = tables(folder.path("out"));
        shell(&folder, "trap '' XFSZ; ulimit -f 64; $0 -F large.rsf -D out")
            .fails(&["cannot write out/tags.tsv"]);
        assert_eq!(tables(folder.path("out")), before);
        assert_ne!(shell(&folder, "ulimit -c 0 -f 64; $0 -F large.rsf -D out").code, Some(0));
        let survivors = tables(folder.path("out"));
        assert!(before.iter().all(|(name, rows)| survivors[name] == *rows));
        run(&folder, "-F small.rsf -D out").ok();
        assert!(entries(folder.path("out")).iter().all(|file| file.metadata().unwrap().len() < 100));
    }

    #[test]
    fn a_link_never_leads_a_result_over_the_facts() {
        let folder = Folder::with(&[("in/flow.facts", "a\tb\n"), ("out/other", "")]);
        std::os::unix::fs::symlink("../in/flow.facts", folder.path("out/tags.tsv")).unwrap();
        run(&folder, "-F in -D out --missing-as-empty").fails(&["`tags` would replace the facts"]);
        assert_eq!(folder.read("in/flow.facts"), "a\tb\n");
    }

    #[test]
    fn a_reader_may_leave_early() {
        let ran = shell(&Folder::new(), "$0 -F large.rsf --format tsv | head -1").ok();
        assert_eq!((&*ran.out, &*ran.err), ("flow\ta\ta\n", ""));
    }
}
