//! `iiif fmt`.

use crate::args::Fmt;
use crate::edit::{Editor, Mode, Original};
use crate::load::Loader;
use crate::output::{self, Palette, Payload, Status};
use crate::printer::Outcome;
use crate::report::Text;
use crate::settings::Settings;
use crate::tally::Tally;
use iiif_builder::{Reader, Reading};

pub fn run(options: &Fmt) -> Result<Status, String> {
    let mode = match options {
        Fmt { check: true, .. } => Mode::List,
        Fmt { write: true, .. } => Mode::Write,
        _ => Mode::Print,
    };
    let (settings, loader) = (Settings::find(&options.batch)?, Loader::new(options.limits.max_bytes));
    let needs_repair = (!options.repair).then_some("needs repairs; pass `--repair` to make them");
    let (reader, verb) = (options.limits.reader(), mode.verb("formatted", "format"));
    let work = |original: &Original<'_>| {
        let reading = match read_whole(&reader, original, mode, needs_repair) {
            Ok(reading) => reading,
            Err(refusal) => return *refusal,
        };
        let document = reading.document();
        let payload = if options.compact { Payload::Compact(document) } else { Payload::Indented(document) };
        if mode == Mode::Print {
            let report =
                Text::new(&original.input.name(), Palette::of_stderr()).after_repairs().render(reading.findings());
            output::to_stderr(&report);
            return Outcome { status: payload.print(), ..Outcome::default() };
        }
        match payload.to_vec() {
            Ok(text) => original.save(&text, &verb, Tally { files: 1, ..Tally::default() }),
            Err(error) => Outcome::failure(&format!("cannot format {}: {error}", original.input.name())),
        }
    };
    let editor = Editor { mode, preview_flag: "--check", batch: &options.batch, settings: &settings, loader: &loader };
    editor.run(work, |tally| format!("{verb} {}{}\n", tally.changed_files(), tally.aside()))
}

/// Reads a document that can be written again without losing anything, or says why not.
pub fn read_whole(
    reader: &Reader,
    original: &Original<'_>,
    mode: Mode,
    refusal_of_repairs: Option<&str>,
) -> Result<Reading, Box<Outcome>> {
    let reading = reader.read(original.bytes).map_err(|error| Outcome::refusal(original.input, &error))?;
    let refusal = if reading.is_whole() {
        refusal_of_repairs.filter(|_| reading.was_repaired())
    } else {
        Some("would lose data in another layout; first fix each `duplicate-key` and `imprecise-number` by hand")
    };
    let Some(refusal) = refusal else { return Ok(reading) };
    let name = original.input.name();
    if mode != Mode::Print {
        return Err(Outcome::unsuitable(&format!("{name} {refusal}")).into());
    }
    output::to_stderr(&Text::new(&name, Palette::of_stderr()).render(reading.findings()));
    Err(Outcome::unsuitable(&format!("the document {refusal}")).into())
}
