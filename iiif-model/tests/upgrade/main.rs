//! From Presentation 2 to 3, through the `Reader`.

#[path = "../../../tests/support/corpus.rs"]
mod corpus;

mod annotations;
mod collections;
mod content;
mod description;
mod fixture;
mod limits;
mod mutations;
mod options;
mod published;
mod ranges;
mod sequences;
