//! Hover.

use crate::editor::{Editor, LIVE};

#[track_caller]
fn hover(editor: &mut Editor, place: &str) -> String {
    let hover = editor.ask("hover", "a.rk", place);
    let text = hover["contents"]["value"].as_str().unwrap_or_default();
    text.replace("```roke\n", "").replace("\n```\n\n", " | ").replace("\n\n", " | ")
}

#[test]
fn a_name_has_its_type_and_its_comment() {
    let editor = &mut Editor::with(LIVE);
    for (place, wanted) in [
        ("in $flow(x)", "flow:(atom set) | edge type | control-flow edges"),
        ("kill$(n)", "kill:(atom set) | attribute | what a node reads and assigns"),
        ("v:V$ars", "Vars = psetOf(vars) | lattice | sets of variables"),
        ("psetOf($vars)", "vars:atom = (rng gen) + (rng kill) | set"),
        (">= $through", "def through(n:atom, v:Vars):(atom set) | function | What passes a node."),
        ("$v ~", "v:Vars | parameter"),
        ("in $kept", "kept:Vars | variable bound by `let kept = v ~ kill(n)`"),
        ("live_in($y)", "y:atom | variable bound by `y in flow(x)`"),
        ("n:$atom", "atom | An opaque string, such as a node or a variable; `(atom set)` is a set of them."),
        ("// $Backwards", ""),
    ] {
        assert_eq!(hover(editor, place), wanted);
    }
}

#[test]
fn an_equation_has_its_group_and_influence() {
    let editor = &mut Editor::with(LIVE);
    let wanted = "live_out(x):Vars | equation | At its end. | ```text
group: live_in, live_out
  live_out: least solution in Vars
  monotone: solved by a ranked workset
  influence:
    live_in(y) -> live_out(x) for x in ^flow(y)
    live_out(x) -> live_in(x)
```";
    assert_eq!(hover(editor, "x, $live_out"), wanted);
    assert!(hover(editor, "[$live_in]").contains("| Backwards. |"));
}

#[test]
fn every_equation_of_a_growing_graph_has_influence() {
    let editor = &mut Editor::with(include_str!("../../../specs/points_to/points_to.rk"));
    assert!(hover(editor, "[$points_to]").contains("points_to(x) copies points_to(w)"));
    assert!(hover(editor, "in $sources").contains("that of points_to, into which it is fused"));
}

#[test]
fn a_broken_spec_keeps_what_is_written_and_what_was_known() {
    let broken = LIVE.replace("through(x, live_out(x));", "through(x, live_out(x) ∪ \"");
    let editor = &mut Editor::with(&broken);
    assert_eq!(hover(editor, "x, $live_out"), "live_out(x) | equation | At its end.");
    editor.change("a.rk", LIVE);
    editor.diagnostics("a.rk");
    editor.change("a.rk", &broken);
    let shown = hover(editor, "x, $live_out");
    assert!(
        shown.contains("group: live_in, live_out") && shown.ends_with("last version without errors."),
        "{shown}"
    );
}

#[test]
fn a_used_name_says_where_it_is_from() {
    let editor = &mut Editor::new();
    editor.save("b.rk", "analysis is\n/* One,\n * two. */\ndef pair = (1, 2);\nend");
    editor.open("a.rk", "use \"b.rk\"; analysis is def c = pair.0; end");
    assert_eq!(hover(editor, "$pair"), "def pair:(int, int) | constant, from b.rk | One,\ntwo.");
}
