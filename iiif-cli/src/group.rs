//! Gathers findings that most likely have one cause, such as the same slip on every Canvas.

use iiif_builder::{Finding, Rule};
use std::collections::HashMap;

/// So many alike are still shown one by one.
const FEW: usize = 3;
/// A rule that fires in more kinds of place than this has the rest in one group.
const MOST_KINDS_OF_PLACE: usize = 8;

/// A finding to show in full, and those that it stands for.
pub struct Group<'f> {
    pub first: &'f Finding,
    pub others: Vec<&'f Finding>,
}

/// Groups by rule and kind of place, in the order of each group's first finding.
pub fn groups(findings: &[Finding]) -> Vec<Group<'_>> {
    let mut by_rule: HashMap<Rule, Vec<(String, Vec<usize>)>> = HashMap::new();
    for (position, finding) in findings.iter().enumerate() {
        let place = kind_of_place(finding.pointer());
        let kinds = by_rule.entry(finding.rule()).or_default();
        let slot = kinds.iter().position(|(known, _)| *known == place).unwrap_or(kinds.len().min(MOST_KINDS_OF_PLACE));
        if slot == kinds.len() {
            kinds.push((place, Vec::new()));
        }
        kinds[slot].1.push(position);
    }
    let mut runs: Vec<&[usize]> = Vec::new();
    for (_, alike) in by_rule.values().flatten() {
        runs.extend(alike.chunks(if alike.len() <= FEW { 1 } else { alike.len() }));
    }
    runs.sort_unstable_by_key(|run| run[0]);
    let at = |position: &usize| &findings[*position];
    runs.into_iter().map(|run| Group { first: at(&run[0]), others: run[1..].iter().map(at).collect() }).collect()
}

/// The pointer without its array positions.
fn kind_of_place(pointer: &str) -> String {
    pointer.split_inclusive('/').filter(|segment| segment.trim_end_matches('/').parse::<usize>().is_err()).collect()
}
