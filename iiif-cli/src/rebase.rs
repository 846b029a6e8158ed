//! `iiif rebase`.

use crate::args::Rebase;
use crate::edit::{Editor, Mode, Original};
use crate::load::Loader;
use crate::output::{Status, counted};
use crate::printer::Outcome;
use crate::settings::Settings;
use crate::tally::Tally;
use iiif_builder::Manifest;

pub fn run(options: &Rebase) -> Result<Status, String> {
    let (old, new) = &options.addresses;
    // A wrong address is told once, and not for each file.
    Manifest::reference("").rebase(old, new).map_err(|error| error.to_string())?;
    let (settings, loader) = (Settings::find(&options.batch)?, Loader::new(options.limits.max_bytes));
    let (reader, mode) = (options.limits.reader(), Mode::of(&options.in_place));
    let work = |original: &Original<'_>| match reader.rebase_text(original.bytes, old, new) {
        Ok(edited) => {
            let edits = edited.changes().count();
            let untouched = edited.original_text().matches(old.trim_end_matches('/')).count().saturating_sub(edits);
            let tally = Tally { files: 1, edits, untouched, ..Tally::default() };
            let done = format!("moved {} in", counted(edits, "URL"));
            original.save_changes(edited.bytes(), (edited.original_text(), edited.changes()), &done, tally)
        }
        Err(error) => Outcome::refusal(original.input, &error),
    };
    let editor = Editor { mode, preview_flag: "--diff", batch: &options.batch, settings: &settings, loader: &loader };
    editor.run(work, |tally| {
        let done = match tally.edits {
            0 => format!("nothing to move in {}", counted(tally.files, "file")),
            count => format!("{} {} in {}", mode.verb("moved", "move"), counted(count, "URL"), tally.changed_files()),
        };
        let left = match tally.untouched {
            0 => String::new(),
            count => format!(
                "the old address stays in {}: in text for people, a context, a profile, a licence or a longer name\n",
                counted(count, "place")
            ),
        };
        format!("{done}{}\n{left}", tally.aside())
    })
}
