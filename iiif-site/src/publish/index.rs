//! The site's one web page.

use iiif_builder::{Content, Id, LanguageMap};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use std::fmt::Write;

/// Each viewer's name, and the address that a Manifest's URL is added to.
const VIEWERS: [(&str, &str); 4] = [
    ("Mirador", "https://projectmirador.org/embed/?iiif-content="),
    ("Universal Viewer", "https://uv-v4.netlify.app/#?manifest="),
    ("Clover", "https://samvera-labs.github.io/clover-iiif/docs/viewer/demo?iiif-content="),
    ("TIFY", "https://tify-iiif-viewer.github.io/tify/?iiif-content="),
];

const STYLE: &str = "body{font-family:system-ui,sans-serif;margin:2rem}\
    figure{display:inline-block;vertical-align:top;width:200px;margin:0 1.5rem 1.5rem 0;overflow-wrap:anywhere}\
    img{width:200px;height:200px;object-fit:contain;object-position:left bottom}\
    section section{margin-left:1.5rem}";

/// Makes the viewers open the documents beside this page, which matters before the site is at its base URL.
const SCRIPT: &str = "if (location.protocol != 'file:') for (const link of document.querySelectorAll('a[data-manifest]'))\n\
    link.href = link.href.replace(/=[^=]*$/, '=') + encodeURIComponent(new URL(link.dataset.manifest, location));";

/// A Manifest or a Collection, as the page shows it.
pub struct Listed {
    id: Id,
    label: String,
    thumbnail: Option<Id>,
    /// A Manifest has none.
    pub members: Vec<Listed>,
}

impl Listed {
    pub fn new(id: &Id, label: &LanguageMap, thumbnails: &[Content]) -> Self {
        let thumbnail = thumbnails.first().map(|thumbnail| thumbnail.id.clone());
        Self { id: id.clone(), label: label.display(&[]).join(" "), thumbnail, members: Vec::new() }
    }

    /// The page for the top Collection.
    pub fn to_page(&self, base: &str) -> String {
        let mut page = format!(
            "<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <link rel=\"icon\" href=\"data:,\">\n<title>{}</title>\n<style>{STYLE}</style>\n</head>\n<body>\n",
            escaped(&self.label)
        );
        self.write(&mut page, base, 1).expect("a String takes any text");
        page + "<script>\n" + SCRIPT + "\n</script>\n</body>\n</html>\n"
    }

    fn write(&self, page: &mut String, base: &str, depth: usize) -> std::fmt::Result {
        let relative = |id: &Id| escaped(id.as_str().strip_prefix(base).map_or(id.as_str(), |path| &path[1..]));
        let (label, path) = (escaped(&self.label), relative(&self.id));
        if !self.members.is_empty() {
            let level = depth.min(6);
            writeln!(page, "<section>\n<h{level} dir=\"auto\">{label}</h{level}>")?;
            writeln!(page, "<p><a href=\"{path}\">IIIF Collection</a></p>")?;
            // A Manifest that followed a Collection would seem to belong to it.
            let (manifests, collections): (Vec<_>, _) =
                self.members.iter().partition(|member| member.members.is_empty());
            manifests.iter().chain(&collections).try_for_each(|member| member.write(page, base, depth + 1))?;
            return writeln!(page, "</section>");
        }
        let url = utf8_percent_encode(self.id.as_str(), NON_ALPHANUMERIC);
        let link = |viewer: &str, text: &str| format!("<a href=\"{viewer}{url}\" data-manifest=\"{path}\">{text}</a>");
        writeln!(page, "<figure>")?;
        if let Some(thumbnail) = &self.thumbnail {
            let image = format!("<img src=\"{}\" alt=\"{label}\" loading=\"lazy\">", relative(thumbnail));
            writeln!(page, "{}", link(VIEWERS[0].1, &image))?;
        }
        let links = VIEWERS.map(|(name, viewer)| link(viewer, name)).join(",\n");
        writeln!(
            page,
            "<figcaption><b dir=\"auto\">{label}</b><br>\n{links},\n<a href=\"{path}\">IIIF Manifest</a></figcaption>"
        )?;
        writeln!(page, "</figure>")
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
