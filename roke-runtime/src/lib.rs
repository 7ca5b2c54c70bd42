//! What the solvers that Roke generates link: atoms, sets, lattices, the workset and fact files.
//!
//! A program meets this crate through [`include_solver!`] and through the types that a solver
//! takes and returns. It implements [`Lattice`] to give a spec a lattice written in Rust.

#![deny(unsafe_code)]

mod atom;
mod buckets;
mod datum;
mod error;
mod fact;
mod facts;
mod findings;
mod growing;
mod heap;
mod inverse;
mod key;
mod lattice;
pub mod laws;
mod made_values;
mod maker;
mod message;
mod names;
mod nodes;
mod numbers;
mod options;
mod order;
mod output;
mod parallel;
mod prefetch;
mod relation;
mod rows;
mod set;
mod solve;
mod spelling;
mod table;
mod term;
mod thresholds;
mod updating;
mod view;
mod vocabulary;

pub use atom::Atom;
pub use error::{Error, ErrorKind};
pub use facts::{Dialect, LoadOptions};
pub use findings::{Finding, Note, Place, Severity};
pub use key::Key;
pub use lattice::{Cost, Flat, Interval, Lattice, Map};
pub use made_values::MadeValues;
pub use options::Options;
pub use order::Element;
pub use rows::{Keys, WideView};
pub use set::Set;
pub use term::{Name, Term, TermType};
pub use updating::Change;
pub use view::View;

/// Declares a module that holds a solver which `build.rs` generated.
///
/// `include_solver!("live")` declares `pub mod live`, from the spec `live.rk`.
#[macro_export]
macro_rules! include_solver {
    ($name:literal) => {
        include!(concat!(env!("OUT_DIR"), "/roke/", $name, ".rs"));
    };
}

/// Has a run free each of these stores.
#[doc(hidden)]
#[macro_export]
macro_rules! __roke_free {
    ($run:ident, $($store:expr),*) => {
        $($run.free(&mut $store);)*
    };
}

/// What only generated code and Roke's own tools use. It may change in any release.
#[doc(hidden)]
pub mod generated {
    pub use crate::__roke_free as free;
    pub use crate::datum::Datum;
    pub use crate::fact::{Fact, Step};
    pub use crate::facts::{Direction, Input, LiveLines, Part, RawFacts, Role, Schema, Sealed, Shape};
    pub use crate::heap::{Heap, keep_thread_warm, keep_warm};
    pub use crate::lattice::{Finite, INFINITY};
    pub use crate::maker::Maker as _;
    pub use crate::names::Names;
    pub use crate::nodes::Nodes;
    pub use crate::order::{
        Atoms, BuiltIn, Dual, Extern, Ints, Kind, MapOf, Order, Pairs, Plain, Powerset, component,
    };
    pub use crate::output::Output;
    pub use crate::parallel::{map_in_parallel, stream_in_parallel};
    pub use crate::relation::{Relation, Row};
    pub use crate::set::{Held, IntoEdited, Members};
    pub use crate::solve::{
        Account, Equations, Event, Faults, Flow, Group, Interest, Method, Mode, Observer, Plan, Run, Unknown,
        Update, Wake,
    };
    pub use crate::table::{Late, Table};
    pub use crate::view::Analysis;
    pub use crate::{Atom, Error, Flat, Interval, Key, Lattice, LoadOptions, Map, Options, Set, View};

    pub mod bits {
        pub use crate::solve::bits::*;
    }

    pub mod findings {
        pub use crate::findings::*;
    }

    pub mod growing {
        pub use crate::growing::*;
    }

    pub mod made {
        pub use crate::facts::read_value;
        pub use crate::key::Identity;
        pub use crate::maker::Maker;
        pub use crate::names::{Automaton, IfNew, Made, Meaning};
        pub use crate::order::Defined;
        pub use crate::term::{Field, Tree};
        pub use crate::vocabulary::{Constructor, Listed, Sort, Vocabulary};
    }

    pub mod numbers {
        pub use crate::numbers::*;
    }

    pub mod rows {
        pub use crate::rows::*;
        pub use crate::solve::{Due, Header, ListedGroup as Group, ListedUnknown as Unknown};
    }

    pub mod threads {
        pub use crate::solve::together::*;
    }

    pub mod updating {
        pub use crate::updating::*;
    }

    /// This crate's `src` folder.
    #[cfg(feature = "source")]
    pub static SOURCE: include_dir::Dir = include_dir::include_dir!("$CARGO_MANIFEST_DIR/src");
}
