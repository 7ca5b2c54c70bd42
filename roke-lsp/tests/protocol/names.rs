//! Definition, references and rename.

use crate::editor::{Editor, LIVE};
use roke_syntax::{Token, lex};
use serde_json::json;

/// `marked` has `@` for each name that a rename at the last of them must change, and `x` for the others.
#[track_caller]
fn renames(marked: &str) {
    let marked = format!("flowgraph is [r] end {marked}");
    let mut editor = Editor::with(&marked.replace('@', "x"));
    assert_eq!(editor.raw_diagnostics("a.rk").iter().find(|found| found["severity"] == 1), None);
    let texts = editor.rename(editor.params_at("a.rk", marked.rfind('@').unwrap()), "né").unwrap();
    assert_eq!(texts["a.rk"], marked.replace('@', "né"));
}

#[test]
fn a_variable_is_renamed_in_its_scope_alone() {
    renames("analysis is def f(@:atom) = r(@) | (/lub x in r(@): r(x)) | r(@); def g(x:atom) = x; end");
    renames("analysis is def f(x:atom) = r(x) | (/lub @ in r(x), if @ != \"x\": r(@) | r(@)) | r(x); end");
    renames("analysis is def f(@:int) = if true then let x = @ in x + x else @; end");
    renames("analysis is def f(x:atom) = set{@ for r(?@, x), if not empty set{x for x in r(@)}} | r(x); end");
    renames("analysis is def f(x:atom) = set{@ for x in r(x), @ in r(x)}; end");
    renames("analysis is def f(x:int) = case x of 1 => let @ = x in @; _ => x; end; end");
    renames(
        "analysis is for @ in base r def a(@) >= r(@); b(@) >= a(@); and for x in base r def c(x) >= a(x); end end",
    );
    renames(
        "analysis is report odd for y in base r def warning \"x\" at y;
           note \"x {@}\" at @ for @ in r(y); note \"{x}\" at x for x in r(y); end end",
    );
}

#[test]
fn a_top_level_name_is_told_from_a_variable_by_its_place() {
    renames("analysis is def @(x:atom) = r(x); def g(x:atom) = @(x) | ^@(x) | dom @ | rng(@); end");
    renames("domain is @ = psetOf(s); with s = base r; end analysis is def f(x:@):@ = restrict(x, @); end");
    renames(
        "domain is L = flat{@, b}; end analysis is def f(x:L) = case x of @ => x; _ => b; end; def c = @; end",
    );
    renames("domain is L = mapOf(@, bool); with @ = base r; end analysis is def c = @; def f(x:L) = x; end");
}

#[test]
fn a_rename_is_prepared_only_for_a_client_that_can() {
    for (rename, wanted) in
        [(json!({}), json!(true)), (json!({"prepareSupport": true}), json!({"prepareProvider": true}))]
    {
        let answer = Editor::connect().initialize(json!({"textDocument": {"rename": rename}}));
        assert_eq!(answer["capabilities"]["renameProvider"], wanted);
    }
}

#[test]
fn a_built_in_keeps_its_name() {
    let mut editor = Editor::with(
        "flowgraph is [] with [cost:cost] end analysis is def size = 1; def c = size(dom cost) + size; end",
    );
    let texts = editor.rename(editor.params("a.rk", "[$cost"), "price").unwrap();
    assert!(texts["a.rk"].contains("[price:cost]") && texts["a.rk"].contains("dom price"));
    assert!(
        editor.rename(editor.params("a.rk", "def $size"), "n").unwrap()["a.rk"]
            .contains("size(dom cost) + n;")
    );
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut editor =
        Editor::with(&LIVE.replace("present is [live_in]", "present is [live_in, flow]").replace(
            "  // Backwards.",
            "def count(a:atom, unused:int) = 1;\ndef two(k:atom) = count(k, size(vars));\n\
         def one(j:atom) = case j of _ => 1; end;",
        ));
    for (place, new, reason) in [
        ("$live_in(y)", "gen", "`gen` is declared already, at a.rk:6"),
        ("live_in($y)", "end", "`end` is a reserved word"),
        ("live_in($y)", "a b", "`a b` is not a name"),
        ("live_in($y)", "", "`` is not a name"),
        ("in $kept", "n", "`n` would mean something else at a.rk:16"),
        ("two($k", "vars", "`vars` would mean something else at a.rk:19"),
        ("def $count", "size", "`size` would mean something else at a.rk:19"),
        ("$Vars =", "atom", "`atom` would mean something else at a.rk:11"),
        ("$unused", "a", "that would break a.rk: two parameters are called `a`"),
        ("$size(", "n", "`size` is built in, or not declared"),
        ("$end", "n", "there is no name here"),
    ] {
        assert_eq!(editor.rename(editor.params("a.rk", place), new).unwrap_err(), reason);
    }
    // It shadows `x`, which its body does not use.
    assert!(editor.rename(editor.params("a.rk", "live_in($y)"), "x").is_ok());
}

#[test]
fn names_are_followed_through_open_and_closed_files() {
    let mut editor = Editor::new();
    editor.save("common/graph.rk", "flowgraph is [stale] end");
    editor.save("deep/closed.rk", "use \"graph.rk\";\r\nanalysis is def taken = base flow; end");
    editor.save("again.rk", "use \"graph.rk\"; flowgraph is [flow] end");
    editor.save("unrelated.rk", LIVE);
    editor.open("common/graph.rk", "\nflowgraph is [flow] end");
    editor.open("a.rk", "use \"graph.rk\"; analysis is def c = /* 😀 */ dom flow + (");

    let found = editor.ask("definition", "a.rk", "dom $flow");
    assert_eq!(editor.locations(&found), ["common/graph.rk:2:flow"]);
    let found = editor.ask("definition", "a.rk", "gr$aph.rk");
    assert_eq!(editor.locations(&found), ["common/graph.rk:1:"]);
    let found = editor.ask("references", "a.rk", "dom $flow");
    assert_eq!(
        editor.locations(&found),
        ["a.rk:1:flow", "again.rk:1:flow", "common/graph.rk:2:flow", "deep/closed.rk:2:flow"]
    );
    let mut params = editor.params("a.rk", "dom $flow");
    params["context"] = json!({"includeDeclaration": false});
    let found = editor.request("textDocument/references", params.clone()).unwrap();
    assert_eq!(editor.locations(&found), ["a.rk:1:flow", "deep/closed.rk:2:flow"]);

    let texts = editor.rename(params.clone(), "next").unwrap();
    assert_eq!(texts.len(), 4);
    for (name, text) in texts {
        assert_eq!(
            text,
            editor
                .text(&name)
                .replace("[flow", "[next")
                .replace("e flow", "e next")
                .replace("m flow", "m next")
        );
    }
    assert_eq!(editor.rename(params, "taken").unwrap_err(), "`taken` is declared already, at closed.rk:2");
}

#[test]
fn a_shipped_library_can_be_read_but_not_changed() {
    let mut editor = Editor::with(
        "use \"libc.rk\"; flowgraph is [] with [opcode:atom] end analysis is def c = loads; end",
    );
    let found = editor.ask("definition", "a.rk", "$loads");
    let shown = editor.locations(&found).remove(0);
    assert!(
        shown.starts_with(".shipped/") && shown.contains("/ir.rk:") && shown.ends_with(":loads"),
        "{shown}"
    );
    for place in ["$loads", "$opcode"] {
        assert!(
            editor
                .rename(editor.params("a.rk", place), "mine")
                .unwrap_err()
                .contains("belongs to the shipped library")
        );
    }
    assert!(editor.request("textDocument/prepareRename", editor.params("a.rk", "$loads")).is_err());
    assert!(
        editor.rename(editor.params("a.rk", "def $c"), "stores").unwrap_err().contains("declared already")
    );

    let library = shown.split(':').next().unwrap();
    editor.open(library, &editor.text(library));
    assert_eq!(editor.diagnostics(library), [""; 0]);
    assert!(editor.rename(editor.params(library, "def $loads"), "mine").is_err());
}

#[test]
fn an_unfinished_statement_hides_no_other() {
    for unfinished in [
        "(",
        "(gen(x) lub",
        "/lub w in",
        "through(x, gen(",
        "case x of _ => gen(x);",
        "if x then",
        "set{",
        "\"a",
        "∪ ) ]",
    ] {
        let mut editor = Editor::with(&LIVE.replace("through(x, live_out(x));", unfinished));
        let symbols = editor.ask("documentSymbol", "a.rk", "$");
        let names: Vec<&str> =
            symbols.as_array().unwrap().iter().map(|symbol| symbol["name"].as_str().unwrap()).collect();
        assert_eq!(
            names,
            ["flow", "gen", "kill", "Vars", "vars", "through", "live_in", "live_out"],
            "{unfinished}"
        );
        let found = editor.ask("definition", "a.rk", "flow($x)");
        assert_eq!(editor.locations(&found), ["a.rk:19:x"], "{unfinished}");
    }
}

#[test]
fn nor_does_a_section_that_is_out_of_shape() {
    let flowgraph = "flowgraph is [flow] with [gen:(atom set), kill:(atom set)] end";
    for text in [
        LIVE.replace(flowgraph, "") + flowgraph,
        LIVE.replace("[flow] with", "[flow with"),
        LIVE.replace("\nwith\n", "\n"),
        LIVE.replace("analysis is", ""),
        LIVE.replace("  // Backwards.", "end"),
        LIVE.replace("for x in (base flow) def", "for x in (base flow) do"),
        LIVE.replace("  // Backwards.", "Some words that are no comment, and (worse) mean nothing."),
    ] {
        let symbols = Editor::with(&text).ask("documentSymbol", "a.rk", "$");
        let mut names: Vec<&str> =
            symbols.as_array().unwrap().iter().map(|symbol| symbol["name"].as_str().unwrap()).collect();
        names.sort();
        assert_eq!(
            names,
            ["Vars", "flow", "gen", "kill", "live_in", "live_out", "through", "vars"],
            "{text}"
        );
    }
}

/// A rename that missed a mention, or took one too many, would leave a name undeclared, and be refused.
#[test]
fn every_name_of_written_specs_can_be_renamed() {
    for text in [
        include_str!("../../../specs/first_follow/first_follow.rk"),
        include_str!("../../../specs/intervals/intervals.rk"),
        include_str!("../../../specs/edge_placement/edge_placement.rk"),
    ] {
        let mut editor = Editor::with(text);
        let mut renamed = 0;
        for (_, span) in lex(text, 0).tokens.into_iter().filter(|(token, _)| *token == Token::Name) {
            let params = editor.params_at("a.rk", span.start);
            let found = editor.request("textDocument/definition", params.clone()).unwrap();
            let name = &text[span.start..span.end];
            if found.is_null() {
                assert!(
                    ["_", "set", "inf"].contains(&name) || roke_types::built_in_names().contains(&name),
                    "{name}"
                );
            } else if found[0]["range"]["start"] == params["position"] {
                assert_eq!(editor.rename(params, "fresh").unwrap()["a.rk"].replace("fresh", name), text);
                renamed += 1;
            }
        }
        assert!(renamed > 20);
    }
}
