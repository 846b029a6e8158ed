//! What compiles, what does not, and what the compiler says.

#[path = "../support/corpus.rs"]
mod corpus;
mod documents;
mod optional;
mod outside;
mod pasted;
mod recipes;
mod repetition;
mod scratch;
mod values;

/// After changing a message, run with `TRYBUILD=overwrite` and read the `.stderr` files as a user would.
#[test]
fn each_mistake_gets_its_diagnostic() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
