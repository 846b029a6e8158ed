//! Reads Change Discovery documents, one to a line, and prints each again, or its errors as a JSON string.
//! `scripts/check-specifications` gives it the specification's examples.

use iiif_builder::Value;
use iiif_builder::discovery::{OrderedCollection, OrderedCollectionPage};

fn main() -> std::io::Result<()> {
    for line in std::io::stdin().lines() {
        let line = line?;
        let is_top = serde_json::from_str::<Value>(&line).is_ok_and(|json| json["type"] == "OrderedCollection");
        let written = match is_top {
            true => OrderedCollection::from_json(line).map(|collection| collection.to_json()),
            false => OrderedCollectionPage::from_json(line).map(|page| page.to_json()),
        };
        println!("{}", written.unwrap_or_else(|error| Value::from(error.to_string()).to_string()));
    }
    Ok(())
}
