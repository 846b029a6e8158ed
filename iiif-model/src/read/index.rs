//! Where each value stands in a text that is known to be JSON, and the faults that only the
//! text shows: serde_json keeps no positions, and passes over a duplicate key.

use super::syntax::end_of_string;
use crate::finding::{Finding, Rule};
use crate::json::{push_segment, quoted};
use std::borrow::Cow;
use std::ops::Range;

pub(super) struct Index<'t> {
    text: &'t str,
    root: Node,
    /// The members of each array and object, side by side. An object's are sorted by key.
    members: Vec<Node>,
    findings: Vec<(Range<usize>, Finding)>,
}

#[derive(Clone, Default)]
struct Node {
    key_start: usize,
    value: Range<usize>,
    members: Range<usize>,
}

enum Step<'t> {
    Key(Cow<'t, str>),
    Position(usize),
}

impl<'t> Index<'t> {
    pub fn of(text: &'t str) -> Self {
        let mut index = Self { text, root: Node::default(), members: Vec::new(), findings: Vec::new() };
        index.root = index.scan(index.skip(0), &mut Vec::new(), &mut Vec::new());
        index.check_context_is_first();
        index
    }

    /// The text to underline: a scalar itself, and the key or the bracket of anything larger.
    pub fn span_of(&self, finding: &Finding) -> Range<usize> {
        let (mut node, mut has_key) = (&self.root, false);
        for segment in finding.pointer().split('/').skip(1) {
            let is_object = self.byte(node.value.start) == b'{';
            let member = if is_object {
                self.member(node, &segment.replace("~1", "/").replace("~0", "~"))
            } else {
                segment.parse().ok().and_then(|position: usize| self.members[node.members.clone()].get(position))
            };
            let Some(member) = member else { break };
            (node, has_key) = (member, is_object);
        }
        let is_container = matches!(self.byte(node.value.start), b'{' | b'[');
        match (has_key, is_container) {
            (true, _) if is_container || finding.0.is_about_key => self.key_span(node),
            (_, true) => node.value.start..node.value.start + 1,
            _ => node.value.clone(),
        }
    }

    pub fn has_harmless_duplicates(&self) -> bool {
        self.findings.iter().any(|(_, finding)| finding.is_repaired())
    }

    pub fn loses_nothing(&self) -> bool {
        self.findings.iter().all(|(_, finding)| finding.is_repaired() || finding.rule() == Rule::ContextNotFirst)
    }

    pub fn into_findings(self) -> Vec<(Range<usize>, Finding)> {
        self.findings
    }

    fn member(&self, object: &Node, key: &str) -> Option<&Node> {
        let members = &self.members[object.members.clone()];
        // The last of equal keys is the one whose value was kept.
        members[..members.partition_point(|member| *self.key(member) <= *key)]
            .last()
            .filter(|member| self.key(member) == key)
    }

    fn byte(&self, offset: usize) -> u8 {
        self.text.as_bytes().get(offset).copied().unwrap_or(b'}')
    }

    /// Passes over white space and the punctuation between tokens.
    fn skip(&self, mut offset: usize) -> usize {
        while matches!(self.byte(offset), b' ' | b'\t' | b'\n' | b'\r' | b',' | b':') {
            offset += 1;
        }
        offset
    }

    fn key_span(&self, member: &Node) -> Range<usize> {
        member.key_start..end_of_string(self.text.as_bytes(), member.key_start)
    }

    fn key(&self, member: &Node) -> Cow<'t, str> {
        let written = &self.text[self.key_span(member)];
        if written.contains('\\') {
            Cow::Owned(serde_json::from_str(written).unwrap_or_default())
        } else {
            Cow::Borrowed(&written[1..written.len() - 1])
        }
    }

    fn scan(&mut self, start: usize, path: &mut Vec<Step<'t>>, open: &mut Vec<Node>) -> Node {
        let scalar = |end| Node { value: start..end, ..Node::default() };
        let is_object = match self.byte(start) {
            b'{' => true,
            b'[' => false,
            b'"' => return scalar(end_of_string(self.text.as_bytes(), start)),
            _ => {
                let length = self.text[start..].find([',', ']', '}', ' ', '\t', '\n', '\r']);
                let node = scalar(length.map_or(self.text.len(), |length| start + length));
                self.check_precision(&node, path);
                return node;
            }
        };
        let first = open.len();
        let mut offset = self.skip(start + 1);
        while !matches!(self.byte(offset), b'}' | b']') {
            let keyed = Node { key_start: offset, ..Node::default() };
            if is_object {
                path.push(Step::Key(self.key(&keyed)));
                offset = self.skip(self.key_span(&keyed).end);
            } else {
                path.push(Step::Position(open.len() - first));
            }
            let member = Node { key_start: keyed.key_start, ..self.scan(offset, path, open) };
            path.pop();
            offset = self.skip(member.value.end);
            open.push(member);
        }
        if is_object {
            open[first..].sort_by_cached_key(|member| self.key(member));
            self.check_duplicates(&open[first..], path);
        }
        let members = self.members.len()..self.members.len() + open.len() - first;
        self.members.extend(open.drain(first..));
        Node { key_start: 0, value: start..offset + 1, members }
    }

    fn check_duplicates(&mut self, sorted: &[Node], path: &[Step<'_>]) {
        for pair in sorted.windows(2) {
            let key = self.key(&pair[1]);
            if self.key(&pair[0]) != key {
                continue;
            }
            let earlier = &self.text[pair[0].value.clone()];
            let is_harmless = earlier == &self.text[pair[1].value.clone()];
            let message = if is_harmless {
                format!("duplicate key {}, with the same value", quoted(&key))
            } else {
                format!(
                    "duplicate key {}: its earlier value, {}, is lost",
                    quoted(&key),
                    quoted(earlier.trim_matches('"'))
                )
            };
            let mut pointer = pointer_to(path);
            push_segment(&mut pointer, &key);
            let mut finding = Finding::new(
                Rule::DuplicateKey,
                pointer,
                message,
                "keep one, and merge the values by hand if both are meant".into(),
            );
            finding.0.is_repaired = is_harmless;
            self.findings.push((self.key_span(&pair[1]), finding));
        }
    }

    fn check_precision(&mut self, number: &Node, path: &[Step<'_>]) {
        let written = &self.text[number.value.clone()];
        let is_integer = written.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-');
        if is_integer && written.parse::<u64>().is_err() && written.parse::<i64>().is_err() {
            let message = format!("the integer {} has more digits than can be kept", quoted(written));
            let finding = Finding::new(Rule::ImpreciseNumber, pointer_to(path), message, "write it as a string".into());
            self.findings.push((number.value.clone(), finding));
        }
    }

    fn check_context_is_first(&mut self) {
        if self.byte(self.root.value.start) == b'{'
            && let Some(context) = self.member(&self.root, "@context")
            && context.key_start != self.skip(self.root.value.start + 1)
        {
            let help = "move it to the start, as `iiif fmt` does";
            let finding = Finding::new(
                Rule::ContextNotFirst,
                "/@context".into(),
                "`@context` is not the first key".into(),
                help.into(),
            );
            self.findings.push((self.key_span(context), finding));
        }
    }
}

fn pointer_to(path: &[Step<'_>]) -> String {
    let mut pointer = String::new();
    for step in path {
        match step {
            Step::Key(key) => push_segment(&mut pointer, key),
            Step::Position(position) => push_segment(&mut pointer, &position.to_string()),
        }
    }
    pointer
}
