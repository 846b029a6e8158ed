use iiif_builder::{Finding, Rule, Severity};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// What a run of [`Publisher::publish`](crate::Publisher::publish) did, and what it had to leave out.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Report {
    /// How many Manifests the site has.
    pub manifests: usize,
    /// How many images it has.
    pub images: usize,
    /// How many of those were new or changed, and so were cut.
    pub cut: usize,
    /// How many files of an earlier run were removed.
    pub removed: usize,
    findings: BTreeMap<PathBuf, Vec<Finding>>,
}

impl Report {
    /// Each finding with the file or folder that it is about, ordered by their paths.
    pub fn findings(&self) -> impl Iterator<Item = (&Path, &Finding)> {
        self.findings.iter().flat_map(|(path, findings)| findings.iter().map(|finding| (path.as_path(), finding)))
    }

    /// Whether a file could not be used, such as a damaged image. The rest has been published.
    pub fn has_errors(&self) -> bool {
        self.findings().any(|(_, finding)| finding.severity() == Severity::Error)
    }

    pub(crate) fn add(&mut self, path: &Path, findings: impl IntoIterator<Item = Finding>) {
        let mut findings = findings.into_iter().peekable();
        if findings.peek().is_some() {
            self.findings.entry(path.to_owned()).or_default().extend(findings);
        }
    }

    pub(crate) fn add_unreadable(&mut self, path: &Path, error: &std::io::Error) {
        self.add(path, [finding(Rule::InvalidSource, format!("this cannot be read: {error}"), "make it readable")]);
    }
}

/// A finding about a whole file.
pub(crate) fn finding(rule: Rule, message: impl Into<String>, help: &str) -> Finding {
    Finding::new(rule, String::new(), message.into(), help.to_owned())
}
