//! Finds the Collections that contain themselves by way of other documents.

use std::collections::HashMap;

/// A Collection and the Collections that it lists, each by the hash of its text.
pub(super) type Members<'a> = (u128, &'a [u128]);

/// The members that close a cycle, each as the index of a Collection and its index in that.
/// The search is depth first and in the given order, so it blames the link that leads back up.
pub(super) fn closing_members(collections: &[Members<'_>]) -> Vec<(usize, usize)> {
    let by_hash: HashMap<_, _> = collections.iter().enumerate().map(|(index, (hash, _))| (*hash, index)).collect();
    let (mut is_seen, mut is_on_path) = (vec![false; collections.len()], vec![false; collections.len()]);
    let mut closing = Vec::new();
    let mut stack: Vec<_> = (0..collections.len()).rev().map(|start| (start, 0)).collect();
    while let Some((collection, member)) = stack.pop() {
        if member == 0 && std::mem::replace(&mut is_seen[collection], true) {
            continue;
        }
        let next = collections[collection].1.get(member);
        is_on_path[collection] = next.is_some();
        let Some(hash) = next else { continue };
        stack.push((collection, member + 1));
        match by_hash.get(hash) {
            Some(&listed) if is_on_path[listed] => closing.push((collection, member)),
            Some(&listed) => stack.push((listed, 0)),
            None => {}
        }
    }
    closing
}
