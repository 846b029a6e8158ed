//! Imports METS files that are written here, each with one thing to show.

mod contents;
mod description;
mod faults;
mod images;
mod volumes;

use iiif_builder::Rule;
use iiif_import::mets::{Imported, Importer};
use serde_json::Value;

const ID: &str = "https://example.org/book";

fn mets(body: &str) -> String {
    format!(
        "<m:mets xmlns:m='http://www.loc.gov/METS/' xmlns:x='http://www.w3.org/1999/xlink' LABEL='Book'>\n{body}\n</m:mets>"
    )
}

fn section(name: &str, id: &str, data: &str) -> String {
    format!("<m:{name} ID='{id}'><m:mdWrap><m:xmlData>{data}</m:xmlData></m:mdWrap></m:{name}>")
}

fn mods(id: &str, fields: &str) -> String {
    section("dmdSec", id, &format!("<mods xmlns='http://www.loc.gov/mods/v3'>{fields}</mods>"))
}

/// A group with one file. `attributes` are the file's.
fn group(usage: &str, id: &str, attributes: &str, address: &str) -> String {
    format!(
        "<m:fileGrp USE='{usage}'><m:file ID='{id}' {attributes}><m:FLocat x:href='{address}'/></m:file></m:fileGrp>"
    )
}

/// The files and the physical map of `count` pages, `P1` and so on, of 600 by 800 pixels.
fn pages(count: usize) -> String {
    let file =
        |n| group("DEFAULT", &format!("F{n}"), "WIDTH='600' HEIGHT='800'", &format!("https://example.org/{n}.jpg"));
    let div = |n| format!("<m:div ID='P{n}' TYPE='page'><m:fptr FILEID='F{n}'/></m:div>");
    let (files, divs) = (String::from_iter((1..=count).map(file)), String::from_iter((1..=count).map(div)));
    format!("<m:fileSec>{files}</m:fileSec><m:structMap TYPE='PHYSICAL'><m:div ID='P'>{divs}</m:div></m:structMap>")
}

fn logical(divs: &str) -> String {
    format!("<m:structMap TYPE='LOGICAL'>{divs}</m:structMap>")
}

/// `pairs` are written as in `L1>P1 L1>P2`. Each link stands on a line of its own.
fn links(pairs: &str) -> String {
    let link = |(from, to)| format!("\n<m:smLink x:from='{from}' x:to='{to}'/>");
    let links = pairs.split(' ').filter_map(|pair| pair.split_once('>')).map(link);
    format!("<m:structLink>{}</m:structLink>", String::from_iter(links))
}

fn import(body: &str) -> Imported {
    Importer::new(ID).import(mets(body)).unwrap()
}

fn json(imported: Imported) -> Value {
    serde_json::to_value(imported.build().unwrap()).unwrap()
}

fn findings(imported: &Imported) -> Vec<(Rule, usize)> {
    imported.findings().iter().map(|finding| (finding.rule(), finding.location().unwrap().line())).collect()
}

fn body_of(document: &Value, canvas: usize) -> &Value {
    &document["items"][canvas]["items"][0]["items"][0]["body"]
}
