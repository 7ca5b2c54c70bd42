//! The workset solver: Algorithm 5.3.1 of Fiskio-Lasseter's dissertation, with ranks.
//!
//! A *task* is one equation at one node. Generated code says how to evaluate a task and which tasks
//! a change reaches; this module chooses the order.

pub mod bits;
mod dirty;
mod due;
mod faults;
mod flow;
mod group;
mod iterate;
mod listed;
mod observe;
mod once;
mod parts;
mod rank;
mod restated;
mod rounds;
mod run;
mod sweeps;
mod tasks;
pub mod together;
mod unknown;
mod widening;
mod workset;
mod wto;

pub(crate) use dirty::Dirty;
pub use due::{Due, Header};
pub use faults::Faults;
pub use flow::Flow;
pub use group::{Equations, Group, Method, Mode, Plan, Update, Wake};
pub use listed::ListedGroup;
pub use observe::{Account, Event, Interest, Observer};
pub(crate) use rank::{Ranking, Successors, by_components};
pub use run::Run;
pub(crate) use run::{Accountant, Meter};
pub(crate) use tasks::Graph;
pub use unknown::{ListedUnknown, Unknown};
