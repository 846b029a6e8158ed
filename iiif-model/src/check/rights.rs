//! `rights`: a defined URI, and never a sentence.

use super::Checker;
use crate::finding::{Fix, Rule};
use crate::json::Edit;
use crate::resource::Common;
use crate::schema::Extensions;
use crate::value::html::literal_description;
use crate::value::markup::has_markup;
use crate::value::mend_html::mend_html;
use crate::value::{Id, Rights};
use crate::visit::Cursor;
use serde_json::json;

impl Checker<'_> {
    /// Checks any `rights` that its resource has not checked.
    pub(super) fn rights(&mut self, rights: &Rights, at: &Cursor<'_>) {
        if self.checked_rights != Some(rights) {
            self.judge_rights(rights, at, &|| None);
        }
    }

    /// Checks the `rights` of the resource at `at`, whose `metadata` can take terms that are no licence.
    pub(super) fn rights_beside_metadata(&mut self, common: &Common, extensions: &Extensions, at: &Cursor<'_>) {
        let Some(rights) = &common.rights else { return };
        self.checked_rights = Some(rights);
        self.judge_rights(rights, &at.key("rights"), &|| {
            let text = rights.as_str().trim();
            let text = if has_markup(text) { mend_html(text)? } else { literal_description(text.to_owned()) };
            let entry = json!({"label": {"en": ["Rights"]}, "value": {"none": [text]}});
            let kept = match common.metadata.len() {
                _ if extensions.contains_key("metadata") => return None,
                0 => Edit::insert("metadata", json!([entry])).at_parent(),
                count => Edit::insert_item(count, entry).at_parent().at_key("metadata"),
            };
            Some(Fix::guess(rights.mentioned().map_or_else(Edit::remove, Edit::replace)).and(kept))
        });
    }

    fn judge_rights(&mut self, rights: &Rights, at: &Cursor<'_>, moved_to_metadata: &dyn Fn() -> Option<Fix>) {
        let Err(error) = rights.validate() else { return };
        if self.vocabularies.may_add_rights && !rights.is_on_known_site() && rights.as_str().parse::<Id>().is_ok() {
            return;
        }
        let (message, help) = error.into_parts();
        let fix = rights.fix();
        match fix.is_none().then(moved_to_metadata).flatten() {
            Some(moved) if rights.mentioned().is_some() => {
                let help = format!("{moved}, and keep the words in `metadata` or `requiredStatement`");
                self.report_with(Rule::InvalidRights, at, message, help, moved);
            }
            moved => self.report_with(Rule::InvalidRights, at, message, help, fix.or(moved)),
        }
    }
}
