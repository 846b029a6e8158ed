//! Moves the ids in a document's text, which is much quicker than reading the document.

use super::folder::Folder;

/// Puts `base_url` in place of the published one, at the start of each string that leads into the folder.
/// A site at the top of its host shares its base with other pages there, and links to those stay.
pub(super) fn rebase(json: &str, folder: &Folder, base_url: &str) -> String {
    let old = format!("\"{}", folder.published_at());
    let mut pieces = json.split(&old);
    let mut moved = String::with_capacity(json.len()) + pieces.next().unwrap_or_default();
    let mut last = ("", false);
    for piece in pieces {
        let name = piece.split(['/', '"', '\\', '?', '#']).next().unwrap_or_default();
        if name != last.0 {
            last = (name, !name.is_empty() && folder.find(name).is_some());
        }
        moved.extend(if last.1 { ["\"", base_url, "/", piece] } else { ["", &old, "", piece] });
    }
    moved
}
