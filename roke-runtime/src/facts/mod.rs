//! Facts: gathered from files or from a program, then sealed for solving.
//!
//! Imports go one way. `load` has `folder` find the files and `pieces` make text of them, with `decode`.
//! `formats` split that into fields for a `source`, which has `cells` give them meaning and adds them to `raw`.
//! Whatever is inferred and not stated by a file is in `guess`.

mod cells;
mod decode;
mod field;
mod folder;
mod formats;
mod guess;
mod live_lines;
mod load;
mod misfit;
mod numbers;
mod options;
mod pieces;
mod plain_lines;
mod raw;
mod records;
mod rows;
mod schema;
mod sealed;
mod source;
mod thresholds;
mod values;

pub use live_lines::LiveLines;
pub use options::{Dialect, LoadOptions};
pub use raw::RawFacts;
pub(crate) use rows::Rows;
pub use schema::{Input, Role, Schema, Shape};
pub use sealed::{Direction, Part, Sealed};
pub use values::read_value;
