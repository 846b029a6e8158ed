//! `iiif fix`.

use crate::args::Fix;
use crate::edit::{Editor, Mode, Original};
use crate::input::Input;
use crate::load::Loader;
use crate::output::{Palette, Status, counted};
use crate::paths::{self, CURRENT};
use crate::policies::Policies;
use crate::printer::Outcome;
use crate::report;
use crate::settings::Settings;
use crate::tally::Tally;
use iiif_builder::{Fixer, Url};
use std::path::{Path, PathBuf};

pub fn run(options: &Fix) -> Result<Status, String> {
    let (settings, loader) = (Settings::find(&options.batch)?, Loader::new(options.limits.max_bytes));
    let policies = Policies::new(&settings, &options.rules)?;
    let addresses = options.base.as_ref().map(|base| Addresses::new(base, &options.batch.inputs)).transpose()?;
    let mode = Mode::of(&options.in_place);
    let work = |original: &Original<'_>| {
        let fixer = Fixer::new().reader(options.limits.reader().policy(policies.of(original.input)));
        let fixer = if options.guess { fixer.with_unsafe() } else { fixer };
        match &addresses {
            Some(addresses) => match fixer.base(addresses.of(original.input).as_str()) {
                Ok(fixer) => fix(&fixer, original, mode),
                Err(error) => Outcome::failure(&format!("cannot fix {}: {error}", original.input.name())),
            },
            None => fix(&fixer, original, mode),
        }
    };
    let editor = Editor { mode, preview_flag: "--diff", batch: &options.batch, settings: &settings, loader: &loader };
    editor.run(work, |tally| {
        let done = match tally.applied.values().sum() {
            0 => format!("nothing to fix in {}", counted(tally.files, "file")),
            count => {
                format!("{} {} in {}", mode.verb("fixed", "fix"), counted(count, "finding"), tally.changed_files())
            }
        };
        let guesses = Tally { unsafe_fixes: if options.guess { 0 } else { tally.unsafe_fixes }, ..Tally::default() };
        let on_offer = guesses.fixable(policies.includes_advice());
        format!("{}{done}{}{}\n{on_offer}", tally.by_rule(), tally.left(), tally.aside())
    })
}

fn fix(fixer: &Fixer, original: &Original<'_>, mode: Mode) -> Outcome {
    let fixed = match fixer.fix_text(original.bytes) {
        Ok(fixed) => fixed,
        Err(error) => return Outcome::refusal(original.input, &error),
    };
    let tally = Tally::of_file(fixed.remaining()).with_applied(fixed.applied_counts());
    let done = format!("fixed {} in", counted(tally.applied.values().sum(), "finding"));
    let mut outcome = original.save_changes(fixed.bytes(), (fixed.original_text(), fixed.changes()), &done, tally);
    if mode == Mode::Print {
        outcome.stderr = report::Text::new(report::OUTPUT, Palette::of_stderr()).render(fixed.remaining());
    }
    outcome
}

/// Where each input is published, by `--base`. No two documents may get the same address.
struct Addresses<'a> {
    base: &'a Url,
    /// The real path of the folder that is published at the base, unless that is the address of the only input.
    folder: Option<PathBuf>,
}

impl<'a> Addresses<'a> {
    fn new(base: &'a Url, arguments: &[PathBuf]) -> Result<Self, String> {
        let inputs = Vec::from_iter(arguments.iter().map(|argument| Input::named(argument)));
        if inputs.len() > 1 && inputs.iter().any(|input| input.path().is_none()) {
            return Err("`--base` takes files and folders, or else only one input".into());
        }
        let folder_of =
            |path: &Path| CURRENT.join(if path.is_dir() { path } else { path.parent()? }).canonicalize().ok();
        let is_one_file = matches!(&inputs[..], [input] if !input.path().is_some_and(Path::is_dir));
        let folders = Vec::from_iter(inputs.iter().filter_map(Input::path).filter_map(folder_of));
        let folder = paths::common_folder(folders.iter().map(PathBuf::as_path)).map(Path::to_owned);
        Ok(Self { base, folder: folder.filter(|_| !is_one_file || base.path().ends_with('/')) })
    }

    fn of(&self, input: &Input) -> Url {
        let mut address = self.base.clone();
        if let (Some(folder), Some(path), Ok(mut segments)) = (&self.folder, input.path(), address.path_segments_mut())
        {
            // As an absolute path, one that reaches the folder through a link is resolved.
            let inside = paths::relative(&CURRENT.join(path), folder);
            segments.pop_if_empty().extend(inside.iter().map(|name| name.to_string_lossy()));
        }
        address
    }
}
