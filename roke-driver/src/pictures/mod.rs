//! Every picture that Roke draws, for Graphviz or as a page of its own.
//!
//! `flow`, `equations` and `tasks` each make a `picture`. `file` has `dot` or `page` render it, and the
//! page has `layout` place it.

mod dot;
#[cfg(feature = "explain")]
mod equations;
mod file;
mod flow;
mod flow_edges;
mod layout;
mod neighbourhood;
mod page;
mod picture;
mod sort;
#[cfg(feature = "explain")]
mod tasks;

#[cfg(feature = "explain")]
pub use equations::{Influence, draw_equations};
pub use file::admit;
pub(crate) use flow::FlowGraph;
#[cfg(feature = "explain")]
pub use tasks::TaskGraph;
