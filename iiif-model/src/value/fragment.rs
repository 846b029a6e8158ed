//! [Media Fragments](https://www.w3.org/TR/media-frags/): `xywh=` and `t=`.

use crate::finding::ParseError;
use crate::json::quoted;
use crate::value::Size;
use std::fmt;
use std::str::FromStr;

/// A part of a Canvas or a recording: a span of time, a rectangle or both.
///
/// ```
/// # extern crate iiif_model as iiif_builder;
/// use iiif_builder::{Fragment, Region, TimeSpan};
///
/// let part: Fragment = "xywh=percent:10,10,50,50&t=npt:01:30,02:00.5".parse()?;
/// assert_eq!(part.time, Some(TimeSpan::new(90.0, 120.5)));
/// assert_eq!(part.to_string(), "t=90,120.5&xywh=percent:10,10,50,50");
/// assert_eq!(Fragment::from(Region::pixels(0, 0, 30, 20)).to_string(), "xywh=0,0,30,20");
/// assert!("xywh=1,2".parse::<Fragment>().is_err());
/// # Ok::<(), iiif_builder::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Fragment {
    /// The `t` dimension.
    pub time: Option<TimeSpan>,
    /// The `xywh` dimension.
    pub region: Option<Region>,
}

/// A rectangle, from its top left corner.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Region {
    /// The left edge.
    pub x: f64,
    /// The top edge.
    pub y: f64,
    /// The width.
    pub width: f64,
    /// The height.
    pub height: f64,
    /// Whether the four numbers are percentages of the whole, not pixels.
    pub in_percent: bool,
}

/// A span of time, in seconds.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TimeSpan {
    /// Where it starts.
    pub start: f64,
    /// Where it ends, if before the end of the whole.
    pub end: Option<f64>,
}

impl Region {
    /// A rectangle in pixels, or in a Canvas's own units.
    pub fn pixels(x: u32, y: u32, width: u32, height: u32) -> Self {
        Self { x: x.into(), y: y.into(), width: width.into(), height: height.into(), in_percent: false }
    }

    /// A rectangle in percentages of the whole.
    pub fn percent(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self { x, y, width, height, in_percent: true }
    }

    /// The same rectangle in pixels of a whole of this size.
    #[must_use]
    pub fn in_pixels_of(self, whole: Size) -> Self {
        if !self.in_percent {
            return self;
        }
        let across = |value| value * f64::from(whole.width) / 100.0;
        let down = |value| value * f64::from(whole.height) / 100.0;
        Self {
            x: across(self.x),
            y: down(self.y),
            width: across(self.width),
            height: down(self.height),
            in_percent: false,
        }
    }

    /// Whether this rectangle in pixels has no point in a whole of this size.
    pub(crate) fn misses(self, whole: Size) -> bool {
        let is_before = self.x + self.width < 0.0 || self.y + self.height < 0.0;
        is_before || self.x > whole.width.into() || self.y > whole.height.into()
    }

    /// Negative and fractional numbers are outside the syntax, but they are read: viewers
    /// take them, and the checker can then say where they lead.
    pub(crate) fn from_numbers(numbers: &str, in_percent: bool) -> Option<Self> {
        let mut parts = numbers.split(',').map(decimal);
        let (x, y, width, height) = (parts.next()??, parts.next()??, parts.next()??, parts.next()??);
        (parts.next().is_none() && width > 0.0 && height > 0.0).then_some(Self { x, y, width, height, in_percent })
    }

    fn parse(value: &str) -> Result<Self, ParseError> {
        match value.strip_prefix("percent:") {
            Some(numbers) => Self::from_numbers(numbers, true),
            None => Self::from_numbers(value.strip_prefix("pixel:").unwrap_or(value), false),
        }
        .ok_or_else(|| {
            ParseError::new(
                format!("{} is not a rectangle", quoted(&format!("xywh={value}"))),
                "write four numbers, with a width and height above 0: `xywh=10,20,300,400` or `xywh=percent:0,0,50,50`",
            )
        })
    }
}

impl TimeSpan {
    /// From `start` to `end`.
    pub fn new(start: impl Into<f64>, end: impl Into<f64>) -> Self {
        Self { start: start.into(), end: Some(end.into()) }
    }

    /// From `start` to the end of the whole.
    pub fn starting_at(start: impl Into<f64>) -> Self {
        Self { start: start.into(), end: None }
    }

    fn parse(value: &str) -> Result<Self, ParseError> {
        let fault = |what: &str, help: &str| ParseError::new(format!("{} {what}", quoted(&format!("t={value}"))), help);
        let times = value.strip_prefix("npt:").unwrap_or(value);
        let span = match times.split_once(',') {
            None => seconds(times).map(Self::starting_at),
            Some(("", end)) => seconds(end).map(|end| Self::new(0.0, end)),
            Some((start, end)) => seconds(start).zip(seconds(end)).map(|(start, end)| Self::new(start, end)),
        };
        match span {
            None => Err(fault(
                "is not a span of time",
                "write seconds or clock time: `t=90`, `t=90,120.5` or `t=0:01:30,0:02:00`",
            )),
            Some(Self { start, end: Some(end) }) if end <= start => Err(fault(
                "does not end after it starts",
                "write the earlier time first, or use a PointSelector for one moment",
            )),
            Some(span) => Ok(span),
        }
    }
}

pub(crate) fn decimal(text: &str) -> Option<f64> {
    let is_plain = text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    text.parse().ok().filter(|value: &f64| is_plain && value.is_finite())
}

fn seconds(text: &str) -> Option<f64> {
    let Some((larger, seconds)) = text.rsplit_once(':') else { return decimal(text) };
    let (hours, minutes) = larger.split_once(':').unwrap_or(("0", larger));
    let whole = |part: &str| part.parse::<u32>().ok().filter(|_| !part.starts_with('+')).map(f64::from);
    let minutes = whole(minutes).filter(|minutes| *minutes < 60.0)?;
    let seconds = decimal(seconds).filter(|seconds| seconds.is_sign_positive() && *seconds < 60.0)?;
    Some(whole(hours)? * 3600.0 + minutes * 60.0 + seconds)
}

impl Fragment {
    /// Reads the dimensions that `text` has, and passes over any others.
    pub(crate) fn parse_known(text: &str) -> Result<Self, ParseError> {
        let mut fragment = Self::default();
        for pair in text.split('&') {
            let pair = percent_encoding::percent_decode_str(pair).decode_utf8_lossy();
            match pair.split_once('=').unwrap_or((&pair, "")) {
                ("xywh", value) => fragment.region = Some(Region::parse(value)?),
                ("t", value) => fragment.time = Some(TimeSpan::parse(value)?),
                _ => {}
            }
        }
        Ok(fragment)
    }
}

impl FromStr for Fragment {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let fragment = Self::parse_known(text.strip_prefix('#').unwrap_or(text))?;
        if fragment == Self::default() {
            return Err(ParseError::new(
                format!("{} names neither a region nor a time", quoted(text)),
                "write `xywh=10,20,300,400`, `t=5,10` or both, joined by `&`",
            ));
        }
        Ok(fragment)
    }
}

impl From<Region> for Fragment {
    fn from(region: Region) -> Self {
        Self { time: None, region: Some(region) }
    }
}

impl From<TimeSpan> for Fragment {
    fn from(time: TimeSpan) -> Self {
        Self { time: Some(time), region: None }
    }
}

impl From<(TimeSpan, Region)> for Fragment {
    fn from((time, region): (TimeSpan, Region)) -> Self {
        Self { time: Some(time), region: Some(region) }
    }
}

/// Time comes first, as the Presentation API asks.
impl fmt::Display for Fragment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.time, self.region) {
            (Some(time), Some(region)) => write!(f, "{time}&{region}"),
            (Some(time), None) => time.fmt(f),
            (None, Some(region)) => region.fmt(f),
            (None, None) => Ok(()),
        }
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = if self.in_percent { "percent:" } else { "" };
        write!(f, "xywh={unit}{},{},{},{}", self.x, self.y, self.width, self.height)
    }
}

impl fmt::Display for TimeSpan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "t={}", self.start)?;
        self.end.map_or(Ok(()), |end| write!(f, ",{end}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parses_and_formats() {
        for (text, normal) in [
            ("#xywh=pixel:1,2,3,4", "xywh=1,2,3,4"),
            ("t=,20", "t=0,20"),
            ("t=10.", "t=10"),
            ("t=1:02:03.5", "t=3723.5"),
            ("track=audio&t=npt:02:00,121", "t=120,121"),
            ("xywh=1%2C2%2C3%2C4", "xywh=1,2,3,4"),
        ] {
            assert_eq!(text.parse::<Fragment>().unwrap().to_string(), normal);
        }
    }

    #[test]
    fn refuses_what_selects_nothing() {
        for text in [
            "",
            "page=2",
            "xywh=",
            "xywh=1,2,3",
            "xywh=1,2,3,4,5",
            "xywh=0,0,0,5",
            "xywh=NaN,0,1,1",
            "t=5,5",
            "t=5,",
            "t=1e3",
            "t=0:61",
        ] {
            assert!(text.parse::<Fragment>().is_err(), "{text}");
        }
    }
}
