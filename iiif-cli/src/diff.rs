//! Unified diffs, in the form that `git apply` and `patch -p1` take.
//!
//! The edits are known, so nothing is searched for, and the time is linear.

use crate::input::Input;
use crate::output::{self, Palette};
use crate::paths::{self, CURRENT};
use anstyle::Style;
use iiif_builder::Severity;
use iiif_builder::authoring::Printable;
use std::fmt::Write;
use std::io::{self, IsTerminal};
use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;

const CONTEXT_LINES: usize = 3;

static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());

/// The folder that the names in a diff start from, since `git apply` takes no absolute path, link or `..`.
///
/// It is the current one if that holds all the files. Otherwise it is their repository, or else their nearest folder.
pub fn top_folder(inputs: &[Input]) -> &Path {
    match paths::common_folder(inputs.iter().filter_map(Input::real_path).filter_map(Path::parent)) {
        Some(common) if !common.starts_with(&*CURRENT) => {
            common.ancestors().find(|folder| folder.join(".git").exists()).unwrap_or(common)
        }
        _ => &CURRENT,
    }
}

/// `changes` are ranges of `text` with their replacements, in order. `file` holds the text, in any encoding.
pub fn unified<'c>(
    (input, top): (&Input, &Path),
    file: &[u8],
    text: &str,
    changes: impl Iterator<Item = (Range<usize>, &'c str)>,
) -> String {
    // `patch` needs the file's own bytes, with any byte-order mark. UTF-16 can only be shown decoded.
    let old = str::from_utf8(file).ok().filter(|whole| whole.ends_with(text)).unwrap_or(text);
    let marks = old.len() - text.len();
    let blocks = blocks(old, changes.map(|(range, new)| (marks + range.start..marks + range.end, new)));

    let palette = Palette::of_stdout();
    let (bold, [a, b]) = (palette.emphasis(), ["a/", "b/"].map(|prefix| header(prefix, input, top)));
    let mut out = format!("{bold}--- {a}{bold:#}\n{bold}+++ {b}{bold:#}\n");
    let (mut hunk, mut passed) = (Hunk { palette, starts: [1, 1], counts: [0, 0], lines: String::new() }, 0);
    for block in blocks.into_iter().filter_map(|block| block.trimmed(old)) {
        let gap = &old[passed..block.old.start];
        let mut unchanged = gap.split_inclusive('\n');
        let trailing = if hunk.lines.is_empty() { 0 } else { CONTEXT_LINES };
        let skipped = gap.matches('\n').count().saturating_sub(trailing + CONTEXT_LINES);
        if skipped > 0 {
            hunk.add(' ', unchanged.by_ref().take(trailing));
            hunk.finish(&mut out, skipped);
        }
        hunk.add(' ', unchanged.skip(skipped));
        hunk.add('-', old[block.old.clone()].split_inclusive('\n'));
        hunk.add('+', block.new.split_inclusive('\n'));
        passed = block.old.end;
    }
    hunk.add(' ', old[passed..].split_inclusive('\n').take(CONTEXT_LINES));
    hunk.finish(&mut out, 0);
    out
}

/// Whole lines, and those that take their place.
struct Block {
    old: Range<usize>,
    new: String,
}

fn blocks<'c>(text: &str, changes: impl Iterator<Item = (Range<usize>, &'c str)>) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for (range, new) in changes {
        let passed = blocks.last().map_or(0, |block| block.old.end);
        let line_start = text[passed..range.start].rfind('\n').map(|end| passed + end + 1);
        let block = match (blocks.last_mut(), line_start) {
            (Some(block), None) => block,
            (_, start) => blocks.push_mut(Block { old: start.unwrap_or(0)..start.unwrap_or(0), new: String::new() }),
        };
        block.new.extend([&text[block.old.end..range.start], new]);
        block.old.end = range.end;
    }
    for block in &mut blocks {
        let rest_of_line = text[block.old.end..].split_inclusive('\n').next().unwrap_or_default();
        block.new += rest_of_line;
        block.old.end += rest_of_line.len();
    }
    blocks
}

impl Block {
    /// Without the first and last lines that stay the same, as those around an inserted line do.
    fn trimmed(mut self, text: &str) -> Option<Self> {
        fn same<'t>(pairs: impl Iterator<Item = (&'t str, &'t str)>) -> usize {
            pairs.take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
        }
        let lines = |text| str::split_inclusive(text, '\n');
        let old = &text[self.old.clone()];
        let end = same(lines(old).rev().zip(lines(&self.new).rev()));
        let start = same(lines(&old[..old.len() - end]).zip(lines(&self.new[..self.new.len() - end])));
        self.new.truncate(self.new.len() - end);
        self.new.drain(..start);
        self.old = self.old.start + start..self.old.end - end;
        (!self.old.is_empty() || !self.new.is_empty()).then_some(self)
    }
}

struct Hunk {
    palette: Palette,
    /// In the old text and in the new.
    starts: [usize; 2],
    counts: [usize; 2],
    lines: String,
}

impl Hunk {
    /// A terminal gets each line escaped. Anything else gets its bytes, so that the diff applies.
    fn add<'t>(&mut self, sign: char, lines: impl Iterator<Item = &'t str>) {
        let style = match sign {
            '-' => self.palette.severity(Severity::Error),
            '+' => self.palette.added(),
            _ => Style::new(),
        };
        let (start, end) = (format!("{style}{sign}"), format!("{style:#}\n"));
        for line in lines {
            let text = line.strip_suffix('\n').unwrap_or(line);
            let escaped =
                IS_TERMINAL.then(|| Printable(&text.trim_end_matches('\r').replace('\t', "    ")).to_string());
            self.lines.extend([&start, escaped.as_deref().unwrap_or(text), &end]);
            if !line.ends_with('\n') {
                self.lines += "\\ No newline at end of file\n";
            }
            self.counts = [self.counts[0] + usize::from(sign != '+'), self.counts[1] + usize::from(sign != '-')];
        }
    }

    /// Writes it, and starts the next after `skipped` more lines.
    fn finish(&mut self, out: &mut String, skipped: usize) {
        let ([old, new], [old_count, new_count], margin) = (self.starts, self.counts, self.palette.margin());
        if !self.lines.is_empty() {
            let _ = write!(out, "{margin}@@ -{old},{old_count} +{new},{new_count} @@{margin:#}\n{}", self.lines);
        }
        (self.starts, self.counts) = ([old + old_count + skipped, new + new_count + skipped], [0, 0]);
        self.lines.clear();
    }
}

/// The name as git writes it: under `prefix`, and quoted if it has an odd byte.
fn header(prefix: &str, input: &Input, top: &Path) -> String {
    let name = match input.real_path().and_then(|path| path.strip_prefix(top).ok()) {
        Some(path) => {
            let parts = Vec::from_iter(path.iter().map(|part| part.as_encoded_bytes()));
            [prefix.as_bytes(), &parts.join(&b'/')].concat()
        }
        None => input.name().as_bytes().to_vec(),
    };
    match str::from_utf8(&name).ok().filter(|name| !name.contains(['"', '\\']) && output::shown(name) == *name) {
        Some(name) if name.contains(' ') => format!("{name}\t"),
        Some(name) => name.to_owned(),
        None => {
            let escape = |byte: &u8| match byte {
                b' '..=b'~' if !b"\"\\[".contains(byte) => char::from(*byte).to_string(),
                _ => format!("\\{byte:03o}"),
            };
            format!("\"{}\"", String::from_iter(name.iter().map(escape)))
        }
    }
}
