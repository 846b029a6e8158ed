//! `iiif.toml`. It may come with a stranger's repository, so it cannot reach the network or files outside its folder.

use crate::args::{Batch, Network};
use crate::globs::Globs;
use crate::paths::{self, CURRENT};
use iiif_builder::Rule;
use iiif_builder::fetch::Fetcher;
use iiif_site::files;
use std::fs;
use std::path::{Path, PathBuf};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const FILE_NAME: &str = "iiif.toml";
const VERSION: &str = "1";
const KEYS: &[&str] = &["version", "allow", "deny", "exclude", "files", "map"];
const NETWORK_FLAGS: &[&str] = &["follow", "fetch", "allow-private", "max-requests", "timeout"];

#[derive(Default)]
pub struct Settings {
    /// The real path of the folder that the file is in, from which its paths start.
    pub folder: PathBuf,
    pub rules: RuleLists,
    /// In the order of the file.
    pub rules_by_glob: Vec<(Globs, RuleLists)>,
    pub exclude: Globs,
    map: Vec<(String, PathBuf)>,
}

#[derive(Default)]
pub struct RuleLists {
    pub allow: Vec<Rule>,
    pub deny: Vec<Rule>,
}

/// A message, and the offset that it is about.
type Fault = (usize, String);
type Value<'t> = Spanned<DeValue<'t>>;

impl Settings {
    /// Reads the nearest file in the current folder or above it, if there is one.
    pub fn find(options: &Batch) -> Result<Self, String> {
        let has_file = |folder: &&Path| !options.no_settings && folder.join(FILE_NAME).is_file();
        let Some(folder) = CURRENT.ancestors().find(has_file) else { return Ok(Self::default()) };
        let path = paths::relative(&folder.join(FILE_NAME), &CURRENT);
        let name = path.display();
        let bytes = fs::read(&path).map_err(|error| format!("cannot open {name}: {error}"))?;
        let text = str::from_utf8(&bytes).ok().filter(|text| !text.contains('\0'));
        let text = text.ok_or_else(|| format!("cannot read {name}: it is not in UTF-8; save it in that encoding"))?;
        let text = text.trim_start_matches('\u{feff}');
        Self::parse(text, folder).map_err(|(offset, message)| {
            let line = 1 + text.bytes().take(offset).filter(|byte| *byte == b'\n').count();
            format!("{name}:{line}: {message}")
        })
    }

    /// The options with the file's maps added. Of two maps for one URL, the later counts.
    pub fn with_maps(&self, options: &Network) -> Network {
        Network { map: [&self.map[..], &options.map].concat(), ..options.clone() }
    }

    fn parse(text: &str, folder: &Path) -> Result<Self, Fault> {
        let top = DeTable::parse(text).map_err(|error| {
            (error.span().map_or(0, |span| span.start), format!("this is not TOML: {}", error.message()))
        })?;
        let top = entries(top.get_ref());
        // A later version has keys that this one does not know, so the version is judged first.
        if let Some((_, at, value)) = top.iter().find(|(key, ..)| *key == "version")
            && text.get(value.span()) != Some(VERSION)
        {
            return Err((*at, format!("this `iiif` reads only `version = {VERSION}`, written without quotes")));
        }
        let mut settings = Self { folder: folder.to_owned(), ..Self::default() };
        for (key, at, value) in top {
            match key {
                "version" => {}
                "allow" | "deny" => settings.rules.set(key, at, value)?,
                "exclude" => {
                    let patterns = strings(value, "exclude = [\"drafts\"]")?.into_iter().map(|(pattern, _)| pattern);
                    settings.exclude = Globs::new(patterns, folder).map_err(|message| (at, message))?;
                }
                "files" => {
                    const EXAMPLE: &str = "[files.\"drafts/*.json\"] with `allow` or `deny` below it";
                    for (pattern, at, lists) in table(value, EXAMPLE)? {
                        let mut rules = RuleLists::default();
                        table(lists, EXAMPLE)?
                            .into_iter()
                            .try_for_each(|(key, at, value)| rules.set(key, at, value))?;
                        let globs = Globs::new([pattern], folder).map_err(|message| (at, message))?;
                        settings.rules_by_glob.push((globs, rules));
                    }
                }
                "map" => {
                    const EXAMPLE: &str = "[map] with \"https://example.org/iiif\" = \"site\" below it";
                    for (url, at, path) in table(value, EXAMPLE)? {
                        let path = path.get_ref().as_str().ok_or_else(|| expected("a folder", path, EXAMPLE))?;
                        let path = mapped_folder(url, folder, path).map_err(|message| (at, message))?;
                        settings.map.push((url.to_owned(), path));
                    }
                }
                _ => return Err((at, unknown_key(key, KEYS))),
            }
        }
        Ok(settings)
    }
}

impl RuleLists {
    fn set(&mut self, key: &str, at: usize, value: &Value<'_>) -> Result<(), Fault> {
        let (list, other) = match key {
            "allow" => (&mut self.allow, &self.deny),
            "deny" => (&mut self.deny, &self.allow),
            _ if KEYS.contains(&key) => return Err((at, format!("`{key}` belongs above the first table"))),
            _ => return Err((at, unknown_key(key, &["allow", "deny"]))),
        };
        for (name, at) in strings(value, &format!("{key} = [\"missing-thumbnail\"]"))? {
            let rule = name.parse::<Rule>().map_err(|error| (at, error.to_string()))?;
            if other.contains(&rule) {
                return Err((at, format!("`{rule}` is both allowed and denied; take it out of one list")));
            }
            list.push(rule);
        }
        Ok(())
    }
}

/// The folder's path from the current one. It need not exist until a command reads from it.
fn mapped_folder(url: &str, top: &Path, path: &str) -> Result<PathBuf, String> {
    let real = files::real_path(&top.join(path)).map_err(|error| format!("cannot find \"{path}\": {error}"))?;
    if !real.starts_with(top) {
        return Err(format!("\"{path}\" leads out of this file's folder; pass `--map` for such a one"));
    }
    let _ = Fetcher::new().map(url, top).map_err(|error| error.to_string())?;
    Ok(Path::new(".").join(paths::relative(&real, &CURRENT)))
}

fn unknown_key(key: &str, known: &[&str]) -> String {
    let plain = key.to_lowercase().replace('_', "-");
    if NETWORK_FLAGS.contains(&&*plain) {
        return format!("there is no setting `{key}`; only the flag `--{plain}` can change how the network is used");
    }
    let distances = known.iter().map(|name| (strsim::osa_distance(&plain, name), name));
    match distances.min().filter(|(distance, _)| *distance <= 2) {
        Some((_, nearest)) => format!("there is no setting `{key}`; did you mean `{nearest}`?"),
        None => format!("there is no setting `{key}`; the keys here are `{}`", known.join("`, `")),
    }
}

/// Each key with its offset and its value, in the order of the text.
fn entries<'v, 't>(table: &'v DeTable<'t>) -> Vec<(&'v str, usize, &'v Value<'t>)> {
    let mut entries = Vec::from_iter(table.iter().map(|(key, value)| (&**key.get_ref(), key.span().start, value)));
    entries.sort_by_key(|(_, at, _)| *at);
    entries
}

fn table<'v, 't>(value: &'v Value<'t>, example: &str) -> Result<Vec<(&'v str, usize, &'v Value<'t>)>, Fault> {
    value.get_ref().as_table().map(entries).ok_or_else(|| expected("a table", value, example))
}

fn strings<'v>(value: &'v Value<'_>, example: &str) -> Result<Vec<(&'v str, usize)>, Fault> {
    let items = value.get_ref().as_array().ok_or_else(|| expected("an array", value, example))?;
    let string = |item: &'v Value<'_>| match item.get_ref().as_str() {
        Some(text) => Ok((text, item.span().start)),
        None => Err(expected("a string", item, example)),
    };
    items.iter().map(string).collect()
}

fn expected(wanted: &str, found: &Value<'_>, example: &str) -> Fault {
    let kind = found.get_ref().type_str();
    (found.span().start, format!("expected {wanted} in place of this {kind}; write, for example, {example}"))
}
