//! The standard library's and the `url` crate's types, where a value of ours is expected.

use crate::value::{Fragment, Number, Rights, TimeSpan};
use std::ops::{Range, RangeFrom};
use std::time::Duration;
use url::Url;

impl From<usize> for Number {
    fn from(count: usize) -> Self {
        (count as u64).into()
    }
}

impl From<Range<Duration>> for TimeSpan {
    fn from(span: Range<Duration>) -> Self {
        Self::new(span.start.as_secs_f64(), span.end.as_secs_f64())
    }
}

impl From<RangeFrom<Duration>> for TimeSpan {
    fn from(span: RangeFrom<Duration>) -> Self {
        Self::starting_at(span.start.as_secs_f64())
    }
}

impl From<Range<Duration>> for Fragment {
    fn from(span: Range<Duration>) -> Self {
        TimeSpan::from(span).into()
    }
}

impl From<RangeFrom<Duration>> for Fragment {
    fn from(span: RangeFrom<Duration>) -> Self {
        TimeSpan::from(span).into()
    }
}

impl From<Url> for Rights {
    fn from(url: Url) -> Self {
        String::from(url).into()
    }
}

impl From<&Url> for Rights {
    fn from(url: &Url) -> Self {
        url.as_str().into()
    }
}
