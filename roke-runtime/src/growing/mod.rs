//! The solver for monotone `>=` groups whose graph is found as they are solved.
//!
//! The plan cuts each right-hand side into terms. A change is pushed through each term that reads it,
//! and a term that only copies a value becomes an edge, which is kept. The method is that of
//! Pereira and Berlin's wave propagation: merge each cycle of copies, pass values along the edges in
//! topological order, then let what is new add edges.

mod arriving;
mod changes;
mod contributions;
mod cycles;
mod edges;
mod equation;
mod fans;
mod freeing;
mod gains;
mod group;
mod intake;
mod net;
mod numbering;
mod once;
mod out;
mod passing;
mod queue;
mod resting;
mod round_size;
mod rounds;
mod shared;
mod sieve;
mod states;
mod terms;
mod values;
mod view;
mod waves;

pub(crate) use contributions::Contributions;
pub use equation::{Equation, On};
pub use group::Group;
pub use net::Net;
pub use out::Out;
pub use resting::Resting;
pub use terms::IsNode;
pub use values::Lattice;
pub use view::View;
pub use waves::Started;
