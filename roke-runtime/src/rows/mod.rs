//! Maps with several keys, and the indexes that joins go through.
//!
//! Generated code names these through the module, so that a spec's own type names never clash.

mod changing;
mod holders;
mod index;
mod list;
mod listing;
mod log;
mod node;
mod projection;
mod ranks;
mod spans;
mod table;
mod tuples;
mod wide_view;

pub(crate) use changing::Changing;
pub use holders::Holders;
pub(crate) use index::Columns;
pub use index::Slot::{Any, Given, Wanted};
pub use index::{Index, LateIndex, Slot};
pub(crate) use list::GrowingList;
pub use list::List;
pub use listing::Listing;
pub use log::Log;
pub use node::Node;
pub use projection::{Change, Projection};
pub use spans::Spans;
pub use table::Table;
pub use tuples::Tuples;
pub use wide_view::{Keys, WideView};

use crate::Atom;

/// The keys of an equation that has `N`.
#[inline]
pub fn keys<const N: usize>(atoms: &[Atom]) -> [Atom; N] {
    *atoms.first_chunk().expect("the plan knows how many keys each equation has")
}
