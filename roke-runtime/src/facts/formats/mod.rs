//! Splitting text into rows of fields, in each format.

pub mod csv;
pub mod json;
mod marks;
mod plain;
pub mod rsf;
pub mod souffle;
mod split;
pub mod tsv;
