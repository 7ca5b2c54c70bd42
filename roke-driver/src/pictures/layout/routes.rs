//! The heights of the rows, and the way of each edge. An edge is upright within a row and turns only
//! between rows, so it passes through no box.

use super::grid::{Grid, LABEL_GAP, LOOP_WIDTH, labelled};
use super::plane::{Curve, Layout, Link, Point, Size};
use crate::pictures::sort::sort;

/// Rows part further where an edge goes far sideways.
const LEAST_ROW_GAP: f64 = 28.0;
const MOST_ROW_GAP: f64 = 120.0;
const GAP_PER_SIDESTEP: f64 = 0.06;
/// The straight piece at each end of an edge, where arrowheads are.
const STEM: f64 = 6.0;
/// Between the ends of two edges on one side of a box, and from its corners.
const PORT_GAP: f64 = 14.0;

struct Plane<'a> {
    grid: &'a Grid,
    columns: Vec<f64>,
    tops: Vec<f64>,
    heights: Vec<f64>,
    /// For the top and then the bottom of each box, its ports, each with its `x`.
    sides: Vec<Vec<(Port, f64)>>,
}

/// The edges that meet a node through one bend and in one direction share a port.
#[derive(Clone, Copy, PartialEq)]
struct Port {
    node: usize,
    is_below: bool,
    /// The next slot along the edge.
    neighbour: usize,
    is_target: bool,
    kind: usize,
}

impl Port {
    fn side(self) -> usize {
        2 * self.node + usize::from(self.is_below)
    }
}

pub fn lay_out(grid: &Grid, links: &[Link], columns: &[f64]) -> Layout {
    let mut plane = Plane::new(grid, columns);
    plane.place_ports(links);
    let mut room_for_loops = vec![0.0; grid.slots.len()];
    let mut curves = Vec::new();
    for (link, path) in links.iter().zip(&grid.paths) {
        curves.push(match path[..] {
            [node] => plane.around(node, link.label, &mut room_for_loops[node]),
            _ => plane.along(path, link),
        });
    }
    let nodes = (0..grid.slots.len()).take_while(|&slot| !grid.slots[slot].is_bend);
    let right_ends =
        grid.slots.iter().zip(&plane.columns).map(|(slot, x)| x + slot.size.width / 2.0 + slot.beside.width);
    let last = grid.row_count - 1;
    let size = Size { width: right_ends.fold(0.0, f64::max), height: plane.tops[last] + plane.heights[last] };
    Layout { corners: nodes.map(|node| plane.corner(node)).collect(), curves, size }
}

impl<'a> Plane<'a> {
    fn new(grid: &'a Grid, columns: &[f64]) -> Plane<'a> {
        let mut left = f64::INFINITY;
        let mut heights = vec![0.0_f64; grid.row_count];
        let mut sidesteps = vec![0.0_f64; grid.row_count];
        for (slot, x) in grid.slots.iter().zip(columns) {
            left = left.min(x - slot.size.width / 2.0);
            heights[slot.rank] = heights[slot.rank].max(slot.size.height).max(slot.beside.height);
            for &lower in &slot.below {
                sidesteps[slot.rank] = sidesteps[slot.rank].max((columns[lower] - x).abs());
            }
        }
        let mut tops = vec![0.0];
        for rank in 0..grid.row_count {
            let gap = MOST_ROW_GAP.min(LEAST_ROW_GAP + GAP_PER_SIDESTEP * sidesteps[rank]);
            tops.push(tops[rank] + heights[rank] + gap);
        }
        let columns = columns.iter().map(|x| x - left).collect();
        Plane { grid, columns, tops, heights, sides: Vec::new() }
    }

    /// The top of something of this height that is centred in the slot's row.
    fn top_for(&self, slot: usize, height: f64) -> f64 {
        let rank = self.grid.slots[slot].rank;
        self.tops[rank] + (self.heights[rank] - height) / 2.0
    }

    fn corner(&self, node: usize) -> Point {
        let size = self.grid.slots[node].size;
        Point { x: self.columns[node] - size.width / 2.0, y: self.top_for(node, size.height) }
    }

    /// At the source, and at the target.
    fn ports_of(&self, path: &[usize], kind: usize) -> [Port; 2] {
        let port = |node: usize, neighbour: usize, is_target: bool| {
            let is_below = self.grid.slots[neighbour].rank > self.grid.slots[node].rank;
            Port { node, is_below, neighbour, is_target, kind }
        };
        [port(path[0], path[1], false), port(path[path.len() - 1], path[path.len() - 2], true)]
    }

    fn place_ports(&mut self, links: &[Link]) {
        let nodes = self.grid.slots.iter().filter(|slot| !slot.is_bend).count();
        let mut sides = vec![Vec::new(); 2 * nodes];
        for (link, path) in links.iter().zip(&self.grid.paths).filter(|(_, path)| path.len() > 1) {
            for port in self.ports_of(path, link.kind) {
                if !sides[port.side()].contains(&port) {
                    sides[port.side()].push(port);
                }
            }
        }
        self.sides = sides.iter().map(|side| self.spread(side)).collect();
    }

    /// Puts each port of one side as near to where its edge goes as the others allow.
    fn spread(&self, side: &[Port]) -> Vec<(Port, f64)> {
        let Some(&Port { node, .. }) = side.first() else { return Vec::new() };
        // Edges between the same two nodes stay in the order of their links at both ends, and so do not cross.
        let mut order: Vec<usize> = (0..side.len()).collect();
        sort(&mut order, &|port| self.columns[side[port].neighbour]);
        let centre = self.columns[node];
        let width = self.grid.slots[node].size.width;
        let gap = PORT_GAP.min(width / (side.len() + 1) as f64);
        let mut least = centre - width / 2.0 + gap;
        let mut placed = Vec::new();
        for port in order.into_iter().map(|port| side[port]) {
            let other = self.columns[port.neighbour];
            let wanted = if self.grid.slots[port.neighbour].is_bend { other } else { (centre + other) / 2.0 };
            let most = centre + width / 2.0 - gap * (side.len() - placed.len()) as f64;
            let x = wanted.max(least).min(most);
            placed.push((port, x));
            least = x + gap;
        }
        placed
    }

    fn along(&self, path: &[usize], link: &Link) -> Curve {
        let [source, target] = self.ports_of(path, link.kind);
        let mut points = self.out_of(source).to_vec();
        for &bend in &path[1..path.len() - 1] {
            let rank = self.grid.slots[bend].rank;
            let top = self.tops[rank];
            let bottom = top + self.heights[rank];
            let ends = if source.is_below { [top, bottom] } else { [bottom, top] };
            points.extend(ends.map(|y| Point { x: self.columns[bend], y }));
        }
        points.extend(self.out_of(target).into_iter().rev());
        let carrier = labelled(path);
        let y = self.top_for(carrier, link.label.unwrap_or_default().height);
        Curve { points, label: Point { x: self.columns[carrier] + LABEL_GAP, y } }
    }

    /// From a port to the border of its row, and a stem beyond it.
    fn out_of(&self, port: Port) -> [Point; 2] {
        let slot = &self.grid.slots[port.node];
        let top = self.corner(port.node).y;
        let ends = match port.is_below {
            true => [top + slot.size.height, self.tops[slot.rank] + self.heights[slot.rank] + STEM],
            false => [top, self.tops[slot.rank] - STEM],
        };
        let placed = self.sides[port.side()].iter().find(|(other, _)| *other == port);
        let &(_, x) = placed.expect("the ports of every edge are placed");
        ends.map(|y| Point { x, y })
    }

    /// A loop on the right of a node, around the earlier ones, which take up `used`.
    fn around(&self, node: usize, label: Option<Size>, used: &mut f64) -> Curve {
        let size = self.grid.slots[node].size;
        let corner = self.corner(node);
        *used += LOOP_WIDTH;
        let near = corner.x + size.width;
        let far = near + *used;
        let top = corner.y + size.height * 0.2;
        let bottom = corner.y + size.height * 0.8;
        let points = [(near, top), (far, top), (far, bottom), (near, bottom)].map(|(x, y)| Point { x, y });
        if let Some(label) = label {
            *used += LABEL_GAP + label.width;
        }
        let y = self.top_for(node, label.unwrap_or_default().height);
        Curve { points: points.to_vec(), label: Point { x: far + LABEL_GAP, y } }
    }
}
