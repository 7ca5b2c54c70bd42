//! The workset solver: Algorithm 5.3.1 of Fiskio-Lasseter's dissertation, with ranks.
//!
//! A *task* is one equation at one node. Generated code says how to evaluate a task and which tasks
//! a change reaches; this module chooses the order.

mod dirty;
mod faults;
mod flow;
mod group;
mod live;
mod observe;
mod parts;
mod rank;
mod rounds;
mod run;
mod sweeps;
mod tasks;
mod unknown;
mod widening;
mod workset;
mod wto;

pub use faults::Faults;
pub(crate) use faults::remainder;
pub use flow::Flow;
pub use group::{Equations, Group, Method, Mode, Plan, Update, Wake};
pub use observe::{Event, Interest, Observer};
pub use run::Run;
pub use unknown::Unknown;
