//! Ways to pick a part or a state of a resource, from the
//! [Web Annotation model](https://www.w3.org/TR/annotation-model/#selectors) and the
//! [IIIF registry](https://iiif.io/api/registry/selectors/).

mod media;
mod state;
mod text;

pub use media::{
    AudioContentSelector, FragmentSelector, ImageApiSelector, PointSelector, SvgSelector, VisualContentSelector,
};
pub use state::{HttpRequestState, State, TimeState};
pub use text::{
    CssSelector, DataPositionSelector, RangeSelector, TextPositionSelector, TextQuoteSelector, XPathSelector,
};

use crate::schema::tagged;
use crate::value::{Foreign, Fragment, Id, Region, TimeSpan};

tagged! {
    /// Picks a part of a [`SpecificResource`](crate::SpecificResource)'s source.
    pub enum Selector: "a selector" {
        Id: "The URI of a selector that is published by itself.";
        /// A URI fragment, such as `xywh=0,0,10,10`.
        Fragment(Box<FragmentSelector>) from FragmentSelector = ["FragmentSelector"],
        /// A point in space or time.
        Point(Box<PointSelector>) from PointSelector = ["PointSelector"],
        /// A shape.
        Svg(Box<SvgSelector>) from SvgSelector = ["SvgSelector"],
        /// Image API parameters.
        ImageApi(Box<ImageApiSelector>) from ImageApiSelector = ["ImageApiSelector"],
        /// A quotation.
        TextQuote(Box<TextQuoteSelector>) from TextQuoteSelector = ["TextQuoteSelector"],
        /// A run of characters.
        TextPosition(Box<TextPositionSelector>) from TextPositionSelector = ["TextPositionSelector"],
        /// A run of bytes.
        DataPosition(Box<DataPositionSelector>) from DataPositionSelector = ["DataPositionSelector"],
        /// Elements, by a CSS selector.
        Css(Box<CssSelector>) from CssSelector = ["CssSelector"],
        /// Nodes, by an XPath.
        XPath(Box<XPathSelector>) from XPathSelector = ["XPathSelector"],
        /// All that lies between two other selections.
        Range(Box<RangeSelector>) from RangeSelector = ["RangeSelector"],
        /// The sound of a video.
        AudioContent(Box<AudioContentSelector>) from AudioContentSelector = ["AudioContentSelector"],
        /// The pictures of a video.
        VisualContent(Box<VisualContentSelector>) from VisualContentSelector = ["VisualContentSelector"],
        /// A selector of another type.
        Other(Foreign) from Foreign = [],
    }
}

impl From<Fragment> for Selector {
    fn from(fragment: Fragment) -> Self {
        FragmentSelector::new(fragment.to_string()).into()
    }
}

impl From<Region> for Selector {
    fn from(region: Region) -> Self {
        Fragment::from(region).into()
    }
}

impl From<TimeSpan> for Selector {
    fn from(time: TimeSpan) -> Self {
        Fragment::from(time).into()
    }
}
