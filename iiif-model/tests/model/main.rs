//! The reader and the rules, through the public API and without the corpus.

mod catalogue;
mod circles;
mod encodings;
mod external_pages;
mod fixes;
mod fixture;
mod layers;
mod legal;
mod limits;
mod repairs;
mod rules;
mod traversal;
mod types;
