//! Asks as a viewer would, and reads the JSON that comes back.

mod answers;
mod finding;
mod requests;
#[cfg(feature = "axum")]
mod routes;

use iiif_builder::text::{Line, Rect, TextPage};
use iiif_search::{Index, Query};
use serde_json::Value;

const BASE: &str = "https://example.org/book/search";
const CANVAS: &str = "https://example.org/book/canvas/";

/// Word `w` of line `l` has the box `100w,50l,90,40`.
fn page(text: &str) -> TextPage {
    let mut page = TextPage::new((5000, 5000).into());
    for (line, row) in text.lines().zip(0..) {
        page.push(Line::from_words(
            line.split(' ').zip(0..).map(|(word, at)| (word, Rect::new(at * 100, row * 50, 90, 40))),
        ));
    }
    page
}

fn index(pages: &[&str]) -> Index {
    Index::new(pages.iter().zip(1..).map(|(text, number)| (format!("{CANVAS}{number}"), page(text))))
}

fn query(path: &str) -> Query {
    Query::parse(format!("{BASE}{path}")).unwrap()
}

fn json(answer: iiif_search::Answer) -> Value {
    serde_json::from_str(answer.json()).unwrap()
}

fn ask(index: &Index, path: &str) -> Value {
    json(index.answer(&query(path)).unwrap())
}

/// The value of `key` in each item of a list.
fn column<'v>(list: &'v Value, key: &str) -> Vec<&'v str> {
    list.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap()).collect()
}
