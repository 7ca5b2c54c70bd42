//! The part of a graph that `--around` asks for.

use roke_runtime::generated::{Members, Names};
use roke_runtime::{Atom, Set};

/// What lies within `radius` edges of `centre`, in either direction.
pub fn neighbourhood(names: &Names, edges: &[[Atom; 2]], centre: Atom, radius: usize) -> Set {
    let mut neighbours = vec![Vec::new(); names.count()];
    for &[from, to] in edges {
        neighbours[from.index()].push(to);
        neighbours[to.index()].push(from);
    }
    let mut reached = Set::of([centre]);
    let mut frontier = reached.clone();
    for _ in 0..radius {
        let next: Set = frontier.iter().flat_map(|node| &neighbours[node.index()]).copied().collect();
        frontier = next.minus(&reached);
        if frontier.is_empty() {
            break;
        }
        reached = reached.union(&frontier);
    }
    reached
}
