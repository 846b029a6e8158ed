//! One part of a split Collection should cost the same however many members the whole has.

mod race;

use iiif_builder::prelude::*;
use iiif_builder::split::Split;

fn member(index: usize) -> ManifestBuilder {
    let id = format!("https://example.org/book/{index:07}");
    let cover = ThumbnailBuilder::file(format!("{id}/cover.jpg"), MediaType::JPEG, 250, 330);
    ManifestBuilder::new(id, ("en", "Harbour log")).thumbnail(cover)
}

/// All that a handler does, apart from asking its database.
fn handle(number: usize, total: usize) -> usize {
    let split = Split::new(CollectionBuilder::new("https://example.org/books", ("en", "Books")), 100);
    let part = split.part(number, total).expect("the tree has this part");
    assert_eq!(part.positions(), total - 100..total);
    let built = part.build(part.positions().map(member)).expect("the part is valid");
    built.to_json().expect("it can be written").len()
}

fn main() {
    let [small, huge] = race::race(501, [&|| handle(20, 2_000), &|| handle(20_200, 2_000_000)]);
    println!("\n| The last 100 members | of 2,000 | of 2,000,000 | Ratio (target 1) |\n|---|--:|--:|--:|");
    println!("| build, check and write | {small:.3} ms | {huge:.3} ms | {:.2} |", huge / small);
}
