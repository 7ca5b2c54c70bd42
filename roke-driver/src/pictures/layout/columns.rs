//! The column of each slot, after Brandes and Köpf.
//!
//! Slots are lined up in upright *blocks*, long edges first, and the blocks are packed. That is done
//! from each of the four corners, and each slot takes the mean of its two middle results.

use super::grid::{Grid, Slot, Sweep};
use crate::pictures::sort::sort;

const GAP_BETWEEN_NODES: f64 = 28.0;
const GAP_BESIDE_BENDS: f64 = 16.0;
/// An edge that moves makes room for the next.
const TIGHTENINGS: usize = 6;

/// The centre of each slot.
pub fn of(grid: &Grid, rows: &[Vec<usize>]) -> Vec<f64> {
    let mut tries = Vec::new();
    for sweep in [Sweep::Down, Sweep::Up] {
        for is_mirrored in [false, true] {
            let corner = Corner::new(grid, rows, sweep, is_mirrored);
            tries.push(corner.pack(&corner.blocks()));
        }
    }
    // Each try keeps the gaps within every row, and so does the mean of the middle ones.
    let middle = |slot: usize| {
        let mut order = [0, 1, 2, 3];
        sort(&mut order, &|attempt| tries[attempt][slot]);
        (tries[order[1]][slot] + tries[order[2]][slot]) / 2.0
    };
    let mut columns: Vec<f64> = (0..grid.slots.len()).map(middle).collect();
    for _ in 0..TIGHTENINGS {
        tighten(grid, rows, &mut columns);
    }
    columns
}

/// Moves each upright run of bends as near to the slots that it joins as its rows have room for.
fn tighten(grid: &Grid, rows: &[Vec<usize>], columns: &mut [f64]) {
    let slots = &grid.slots;
    let mut left_of = vec![None; slots.len()];
    let mut right_of = vec![None; slots.len()];
    for pair in rows.iter().flat_map(|row| row.windows(2)) {
        right_of[pair[0]] = Some(pair[1]);
        left_of[pair[1]] = Some(pair[0]);
    }
    for run in upright_runs(grid, rows, columns) {
        let mut least = f64::NEG_INFINITY;
        let mut most = f64::INFINITY;
        let mut joined: Vec<usize> = Vec::new();
        for (position, &bend) in run.iter().enumerate() {
            if let Some(left) = left_of[bend] {
                least = least.max(columns[left] + distance(&slots[left], &slots[bend]));
            }
            if let Some(right) = right_of[bend] {
                most = most.min(columns[right] - distance(&slots[bend], &slots[right]));
            }
            let nearby = &run[position.saturating_sub(1)..run.len().min(position + 2)];
            joined.extend(
                slots[bend].above.iter().chain(&slots[bend].below).filter(|other| !nearby.contains(other)),
            );
        }
        // In line with more of the same edge, if there is any, or else amid the nodes.
        sort(&mut joined, &|other| columns[other]);
        let wanted = match joined.iter().find(|&&other| slots[other].is_bend) {
            Some(&bend) => columns[bend],
            None => (columns[joined[(joined.len() - 1) / 2]] + columns[joined[joined.len() / 2]]) / 2.0,
        };
        for bend in run {
            columns[bend] = wanted.max(least).min(most);
        }
    }
}

/// Each from top to bottom.
fn upright_runs(grid: &Grid, rows: &[Vec<usize>], columns: &[f64]) -> Vec<Vec<usize>> {
    let mut runs: Vec<Vec<usize>> = Vec::new();
    let mut run_of = vec![0; grid.slots.len()];
    for &bend in rows.iter().flatten().filter(|&&slot| grid.slots[slot].is_bend) {
        let is_in_line =
            |other: usize| grid.slots[other].is_bend && (columns[other] - columns[bend]).abs() < 0.5;
        if let Some(&above) = grid.slots[bend].above.iter().find(|&&other| is_in_line(other)) {
            run_of[bend] = run_of[above];
        } else {
            run_of[bend] = runs.len();
            runs.push(Vec::new());
        }
        runs[run_of[bend]].push(bend);
    }
    runs
}

/// The least distance between the centres of two neighbours.
fn distance(left: &Slot, right: &Slot) -> f64 {
    let gap = if left.is_bend || right.is_bend { GAP_BESIDE_BENDS } else { GAP_BETWEEN_NODES };
    left.size.width / 2.0 + left.beside.width + gap + right.size.width / 2.0
}

/// The grid as it is read from one corner.
struct Corner<'a> {
    grid: &'a Grid,
    sweep: Sweep,
    is_mirrored: bool,
    rows: Vec<Vec<usize>>,
    /// Of each slot in its row.
    positions: Vec<usize>,
}

impl<'a> Corner<'a> {
    fn new(grid: &'a Grid, rows: &[Vec<usize>], sweep: Sweep, is_mirrored: bool) -> Corner<'a> {
        let mut rows: Vec<Vec<usize>> =
            sweep.ranks(grid).into_iter().map(|rank| rows[rank].clone()).collect();
        let mut positions = vec![0; grid.slots.len()];
        for row in &mut rows {
            if is_mirrored {
                row.reverse();
            }
            for (position, &slot) in row.iter().enumerate() {
                positions[slot] = position;
            }
        }
        Corner { grid, sweep, is_mirrored, rows, positions }
    }

    /// For each slot, the first of its block. No two blocks cross.
    fn blocks(&self) -> Vec<usize> {
        let mut blocks: Vec<usize> = (0..self.grid.slots.len()).collect();
        for row in &self.rows {
            let mut partners = vec![None; row.len()];
            self.pair_up(row, &mut partners, Corner::bend_before);
            self.pair_up(row, &mut partners, Corner::middle_neighbours);
            for (&slot, partner) in row.iter().zip(partners) {
                if let Some(partner) = partner {
                    blocks[slot] = blocks[partner];
                }
            }
        }
        blocks
    }

    /// Gives each slot without a partner the first of its `wishes` that crosses and shares no other pair.
    fn pair_up(&self, row: &[usize], partners: &mut [Option<usize>], wishes: fn(&Self, usize) -> Vec<usize>) {
        // For each place, the position of the next partner that is already taken.
        let mut ends = vec![usize::MAX; row.len() + 1];
        for place in (0..row.len()).rev() {
            ends[place] = partners[place].map_or(ends[place + 1], |partner| self.positions[partner]);
        }
        let mut start = 0;
        for (place, &slot) in row.iter().enumerate() {
            if partners[place].is_none() {
                let free = start..ends[place];
                partners[place] =
                    wishes(self, slot).into_iter().find(|&wish| free.contains(&self.positions[wish]));
            }
            if let Some(partner) = partners[place] {
                start = self.positions[partner] + 1;
            }
        }
    }

    fn bend_before(&self, slot: usize) -> Vec<usize> {
        let slots = &self.grid.slots;
        let neighbours = self.sweep.behind(&slots[slot]).iter().copied();
        neighbours.filter(|&other| slots[slot].is_bend && slots[other].is_bend).collect()
    }

    /// Other nodes, if it has such neighbours, since a run of nodes reads best when it is straight.
    fn middle_neighbours(&self, slot: usize) -> Vec<usize> {
        let mut neighbours = self.sweep.behind(&self.grid.slots[slot]).to_vec();
        let is_node = |other: &usize| !self.grid.slots[*other].is_bend;
        if neighbours.iter().any(is_node) {
            neighbours.retain(is_node);
        }
        sort(&mut neighbours, &|other| self.positions[other] as f64);
        match neighbours.len() {
            0 => neighbours,
            count => neighbours[(count - 1) / 2..=count / 2].to_vec(),
        }
    }

    /// The column of each slot, with the middle of the whole at 0.
    fn pack(&self, blocks: &[usize]) -> Vec<f64> {
        let slots = &self.grid.slots;
        // For each block, those that follow it in some row, and at what distance.
        let mut followers = vec![Vec::new(); slots.len()];
        let mut waits_for = vec![0; slots.len()];
        for pair in self.rows.iter().flat_map(|row| row.windows(2)) {
            let (left, right) = if self.is_mirrored { (pair[1], pair[0]) } else { (pair[0], pair[1]) };
            followers[blocks[pair[0]]].push((blocks[pair[1]], distance(&slots[left], &slots[right])));
            waits_for[blocks[pair[1]]] += 1;
        }
        // Blocks do not cross, so none waits for itself.
        let mut columns = vec![0.0_f64; slots.len()];
        let mut ready: Vec<usize> = (0..slots.len()).filter(|&block| waits_for[block] == 0).collect();
        let mut placed = Vec::new();
        while let Some(block) = ready.pop() {
            placed.push(block);
            for &(follower, distance) in &followers[block] {
                columns[follower] = columns[follower].max(columns[block] + distance);
                waits_for[follower] -= 1;
                if waits_for[follower] == 0 {
                    ready.push(follower);
                }
            }
        }
        // A block that nothing has pushed is left far behind, and so closes up to its followers.
        for &block in placed.iter().rev() {
            let limits = followers[block].iter().map(|&(follower, distance)| columns[follower] - distance);
            if let Some(limit) = limits.min_by(f64::total_cmp) {
                columns[block] = limit;
            }
        }
        let mean = blocks.iter().map(|&block| columns[block]).sum::<f64>() / blocks.len() as f64;
        let sign = if self.is_mirrored { -1.0 } else { 1.0 };
        blocks.iter().map(|&block| sign * (columns[block] - mean)).collect()
    }
}
