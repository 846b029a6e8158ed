//! `metadata.csv`, which describes folders and images.

mod date;
mod description;
mod rows;

pub use description::Description;
pub(crate) use description::described;

use crate::source::{Folder, names};
use description::Kind;
use iiif_builder::{Finding, Rule, quoted};
use rows::Faults;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use unicode_normalization::UnicodeNormalization;

/// Finding the nearest name takes a pass over all names.
const MOST_SUGGESTIONS: usize = 50;

/// The descriptions, by the [`route`](crate::source::Entry::route) of what they describe.
#[derive(Default)]
pub struct Table(HashMap<String, Description>);

impl Table {
    /// Reads what it can, which is nothing if the rows cannot be told apart.
    pub fn read(bytes: &[u8], top: &Folder) -> (Self, Vec<Finding>) {
        let (text, mut faults) = (rows::decode(bytes), Faults::default());
        let table = rows::split(&text, &mut faults).map(|sheet| {
            let (mut table, mut targets) = (Self::default(), Targets::of(top));
            let columns = description::columns(&sheet, &mut faults);
            for row in &sheet.rows {
                let path = row.cell(sheet.path_column);
                let Some((route, kind)) = targets.find(path) else {
                    let (message, help) = targets.explain_miss(path);
                    faults.add(Rule::ImportDropped, row, sheet.path_column, message, &help);
                    continue;
                };
                match table.0.entry(route.to_owned()) {
                    Entry::Vacant(entry) => _ = entry.insert(Description::of(row, &columns, kind, &mut faults)),
                    Entry::Occupied(_) => {
                        let message = format!("an earlier row describes {} already", quoted(path));
                        faults.add(Rule::ImportDropped, row, sheet.path_column, message, "join the two rows");
                    }
                }
            }
            table
        });
        (table.unwrap_or_default(), faults.located_in(&text))
    }

    pub fn get(&self, route: &str) -> Option<&Description> {
        self.0.get(route)
    }
}

/// All that a row can describe.
struct Targets<'a> {
    all: Vec<(&'a str, Kind)>,
    /// Positions in `all`, by the exact path and by the path in lower case.
    exact: HashMap<String, usize>,
    caseless: HashMap<String, usize>,
    misses: usize,
}

impl<'a> Targets<'a> {
    fn of(top: &'a Folder) -> Self {
        let mut all = vec![("", Kind::Collection)];
        all.extend(top.images.iter().map(|image| (&*image.entry.route, Kind::Manifest)));
        let mut waiting = Vec::from_iter(&top.folders);
        while let Some(folder) = waiting.pop() {
            all.push((&folder.entry.route, if folder.images.is_empty() { Kind::Collection } else { Kind::Manifest }));
            all.extend(folder.images.iter().map(|image| (&*image.entry.route, Kind::Canvas)));
            waiting.extend(&folder.folders);
        }
        let keys = || all.iter().enumerate().rev().map(|(index, (route, _))| (key(route), index));
        let (exact, caseless) = (keys().collect(), keys().map(|(key, index)| (key.to_lowercase(), index)).collect());
        Self { all, exact, caseless, misses: 0 }
    }

    fn find(&self, path: &str) -> Option<(&'a str, Kind)> {
        let key = key(path);
        let index = self.exact.get(&key).or_else(|| self.caseless.get(&key.to_lowercase()));
        index.filter(|_| !path.is_empty()).map(|&index| self.all[index])
    }

    /// The message and the help for a path that was not found.
    fn explain_miss(&mut self, path: &str) -> (String, String) {
        if path.is_empty() {
            return (
                "this row has no path".into(),
                "name a folder or an image, or write `.` for the whole site".into(),
            );
        }
        self.misses += 1;
        let help = match (self.misses <= MOST_SUGGESTIONS).then(|| self.nearest(&key(path))).flatten() {
            Some(route) => format!("the nearest name is {}", quoted(route)),
            None => "write its path from the folder that this table is in".to_owned(),
        };
        (format!("{} is no image, and no folder with images", quoted(path)), help)
    }

    /// A path that lacks only its folder or its extension is nearer than any misspelling.
    fn nearest(&self, key: &str) -> Option<&'a str> {
        let key = key[..key.floor_char_boundary(300)].to_lowercase();
        let distance = |route: &&str| {
            let route = route.to_lowercase();
            let name = route.rsplit('/').next().unwrap_or_default();
            let is_part =
                [names::stem(&route), name, names::stem(name)].contains(&&*key) || key.ends_with(&format!("/{route}"));
            (!is_part, strsim::osa_distance(&key, &route))
        };
        self.all[1..].iter().map(|(route, _)| *route).min_by_key(distance)
    }
}

/// A path with either slash, in one spelling.
fn key(path: &str) -> String {
    let names = path.split(['/', '\\']).map(str::trim).filter(|name| !matches!(*name, "" | "."));
    Vec::from_iter(names).join("/").nfc().collect()
}
