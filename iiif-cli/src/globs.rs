//! Patterns for paths, which are read as the lines of a `.gitignore` are.

use crate::paths;
use globset::{GlobBuilder, GlobSet};
use std::path::Path;

#[derive(Default)]
pub struct Globs(GlobSet);

impl Globs {
    /// A pattern with a `/` before its end starts from `folder`. Any other matches a name at any depth.
    pub fn new<'p>(patterns: impl IntoIterator<Item = &'p str>, folder: &Path) -> Result<Self, String> {
        let mut set = GlobSet::builder();
        for written in patterns {
            let wrong = |reason: &dyn std::fmt::Display| format!("\"{written}\" is no pattern for paths: {reason}");
            if written.is_empty() || written.starts_with('!') {
                return Err(wrong(&"write the files to match, such as \"drafts\" or \"old/*.json\""));
            }
            let inside = Path::new(written).strip_prefix(folder).map(|rest| format!("/{}", paths::portable(rest)));
            let pattern = inside.as_deref().unwrap_or(written).trim_end_matches('/');
            let depth = if pattern.contains('/') { "" } else { "**/" };
            // All that is in a folder is matched through the folder, which then need not be entered.
            let pattern = pattern.trim_start_matches("./").trim_start_matches('/').trim_end_matches("/**");
            let glob = GlobBuilder::new(&format!("{depth}{pattern}")).literal_separator(true).build();
            set.add(glob.map_err(|error| wrong(error.kind()))?);
        }
        set.build().map(Self).map_err(|error| error.to_string())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn matches(&self, relative: &Path) -> bool {
        self.0.is_match(relative)
    }

    /// Whether the path or a folder above it matches. Nothing outside the patterns' own folder does.
    pub fn covers(&self, relative: &Path) -> bool {
        !relative.starts_with("..") && relative.ancestors().any(|path| path != Path::new("") && self.matches(path))
    }
}
