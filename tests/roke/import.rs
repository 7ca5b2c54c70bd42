//! `roke import llvm`. The reader's own tests are in `roke-llvm`.

use crate::support::*;
use roke_llvm::Relation;

fn with_samples(names: &[&str]) -> Folder {
    let folder = Folder::new();
    for name in names {
        folder.write(name, read(root("roke-llvm/tests/samples").join(name)));
    }
    folder
}

#[test]
fn every_relation_loads_as_declared_and_reads_back_exactly() {
    let samples = ["main-clang14-O2.ll", "shapes-clang22-O0.ll", "sums-rustc-O2.ll", "forms.ll"];
    let folder = with_samples(&samples);
    let declarations: Vec<&str> = Relation::ALL.iter().map(|relation| relation.declaration()).collect();
    let names: Vec<&str> = Relation::ALL.iter().map(|relation| relation.name()).collect();
    let inputs = format!("flowgraph is [every_key] with [{}] end", declarations.join(", "));
    folder.write("all.rk", format!("{inputs} analysis is end present is [{}] end", names.join(", ")));
    assert_eq!(folder.roke(&format!("import llvm {} -D facts", samples.join(" "))).ok().err, "");
    let facts = tables(folder.path("facts"));
    // An attribute is presented at the nodes of the graph.
    let keys = facts.values().flatten().filter_map(|row| row.split('\t').next());
    folder.write("facts/every_key.facts", keys.map(|key| format!("{key}\t{key}\n")).collect::<String>());
    assert_eq!(folder.roke("run all.rk -F facts --interpret -D results").ok().err, "");
    for (name, mut rows) in tables(folder.path("results")) {
        // A missing `int` is presented as 0.
        rows.retain(|row| !row.ends_with("\t0") || facts[&name].contains(row));
        assert!(!rows.is_empty(), "{name}");
        assert_eq!(rows, facts[&name], "{name}");
    }
}

#[test]
fn a_failed_import_leaves_the_earlier_facts() {
    let folder = Folder::with(&[("good.ll", "declare void @f()"), ("bad.ll", "\ndeclare void @g(")]);
    folder.roke("import llvm good.ll -D facts").ok();
    let before = tables(folder.path("facts"));
    assert_eq!(before.len(), Relation::ALL.len());
    folder.roke("import llvm good.ll bad.ll -D facts").fails(&["bad.ll:2:17: expected a type", "-emit-llvm"]);
    folder.roke("import llvm absent.ll -D facts").fails(&["cannot read absent.ll"]);
    folder.roke("import llvm facts -D facts").fails(&["facts is a folder"]);
    assert_eq!(tables(folder.path("facts")), before);
}

#[test]
fn warnings_do_not_fail_the_import() {
    let folder = Folder::with(&[("new.ll", "define void @f() {\n  twirl\n  ret void\n}")]);
    let warnings = ["warning: new.ll:2:3: unknown instruction `twirl`", "compile with `-g`"];
    folder.roke("import llvm new.ll -D facts").ok().says(&warnings);
}

#[test]
fn the_manual_declares_every_relation() {
    let page = read(root("docs/llvm.md"));
    for relation in Relation::ALL {
        assert!(page.contains(&format!("\n| `{}` |", relation.declaration())), "{relation:?}");
    }
}
