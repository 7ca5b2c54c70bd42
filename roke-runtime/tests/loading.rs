//! Large files of odd names, which must read alike on the fast path, on the general one, and on threads.

use fastrand::Rng;
use roke_runtime::generated::*;
use roke_runtime::{Atom, Dialect, LoadOptions};

static SCHEMA: Schema = Schema {
    vocabulary: None,
    inputs: &[
        Input::new("flow", 1, Shape::Set, Role::Edge),
        Input::new("wide", 3, Shape::Bool, Role::Attribute),
    ],
    literals: &[],
};
static ATTRIBUTES: Schema = Schema {
    vocabulary: None,
    inputs: &[Input::new("op", 1, Shape::Atom, Role::Free), Input::new("marked", 1, Shape::Bool, Role::Free)],
    literals: &[],
};
const WIDTHS: [usize; 2] = [2, 3];
const ROWS: usize = 12_000;

type Rows = [Vec<Vec<String>>; 2];

/// Names of every length round the sizes of blocks, with long common prefixes, some holding one of `odd`.
fn random_rows(random: &mut Rng, odd: &[&str]) -> Rows {
    let mut name = || {
        let middle = if random.usize(..50) == 0 { random.choice(odd).unwrap() } else { "" };
        format!("{}{middle}{}x", "p".repeat(random.usize(..70)), random.usize(..300))
    };
    WIDTHS.map(|width| (0..ROWS).map(|_| (0..width).map(|_| name()).collect()).collect())
}

/// Gives the warnings, or the error, without the file's folder.
fn load_file(
    facts: &mut RawFacts,
    file: &str,
    bytes: &[u8],
    options: &LoadOptions,
) -> Result<Vec<String>, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(file);
    std::fs::write(&path, bytes).unwrap();
    let shorten = |message: String| message.replace(path.to_str().unwrap(), file);
    match facts.load(&path, &options.clone().missing_as_empty(true)) {
        Ok(warnings) => Ok(warnings.into_iter().map(shorten).collect()),
        Err(error) => Err(shorten(error.to_string())),
    }
}

fn all_names(sealed: &Sealed) -> Vec<String> {
    (0..sealed.names.count()).map(|number| sealed.names.show(Atom::new(number))).collect()
}

/// The rows that the files give under each way of reading, which must all agree.
fn load(files: &[(&str, String)], options: LoadOptions) -> Rows {
    let general = options.clone().columns("flow", &[1, 2]).columns("wide", &[1, 2, 3]);
    let [fast, on_threads, general] = [options.clone(), options.threads(3), general].map(|options| {
        let mut facts = RawFacts::new(&SCHEMA);
        for (file, text) in files {
            load_file(&mut facts, file, text.as_bytes(), &options).unwrap();
        }
        let sealed = facts.seal().unwrap();
        let name = |atom: &Atom| sealed.names.show(*atom);
        let all = all_names(&sealed);
        assert!(all.is_sorted_by(|a, b| a < b));
        let atoms = [sealed.rows[0].pairs.as_flattened(), &sealed.rows[1].wide];
        let rows: Rows = [0, 1].map(|input| {
            atoms[input].chunks(WIDTHS[input]).map(|row| row.iter().map(name).collect()).collect()
        });
        let used: std::collections::HashSet<&String> = rows.iter().flatten().flatten().collect();
        assert_eq!(used.len(), all.len(), "an atom is in no row");
        rows
    });
    assert!(fast == on_threads && fast == general);
    fast
}

fn text(rows: &[Vec<String>], random: &mut Rng, row: impl Fn(&[String], &mut Rng) -> String) -> String {
    let mut text = String::new();
    for fields in rows {
        text += &row(fields, random);
        text += ["\r\n", "\n\n", "\n"][random.usize(..40).min(2)];
    }
    text.trim_end().to_owned()
}

fn in_quotes_if(is_needed: bool, name: &str, random: &mut Rng) -> String {
    if is_needed || random.usize(..4) == 0 {
        format!("\"{}\"", name.replace('"', "\"\""))
    } else {
        name.to_owned()
    }
}

#[test]
fn tsv() {
    let random = &mut Rng::with_seed(1);
    let rows = random_rows(random, &["\"", " ", "é", "\u{1}", "\t", "\nlike\ta\nlike\ta\trow\n"]);
    let row = |fields: &[String], random: &mut Rng| {
        let field = |name: &String| in_quotes_if(name.contains(['"', ' ', '\t']), name, random);
        fields.iter().map(field).collect::<Vec<_>>().join("\t")
    };
    let files = [("flow.facts", text(&rows[0], random, row)), ("wide.tsv", text(&rows[1], random, row))];
    assert!(load(&files, LoadOptions::new()) == rows);
}

#[test]
fn souffle() {
    let random = &mut Rng::with_seed(2);
    let rows = random_rows(random, &["\"", "\"\"", " ", "é", "\r", ","]);
    let row = |fields: &[String], random: &mut Rng| {
        fields.join("\t") + if random.usize(..30) == 0 { "\tmore" } else { "" }
    };
    let files = [("flow.facts", text(&rows[0], random, row)), ("wide.csv", text(&rows[1], random, row))];
    assert!(load(&files, LoadOptions::new().dialect(Dialect::Souffle)) == rows);
}

#[test]
fn rsf() {
    let random = &mut Rng::with_seed(3);
    let rows = random_rows(random, &["\"", " ", "é", "#", "\t", "\\"]);
    let mut lines = Vec::new();
    for (pair, triple) in rows[0].iter().zip(&rows[1]) {
        for (name, fields) in [("flow", pair), ("wide", triple), ("other", pair)] {
            lines.push([&[name.to_owned()], &fields[..]].concat());
        }
    }
    let row = |fields: &[String], random: &mut Rng| {
        let mut line = fields[0].clone();
        for name in &fields[1..] {
            line += ["\t", "  ", " "][random.usize(..20).min(2)];
            line += &in_quotes_if(name.contains(['"', ' ', '#', '\t']), name, random);
        }
        line + if random.usize(..30) == 0 { " #comment" } else { "" }
    };
    assert!(load(&[("all.rsf", text(&lines, random, row))], LoadOptions::new()) == rows);
}

#[test]
fn a_fault_far_down_has_its_line() {
    let text = "a\tb\r\n\"c\nd\"\te\n\n".to_owned() + &"e\tf\n".repeat(200_000) + "g\n";
    for threads in [1, 3] {
        let options = LoadOptions::new().threads(threads);
        let error =
            RawFacts::new(&SCHEMA).load_stream(&mut text.as_bytes(), "flow.tsv", &options).unwrap_err();
        assert!(error.to_string().starts_with("flow.tsv:200005:"), "{error}");
    }
}

/// A stream is decoded as a whole, and a file in pieces whose size is a power of two.
#[test]
fn odd_bytes_read_alike_from_a_file_and_from_a_stream() {
    let odd: [&[u8]; 12] = [
        "€".as_bytes(),
        b"\xe2\x82",
        b"\xe9",
        b"\0",
        "\n\u{feff}c\t".as_bytes(),
        b"\n\"a\"\t",
        b"\x1a",
        b"\n\"one\nname\nhere\"\t",
        b"\n\"one\"\"\nname\nhere\"\t",
        b"\n\"astray\tb\nc\t",
        b"\r\nc\td\r\nc\t",
        b"\nc\td\te\t",
    ];
    for (odd, before) in odd.into_iter().flat_map(|odd| [1, 9, 13, (1 << 18) - 3].map(|before| (odd, before)))
    {
        for end in [&b"\nx\ty\n"[..], b""] {
            let mut bytes = b"a\tb\n".repeat(1 << 17);
            bytes.truncate((1 << 19) - before);
            assert_file_reads_as_stream("flow.tsv", &[&bytes, odd, end].concat(), &LoadOptions::new());
        }
    }
}

#[test]
fn what_is_known_of_a_file_outlasts_its_first_piece() {
    let rows = |row: &str| row.repeat(100_000);
    let plain = LoadOptions::new();
    let headed = LoadOptions::new().dialect(Dialect::Souffle).header(true);
    for (file, text, options) in [
        ("flow.facts", "from\tto\n".to_owned() + &rows("a\tb\n") + "c\td", &headed),
        ("flow.tsv", rows("a\t b\n") + "c\t d\n", &plain),
        ("flow.tsv", rows("a\tb\n") + "c,d\n", &plain),
        ("flow.tsv", rows("a,b\n") + "c\td\n", &plain),
        ("flow.tsv", "a\n".to_owned() + &rows("a\tb\n") + "\0", &plain),
        ("flow.tsv", rows("é\tb\n") + "c\t€\n", &plain),
        ("flow.tsv", rows("é\tb\n") + "\u{feff}c\td\n", &plain),
        ("flow.csv", rows("a;b\n") + "c;d\n", &plain),
        ("all.rsf", rows("Flow a b\n") + "flow a c\nFlow a b\n", &plain),
        ("all.rsf", rows("; so it is\n") + "target triple = x\n", &plain),
        ("all.txt", rows("   \n") + "{\"flow\": [[1, 2]]}", &plain),
    ] {
        assert_file_reads_as_stream(file, text.as_bytes(), options);
    }
    let seems_utf8 = "é\tb\n".to_owned() + &rows("a\tb\n");
    assert_file_reads_as_stream("flow.tsv", &[seems_utf8.as_bytes(), b"\xe9\t\xe9\n"].concat(), &plain);
}

fn assert_file_reads_as_stream(file: &str, bytes: &[u8], options: &LoadOptions) {
    let options = options.clone().missing_as_empty(true);
    let mut of_file = RawFacts::new(&SCHEMA);
    let mut of_stream = RawFacts::new(&SCHEMA);
    let said = of_stream.load_stream(&mut &bytes[..], file, &options).map_err(|error| error.to_string());
    assert_eq!(load_file(&mut of_file, file, bytes, &options), said);
    let [of_file, of_stream] = [of_file, of_stream].map(|facts| facts.seal().unwrap());
    assert_eq!(all_names(&of_file), all_names(&of_stream));
    assert!(of_file.rows[0].pairs == of_stream.rows[0].pairs);
}

/// Enough for several rounds, in which names are new, known, and repeated.
#[test]
fn threads_change_no_atom_and_no_warning() {
    let random = &mut Rng::with_seed(4);
    let mut text = String::new();
    for row in 0..150_000 {
        let accent = ["é", "e\u{301}", ""][random.usize(..100).min(2)];
        let old = random.usize(..=row) / 3;
        text += &format!("{}:{accent}\t{}{old}\n", row / 200, "long".repeat(old % 20));
    }
    text += "\"0:\"\t0\n";
    let [one, two] = [1, 2].map(|threads| {
        let mut facts = RawFacts::new(&SCHEMA);
        let warnings =
            load_file(&mut facts, "flow.tsv", text.as_bytes(), &LoadOptions::new().threads(threads));
        (warnings.unwrap(), facts.seal().unwrap())
    });
    assert!(one.0[0].starts_with("flow.tsv:150001:") && one.0.len() == 5, "{:?}", one.0);
    assert_eq!(one.0, two.0);
    assert!(all_names(&one.1) == all_names(&two.1));
    for (pair, line) in two.1.rows[0].pairs.iter().zip(text.replace('"', "").lines()) {
        assert_eq!(pair.map(|atom| two.1.names.show(atom)).join("\t"), line);
    }
    assert_eq!(two.1.rows[0].pairs.len(), 150_001);
}

#[test]
fn plain_rows_of_attributes_keep_their_lines() {
    for threads in [1, 3] {
        let mut text: String = (0..30_000).map(|node| format!("marked n{node}\nop n{node} add\n")).collect();
        let load = |text: &str| {
            let mut facts = RawFacts::new(&ATTRIBUTES);
            facts.load_stream(&mut text.as_bytes(), "all.rsf", &LoadOptions::new().threads(threads)).unwrap();
            facts.seal()
        };
        assert_eq!(
            load(&text).unwrap().rows.iter().map(|rows| rows.count()).collect::<Vec<_>>(),
            [30_000; 2]
        );
        text += "op n20000 sub\n";
        let error = load(&text).err().unwrap().to_string();
        assert!(error.starts_with("all.rsf:60001:") && error.contains("(at all.rsf:40002)"), "{error}");
    }
}

#[test]
fn a_name_may_hold_zero_bytes() {
    let mut facts = RawFacts::new(&SCHEMA);
    let mut names: Vec<String> =
        (0..40).flat_map(|zeros| ["", "a"].map(|end| "\0".repeat(zeros) + end)).collect();
    for name in &names {
        facts.add_pair(0, name, name);
    }
    let sealed = facts.seal().unwrap();
    names.sort();
    assert_eq!(all_names(&sealed), names);
}

#[test]
fn an_attribute_from_several_files_and_a_program_has_one_value_for_a_key() {
    let load = |last: &str| {
        let mut facts = RawFacts::new(&ATTRIBUTES);
        for (file, text) in
            [("a.rsf", "op x add\nop y sub\n"), ("b.rsf", "op y sub\n# note\nop w mul\n"), ("c.rsf", last)]
        {
            facts.load_stream(&mut text.as_bytes(), file, &LoadOptions::new()).unwrap();
        }
        let [key, value] = ["z", "div"].map(|name| facts.named(name));
        facts.add(0, &[key], &[], Datum::Atom(value));
        facts.seal().map_err(|error| error.to_string())
    };
    let sealed = load("op x add\n").unwrap();
    let table = sealed.table(0, &Atoms);
    let value = |key: &str| sealed.names.show(table.get(sealed.names.find(key).unwrap()));
    assert_eq!(["w", "x", "y", "z"].map(value), ["mul", "add", "sub", "div"]);
    let error = load("op v neg\nop w add\n").err().unwrap();
    assert!(error.starts_with("c.rsf:2:") && error.contains("(at b.rsf:3)"), "{error}");
    assert!(load("op z add\n").err().unwrap().starts_with("c.rsf:1:"));
}
