//! Strongly connected components of the small graphs that a spec's declarations form.

const UNSEEN: usize = 0;
/// Greater than any position, so that an edge into a finished component merges nothing.
const DONE: usize = usize::MAX;

/// The components of a graph given by each vertex's successors. Each follows those it reaches.
///
/// This is Gabow's path-based search, with a stack in place of recursion.
pub fn components(successors: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut found = Vec::new();
    // The vertices that are seen but in no component yet, and each one's position there, from 1.
    let mut open = Vec::new();
    let mut positions = vec![UNSEEN; successors.len()];
    // The positions in `open` at which a component may start, ascending.
    let mut starts = Vec::new();
    for root in 0..successors.len() {
        if positions[root] != UNSEEN {
            continue;
        }
        let mut path = vec![(root, 0)];
        while let Some((vertex, edge)) = path.pop() {
            if edge == 0 {
                open.push(vertex);
                positions[vertex] = open.len();
                starts.push(open.len());
            }
            if let Some(&next) = successors[vertex].get(edge) {
                path.push((vertex, edge + 1));
                if positions[next] == UNSEEN {
                    path.push((next, 0));
                } else {
                    // Everything that was opened after `next` lies on a cycle with it.
                    starts.truncate(starts.partition_point(|&start| start <= positions[next]));
                }
            } else if starts.last() == Some(&positions[vertex]) {
                starts.pop();
                let mut component = open.split_off(positions[vertex] - 1);
                for &member in &component {
                    positions[member] = DONE;
                }
                component.sort_unstable();
                found.push(component);
            }
        }
    }
    found
}
