//! Facts: gathered from files or from a program, then sealed for solving.

mod cells;
mod csv;
mod decode;
mod files;
mod header;
mod json;
mod plain;
mod raw;
mod rsf;
mod schema;
mod sealed;
mod source;
mod swapped;
mod tsv;

pub use files::LoadOptions;
pub use raw::{Fact, RawFacts, Step};
pub use schema::{Input, Role, Schema, Shape};
pub use sealed::{Direction, Part, Sealed};
