//! Other tools' fact files, and what the loader guesses about them.

use crate::support::*;
use std::io::Write;

const REACH: &str = "flowgraph is [flow] with [isEntry:bool] end analysis is
    for x in (base flow) def reached(x):bool >= isEntry(x) or /lub w in ^flow(x): reached(w); end
    end present is [reached] end";
const ECHO: &str = "flowgraph is [flow] with [count:int, gen:(atom set), call(atom, atom):bool] end
    analysis is for x in (base flow) def own(x):(atom set) >= gen(x); end end
    present is [flow, count, call, own] end";

fn run(spec: &str, files: &[(&str, &str)], flags: &str) -> Ran {
    let folder = Folder::with(files);
    folder.write("spec.rk", spec);
    let facts = files.iter().map(|&(name, _)| name).find(|name| name.ends_with(".rsf")).unwrap_or(".");
    folder.roke(&format!("run spec.rk -F {facts} --interpret --missing-as-empty --format json {flags}"))
}

/// The rows of one result, with `|` between their fields.
fn rows(ran: &Ran, name: &str) -> Vec<String> {
    let all: serde_json::Value = serde_json::from_str(&ran.out).unwrap_or_else(|_| panic!("{ran:?}"));
    let text = |cell: &serde_json::Value| cell.as_str().map_or(cell.to_string(), str::to_owned);
    let row =
        |row: &serde_json::Value| row.as_array().unwrap().iter().map(text).collect::<Vec<_>>().join("|");
    all[name].as_array().unwrap().iter().map(row).collect()
}

/// The same, from a run that had nothing to say.
#[track_caller]
fn quiet_rows(ran: Ran, name: &str) -> Vec<String> {
    assert_eq!(ran.err, "");
    rows(&ran, name)
}

#[test]
fn separators_inside_atoms_stay_there() {
    let cases: [(&str, &str, &[&str]); 9] = [
        ("main\tf(int,int)\n", "main\n", &["f(int,int)", "main"]),
        ("f(a,b)\tg;h\n", "f(a,b)\n", &["f(a,b)", "g;h"]),
        ("x=1;\tend\n", "x=1;\n", &["end", "x=1;"]),
        ("x=1;,y=2;\n", "x=1;\n", &["x=1;", "y=2;"]),
        ("for(;;),a\nx;1,b\n", "for(;;)\nx;1\n", &["a", "b", "for(;;)", "x;1"]),
        ("a;b\nc;d\n", "a;\n", &["a", "b"]),
        ("a;b\nc;d\n", "a;FALSE\nc;TRUE\n", &["c", "d"]),
        ("a,b\n", "a,,\n", &["a", "b"]),
        ("a;f(x,y)\nf(x,y);g(x,y,z)\n", "a\n", &["a", "f(x,y)", "g(x,y,z)"]),
    ];
    for (flow, entries, reached) in cases {
        assert_eq!(
            quiet_rows(run(REACH, &[("flow.csv", flow), ("isEntry.csv", entries)], ""), "reached"),
            reached
        );
    }
    let late = "a;f(x,y)\n".repeat(500) + "a;b\n";
    assert_eq!(quiet_rows(run(ECHO, &[("flow.csv", &late)], ""), "flow"), ["a|b", "a|f(x,y)"]);
}

#[test]
fn a_tie_between_separators_is_named() {
    run(ECHO, &[("flow.csv", "a;f(x,y)\n")], "").ok().says(&["flow.csv:1", "a comma or a semicolon", "sep="]);
    assert_eq!(quiet_rows(run(ECHO, &[("flow.csv", "sep=;\na;f(x,y)\n")], ""), "flow"), ["a|f(x,y)"]);
    let padded = run(ECHO, &[("flow.csv", "a,\tb\n")], "").says(&["a comma or a tab"]);
    assert_eq!(rows(&padded, "flow"), ["a|b"]);
    run(REACH, &[("flow.csv", "a,b\n"), ("isEntry.csv", "c;\n")], "").ok().says(&["a comma or a semicolon"]);
    run(REACH, &[("flow.csv", "a;b\n"), ("isEntry.csv", "a;WAHR\n")], "").fails(&["`WAHR` is not"]);
    run(ECHO, &[("flow.csv", "a\tf(x,y)\tc\n")], "").fails(&["this one has 3"]);
}

#[test]
fn a_tab_separated_file_with_another_separator_says_so() {
    for (text, separator) in
        [("from,to\na,b\n", "a comma"), ("\"a\",\"b\"\n", "a comma"), ("a;b\n", "a semicolon")]
    {
        let ran = run(ECHO, &[("flow.facts", text)], "").fails(&[separator, "rename it to `flow.csv`"]);
        assert!(!ran.err.contains("header"), "{}", ran.err);
    }
}

#[test]
fn souffle_takes_every_byte_as_it_stands() {
    let cases: [(&str, &[&str]); 5] = [
        ("main\t\"x\"\nx\tsecret\n", &["\"x\"", "main"]),
        ("main\t\"\nmain\ta\nmain\t\"\n", &["\"", "a", "main"]),
        ("main\tb\nmain\t\n", &["", "b", "main"]),
        ("main\t\"\n\"\t\"\n", &["\"", "main"]),
        ("main\t 1 \tsurplus\r\n1\tsecret\r\n", &[" 1 ", "main"]),
    ];
    for (flow, reached) in cases {
        for file in ["flow.facts", "flow.csv"] {
            let files = [(file, flow), ("isEntry.facts", "main\n")];
            assert_eq!(quiet_rows(run(REACH, &files, "--dialect souffle"), "reached"), reached);
            run(REACH, &files, "").says(&[file, "`--dialect souffle`"]);
        }
    }
    let files = [("flow.facts", "from\tto\n\ta\n"), ("isEntry.facts", "\nfrom\tnote\n")];
    assert_eq!(quiet_rows(run(REACH, &files, "--dialect souffle"), "reached"), ["", "a", "from", "to"]);
    let files = [("flow.facts", "x\ty\na\tb\n"), ("call.facts", "x\ty\na\t\"b\"\tnote\na\tc\tfalse\n")];
    assert_eq!(quiet_rows(run(ECHO, &files, "--dialect souffle --header"), "call"), ["a|\"b\""]);
    run(ECHO, &[("flow.facts", "a\tb\na\t\n")], "").fails(&["flow.facts:2", "column 2 is an empty field"]);
}

#[test]
fn rigi_has_no_escapes_and_no_comment_inside_a_line() {
    let cases = [
        ("flow a #1\n", "flow", "a|#1"),
        ("# note\nflow a \"C:\\dir\\\"\n", "flow", "a|C:\\dir\\"),
        ("flow a b main.c,12,3\n", "flow", "a|b"),
        ("flow a a\ncount a 7 \"my file.c,1\"\n", "count", "a|7"),
        ("flow a a\ncall a b main.c,12\ncall a c false\n", "call", "a|b"),
    ];
    for (text, name, row) in cases {
        assert_eq!(quiet_rows(run(ECHO, &[("all.rsf", text)], "--dialect rigi"), name), [row]);
        run(ECHO, &[("all.rsf", text)], "").fails(&["all.rsf:", "`--dialect rigi`"]);
    }
    run(ECHO, &[("all.rsf", "flow a b c d\n")], "--dialect rigi").fails(&["this one has 4"]);
    assert!(!run(ECHO, &[("all.rsf", "flow a\n")], "").fails(&[]).err.contains("rigi"));
}

#[test]
fn columns_are_picked_in_every_format() {
    let cases = [
        ("flow.csv", "to,from\nb,a\n", "--header --columns flow=2,1"),
        ("flow.csv", ",from,to\n0,a,b\n", "--header --columns flow=2,3"),
        ("flow.csv", "Edges,,\nfrom,to,note\na,b,\"x, y\"\n\n", "--header --columns flow=1,2"),
        ("flow.facts", "b\t\ta\n", "--columns flow=3,1 --columns count=2,1"),
        ("flow.facts", "b\t\"\ta\n", "--columns flow=3,1 --dialect souffle"),
        ("flow.json", "[[null, \"a\", 0.5, \"b\"]]", "--columns flow=2,4"),
        ("all.rsf", "flow b a note\n", "--columns flow=2,1"),
    ];
    for (file, text, flags) in cases {
        assert_eq!(quiet_rows(run(ECHO, &[(file, text)], flags), "flow"), ["a|b"], "{text}");
    }
    let files = [("flow.csv", "a,b\n"), ("call.csv", "1,c,a\n")];
    assert_eq!(quiet_rows(run(ECHO, &files, "--columns call=3,2"), "call"), ["a|c"]);
    let compiled = solve("live_variables", "flow b a\ngen x b\n", "--columns flow=2,1 --columns gen=2,1");
    assert_eq!(compiled.ok().out, "live_out\ta\tx\n");
}

#[test]
fn messages_name_the_columns_flag_and_its_mistakes() {
    let flow = |text: &str, flags: &str| run(ECHO, &[("flow.csv", text)], flags);
    flow("from,to,note\na,b,x\n", "").fails(&["`--columns flow=1,2`", "`--header`"]);
    flow(",from,to\n0,a,b\n", "--header").fails(&["flow.csv:2", "`--columns flow=1,2`"]);
    flow("to,from\nb,a\n", "").fails(&["`--columns flow=2,1`", "`--header`"]);
    flow("to,from\nb,a\n", "--header").ok().says(&["`--columns flow=2,1`"]);
    flow("a,b,c\na,b\n", "--columns flow=1,3").fails(&["flow.csv:2", "column 3", "has 2"]);
    flow("a,b\n", "--columns flw=1,2").fails(&["`flw`", "no such input"]);
    flow("a,b\n", "--columns flow=1").fails(&["2 columns", "picks 1"]);
    for flag in ["flow", "flow=0,1", "flow=from,to", "flow="] {
        assert_eq!(flow("a,b\n", &format!("--columns {flag}")).code, Some(2));
    }
}

#[test]
fn integers_are_read_as_tools_write_them() {
    let count = |file: &str, text: &str| run(ECHO, &[("flow.facts", "a\ta\n"), (file, text)], "");
    let lowest = i64::MIN.to_string();
    for (text, value) in [
        ("0x10", "16"),
        ("-0XfF", "-255"),
        ("0b101", "5"),
        ("1200.0", "1200"),
        ("-3.00", "-3"),
        ("-0x8000000000000000", &lowest),
    ] {
        assert_eq!(
            quiet_rows(count("count.facts", &format!("a\t{text}\n")), "count"),
            [format!("a|{value}")]
        );
    }
    assert_eq!(quiet_rows(count("count.json", "[[\"a\", 1200.0]]"), "count"), ["a|1200"]);
    for (text, cause) in [
        ("1.5", "fraction"),
        ("1.000", "1 or 1000"),
        ("0x", "not an"),
        ("0x-1", "not an"),
        ("1e3", "not an"),
        ("0xFFFFFFFFFFFFFFFF", "64 bits"),
    ] {
        let ran = count("count.facts", &format!("a\t{text}\n")).fails(&["count.facts:1", text, cause]);
        assert!(!ran.err.contains("header"), "{}", ran.err);
    }
    count("count.json", "[[\"a\", 9007199254740993.0]]").fails(&["not an integer"]);
    count("count.json", "[[1.50, 1]]").fails(&["not a string or an integer"]);
}

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn compressed_files_are_read_whole_or_refused() {
    let folder = Folder::with(&[("spec.rk", REACH), ("in/isEntry.facts", "a\n")]);
    let run = |facts: &str| folder.roke(&format!("run spec.rk -F {facts} --interpret --format json"));
    let two_members = [gzip("a\tb\n"), gzip("b\tc\n")].concat();
    folder.write("in/flow.facts.gz", &two_members);
    folder.write("all.rsf.gz", gzip("flow a b\nflow b c\nisEntry a\n"));
    folder.write("all.json.gz", gzip(r#"{"flow": [["a", "b"], ["b", "c"]], "isEntry": ["a"]}"#));
    for facts in ["in", "all.rsf.gz", "all.json.gz"] {
        assert_eq!(quiet_rows(run(facts), "reached"), ["a", "b", "c"]);
    }
    folder.write("in/flow.facts.gz", &two_members[..two_members.len() - 5]);
    run("in").fails(&["flow.facts.gz", "cut short"]);
    // Ten gigabytes, of which only the start is ever expanded.
    folder.write("in/flow.facts.gz", gzip(&"a\tb\n".repeat(1 << 20)).repeat(2500));
    run("in").fails(&["flow.facts.gz", "limit"]);
    folder.write("in/flow.facts", "a\td\n");
    assert_eq!(quiet_rows(run("in"), "reached"), ["a", "d"]);
}

#[test]
fn atoms_that_look_alike_stay_two_and_get_a_warning() {
    let cases = [
        ("a b", "a\u{a0}b", "no-break space"),
        ("a", "a\u{a0}", "no-break space"),
        ("caf\u{e9}", "cafe\u{301}", "normalisation"),
        ("\u{212b}", "A\u{30a}", "normalisation"),
        ("ab", "a\u{200b}b", "without width"),
    ];
    for (one, other, cause) in cases {
        let ran = run(REACH, &[("flow.facts", &format!("{other}\tend\n")), ("isEntry.facts", one)], "");
        assert!(rows(&ran.ok().says(&["are two atoms", cause]), "reached").is_empty());
    }
    assert_eq!(
        quiet_rows(run(ECHO, &[("flow.facts", "x\u{b2}\tx2\ncafe\u{301}\ta\u{a0}b\n")], ""), "flow").len(),
        2
    );
}

#[test]
fn a_folder_of_fact_folders_names_each() {
    let folder = Folder::with(&[("spec.rk", REACH), ("nll-facts/main/flow.facts", "a\tb\n")]);
    for flag in ["", "--missing-as-empty"] {
        let ran = folder
            .roke(&format!("run spec.rk -F nll-facts --interpret {flag}"))
            .fails(&["`main`", "`--each`"]);
        assert!(!ran.err.contains("--missing-as-empty"));
    }
}
