//! End-to-end tests, in one binary so that they link once.

mod analyses;
mod browser;
mod commands;
mod conformance;
mod diagnostics;
mod dialects;
mod docs;
mod each;
mod embedding;
mod facts;
mod import;
mod libraries;
mod limits;
mod lints;
mod llvm;
mod looking;
mod numbers;
mod plans;
mod random;
mod reports;
mod results;
mod solving;
mod support;
mod surroundings;
mod thresholds;
mod why;
