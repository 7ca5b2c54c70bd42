//! What the fuzzers of fact files share: an input of every shape.

use roke_runtime::generated::{Input, RawFacts, Role, Schema, Shape};
use roke_runtime::{Dialect, LoadOptions};

const fn input(name: &'static str, keys: usize, shape: Shape) -> Input {
    Input { name, keys, shape, role: Role::Attribute }
}

static SCHEMA: Schema = Schema {
    inputs: &[
        Input { name: "flow", keys: 1, shape: Shape::Set, role: Role::Edge },
        input("isEntry", 1, Shape::Bool),
        input("target", 1, Shape::Atom),
        input("below", 2, Shape::Int),
        input("value", 1, Shape::Map(&Shape::FlatInt)),
        input("state", 1, Shape::Tuple(&[Shape::Finite(&["low", "high"]), Shape::Interval, Shape::FlatAtom])),
    ],
    literals: &["main"],
};

/// Loads `bytes` as the file of one input, which their length picks.
pub fn load_as_an_input(bytes: &[u8], extension: &str) {
    load(bytes, &format!("{}.{extension}", SCHEMA.inputs[bytes.len() % SCHEMA.inputs.len()].name));
}

/// Loading, under any options, may fail but not panic.
pub fn load(bytes: &[u8], file: &str) {
    let all_options = [
        LoadOptions::new().missing_as_empty(true),
        LoadOptions::new().header(true),
        LoadOptions::new().dialect(Dialect::Souffle),
        LoadOptions::new().dialect(Dialect::Rigi),
        LoadOptions::new().header(true).columns("flow", &[3, 1]).columns("state", &[2, 1, 4]),
    ];
    for options in all_options {
        let mut facts = RawFacts::new(&SCHEMA);
        match facts.load_stream(&mut &bytes[..], file, &options).and_then(|_| facts.seal()) {
            Ok(sealed) => assert!(sealed.names.find("main").is_some()),
            Err(error) => assert!(error.to_string().starts_with(file), "not located: {error}"),
        }
    }
}
