//! The macros' short forms that leave out Annotation Pages and Annotations.

use super::Salvager;
use serde_json::{Map, Value, json};

impl Salvager {
    pub(super) fn expand_shorthand(&mut self, object_name: &str, map: &mut Map<String, Value>) {
        if matches!(object_name, "Canvas" | "Manifest" | "Range" | "Content") {
            self.wrap_in_page(map, "annotations");
        }
        if object_name != "Canvas" {
            return;
        }
        self.wrap_in_page(map, "items");
        if !map.contains_key("items")
            && let Some(body) = map.shift_remove("body")
        {
            map.insert("items".into(), json!([{ "items": [{ "body": body }] }]));
            self.trail.moved(&["items"], &["body"]);
            self.trail.moved(&["items", "0"], &["body"]);
            self.trail.moved(&["items", "0", "items", "0"], &[]);
        }
    }

    /// Puts Annotations that stand where their pages should into one page.
    fn wrap_in_page(&mut self, map: &mut Map<String, Value>, key: &str) {
        let is_annotation = |item: &Value| match item.get("type") {
            Some(stated) => stated == "Annotation" && item.get("id").is_none(),
            None => item.get("body").is_some() || item.get("motivation").is_some(),
        };
        if let Some(Value::Array(items)) = map.get_mut(key)
            && items.iter().any(is_annotation)
        {
            *items = vec![json!({ "items": std::mem::take(items) })];
            self.trail.moved(&[key, "0"], &[key]);
            self.trail.moved(&[key, "0", "items"], &[key]);
        }
    }
}
