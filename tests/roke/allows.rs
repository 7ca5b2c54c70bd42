//! Generated code allows the lints that it trips, and no others.
//!
//! Each `allow` becomes an `expect`, so that one run of clippy finds both a missing and a needless one.

use crate::support::{entries, kept_specs, pass_clippy, project, read, root};
use roke_codegen::internal::{Layout, Plan, Source, UpdatePlan, emit, emit_with_updates};
use std::collections::BTreeSet;

const MANIFEST: &str = "[dependencies]\nroke-runtime.path = \"ROOT/roke-runtime\"\n";

/// What `hosted.rk` declares.
const HOST: &str = "
    #[allow(non_camel_case_types)]
    #[derive(Clone, Debug, PartialEq)]
    struct A_B_C(u8);

    impl roke_runtime::Lattice for A_B_C {
        fn bottom() -> Self { A_B_C(0) }
        fn top() -> Self { A_B_C(u8::MAX) }
        fn join(&self, other: &Self) -> Self { A_B_C(self.0 | other.0) }
        fn meet(&self, other: &Self) -> Self { A_B_C(self.0 & other.0) }
    }

    fn first_of(pair: &(A_B_C, (A_B_C, (A_B_C, bool)))) -> A_B_C { pair.0.clone() }
";

fn spec(name: &str) -> String {
    read(root(&format!("tests/allows/{name}.rk")))
}

fn solver(text: &str, layout: Layout) -> String {
    let spec = Source::of_text("spec.rk", text);
    let compiled =
        roke_spec::on_large_stack(|| spec.check().map(|checked| emit(&Plan::new(&checked), layout)));
    compiled.unwrap_or_else(|errors| panic!("{}", spec.render(&errors, false)))
}

fn with_updates(name: &str, layout: Layout) -> String {
    let spec = Source::of_text("spec.rk", &spec(name));
    roke_spec::on_large_stack(|| {
        let checked = spec.check().unwrap();
        emit_with_updates(&Plan::new(&checked), &UpdatePlan::new(&checked), layout)
    })
}

fn expecting(text: &str, layout: Layout) -> String {
    let source = solver(text, layout);
    assert!(!source.contains("#![allow"), "a lint is allowed for the whole file");
    source.replace("#[allow(", "#[expect(")
}

/// A file for each kept spec and the objectionable one, and the lines that declare them with `keywords`.
fn modules(layout: Layout, keywords: &str) -> (Vec<(String, String)>, String) {
    let mut specs = kept_specs();
    specs.push(("objectionable".to_owned(), spec("objectionable")));
    let mut files = Vec::new();
    let mut declarations = String::new();
    for (name, text) in specs {
        files.push((format!("src/{name}_solver.rs"), expecting(&text, layout)));
        declarations += &format!("{keywords} {name}_solver;\n");
    }
    (files, declarations)
}

#[test]
fn a_crate_allows_just_what_it_trips() {
    let (mut files, declarations) = modules(Layout::Crate, "pub mod");
    files.push(("src/lib.rs".to_owned(), declarations));
    pass_clippy(&project("allows_in_crates", 2024, MANIFEST, &files));
}

/// Clippy asks more of names that are not exported, and rustc finds all of the API unused.
#[test]
fn a_private_module_allows_just_what_it_trips() {
    let layout = Layout::Module("solver");
    let (mut files, declarations) = modules(layout, "mod");
    files.push(("src/host.rs".to_owned(), expecting(&spec("hosted"), layout) + HOST));
    let updated = with_updates("objectionable", layout);
    files.push(("src/updated.rs".to_owned(), updated));
    files.push(("src/updated_host.rs".to_owned(), with_updates("hosted", layout) + HOST));
    files.push(("src/lib.rs".to_owned(), declarations + "mod host;\nmod updated;\nmod updated_host;\n"));
    pass_clippy(&project("allows_in_modules", 2021, MANIFEST, &files));
}

/// Otherwise the tests above would pass over some of the emitter's checks.
#[test]
fn the_specs_trip_every_lint_that_the_emitter_knows() {
    let sources =
        ["objectionable", "hosted"].map(|name| solver(&spec(name), Layout::Module("solver"))).concat();
    let mut allowed = BTreeSet::new();
    for rest in sources.split("#[allow(").skip(1) {
        allowed.extend(rest.split_once(')').unwrap().0.split(',').map(str::trim));
    }
    let checks: String = entries(root("roke-codegen/src/emit/lints")).iter().map(read).collect();
    let known: BTreeSet<&str> =
        checks.split(".note(").skip(1).map(|rest| rest.split('"').nth(1).unwrap()).collect();
    assert_eq!(allowed, known);
}
