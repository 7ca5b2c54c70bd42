//! Where the nodes and edges of a picture go, as the layout-rs crate places them.

use crate::pictures::Picture;
use crate::terminal::Failure;
use layout::core::base::Orientation::{LeftToRight, TopToBottom};
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

/// Each rank that an edge passes costs the layout a node of its own.
const MOST_BENDS: usize = 6000;
/// Past this many nodes and bends, crossings are not reduced.
const MOST_POINTS_OPTIMISED: usize = 400;

#[derive(Default)]
pub struct Layout {
    /// The top left corner of each node.
    pub corners: Vec<Point>,
    pub curves: Vec<Curve>,
    pub labels: Vec<(Point, String)>,
    /// The bottom right corner of the whole.
    pub extent: (f64, f64),
}

pub struct Curve {
    pub edge: usize,
    /// An SVG path.
    pub path: String,
    /// The arrow is at the path's start.
    pub is_reversed: bool,
}

pub fn lay_out(picture: &Picture, sizes: &[(f64, f64)]) -> Result<Layout, Failure> {
    let mut layout = Layout::default();
    if sizes.is_empty() {
        return Ok(layout);
    }
    let mut graph = VisualGraph::new(TopToBottom);
    let boxed = |&(width, height): &(f64, f64)| {
        Element::create(ShapeKind::new_box(""), StyleAttr::simple(), LeftToRight, Point::new(width, height))
    };
    let handles: Vec<_> = sizes.iter().map(|size| graph.add_node(boxed(size))).collect();
    let (order, bends) = in_search_order(picture);
    if bends > MOST_BENDS {
        return Err("the graph is too large to draw: too many of its edges are long\ndraw a part with `--around NODE`, or write a .dot file".into());
    }
    for number in order {
        let edge = &picture.edges[number];
        let mut arrow = Arrow::simple_with_properties(&edge.label, number.to_string());
        // The layout takes a character to be as wide as the font's size.
        arrow.look.font_size = 8;
        graph.add_edge(arrow, handles[edge.from], handles[edge.to]);
    }
    graph.do_it(false, sizes.len() + bends > MOST_POINTS_OPTIMISED, false, &mut layout);
    Ok(layout)
}

/// The edges, those that close a loop last, since the layout turns those round; and about how many
/// ranks they pass in all.
fn in_search_order(picture: &Picture) -> (Vec<usize>, usize) {
    let (count, edges) = (picture.nodes.len(), &picture.edges);
    let leaving = |node: usize| edges.iter().filter(move |edge| edge.from == node).map(|edge| edge.to);
    let sources = (0..count).filter(|&node| edges.iter().all(|edge| edge.to != node));
    let (mut seen, mut postorder) = (vec![false; count], Vec::new());
    for root in sources.chain(0..count) {
        let mut path =
            if std::mem::replace(&mut seen[root], true) { Vec::new() } else { vec![(root, leaving(root))] };
        while let Some((node, successors)) = path.last_mut() {
            match successors.find(|&next| !std::mem::replace(&mut seen[next], true)) {
                Some(next) => path.push((next, leaving(next))),
                None => {
                    postorder.push(*node);
                    path.pop();
                }
            }
        }
    }
    let (mut finished, mut depth) = (vec![0; count], vec![0_usize; count]);
    postorder.iter().enumerate().for_each(|(position, &node)| finished[node] = position);
    for &node in postorder.iter().rev() {
        leaving(node)
            .filter(|&next| finished[next] < finished[node])
            .for_each(|next| depth[next] = depth[next].max(depth[node] + 1));
    }
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by_key(|&edge| finished[edges[edge].to] >= finished[edges[edge].from]);
    (order, edges.iter().map(|edge| depth[edge.from].abs_diff(depth[edge.to]).saturating_sub(1)).sum())
}

impl Layout {
    fn reach(&mut self, point: Point) {
        self.extent = (self.extent.0.max(point.x), self.extent.1.max(point.y));
    }
}

impl RenderBackend for Layout {
    fn draw_rect(
        &mut self,
        corner: Point,
        size: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
        self.reach(corner.add(size));
        self.corners.push(corner);
    }

    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        if !text.is_empty() {
            self.reach(centre.add(Point::new(4.0 * text.len() as f64, 0.0)));
            self.labels.push((centre, text.to_owned()));
        }
    }

    /// The first pair is a point and its control point; the later ones have the control point first.
    fn draw_arrow(
        &mut self,
        points: &[(Point, Point)],
        _: bool,
        heads: (bool, bool),
        _: &StyleAttr,
        edge: Option<String>,
        _: &str,
    ) {
        let mut path = String::new();
        for (position, (a, b)) in points.iter().enumerate() {
            self.reach(*b);
            let (first, second) = [("M", "C"), ("", "")].get(position).copied().unwrap_or(("S", ""));
            path += &format!("{first}{:.0},{:.0} {second}{:.0},{:.0} ", a.x, a.y, b.x, b.y);
        }
        self.curves.extend(edge.and_then(|edge| edge.parse().ok()).map(|edge| Curve {
            edge,
            path,
            is_reversed: heads.0,
        }));
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
