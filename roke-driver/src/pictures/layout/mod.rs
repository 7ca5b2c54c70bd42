//! Where the boxes and edges of a picture go, by the layered method of Sugiyama, Tagawa and Toda.
//!
//! Each connected part is given `ranks`, which make a `grid` of rows. Then `order` sorts each row,
//! `columns` spaces it, and `routes` leads the edges through. No step is much worse than linear in the
//! size of the grid, and none recurses. The layout-rs crate would not do: it follows every path, and had not
//! placed a C function of 115 blocks after ten minutes.

mod columns;
mod grid;
mod order;
mod plane;
mod ranks;
mod routes;

use super::sort::sort;
use crate::terminal::Failure;
use grid::Grid;
pub use plane::{Curve, Layout, Link, Point, Size};

/// The ranks that the edges of one part may pass in all.
const MOST_BENDS: usize = 400_000;
const GAP_BETWEEN_PARTS: f64 = 48.0;

/// A connected part, with its nodes numbered from 0.
#[derive(Default)]
struct Part {
    /// Their positions in the whole.
    nodes: Vec<usize>,
    edges: Vec<usize>,
    links: Vec<Link>,
}

pub fn lay_out(sizes: &[Size], links: &[Link]) -> Result<Layout, Failure> {
    let parts = connected_parts(sizes.len(), links);
    let mut layouts = Vec::new();
    for part in &parts {
        let sizes: Vec<Size> = part.nodes.iter().map(|&node| sizes[node]).collect();
        layouts.push(lay_out_connected(&sizes, &part.links)?);
    }
    let origins = on_shelves(&layouts.iter().map(|layout| layout.size).collect::<Vec<_>>());
    let mut whole = Layout {
        corners: vec![Point::default(); sizes.len()],
        curves: vec![Curve::default(); links.len()],
        size: Size::default(),
    };
    for ((part, layout), origin) in parts.iter().zip(layouts).zip(origins) {
        for (&node, corner) in part.nodes.iter().zip(layout.corners) {
            whole.corners[node] = corner + origin;
        }
        for (&edge, curve) in part.edges.iter().zip(layout.curves) {
            let points = curve.points.into_iter().map(|point| point + origin).collect();
            whole.curves[edge] = Curve { points, label: curve.label + origin };
        }
        whole.size.width = whole.size.width.max(origin.x + layout.size.width);
        whole.size.height = whole.size.height.max(origin.y + layout.size.height);
    }
    Ok(whole)
}

fn lay_out_connected(sizes: &[Size], links: &[Link]) -> Result<Layout, Failure> {
    let ranks = ranks::of(sizes.len(), links);
    let bends: usize = links.iter().map(|link| ranks[link.from].abs_diff(ranks[link.to])).sum();
    if bends > MOST_BENDS {
        return Err("the graph is too large to draw: too many of its edges are long\n\
                    draw a part with `--around NODE`, or write a .dot file"
            .into());
    }
    let grid = Grid::new(sizes, links, &ranks);
    let rows = order::rows(&grid);
    let columns = columns::of(&grid, &rows);
    Ok(routes::lay_out(&grid, links, &columns))
}

fn connected_parts(count: usize, links: &[Link]) -> Vec<Part> {
    let mut neighbours = vec![Vec::new(); count];
    for link in links {
        neighbours[link.from].push(link.to);
        neighbours[link.to].push(link.from);
    }
    let mut parts = Vec::new();
    let mut part_of = vec![0; count];
    let mut number_in_part = vec![0; count];
    for nodes in roke_spec::components(&neighbours) {
        for (number, &node) in nodes.iter().enumerate() {
            part_of[node] = parts.len();
            number_in_part[node] = number;
        }
        parts.push(Part { nodes, ..Part::default() });
    }
    for (edge, link) in links.iter().enumerate() {
        let part = &mut parts[part_of[link.from]];
        part.edges.push(edge);
        part.links.push(Link { from: number_in_part[link.from], to: number_in_part[link.to], ..*link });
    }
    parts
}

/// The top left corner of each part, on shelves that make the whole about as wide as it is high.
fn on_shelves(sizes: &[Size]) -> Vec<Point> {
    let area = |size: &Size| (size.width + GAP_BETWEEN_PARTS) * (size.height + GAP_BETWEEN_PARTS);
    let tallest = sizes.iter().map(|size| size.height).fold(0.0, f64::max);
    let shelf_width = 1.2 * sizes.iter().map(area).sum::<f64>().sqrt().max(tallest);
    let mut tallest_first: Vec<usize> = (0..sizes.len()).collect();
    sort(&mut tallest_first, &|part| -sizes[part].height);
    let mut origins = vec![Point::default(); sizes.len()];
    let mut next = Point::default();
    let mut bottom = 0.0_f64;
    for part in tallest_first {
        let size = sizes[part];
        if next.x > 0.0 && next.x + size.width > shelf_width {
            next = Point { x: 0.0, y: bottom + GAP_BETWEEN_PARTS };
        }
        origins[part] = next;
        bottom = bottom.max(next.y + size.height);
        next.x += size.width + GAP_BETWEEN_PARTS;
    }
    origins
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOX: Size = Size { width: 100.0, height: 40.0 };

    fn link(from: usize, to: usize) -> Link {
        Link { from, to, kind: 0, label: None }
    }

    /// Whether the point is in the box, grown by `margin`.
    fn is_inside(point: Point, corner: Point, size: Size, margin: f64) -> bool {
        (corner.x - margin..=corner.x + size.width + margin).contains(&point.x)
            && (corner.y - margin..=corner.y + size.height + margin).contains(&point.y)
    }

    #[test]
    fn boxes_lie_apart_and_edges_join_their_own_and_pass_through_none() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..200 {
            let count = random.usize(1..25);
            let size = |_| Size { width: random.u8(30..).into(), height: random.u8(25..90).into() };
            let sizes: Vec<Size> = (0..count).map(size).collect();
            let mut links = Vec::new();
            for _ in 0..random.usize(..3 * count) {
                let label = (random.u8(..9) == 0).then_some(BOX);
                links.push(Link {
                    kind: random.usize(..2),
                    label,
                    ..link(random.usize(..count), random.usize(..count))
                });
            }
            let Layout { corners, curves, size } = lay_out(&sizes, &links).ok().unwrap();
            for a in 0..count {
                let far = corners[a] + Point { x: sizes[a].width, y: sizes[a].height };
                assert!(is_inside(corners[a], Point::default(), size, 0.1));
                assert!(is_inside(far, Point::default(), size, 0.1));
                for b in (0..count).filter(|&b| b != a && corners[b].x >= corners[a].x) {
                    let is_level = corners[b].y < far.y && corners[a].y < corners[b].y + sizes[b].height;
                    assert!(!is_level || far.x < corners[b].x);
                }
            }
            for (link, Curve { points, .. }) in links.iter().zip(&curves) {
                assert!(is_inside(points[0], corners[link.from], sizes[link.from], 0.1));
                assert!(is_inside(points[points.len() - 1], corners[link.to], sizes[link.to], 0.1));
                // Each piece of a curve stays within the rectangle that its ends span.
                for piece in points.windows(2) {
                    for (corner, size) in corners.iter().zip(&sizes) {
                        let overlap = |a: f64, b: f64, start: f64, length: f64| {
                            a.max(b) > start + 0.1 && a.min(b) < start + length - 0.1
                        };
                        assert!(
                            !overlap(piece[0].x, piece[1].x, corner.x, size.width)
                                || !overlap(piece[0].y, piece[1].y, corner.y, size.height)
                        );
                    }
                }
            }
        }
    }

    /// A search along every path would never end.
    #[test]
    fn a_loop_of_many_branches_runs_down_the_page() {
        let mut links = vec![link(300, 0)];
        for top in (0..300).step_by(3) {
            links.extend([
                link(top, top + 1),
                link(top, top + 2),
                link(top + 1, top + 3),
                link(top + 2, top + 3),
            ]);
        }
        let layout = lay_out(&[BOX; 301], &links).ok().unwrap();
        assert!(links[1..].iter().all(|link| layout.corners[link.from].y < layout.corners[link.to].y));
        assert!(layout.size.width < 4.0 * BOX.width, "{}", layout.size.width);
    }

    #[test]
    fn the_edges_of_a_tree_do_not_cross() {
        let mut random = fastrand::Rng::with_seed(7);
        let links: Vec<Link> = (1..60).map(|node| link(node, random.usize(..node))).collect();
        let Layout { corners, .. } = lay_out(&[BOX; 60], &links).ok().unwrap();
        let rows = |link: &Link| (corners[link.from].y, corners[link.to].y);
        for a in &links {
            for b in links.iter().filter(|b| rows(b) == rows(a)) {
                assert!(corners[a.from].x >= corners[b.from].x || corners[a.to].x <= corners[b.to].x);
            }
        }
    }
}
