//! A record of how often each rule fires in each file, so that only new findings are reported.
//!
//! A count survives any edit that adds no fault, where a line number or a pointer would not.

use crate::args::Check;
use crate::input::Input;
use crate::output::{counted, shown};
use crate::paths;
use iiif_builder::{Finding, Policy, Rule};
use iiif_site::files;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fs;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

const FORMAT: &str = "iiif-baseline";
const VERSION: u64 = 1;

/// By the rule's name, which may be one that only a later release knows.
type Counts = BTreeMap<String, usize>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    format: String,
    version: u64,
    /// By the path from the baseline's own folder, or by the URL.
    files: BTreeMap<String, Counts>,
}

pub struct Baseline {
    path: PathBuf,
    /// The real path of the folder that it is in.
    folder: PathBuf,
    /// The file as it was read, if there was one.
    original: Option<Vec<u8>>,
    recorded: BTreeMap<String, Counts>,
    mode: Mode,
    seen: Mutex<Seen>,
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Read,
    Write,
    Prune,
}

#[derive(Default)]
struct Seen {
    /// The new counts of each file whose counts change.
    changed: BTreeMap<String, Counts>,
    hidden: usize,
    gone: usize,
}

/// Whether a file that is no IIIF document says that it is a baseline.
pub fn is_baseline(path: &Path) -> bool {
    let mut start = Vec::new();
    let _ = fs::File::open(path).and_then(|file| file.take(100).read_to_end(&mut start));
    String::from_utf8_lossy(&start).contains(&format!("\"{FORMAT}\""))
}

impl Baseline {
    pub fn open(options: &Check) -> Result<Option<Self>, String> {
        let (path, mode) = match (&options.baseline, &options.write_baseline) {
            (Some(path), _) => (path, Mode::Read),
            (_, Some(path)) => (path, if options.prune { Mode::Prune } else { Mode::Write }),
            _ => return Ok(None),
        };
        let failure = |reason: &dyn std::fmt::Display| format!("cannot use the baseline {}: {reason}", path.display());
        let original = match fs::read(path) {
            Ok(bytes) => Some(bytes),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(failure(&error)),
            Err(_) if mode == Mode::Write => None,
            Err(_) => return Err(failure(&"there is no such file; `--write-baseline` alone makes one")),
        };
        let recorded = match original.as_deref() {
            Some(bytes) if mode != Mode::Write || !bytes.is_empty() => {
                parse(bytes).map_err(|reason| failure(&reason))?
            }
            _ => BTreeMap::new(),
        };
        let folder = Path::new(".").join(path.parent().unwrap_or(path));
        let folder = files::real_path(&folder).map_err(|error| failure(&error))?;
        Ok(Some(Self { path: path.clone(), folder, original, recorded, mode, seen: Mutex::default() }))
    }

    /// Takes the recorded findings out of those of one input.
    ///
    /// Nothing tells which finding of a rule is the new one, so a rule that fires more often than is recorded keeps
    /// them all. The lines that are returned say so.
    pub fn hide_known(&self, input: &Input, policy: &Policy, findings: &mut Vec<Finding>) -> String {
        let key = match input.path() {
            Some(path) => paths::portable(&paths::relative(path, &self.folder)),
            None => input.name().into_owned(),
        };
        let recorded = match self.recorded.get(&key) {
            Some(counts) => counts,
            None if findings.is_empty() => return String::new(),
            None => &Counts::new(),
        };
        let mut found = BTreeMap::<&str, usize>::new();
        findings.iter().for_each(|finding| *found.entry(finding.rule().name()).or_default() += 1);

        let (mut counts, mut gone, mut notes) = (Counts::new(), 0, String::new());
        for (rule, &before) in recorded {
            // A rule that this run does not look for keeps its count.
            let is_off = || rule.parse::<Rule>().ok().and_then(|rule| policy.severity(rule)).is_none();
            let now = found.get(&**rule).copied().unwrap_or_else(|| if is_off() { before } else { 0 });
            if now > before && self.mode != Mode::Write {
                let name = shown(&input.name());
                notes += &format!("note: `{rule}` went from {before} to {now} in {name}, so all {now} are reported\n");
            }
            gone += before.saturating_sub(now);
            counts.extend((now.min(before) > 0).then(|| (rule.clone(), now.min(before))));
        }
        if self.mode == Mode::Write {
            counts.extend(found.iter().map(|(rule, count)| (rule.to_string(), *count)));
        }
        let total = findings.len();
        findings.retain(|finding| counts.get(finding.rule().name()) != found.get(finding.rule().name()));

        let mut seen = self.seen.lock().unwrap_or_else(PoisonError::into_inner);
        (seen.hidden, seen.gone) = (seen.hidden + total - findings.len(), seen.gone + gone);
        if counts != *recorded {
            seen.changed.insert(key, counts);
        }
        notes
    }

    /// Writes the file if that was asked for, and returns the lines for the summary.
    pub fn finish(self) -> Result<String, String> {
        let Seen { changed, hidden, mut gone } = self.seen.into_inner().unwrap_or_else(PoisonError::into_inner);
        let name = shown(&self.path.to_string_lossy());
        if self.mode == Mode::Read {
            let mut lines = format!("the baseline hides {}\n", counted(hidden, "finding"));
            if gone > 0 {
                lines += &format!(
                    "it also records {gone} that no longer occur; `--write-baseline {name} --prune` drops them\n"
                );
            }
            return Ok(lines);
        }
        let mut files = self.recorded;
        files.extend(changed);
        files.retain(|key, counts| {
            let is_deleted = key != "-"
                && !key.contains("://")
                && !key.contains(char::REPLACEMENT_CHARACTER)
                && self.folder.join(key).try_exists().is_ok_and(|exists| !exists);
            gone += if is_deleted { counts.values().sum() } else { 0 };
            !is_deleted && !counts.is_empty()
        });
        let total = counted(files.values().flat_map(Counts::values).sum(), "finding");
        let dropped = if gone > 0 { format!(", and no longer {gone} that are gone") } else { String::new() };
        let lines = format!("the baseline {name} records {total} in {}{dropped}\n", counted(files.len(), "file"));

        let record = Record { format: FORMAT.into(), version: VERSION, files };
        let text = serde_json::to_string_pretty(&record).expect("its keys are strings") + "\n";
        let written = match &self.original {
            Some(original) if original == text.as_bytes() => Ok(()),
            Some(original) => files::edit(&self.path, original, text.as_bytes()),
            None => files::create_with(&self.path, |out| out.write_all(text.as_bytes())),
        };
        written.map(|()| lines).map_err(|error| format!("cannot write {}: {error}", self.path.display()))
    }
}

fn parse(bytes: &[u8]) -> Result<BTreeMap<String, Counts>, String> {
    #[derive(Deserialize)]
    struct Header {
        format: String,
        version: u64,
    }

    let text = str::from_utf8(bytes).map_err(|_| "it is not in UTF-8; save it in that encoding")?;
    let text = text.trim_start_matches('\u{feff}');
    let fault = match serde_json::from_str::<Record>(text) {
        Ok(record) if record.format == FORMAT && record.version == VERSION => return Ok(record.files),
        result => result.err(),
    };
    Err(match (serde_json::from_str::<Header>(text), fault) {
        (Ok(Header { format, version }), _) if format == FORMAT && version != VERSION => {
            format!("it has version {version}, and this `iiif` reads only version {VERSION}")
        }
        (_, Some(fault)) if text.contains(FORMAT) => format!("{fault}; correct that, or delete it and write it again"),
        _ if text.is_empty() => "it is empty; `--write-baseline` alone fills it".into(),
        _ => "it is another kind of file; name a baseline, or a new file to write one to".into(),
    })
}
