//! Writing and serving Presentation 2.
#![cfg(feature = "v2")]

#[path = "../../../tests/support/corpus.rs"]
mod corpus;
mod proofs;
#[cfg(feature = "axum")]
mod serving;
mod writing;
