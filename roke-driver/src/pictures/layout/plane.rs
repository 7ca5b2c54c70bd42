//! What a layout takes and gives, in pixels. `y` grows downward.

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[derive(Clone, Copy, Default)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

/// An edge.
#[derive(Clone, Copy)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub kind: usize,
    pub label: Option<Size>,
}

#[derive(Clone, Default)]
pub struct Curve {
    /// From the edge's source to its target. The curve is upright at each of them, but a loop has
    /// its two ends and the two far corners between them.
    pub points: Vec<Point>,
    /// The top left corner of the label, if there is one.
    pub label: Point,
}

pub struct Layout {
    /// The top left corner of each node.
    pub corners: Vec<Point>,
    /// One for each link.
    pub curves: Vec<Curve>,
    pub size: Size,
}

impl std::ops::Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point { x: self.x + other.x, y: self.y + other.y }
    }
}
