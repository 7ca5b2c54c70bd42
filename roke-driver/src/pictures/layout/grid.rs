//! The graph with a bend wherever an edge passes a row, so that only neighbouring rows are joined.

use super::plane::{Link, Size};
use std::collections::HashMap;

/// How far a loop stands out from its node, or from the loop within it.
pub const LOOP_WIDTH: f64 = 24.0;
/// Between a curve and its label.
pub const LABEL_GAP: f64 = 6.0;

/// A node or a bend.
#[derive(Default)]
pub struct Slot {
    pub rank: usize,
    pub is_bend: bool,
    /// Of its box, which is centred on its column.
    pub size: Size,
    /// The room for its loops or its label, on the right of the box.
    pub beside: Size,
    /// Its neighbours in the rows above and below, each once. A bend has at most one other bend in each.
    pub above: Vec<usize>,
    pub below: Vec<usize>,
}

pub struct Grid {
    /// The nodes, under their own numbers, and then the bends.
    pub slots: Vec<Slot>,
    /// For each link, the slots from its source to its target. A loop has one.
    pub paths: Vec<Vec<usize>>,
    pub row_count: usize,
}

impl Grid {
    pub fn new(sizes: &[Size], links: &[Link], ranks: &[usize]) -> Grid {
        let node = |(&size, &rank): (&Size, &usize)| Slot { rank, size, ..Slot::default() };
        let mut grid = Grid {
            slots: sizes.iter().zip(ranks).map(node).collect(),
            paths: Vec::new(),
            row_count: ranks.iter().max().map_or(0, |last| last + 1),
        };
        // Edges of one kind and one target run together, as the jumps to a function's exit do.
        let mut shared_bends = HashMap::new();
        for link in links {
            let mut path = vec![link.from];
            if link.from == link.to {
                grid.make_room_for_loop(link);
                grid.paths.push(path);
                continue;
            }
            for rank in between(ranks[link.from], ranks[link.to]) {
                path.push(match link.label {
                    Some(_) => grid.add_bend(rank),
                    None => {
                        *shared_bends.entry((link.to, link.kind, rank)).or_insert_with(|| grid.add_bend(rank))
                    }
                });
            }
            path.push(link.to);
            if let Some(label) = link.label {
                grid.slots[labelled(&path)].beside = Size { width: LABEL_GAP + label.width, ..label };
            }
            for pair in path.windows(2) {
                grid.join(pair[0], pair[1]);
            }
            grid.paths.push(path);
        }
        grid
    }

    fn make_room_for_loop(&mut self, link: &Link) {
        let beside = &mut self.slots[link.from].beside;
        beside.width += LOOP_WIDTH;
        if let Some(label) = link.label {
            beside.width += LABEL_GAP + label.width;
            beside.height = beside.height.max(label.height);
        }
    }

    fn add_bend(&mut self, rank: usize) -> usize {
        self.slots.push(Slot { rank, is_bend: true, ..Slot::default() });
        self.slots.len() - 1
    }

    fn join(&mut self, a: usize, b: usize) {
        let (upper, lower) = if self.slots[a].rank < self.slots[b].rank { (a, b) } else { (b, a) };
        if !self.slots[upper].below.contains(&lower) {
            self.slots[upper].below.push(lower);
            self.slots[lower].above.push(upper);
        }
    }
}

/// The slot of a path that carries its label.
pub fn labelled(path: &[usize]) -> usize {
    path[path.len() / 2]
}

/// The ranks that lie strictly between two different ones, from the first on.
fn between(first: usize, last: usize) -> Vec<usize> {
    if first < last { (first + 1..last).collect() } else { (last + 1..first).rev().collect() }
}

/// The way in which a pass goes through the rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Sweep {
    Down,
    Up,
}

impl Sweep {
    pub fn opposite(self) -> Sweep {
        if self == Sweep::Down { Sweep::Up } else { Sweep::Down }
    }

    pub fn ranks(self, grid: &Grid) -> Vec<usize> {
        let all = 0..grid.row_count;
        if self == Sweep::Down { all.collect() } else { all.rev().collect() }
    }

    /// The slot's neighbours in the row that the pass has just left.
    pub fn behind(self, slot: &Slot) -> &[usize] {
        if self == Sweep::Down { &slot.above } else { &slot.below }
    }
}
