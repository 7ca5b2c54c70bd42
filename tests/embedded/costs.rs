//! Stack, memory and work on large inputs, counted for the thread that solves.

use crate::{chain, constant_propagation, counter, hub, live_variables, partial_redundancy, shapes};
use roke_runtime::{Atom, Flat, Interval, Set};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static BYTES: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static TERMS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: both methods only count, and leave the rest to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        BYTES.set(BYTES.get() + layout.size() as isize);
        PEAK.set(PEAK.get().max(BYTES.get()));
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        BYTES.set(BYTES.get() - layout.size() as isize);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

pub fn bytes_in_use() -> isize {
    BYTES.get()
}

fn peak_megabytes() -> isize {
    PEAK.get() >> 20
}

pub fn counted(set: &Set) -> Set {
    TERMS.set(TERMS.get() + 1);
    set.clone()
}

pub fn counted_truth(holds: bool) -> bool {
    TERMS.set(TERMS.get() + 1);
    holds
}

pub fn counted_atom(atom: Atom) -> Atom {
    TERMS.set(TERMS.get() + 1);
    atom
}

const SIZE: u32 = 10_000;

/// A chain from node 0, whose nodes' numbers do not follow it.
fn chain_facts() -> (shapes::Facts, impl Fn(u32) -> u32) {
    let node = |step: u32| step * 7919 % (SIZE + 1);
    let mut facts = shapes::Facts::new();
    for step in 0..SIZE {
        facts.add_next(node(step), node(step + 1));
    }
    facts.add_first(0);
    (facts, node)
}

#[test]
fn a_look_up_by_two_keys_uses_both() {
    // Many points, and then many variables as well.
    for variables in [1, 100] {
        TERMS.set(0);
        let points = SIZE / variables;
        let mut facts = shapes::Facts::new();
        for point in 0..points {
            facts.add_next(point, point + 1);
            for variable in 0..variables {
                let cell = SIZE + 1 + point * variables + variable;
                facts.add_cell(variable, point, cell);
                facts.add_variable(cell, variable);
                facts.add_point(cell, point);
                if point == 0 {
                    facts.add_first(cell);
                }
            }
        }
        assert_eq!(facts.solve().unwrap().holds().count(), SIZE as usize);
        assert!(TERMS.get() < 5 * SIZE as usize, "{} terms", TERMS.get());
        assert!(peak_megabytes() < 8, "{} MB", peak_megabytes());
    }
}

#[test]
fn dom_and_rng_of_an_equation_being_solved_wake_only_those_who_ask() {
    let solution = chain_facts().0.solve().unwrap();
    let all = SIZE as usize + 1;
    assert_eq!(
        [solution.by_dom().count(), solution.by_flow().count(), solution.by_rng().count()],
        [all, all, all - 1]
    );
    assert!(TERMS.get() < 10 * all, "{} terms", TERMS.get());
}

#[test]
fn a_wide_node_in_rounds_reads_only_the_neighbours_that_changed() {
    let (mut facts, node) = chain_facts();
    for step in 0..SIZE {
        facts.add_neighbour(SIZE + 1, node(step));
    }
    assert_eq!(facts.solve().unwrap().early().count(), SIZE as usize + 1);
    assert!(TERMS.get() < 12 * SIZE as usize, "{} terms", TERMS.get());
}

#[test]
fn a_must_analysis_does_not_edit_top() {
    // Small functions, among whose expressions `top` is a deep tree.
    let mut facts = partial_redundancy::Facts::new();
    for first in (0..SIZE).step_by(10) {
        facts.add_is_entry(first);
        facts.add_is_exit(first + 9);
        for node in first..first + 9 {
            facts.add_flow(node, node + 1);
            facts.add_flow(node + 1, node.max(first + 1));
            facts.add_antloc(node, 64 * first + node % 3);
            facts.add_comp(node, 64 * first + node % 3);
            facts.add_kill(node, 64 * first + 3 + node % 2);
        }
    }
    let before = ALLOCATIONS.get();
    assert!(facts.solve().unwrap().redundant().count() > 1000);
    assert!(ALLOCATIONS.get() - before < SIZE as usize / 10, "{} allocations", ALLOCATIONS.get() - before);
}

#[test]
fn a_cycle_of_copies_is_merged_and_its_one_set_is_joined_once() {
    let objects = 1000;
    let mut facts = shapes::Facts::new();
    for pointer in 0..SIZE {
        facts.add_copy(pointer, (pointer * 7919 + 1) % SIZE);
        facts.add_copy(pointer, (pointer + 1) % SIZE);
        facts.add_load(SIZE + pointer, pointer);
    }
    for object in 2 * SIZE..2 * SIZE + objects {
        facts.add_address(object % objects * 10, object);
        facts.add_address(object, object + objects);
    }
    let solution = facts.solve().unwrap();
    assert_eq!(solution.to().count() as u32, (2 * SIZE + 1) * objects);
    assert!(TERMS.get() < 3 * objects as usize, "{} terms", TERMS.get());
    assert!(solution.evaluations() < 8 * u64::from(SIZE), "{} evaluations", solution.evaluations());
    assert!(peak_megabytes() < 10, "{} MB", peak_megabytes());
}

#[test]
fn a_ring_of_a_million_nodes_is_solved_on_a_small_stack() {
    let solve = || {
        let (mut sets, mut numbers) = (chain::Facts::new(), counter::Facts::new());
        for node in 0..1_000_000 {
            sets.add_flow(node, (node + 1) % 1_000_000);
            numbers.add_flow(node, (node + 1) % 1_000_000);
        }
        sets.add_mark(5, 5);
        numbers.add_start(5, Interval::from(3));
        assert_eq!(*sets.solve().unwrap().total().get(4), 2);
        assert_eq!(*numbers.solve().unwrap().i().get(4), Interval::from(3));
        assert!(ALLOCATIONS.get() < 20_000, "the inner loop allocates");
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(solve).unwrap().join().unwrap();
}

#[test]
fn loops_with_many_entries_are_ordered_in_little_memory() {
    let mut facts = counter::Facts::new();
    for node in 0..100_000_u32 {
        facts.add_flow(node, node + 1);
        facts.add_flow(node, node * 7919 % 100_000);
    }
    facts.add_start(0, Interval::from(3));
    assert_eq!(*facts.solve().unwrap().i().get(100_000), Interval::from(3));
    assert!(peak_megabytes() < 40, "{} MB", peak_megabytes());
}

#[test]
fn nearly_empty_and_nearly_full_sets_take_little_memory() {
    for is_full in [false, true] {
        let mut facts = live_variables::Facts::new();
        (0..125_000).for_each(|member| facts.add_observed(if is_full { 34_000 } else { 40_000 }, member));
        for node in 5..34_000_u32 {
            facts.add_flow(node, node + 1);
            facts.add_kill(node, node * 7919 % 125_000);
            // A use just before a kill keeps a variable live above it, and one just after does not.
            facts.add_gen(node, if is_full { node + 5 } else { node - 5 } * 7919 % 125_000);
        }
        let members = facts.solve().unwrap().live_out().get(17_000).len();
        assert!(if is_full { members > 124_990 } else { members < 10 }, "{members}");
    }
    assert!(peak_megabytes() < 100, "{} MB", peak_megabytes());
}

#[test]
fn environments_share_their_structure() {
    let mut facts = constant_propagation::Facts::new();
    facts.add_is_entry(0);
    for node in 0..100_000_u32 {
        facts.add_flow(node, node + 1);
        if node % 10 == 0 {
            facts.add_flow(node, node + 4);
        }
        facts.add_target(node, node * 7 % 2000);
        facts.add_op(node, "copy");
        facts.add_left(node, 2000 + node % 13);
    }
    (0..13).for_each(|n| facts.add_number(2000 + n, Flat::Value(n.into())));
    assert_eq!(facts.solve().unwrap().after().get(100_000).iter().count(), 2000);
    assert!(peak_megabytes() < 200, "{} MB", peak_megabytes());
}

#[test]
fn a_wide_node_takes_in_only_the_neighbours_that_changed() {
    let mut facts = hub::Facts::new();
    facts.add_first(0, 1);
    for node in 1..=100_000 {
        facts.add_neighbour(0, node);
        facts.add_next(node, node + 1);
    }
    assert_eq!(facts.solve().unwrap().told().get(0).len(), 100_001);
    assert!(TERMS.get() <= 200_000, "{} terms", TERMS.get());
}

#[test]
fn a_small_solve_allocates_little() {
    let mut facts = live_variables::Facts::new();
    (0..9).for_each(|node| facts.add_flow(node, node + 1));
    facts.add_gen(9, 0);
    let before = ALLOCATIONS.get();
    assert_eq!(facts.solve().unwrap().live_out().count(), 9);
    assert!(ALLOCATIONS.get() - before < 60, "{} allocations", ALLOCATIONS.get() - before);
}
