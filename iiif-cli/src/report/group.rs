//! Gathers findings that most likely have one cause, such as the same typo on every Canvas.

use iiif_builder::{Finding, Rule};
use std::cmp::Reverse;
use std::collections::HashMap;

/// So many different messages about one kind of place are still shown one by one.
const FEW: usize = 3;
/// A rule that fires in more kinds of place than this has the rest in one group.
const MOST_KINDS_OF_PLACE: usize = 8;

/// Positions in the list of findings, in order.
type Group = Vec<usize>;
/// The groups of one rule, under each kind of place.
type Places = Vec<(String, Vec<Group>)>;

/// Findings that say the same are one group. So are many that differ, if they share a rule and a kind of place.
///
/// Errors come first, and then the groups stand in the order of their first findings.
pub fn groups(findings: &[&Finding]) -> Vec<Group> {
    let mut by_rule: HashMap<(Rule, bool), Places> = HashMap::new();
    for cause in causes(findings) {
        let first = findings[cause[0]];
        let place = kind_of_place(first.pointer());
        let kinds = by_rule.entry((first.rule(), first.is_repaired())).or_default();
        let slot = kinds.iter().position(|(known, _)| *known == place).unwrap_or(kinds.len().min(MOST_KINDS_OF_PLACE));
        if slot == kinds.len() {
            kinds.push((place, Vec::new()));
        }
        kinds[slot].1.push(cause);
    }
    let mut groups = Vec::new();
    for (_, alike) in by_rule.into_values().flatten() {
        if alike.len() <= FEW {
            groups.extend(alike);
        } else {
            let mut merged = alike.concat();
            merged.sort_unstable();
            groups.push(merged);
        }
    }
    groups.sort_unstable_by_key(|group| (Reverse(findings[group[0]].severity()), group[0]));
    groups
}

fn causes(findings: &[&Finding]) -> Vec<Group> {
    let (mut known, mut causes) = (HashMap::new(), Vec::<Group>::new());
    for (position, finding) in findings.iter().enumerate() {
        let words = (finding.rule(), finding.is_repaired(), finding.message(), finding.help());
        let slot = *known.entry(words).or_insert(causes.len());
        match causes.get_mut(slot) {
            Some(cause) => cause.push(position),
            None => causes.push(vec![position]),
        }
    }
    causes
}

/// The pointer without its array positions.
fn kind_of_place(pointer: &str) -> String {
    pointer.split_inclusive('/').filter(|segment| segment.trim_end_matches('/').parse::<usize>().is_err()).collect()
}
