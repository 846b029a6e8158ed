//! The unified diff of `iiif fix --diff`, in the form that `git apply` and `patch -p1` take.

use crate::input::Input;
use crate::output::Palette;
use anstyle::Style;
use iiif_builder::Severity;
use iiif_builder::authoring::Printable;
use imara_diff::{Algorithm, Diff, Hunk, InternedInput, Token};
use std::io::{self, IsTerminal};
use std::ops::Range;
use std::sync::LazyLock;

const CONTEXT_LINES: u32 = 3;

static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());

pub fn unified(input: &Input, before: &str, after: &str) -> String {
    let lines = InternedInput::new(before, after);
    let mut diff = Diff::compute(Algorithm::Myers, &lines);
    diff.postprocess_lines(&lines);
    let changes: Vec<Hunk> = diff.hunks().collect();

    let palette = Palette::of_stdout();
    let (bold, margin) = (palette.emphasis(), palette.margin());
    let mut out = format!("{bold}--- {}{bold:#}\n{bold}+++ {}{bold:#}\n", header("a/", input), header("b/", input));
    let write = |out: &mut String, sign: char, style: Style, tokens: &[Token], range: Range<u32>| {
        for token in &tokens[range.start as usize..range.end as usize] {
            write_line(out, sign, style, lines.interner[*token]);
        }
    };
    for hunk in changes.chunk_by(|one, next| next.before.start - one.before.end <= 2 * CONTEXT_LINES) {
        let (first, last) = (&hunk[0], &hunk[hunk.len() - 1]);
        let above = CONTEXT_LINES.min(first.before.start);
        let below = CONTEXT_LINES.min(lines.before.len() as u32 - last.before.end);
        let old = first.before.start - above..last.before.end + below;
        let new = first.after.start - above..last.after.end + below;
        out += &format!("{margin}@@ -{},{} +{},{} @@{margin:#}\n", old.start + 1, old.len(), new.start + 1, new.len());
        let mut passed = old.start;
        for change in hunk {
            write(&mut out, ' ', Style::new(), &lines.before, passed..change.before.start);
            write(&mut out, '-', palette.severity(Severity::Error), &lines.before, change.before.clone());
            write(&mut out, '+', palette.added(), &lines.after, change.after.clone());
            passed = change.before.end;
        }
        write(&mut out, ' ', Style::new(), &lines.before, passed..old.end);
    }
    out
}

/// A terminal gets the line escaped. Anything else gets its bytes, so that the diff applies.
fn write_line(out: &mut String, sign: char, style: Style, line: &str) {
    let text = line.strip_suffix('\n').unwrap_or(line);
    *out += &if *IS_TERMINAL {
        format!("{style}{sign}{}{style:#}\n", Printable(&text.trim_end_matches('\r').replace('\t', "    ")))
    } else {
        format!("{style}{sign}{text}{style:#}\n")
    };
    if !line.ends_with('\n') {
        *out += "\\ No newline at end of file\n";
    }
}

/// The name as git writes it: under `prefix` if it is relative, and quoted if it has an odd character.
fn header(prefix: &str, input: &Input) -> String {
    let name = match input {
        Input::File(file) if file.path.is_relative() => {
            let path = file.path.strip_prefix(".").unwrap_or(&file.path).to_string_lossy();
            format!("{prefix}{}", path.replace(std::path::MAIN_SEPARATOR, "/"))
        }
        _ => input.name().into_owned(),
    };
    if name.contains(['"', '\\']) || Printable(&name).to_string() != name {
        let escape = |byte| match byte {
            b' '..=b'~' if !matches!(byte, b'"' | b'\\') => char::from(byte).to_string(),
            _ => format!("\\{byte:03o}"),
        };
        format!("\"{}\"", String::from_iter(name.bytes().map(escape)))
    } else if name.contains(' ') {
        name + "\t"
    } else {
        name
    }
}
