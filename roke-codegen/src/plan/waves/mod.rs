//! The plan of a group that is solved term by term.

pub mod additions;
mod factors;
pub mod hubs;
pub mod precondition;
pub mod pushes;
mod split;
pub mod terms;
mod transitive;
mod vacant;
