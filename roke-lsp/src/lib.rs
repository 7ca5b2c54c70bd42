//! The language server behind `roke lsp`.
//!
//! Diagnostics, inferred types and influence come from the compiler, which needs a whole spec. All that is
//! about names comes from a file's `outline`, which any text has.
//!
//! Messages are lsp-server's. Their parameters are plain JSON, since the few that are used here do not
//! pay for the time that typed ones take to build.
//!
//! This crate is internal to Roke: its items may change in any release.

mod built_ins;
mod client;
mod comments;
mod completion;
mod diagnostics;
mod formatting;
mod hover;
mod lines;
mod navigation;
mod outline;
mod project;
mod rename;
mod server;
mod shipped;
mod texts;
mod transport;
mod uri;
mod workspace;

pub use server::{Ending, Options, serve};
