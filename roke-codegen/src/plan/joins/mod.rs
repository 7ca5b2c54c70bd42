//! Conditions on atoms, and the rules whose steps find every binding that satisfies them.

pub mod conditions;
mod fields;
pub mod links;
pub mod order;
mod price;
mod rivals;
pub mod rule;
pub mod shape;
mod spans;
pub mod steps;
pub mod term;
