//! The order within each row, chosen so that few edges cross.

use super::grid::{Grid, Sweep};
use crate::pictures::sort::sort;

const SWEEPS: usize = 12;
const SWAP_PASSES: usize = 4;

struct Order<'a> {
    grid: &'a Grid,
    rows: Vec<Vec<usize>>,
    /// Of each slot in its row.
    positions: Vec<usize>,
}

/// The slots of each row, from left to right.
pub fn rows(grid: &Grid) -> Vec<Vec<usize>> {
    let mut best = Vec::new();
    let mut fewest = usize::MAX;
    for mut sweep in [Sweep::Down, Sweep::Up] {
        let mut order = Order::by_search(grid, sweep);
        for pass in 0..SWEEPS {
            let crossings = order.crossings();
            if crossings == 0 {
                return order.rows;
            }
            if crossings < fewest {
                fewest = crossings;
                best.clone_from(&order.rows);
            }
            order.sort_by_neighbours(sweep);
            // A swap that gains nothing may open the way for one that does.
            order.swap_neighbours(pass % 4 >= 2);
            sweep = sweep.opposite();
        }
    }
    best
}

impl<'a> Order<'a> {
    /// As a depth-first search meets the slots, which leaves a tree without crossings.
    fn by_search(grid: &'a Grid, sweep: Sweep) -> Order<'a> {
        const UNSEEN: usize = usize::MAX;
        let mut rows = vec![Vec::new(); grid.row_count];
        let mut positions = vec![UNSEEN; grid.slots.len()];
        let mut pending: Vec<usize> =
            (0..grid.slots.len()).rev().filter(|&slot| sweep.behind(&grid.slots[slot]).is_empty()).collect();
        while let Some(number) = pending.pop() {
            if positions[number] == UNSEEN {
                let slot = &grid.slots[number];
                positions[number] = rows[slot.rank].len();
                rows[slot.rank].push(number);
                pending.extend(sweep.opposite().behind(slot).iter().rev());
            }
        }
        Order { grid, rows, positions }
    }

    /// Sorts each row by the mean position of each slot's neighbours. One that has none stays put.
    fn sort_by_neighbours(&mut self, sweep: Sweep) {
        let mut means = vec![0.0; self.positions.len()];
        for rank in sweep.ranks(self.grid) {
            let mut places = Vec::new();
            let mut movers = Vec::new();
            for (place, &slot) in self.rows[rank].iter().enumerate() {
                let neighbours = sweep.behind(&self.grid.slots[slot]);
                if !neighbours.is_empty() {
                    let sum: usize = neighbours.iter().map(|&other| self.positions[other]).sum();
                    places.push(place);
                    movers.push(slot);
                    means[slot] = sum as f64 / neighbours.len() as f64;
                }
            }
            sort(&mut movers, &|slot| means[slot]);
            for (place, slot) in places.into_iter().zip(movers) {
                self.put(slot, place);
            }
        }
    }

    fn swap_neighbours(&mut self, swaps_ties: bool) {
        for pass in 0..SWAP_PASSES {
            for rank in 0..self.rows.len() {
                for place in 1..self.rows[rank].len() {
                    let left = self.rows[rank][place - 1];
                    let right = self.rows[rank][place];
                    let now = self.crossings_between(left, right);
                    let swapped = self.crossings_between(right, left);
                    if swapped < now || (swaps_ties && pass == 0 && now > 0 && swapped == now) {
                        self.put(right, place - 1);
                        self.put(left, place);
                    }
                }
            }
        }
    }

    fn put(&mut self, slot: usize, place: usize) {
        self.rows[self.grid.slots[slot].rank][place] = slot;
        self.positions[slot] = place;
    }

    /// Among the edges of two slots of one row, if they stand in this order.
    fn crossings_between(&self, left: usize, right: usize) -> usize {
        let mut crossings = 0;
        for sweep in [Sweep::Down, Sweep::Up] {
            for &a in sweep.behind(&self.grid.slots[left]) {
                for &b in sweep.behind(&self.grid.slots[right]) {
                    crossings += usize::from(self.positions[a] > self.positions[b]);
                }
            }
        }
        crossings
    }

    fn crossings(&self) -> usize {
        let mut crossings = 0;
        for row in &self.rows {
            // Where the edges of the slots so far end, ascending.
            let mut ends: Vec<usize> = Vec::new();
            for &slot in row {
                let own = || self.grid.slots[slot].below.iter().map(|&lower| self.positions[lower]);
                for end in own() {
                    crossings += ends.len() - ends.partition_point(|&other| other <= end);
                }
                for end in own() {
                    ends.insert(ends.partition_point(|&other| other <= end), end);
                }
            }
        }
        crossings
    }
}
