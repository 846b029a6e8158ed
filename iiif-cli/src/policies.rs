//! Which rules hold for a file: those of the settings, then those for its path, and the flags over both.

use crate::args::Rules;
use crate::input::Input;
use crate::paths;
use crate::settings::{RuleLists, Settings};
use iiif_builder::{Policy, Rule, Severity};

#[derive(Clone, Copy)]
pub struct Policies<'a> {
    settings: &'a Settings,
    flags: &'a Rules,
}

impl<'a> Policies<'a> {
    pub fn new(settings: &'a Settings, flags: &'a Rules) -> Result<Self, String> {
        match flags.allow.iter().find(|rule| flags.deny.contains(rule)) {
            Some(rule) => Err(format!("`{rule}` is given to both `--allow` and `--deny`; take it out of one")),
            None => Ok(Self { settings, flags }),
        }
    }

    pub fn of(&self, input: &Input) -> Policy {
        let by_glob = &self.settings.rules_by_glob;
        let relative =
            input.path().filter(|_| !by_glob.is_empty()).map(|path| paths::relative(path, &self.settings.folder));
        let matching = by_glob.iter().filter(|(globs, _)| relative.as_ref().is_some_and(|path| globs.covers(path)));
        self.around(matching.map(|(_, lists)| lists))
    }

    /// A policy that reports whatever that of any file does.
    pub fn widest(&self) -> Policy {
        let deny = self.settings.rules_by_glob.iter().flat_map(|(_, lists)| lists.deny.iter().copied()).collect();
        self.around([&RuleLists { allow: Vec::new(), deny }])
    }

    /// Whether `iiif fix` may need `--advice` to see all that is reported.
    pub fn includes_advice(&self) -> bool {
        let mut named = self.flags.select.iter().chain(&self.flags.deny);
        self.flags.advice || named.any(|rule| rule.severity() == Severity::Advice)
    }

    fn around<'l>(&'l self, for_path: impl IntoIterator<Item = &'l RuleLists>) -> Policy {
        let with = |policy, rules: &[Rule], set: fn(Policy, Rule) -> Policy| rules.iter().copied().fold(policy, set);
        let Rules { advice, select, deny, allow } = self.flags;
        let mut policy = if *advice { Policy::new().with_advice() } else { Policy::new() };
        for lists in std::iter::once(&self.settings.rules).chain(for_path) {
            policy = with(with(policy, &lists.allow, Policy::allow), &lists.deny, Policy::deny);
        }
        if !select.is_empty() {
            policy = with(with(policy, select, Policy::select), deny, Policy::select);
        }
        with(with(policy, deny, Policy::deny), allow, Policy::allow)
    }
}
