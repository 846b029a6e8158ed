//! The examples, and the Cookbook's recipes against the published files.

mod builder;
mod catalogue;
mod difference;
mod normalise;
mod programs;
mod published;
mod slips;

use iiif_builder::{Built, TopLevel};
use serde_json::Value;

/// What an example writes for a document: the JSON on standard output, and the text on standard error.
fn printed(built: &Built<impl TopLevel>) -> (Value, String) {
    let (mut out, mut err) = (Vec::new(), Vec::new());
    iiif_examples::print(built, &mut out, &mut err).expect("a vector takes any bytes");
    (serde_json::from_slice(&out).expect("the output is JSON"), String::from_utf8(err).expect("warnings are text"))
}
