//! The `Fixer`: what it writes, and what holds for any document.

#[allow(dead_code, reason = "each test program uses a part")]
#[path = "../../../tests/support/corpus.rs"]
mod corpus;
#[allow(dead_code, reason = "each test program uses a part")]
#[path = "../model/fixture.rs"]
mod fixture;

mod choosing;
mod layout;
mod limits;
mod properties;
mod published;
mod seeded;
mod values;
