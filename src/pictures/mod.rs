//! The pictures that `roke explain` draws.

mod equations;
mod information_flow;
mod routes;

pub use equations::equations;
pub use information_flow::information_flow;
use roke_codegen::internal::{Influence, Plan};

fn influences(plan: &Plan) -> impl Iterator<Item = &Influence> {
    plan.groups.iter().flat_map(|group| &group.written_influence)
}
