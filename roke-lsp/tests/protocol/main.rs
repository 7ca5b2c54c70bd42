//! The server as a client sees it.

mod completion;
mod diagnostics;
mod editor;
mod hover;
mod names;
mod robustness;
