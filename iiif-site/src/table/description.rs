//! What one row says.

use super::date::{self, Date};
use super::rows::{Faults, Row, Sheet};
use iiif_builder::{
    Behavior, CanvasBuilder, CollectionBuilder, DateTime, LanguageTag, ManifestBuilder, Rights, Rule, ViewingDirection,
    quoted,
};
use std::collections::HashMap;

/// Plain text in any number of languages.
type Text = Vec<(LanguageTag, String)>;

/// What a row describes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Collection,
    Manifest,
    Canvas,
}

#[derive(Default)]
pub struct Description {
    pub label: Text,
    pub summary: Text,
    pub attribution: Text,
    pub rights: Option<Rights>,
    pub date: Option<DateTime>,
    pub behavior: Vec<Behavior>,
    pub direction: Option<ViewingDirection>,
    pub metadata: Vec<(String, Text)>,
}

/// Adds an optional description to a builder. The three builders share no trait.
macro_rules! described {
    ($builder:expr, $description:expr) => {{
        let mut builder = $builder;
        if let Some(description) = $description {
            let given = |text: &Vec<_>| Some(text.clone()).filter(|text| !text.is_empty());
            builder = builder
                .label(given(&description.label))
                .summary(given(&description.summary))
                .required_statement(("en", "Attribution"), given(&description.attribution))
                .metadata_entries(description.metadata.clone());
            builder = description.rights.iter().cloned().fold(builder, |builder, rights| builder.rights(rights));
            builder = description.date.iter().cloned().fold(builder, |builder, date| builder.nav_date(date));
            builder = description.behavior.iter().cloned().fold(builder, |builder, hint| builder.behavior(hint));
        }
        builder
    }};
}
pub(crate) use described;

pub struct Column {
    /// As the header has it, without the language.
    name: String,
    /// The same in lower case.
    key: String,
    language: LanguageTag,
}

pub fn columns(sheet: &Sheet, faults: &mut Faults) -> Vec<Column> {
    let column = |(index, header): (usize, &str)| {
        let (name, language) = match header.rsplit_once('@').map(|(name, code)| (name.trim(), code.trim())) {
            None => (header, LanguageTag::NONE),
            Some((name, code)) => match LanguageTag::from_catalogue(code) {
                Ok(language) => (name, language),
                Err(_) => {
                    let message = format!("{} is no language, so this column is plain metadata", quoted(code));
                    faults.add(
                        Rule::ImportGuessed,
                        &sheet.header,
                        index,
                        message,
                        "write a code after the @, as in `label@fr`",
                    );
                    (header, LanguageTag::NONE)
                }
            },
        };
        Column { name: name.to_owned(), key: name.to_lowercase(), language }
    };
    sheet.header.cells().enumerate().map(column).collect()
}

impl Description {
    pub fn of(row: &Row, columns: &[Column], kind: Kind, faults: &mut Faults) -> Self {
        let (mut description, mut entries) = (Self::default(), HashMap::new());
        for (index, cell) in row.cells().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let mut report = |message, help: &str| faults.add(Rule::ImportDropped, row, index, message, help);
            let Some(column) = columns.get(index).filter(|column| !column.name.is_empty()) else {
                let help = "name the column, or put quotation marks around a cell that holds the delimiter";
                report(format!("{} stands in a column that has no name", quoted(cell)), help);
                continue;
            };
            let text = (column.language.clone(), cell.to_owned());
            let shown_as = match &*column.key {
                "path" => None,
                "label" | "summary" | "attribution" => {
                    description.text_mut(&column.key).push(text);
                    continue;
                }
                "behavior" | "behaviour" => {
                    description.add_behavior(cell, kind, report);
                    None
                }
                "rights" => match Rights::from_page(cell) {
                    Ok(rights) => {
                        description.rights.get_or_insert(rights);
                        None
                    }
                    Err(_) => {
                        let what = "is not the address of a licence or rights statement, and is shown as metadata";
                        report(
                            format!("{} {what}", quoted(cell)),
                            "write one such as https://creativecommons.org/licenses/by/4.0/",
                        );
                        Some("Rights")
                    }
                },
                // Viewers do not show `navDate`.
                "date" => {
                    match date::read(cell) {
                        Date::Known(date) => _ = description.date.get_or_insert(date),
                        Date::Words => {}
                        Date::Doubtful => report(
                            format!("{} names no day for certain, so it is shown but gives no `navDate`", quoted(cell)),
                            "write year, month and day, as in 1887-03-09",
                        ),
                    }
                    Some("Date")
                }
                _ => Some(&*column.name),
            };
            if let Some(label) = shown_as {
                let position = *entries.entry(&column.key).or_insert_with(|| {
                    description.metadata.push((label.to_owned(), Text::new()));
                    description.metadata.len() - 1
                });
                description.metadata[position].1.push(text);
            }
        }
        description
    }

    fn text_mut(&mut self, key: &str) -> &mut Text {
        match key {
            "label" => &mut self.label,
            "summary" => &mut self.summary,
            _ => &mut self.attribution,
        }
    }

    fn add_behavior(&mut self, cell: &str, kind: Kind, mut report: impl FnMut(String, &str)) {
        let cell = cell.to_lowercase();
        for word in cell.split(|c: char| c.is_whitespace() || ",;|".contains(c)).filter(|word| !word.is_empty()) {
            let is_direction = ["left-to-right", "right-to-left", "top-to-bottom", "bottom-to-top"].contains(&word);
            if is_direction && kind != Kind::Canvas {
                self.direction = Some(word.into());
            } else if !self.behavior.contains(&word.into()) {
                self.behavior.push(word.into());
                if let Some((message, help)) = objection(&self.behavior, kind) {
                    self.behavior.pop();
                    report(message, &help);
                }
            }
        }
    }
}

/// What the rules say against these behaviors on such a resource, which would otherwise cost the whole document.
fn objection(behavior: &[Behavior], kind: Kind) -> Option<(String, String)> {
    const ID: &str = "https://example.org/iiif";
    let on = |wanted| behavior.iter().filter(move |_| kind == wanted).cloned();
    let warnings = if kind == Kind::Collection {
        let collection = on(kind).fold(CollectionBuilder::new(ID, "-"), CollectionBuilder::behavior);
        collection.member(ManifestBuilder::new(format!("{ID}/1"), "-")).build().map(|built| built.warnings().to_vec())
    } else {
        let canvas = on(Kind::Canvas).fold(CanvasBuilder::new(1, 1), CanvasBuilder::behavior);
        let manifest = on(Kind::Manifest).fold(ManifestBuilder::new(ID, "-"), ManifestBuilder::behavior);
        manifest.canvas(canvas).build().map(|built| built.warnings().to_vec())
    };
    let findings = warnings.unwrap_or_else(|error| [error.errors(), error.warnings()].concat());
    let finding = findings.iter().find(|finding| finding.pointer().contains("/behavior"))?;
    Some((finding.message().to_owned(), finding.help().to_owned()))
}
