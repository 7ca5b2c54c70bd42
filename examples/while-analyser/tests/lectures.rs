//! The tables of Thomas Noll's lecture 19 (RWTH Aachen, 2010) and Eran Yahav's lecture 15 (Technion, 2011).

use while_analyser::ANALYSES;

const FACTORIAL: &str = include_str!("../programs/factorial.while");

fn annotate(analysis: &str, program: &str) -> Result<String, String> {
    ANALYSES.iter().find(|known| known.name == analysis).unwrap().annotate(program)
}

/// What stands between the braces beside each block.
fn table(analysis: &str, program: &str) -> Vec<String> {
    let listing = annotate(analysis, program).unwrap();
    listing
        .lines()
        .filter_map(|line| Some(line.split_once('{')?.1.trim_end_matches('}').replace(", ", " ")))
        .collect()
}

#[test]
fn aachen_and_technion_available_expressions() {
    let program = "x := a+b; y := a*b; while y > a+b do (a := a+1; x := a+b)";
    assert_eq!(table("available", program), ["", "a+b", "a+b", "a+b", ""]);
}

#[test]
fn aachen_live_variables() {
    let program = "x := 2; y := 4; x := 1; if y > 0 then z := x else z := y*y; x := z";
    assert_eq!(table("live-at-end", program), ["", "y", "x y", "x y", "y z", "y z", "x y z"]);
}

#[test]
fn technion_live_variables() {
    let program = "x := 2; y := 4; x := 1; (if y > x then z := y else z := y*y); x := z";
    assert_eq!(table("live", program), ["", "y", "x y", "y", "z", "z", ""]);
}

#[test]
fn technion_reaching_definitions() {
    let in_loop = "(x,?) (y,1) (y,5) (z,2) (z,4)";
    let wanted =
        ["(x,?) (y,?) (z,?)", "(x,?) (y,1) (z,?)", in_loop, in_loop, "(x,?) (y,1) (y,5) (z,4)", in_loop];
    assert_eq!(table("reaching", FACTORIAL), wanted);
}

#[test]
fn technion_least_and_greatest_solutions() {
    let endless = "z := x+y; while true do skip";
    assert_eq!(table("available", endless)[1], "x+y");
    assert_eq!(table("reaching", endless)[1], "(x,?) (y,?) (z,1)");
    assert_eq!(table("live", "while x > 1 do skip; x := x+1"), ["x", "x", ""]);
}

#[test]
fn very_busy_expressions() {
    assert_eq!(
        table("busy", "if a > b then (x := b-a; y := a-b) else (y := b-a; a := 0; x := a-b)")[0],
        "b-a"
    );
}

#[test]
fn numbers() {
    let program = "k := 2*(1+2); i := 0; while i <= k+3 do i := i+1; n := 0-i";
    assert_eq!(table("constants", program)[4], "k=6");
    assert_eq!(table("signs", program)[1], "i=zero k=pos");
    assert_eq!(table("intervals", program)[4], "i=[10,10] k=[6,6] n=[-10,-10]");
}

#[test]
fn a_syntax_error_has_its_line() {
    assert_eq!(
        annotate("live", "x := 1;\nwhile x > 0 x := 2"),
        Err("line 2: expected `do`, found `x`".to_owned())
    );
}
