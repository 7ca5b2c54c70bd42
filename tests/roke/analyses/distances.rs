//! Shortest paths, against Dijkstra's algorithm.

use super::*;
use std::collections::BTreeMap;

/// It has parallel edges, loops and edges of length 0.
fn road_map(random: &mut Rng) -> Rows {
    let mut facts = Rows::default();
    for _ in 0..random.usize(8..30) {
        facts.add(&format!("length n{} n{} {}", random.u8(..10), random.u8(..10), random.u8(..6)));
    }
    for _ in 0..3 {
        facts.add(&format!("isSource n{}", random.u8(..11)));
    }
    facts
}

fn dijkstra<'a>(edges: &[[&'a str; 3]], source: &'a str) -> BTreeMap<&'a str, u64> {
    let mut settled = BTreeMap::new();
    let mut queue = BTreeSet::from([(0, source)]);
    while let Some((distance, node)) = queue.pop_first() {
        if settled.contains_key(node) {
            continue;
        }
        settled.insert(node, distance);
        for &[from, to, length] in edges {
            if from == node {
                queue.insert((distance + length.parse::<u64>().unwrap(), to));
            }
        }
    }
    settled
}

#[test]
fn shortest_paths_are_those_of_dijkstra() {
    each_program("shortest_paths", road_map, |facts, results| {
        let edges = facts.of("length");
        let mut wanted = Rows::default();
        for [source] in facts.of("isSource") {
            let distances = dijkstra(&edges, source);
            for (node, distance) in &distances {
                wanted.add(&format!("distance {source} {node} {distance}"));
            }
            for &[from, to, length] in &edges {
                let Some(so_far) = distances.get(from) else { continue };
                if to != source && so_far + length.parse::<u64>().unwrap() == distances[to] {
                    wanted.add(&format!("previous {source} {to} {from}"));
                }
            }
        }
        assert_eq!(*results, wanted);
    });
}
