//! Reads the values of options.

use iiif_builder::{Fixer, Id, Rule, Url};
use std::path::PathBuf;

/// Parses as `Rule` does, whose error suggests a name, and lists the names for the shells to complete.
#[derive(Clone)]
pub struct RuleName;

impl clap::builder::TypedValueParser for RuleName {
    type Value = Rule;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<Rule, clap::Error> {
        (|name: &str| name.trim().parse::<Rule>()).parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = clap::builder::PossibleValue>>> {
        Some(Box::new(Rule::all().iter().map(|rule| rule.name().into())))
    }
}

pub fn parse_map(text: &str) -> Result<(String, PathBuf), String> {
    let (url, folder) =
        text.split_once('=').ok_or("write a URL and a folder, such as https://example.org/iiif=site")?;
    Ok((url.to_owned(), folder.into()))
}

pub fn parse_rebase(text: &str) -> Result<(String, String), String> {
    // Either address may have a `=` of its own, in a query.
    let middle = ["=http://", "=https://"].iter().filter_map(|start_of_new| text.find(start_of_new)).min();
    let Some(middle @ 1..) = middle else {
        return Err("write two http(s) addresses, such as https://example.org/v2/=https://example.org/v3/".into());
    };
    let (old, new) = (&text[..middle], &text[middle + 1..]);
    new.parse::<Id>().map_err(|error| error.to_string())?;
    Ok((old.to_owned(), new.to_owned()))
}

pub fn parse_base(text: &str) -> Result<Url, String> {
    let _ = Fixer::new().base(text).map_err(|error| error.to_string())?;
    text.parse::<Url>().map_err(|error| error.to_string())
}
