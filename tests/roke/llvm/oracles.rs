//! Dominators, constants and calls, against opt and against what a run does.

use super::{analyse, lua, pairs, run_tool};
use crate::support::*;
use std::collections::{BTreeSet, HashMap};
use std::process::Command;

/// Each block with its parent, in the trees that opt prints.
fn tree_edges(printed: &str) -> BTreeSet<(String, String)> {
    let mut edges = BTreeSet::new();
    let mut function = "";
    let mut path: Vec<&str> = Vec::new();
    for line in printed.lines() {
        if let Some((_, name)) = line.split_once("Tree for function: ") {
            function = name;
        }
        let Some((depth, rest)) = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'))
        else {
            continue;
        };
        let block = rest.split_whitespace().next().unwrap();
        path.truncate(depth.parse::<usize>().unwrap() - 1);
        if let Some(parent) = path.last().filter(|parent| parent.starts_with('%')) {
            edges.insert((format!("@{function}{block}"), format!("@{function}{parent}")));
        }
        path.push(block);
    }
    edges
}

fn assert_trees_are_those_of_opt(folder: &Folder, ir: &str) {
    analyse("llvm_dominators", folder, ir);
    for (tree, result) in [("domtree", "immediate_dominator"), ("postdomtree", "immediate_post_dominator")] {
        let printed = run_tool("opt", folder, &format!("-disable-output -passes=print<{tree}> {ir}"));
        let theirs = tree_edges(&(printed.out + &printed.err));
        let ours: BTreeSet<_> = pairs(folder, &format!("results/{result}.tsv")).into_iter().collect();
        assert!(theirs.len() > 500);
        let differences: Vec<_> = ours.symmetric_difference(&theirs).collect();
        assert!(differences.is_empty(), "{tree}: {differences:?}");
        println!("{tree}: {} edges", theirs.len());
    }
}

#[test]
#[ignore = "needs clang and opt"]
fn dominators_of_lua_are_those_of_opt() {
    assert_trees_are_those_of_opt(&lua::compiled(), "lua.ll");
}

/// Few blocks return, so there are endless loops, loops with several entries and blocks that nothing reaches.
fn random_function(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let blocks = random.usize(2..14);
    let mut text = format!("define void @f{seed}(i1 %c, i32 %n) {{\n");
    for block in 0..blocks {
        let [x, y, z] = std::array::from_fn(|_| format!("label %b{}", random.usize(1..blocks)));
        let terminator = match random.u32(0..16) {
            0 => "ret void".to_owned(),
            1..8 => format!("br {x}"),
            8..14 => format!("br i1 %c, {x}, {y}"),
            _ => format!("switch i32 %n, {x} [ i32 0, {y} i32 1, {z} ]"),
        };
        text += &format!("b{block}:\n  {terminator}\n");
    }
    text + "}\n"
}

#[test]
#[ignore = "needs clang and opt"]
fn dominators_of_random_graphs_are_those_of_opt() {
    let functions: String = (0..500).map(random_function).collect();
    assert_trees_are_those_of_opt(&Folder::with(&[("random.ll", &functions)]), "random.ll");
}

#[test]
#[ignore = "needs clang and opt"]
fn constants_of_lua_include_those_of_opt_and_hold_in_a_run() {
    assert_constants_include_those_of_opt_and_hold_in_a_run(lua::compiled());
}

#[test]
#[ignore = "needs clang and opt"]
fn constants_from_ranges_include_those_of_opt_and_hold_in_a_run() {
    let folder = Folder::with(&[("cases.c", &read(root("tests/llvm/constants.c")))]);
    run_tool("clang", &folder, "-w -S -emit-llvm -Xclang -disable-O0-optnone cases.c");
    run_tool("opt", &folder, "-S -passes=mem2reg cases.ll -o ssa.ll");
    assert_constants_include_those_of_opt_and_hold_in_a_run(folder);
}

fn assert_constants_include_those_of_opt_and_hold_in_a_run(folder: Folder) {
    analyse("llvm_constants", &folder, "ssa.ll");
    let constants: HashMap<_, _> = pairs(&folder, "results/constant.tsv").into_iter().collect();
    let block_of: HashMap<_, _> = pairs(&folder, "facts/block_of.facts").into_iter().collect();
    let executable: BTreeSet<String> =
        folder.read("results/executable.tsv").lines().map(str::to_owned).collect();
    let mut integers: HashMap<_, _> = pairs(&folder, "facts/type_of.facts").into_iter().collect();
    integers.retain(|_, ty| ["i1", "i8", "i16", "i32", "i64"].contains(&ty.as_str()));
    let atoms = lua::add_probes(&folder, "ssa.ll", &integers);

    let folded = run_tool("opt", &folder, "-S -passes=sccp probed.ll").out;
    let mut found_by_opt = 0;
    let mut missed = Vec::new();
    for call in folded.split("call void @probe(i32 ").skip(1) {
        let (number, rest) = call.split_once(", i64 ").unwrap();
        let value = rest.split(',').next().unwrap();
        let atom = &atoms[number.parse::<usize>().unwrap()];
        if value.parse::<i64>().is_ok() {
            found_by_opt += 1;
            if executable.contains(&block_of[atom]) && constants.get(atom).is_none_or(|ours| ours != value) {
                missed.push((atom, value));
            }
        }
    }
    assert!(found_by_opt > 20);
    assert!(missed.is_empty(), "{missed:?}");

    let mut confirmed = 0;
    for (number, value) in lua::run_probed(&folder) {
        let atom = &atoms[number];
        assert!(executable.contains(&block_of[atom]), "{atom} ran");
        if let Some(constant) = constants.get(atom) {
            assert_eq!(*constant, value.to_string(), "{atom}");
            confirmed += 1;
        }
    }
    assert!(confirmed > 20);
    println!("constants: {}, by opt: {found_by_opt}, seen in the run: {confirmed}", constants.len());
}

#[test]
#[ignore = "needs clang and opt"]
fn the_call_graph_holds_every_indirect_call_of_a_run() {
    let folder = lua::compiled();
    analyse("llvm_calls", &folder, "lua.ll");
    let callee: HashMap<_, _> = pairs(&folder, "facts/callee.facts").into_iter().collect();
    let edges = pairs(&folder, "results/indirect_calls.tsv");
    let predicted: BTreeSet<_> = edges.iter().map(|(call, target)| (&callee[call], &target[1..])).collect();
    let pointers = callee.values().map(|value| (value.clone(), "ptr".to_owned())).collect();
    let atoms = lua::add_probes(&folder, "lua.ll", &pointers);
    let seen = lua::run_probed(&folder);

    let symbols = Command::new("nm").arg("--defined-only").arg(folder.path("lua")).finish().ok().out;
    let mut name_at = HashMap::new();
    for line in symbols.lines() {
        let fields: Vec<&str> = line.split(' ').collect();
        name_at.insert(i64::from_str_radix(fields[0], 16).unwrap(), fields[2]);
    }
    for (number, address) in &seen {
        let edge = (&atoms[*number], name_at[address]);
        assert!(predicted.contains(&edge), "{edge:?}");
    }
    assert!(seen.len() > 80);
    println!("calls: {}, edges: {}, seen in the run: {}", atoms.len(), predicted.len(), seen.len());
}
