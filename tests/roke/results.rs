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
    fn a_reader_may_leave_early() {
        let ran = shell(&Folder::new(), "$0 -F large.rsf --format tsv | head -1").ok();
        assert_eq!((&*ran.out, &*ran.err), ("flow\ta\ta\n", ""));
    }
}
