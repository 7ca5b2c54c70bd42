//! A checked Roke specification as plain data, and what its expressions mean.
//!
//! This crate is internal to Roke: its items may change in any release.

// nanoserde's derive spells `?` out for optional fields.
#![cfg_attr(feature = "json", allow(clippy::question_mark))]

/// Declares plain data that can travel as JSON.
macro_rules! data {
    ($($item:item)*) => {$(
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "json", derive(nanoserde::SerJson, nanoserde::DeJson))]
        $item
    )*};
}

/// Declares small plain data that is copied and ordered.
macro_rules! tags {
    ($($item:item)*) => { data! { $(#[derive(Copy, PartialOrd, Ord)] $item)* } };
}

mod arithmetic;
mod entries;
mod eval;
mod expr;
mod graph;
mod items;
mod roles;
mod rows;
mod show;
mod stack;
mod types;
mod value;

pub use entries::Entries;
pub use eval::{Bindings, Equations, Evaluator, Fault, Key};
pub use expr::{Arithmetic, Bound, Comparison, Expr, Generator, Op, Pattern, Slot, Whole};
pub use graph::components;
pub use items::*;
pub use roles::Role;
pub use rows::Fitting;
pub use stack::on_large_stack;
pub use types::{Finite, Type, Universe};
pub use value::{AtomSet, INFINITY, Value};

/// This crate's `src` folder.
#[cfg(feature = "source")]
pub static SOURCE: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
