//! Sizes and durations, from MIX, PREMIS, AudioMD, VideoMD or a file's own attributes.

use super::tree::{Node, Sections};
use foldhash::HashMap;
use iiif_builder::Size;

#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub size: Option<Size>,
    pub duration: Option<f64>,
}

impl Extent {
    pub fn or(self, other: Self) -> Self {
        Self { size: self.size.or(other.size), duration: self.duration.or(other.duration) }
    }
}

/// Reads each section once, however many files share it.
#[derive(Default)]
pub(super) struct Extents(HashMap<usize, Extent>);

impl Extents {
    /// What a `file` or `div` says of itself, and what its `ADMID` leads to.
    pub fn of<'t>(&mut self, node: Node<'t>, sections: &Sections<'t>) -> Extent {
        let side = |name| node.attribute(name).and_then(pixels);
        let size = side("WIDTH").and_then(|width| Some(Size::new(width, side("HEIGHT")?)));
        let own = Extent { size, duration: node.attribute("DURATION").and_then(seconds) };
        sections
            .named_by(node, "ADMID")
            .fold(own, |known, section| known.or(*self.0.entry(section.index()).or_insert_with(|| extent_in(section))))
    }
}

/// A section that describes several images says nothing of any one.
fn extent_in(section: Node<'_>) -> Extent {
    let (mut widths, mut heights, mut durations) = (Vec::new(), Vec::new(), Vec::new());
    for node in section.all_descendants() {
        let (name, value) = match node.is("significantProperties") {
            true => (node.text_of("significantPropertiesType"), node.text_of("significantPropertiesValue")),
            false => (Some(node.name()), node.text()),
        };
        let (Some(name), Some(value)) = (name, value) else { continue };
        let is_any = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
        if is_any(&["imageWidth", "pixelsHorizontal"]) {
            widths.extend(pixels(value));
        } else if is_any(&["imageHeight", "imageLength", "pixelsVertical"]) {
            heights.extend(pixels(value));
        } else if is_any(&["duration", "normalPlayTime"]) {
            durations.extend(seconds(value));
        }
    }
    let only = |values: &[u32]| values.first().copied().filter(|first| values.iter().all(|value| value == first));
    // Of "30 mn" and "1800.1", the rounded one would cut the recording short.
    let duration = durations.iter().find(|duration| duration.fract() > 0.0).or(durations.first()).copied();
    Extent { size: only(&widths).zip(only(&heights)).map(Size::from), duration: duration.filter(|time| *time > 0.0) }
}

fn pixels(text: &str) -> Option<u32> {
    text.trim_end_matches("px").trim_end().parse().ok().filter(|pixels| *pixels > 0)
}

/// Reads `90.5`, `00:01:30.5`, `1 min 30 s` and `PT1M30S`.
pub(super) fn seconds(text: &str) -> Option<f64> {
    let is_digit = |c: char| c.is_ascii_digit() || c == '.';
    let number = |text: &str| text.parse::<f64>().ok().filter(|_| text.chars().all(is_digit));
    let mut total = 0.0;
    if text.contains(':') {
        // A fourth part counts frames.
        for part in text.split(':').take(3) {
            total = total * 60.0 + number(part)?;
        }
    } else {
        let mut rest = text.strip_prefix("PT").unwrap_or(text);
        while !rest.is_empty() {
            let (value, after) = rest.split_at(rest.find(|c| !is_digit(c)).unwrap_or(rest.len()));
            let (unit, after) = after.split_at(after.find(is_digit).unwrap_or(after.len()));
            let factor = match unit.trim().to_ascii_lowercase().as_str() {
                "h" | "hr" | "hour" | "hours" => 3600.0,
                "m" | "mn" | "min" | "minute" | "minutes" => 60.0,
                "" | "s" | "sec" | "second" | "seconds" => 1.0,
                "ms" => 0.001,
                _ => return None,
            };
            (total, rest) = (total + number(value)? * factor, after);
        }
    }
    total.is_finite().then_some(total)
}
