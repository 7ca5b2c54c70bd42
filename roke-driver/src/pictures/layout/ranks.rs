//! The row of each node. Every edge runs downward, but for those that close a loop.

use super::plane::Link;

/// The two ends of an edge have different ranks, unless they are one node.
pub fn of(count: usize, links: &[Link]) -> Vec<usize> {
    let order = reverse_postorder(count, links);
    let mut place = vec![0; count];
    for (position, &node) in order.iter().enumerate() {
        place[node] = position;
    }
    // Turned to follow that order, the edges have no cycle.
    let mut below = vec![Vec::new(); count];
    let mut count_above = vec![0; count];
    for link in links.iter().filter(|link| link.from != link.to) {
        let (upper, lower) =
            if place[link.from] < place[link.to] { (link.from, link.to) } else { (link.to, link.from) };
        // A label stands in a row of its own.
        let length = if link.label.is_some() { 2 } else { 1 };
        below[upper].push((lower, length));
        count_above[lower] += 1;
    }
    let mut ranks = vec![0; count];
    for &node in &order {
        for &(lower, length) in &below[node] {
            ranks[lower] = ranks[lower].max(ranks[node] + length);
        }
    }
    // A node sinks if that shortens more edges than it stretches.
    for &node in order.iter().rev() {
        if below[node].len() > count_above[node] {
            ranks[node] = below[node].iter().map(|&(lower, length)| ranks[lower] - length).min().unwrap_or(0);
        }
    }
    let top = ranks.iter().copied().min().unwrap_or(0);
    ranks.iter().map(|rank| rank - top).collect()
}

/// The search starts from the nodes that no edge enters, and then from the others in turn.
fn reverse_postorder(count: usize, links: &[Link]) -> Vec<usize> {
    let mut successors = vec![Vec::new(); count];
    let mut is_entered = vec![false; count];
    for link in links.iter().filter(|link| link.from != link.to) {
        successors[link.from].push(link.to);
        is_entered[link.to] = true;
    }
    let mut is_seen = vec![false; count];
    let mut order = Vec::new();
    for root in (0..count).filter(|&node| !is_entered[node]).chain(0..count) {
        if is_seen[root] {
            continue;
        }
        is_seen[root] = true;
        let mut path = vec![(root, successors[root].iter())];
        while let Some((node, rest)) = path.last_mut() {
            if let Some(&next) = rest.find(|&&next| !is_seen[next]) {
                is_seen[next] = true;
                path.push((next, successors[next].iter()));
            } else {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
