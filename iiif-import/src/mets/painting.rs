//! Chooses what each page shows, and finds its size.

use super::address::File;
use super::files::{Entry, Medium, Purpose};
use super::options::Options;
use super::pages::Page;
use super::source::Source;
use super::technical::Extent;
use crate::ImportError;
use crate::findings::Findings;
use iiif_builder::image::{ImageUrl, Level, Scale, Version, without_info};
use iiif_builder::service::ImageService;
use iiif_builder::{ContentBuilder, Size, quoted};

const GIVE_A_SERVICE: &str = "name the image server with `--image-service` (`Importer::image_service`), or, if the \
                              files lie beside the METS file on the web, give its `--address` (`Importer::address`)";
const GIVE_A_SIZE: &str = "give a size to assume with `--size WxH` (`Importer::size`), or have the sizes looked up with \
                           `--fetch` (`Importer::look_up_sizes` and `look_up_services`)";

pub(super) struct Painting<'s> {
    pub file: &'s Entry<'s>,
    /// Whether the file's own address is painted, and not an image of the service's.
    is_direct: bool,
    pub service: Option<ImageService>,
    /// Whether the service's version or level is only a guess.
    is_guess: bool,
    /// What is known of the painted file itself.
    own: Extent,
    /// What is known of the page, perhaps from another of its files.
    pub extent: Extent,
}

impl<'s> Painting<'s> {
    /// `of_page` is what the page's `div` says of it. The error is why nothing can be painted.
    pub fn choose(
        page: &Page<'_>,
        of_page: Extent,
        source: &'s Source<'s>,
        options: &mut Options<'_>,
    ) -> Result<Self, (String, &'static str)> {
        let files = || page.files.iter().map(|file| &source.files.entries[*file]);
        let content = || files().filter(|file| file.is_content());
        let extent = content().fold(Extent::default(), |known, file| known.or(file.extent)).or(of_page);
        let direct = |file: &'s Entry<'s>| {
            let own = if content().nth(1).is_none() { extent } else { file.extent };
            Self { file, is_direct: true, service: None, is_guess: false, own, extent: own.or(extent) }
        };
        let local = |file: &Entry<'_>| format!("{} is not on the web", quoted(File::image(file.address).name()));

        let recordings = || content().filter(|file| file.medium != Medium::Image);
        if let Some(first) = recordings().next() {
            let plays = ["video/mp4", "video/webm", "audio/mpeg", "audio/mp4", "audio/ogg"];
            let best = recordings().filter(|file| file.id.is_some()).min_by_key(|file| !file.has_format(&plays));
            let help = "if it lies beside the METS file on the web, give that file's `--address` (`Importer::address`)";
            return best.map(direct).ok_or_else(|| (format!("the recording {}", local(first)), help));
        }
        if let Some(name_service) = &mut options.image_service {
            // An image server holds the masters, which are the files that a browser cannot show.
            let is_master = |file: &&Entry<'_>| file.has_format(&["image/tiff", "image/jp2"]);
            let mut by_rank = Vec::from_iter(content());
            by_rank.sort_by_key(|file| (file.purpose >= Purpose::Processed, !is_master(file)));
            if let Some((file, service)) =
                by_rank.into_iter().find_map(|file| Some((file, name_service(&File::image(file.address))?)))
            {
                let mut painting = Self { is_direct: false, ..direct(file) };
                painting.set_service(service, painting.own.size);
                return Ok(painting);
            }
        }
        if let Some((file, (service, request))) =
            content().find_map(|file| Some((file, service_of(file, files(), options)?)))
        {
            let is_guess = options.version.is_none() || options.level.is_none();
            let mut painting = Self { is_direct: file.can_be_shown(), is_guess, ..direct(file) };
            painting.set_service(service, painting.own.size.filter(|_| request == Scale::Max));
            return Ok(painting);
        }
        content().find(|file| file.can_be_shown()).map(direct).ok_or_else(|| {
            let reason = match content().find(|file| file.id.is_some()) {
                Some(file) => format!("{} is in a format that browsers do not show", quoted(file.address)),
                None => content().next().map(local).unwrap_or_default(),
            };
            (format!("the image {reason}"), GIVE_A_SERVICE)
        })
    }

    /// `full` is the size that the METS file gives for the whole image, which wins over the service's own.
    fn set_service(&mut self, service: ImageService, full: Option<Size>) {
        let service = full.iter().fold(service, |service, size| service.with_size(size.width, size.height));
        self.extent.size = full.or(self.extent.size).or(service.size());
        self.service = Some(service);
    }

    fn lacks_size(&self) -> bool {
        self.extent.size.is_none() && self.file.medium != Medium::Sound
    }

    /// The painted resource. It has no size but its own.
    pub fn body(&self) -> ContentBuilder {
        let (Some(id), true) = (&self.file.id, self.is_direct) else {
            return self.service.as_ref().map_or_else(|| ContentBuilder::image(""), ContentBuilder::from_service);
        };
        let mut body = match self.file.medium {
            Medium::Sound => ContentBuilder::sound(id),
            Medium::Video => ContentBuilder::video(id),
            Medium::Image | Medium::Other => ContentBuilder::image(id),
        };
        if let Some(format) = &self.file.format {
            body = body.format(format.clone());
        }
        if let Some(size) = self.own.size.filter(|_| self.file.medium != Medium::Sound) {
            body = body.size(size.width, size.height);
        }
        if let Some(duration) = self.own.duration.filter(|_| self.file.medium != Medium::Image) {
            body = body.duration(duration);
        }
        self.service.iter().cloned().fold(body, ContentBuilder::service)
    }
}

/// The service behind a file's address, and the size at which the address asks for the whole image.
fn service_of<'s>(
    file: &Entry<'_>,
    of_page: impl Iterator<Item = &'s Entry<'s>>,
    options: &Options<'_>,
) -> Option<(ImageService, Scale)> {
    let address = file.id.as_ref()?.as_str();
    let url = ImageUrl::parse(address);
    let base = match &url {
        // A viewer would show the whole image in place of a cropped one. Image API 1 cannot be declared.
        Some(url) if !url.request.is_whole_image() || url.quality() == "native" || !url.ending().is_empty() => None,
        Some(url) => Some(url.base),
        None => file.is_service.then(|| without_info(address)),
    }?;
    // `max`, which version 3 asks for, also works on most servers of version 2.
    let is_version_2 =
        url.as_ref().is_some_and(ImageUrl::says_full) || ["/2/", "/v2/"].iter().any(|it| base.contains(it));
    let version = options.version.unwrap_or(if is_version_2 { Version::V2 } else { Version::V3 });
    // The service can do at least what the page's files ask of it.
    let mut requests = of_page.filter_map(|file| ImageUrl::parse(file.address)).filter(|url| url.base == base);
    let needs_level_2 = requests.any(|url| url.lowest_level(version) == Some(Level::Two));
    let level = options.level.unwrap_or(if needs_level_2 { Level::Two } else { Level::One });
    let service = if version == Version::V2 { ImageService::v2(base, level) } else { ImageService::v3(base, level) };
    Some((service, url.map_or(Scale::Max, |url| url.request.size())))
}

/// Gives each painting a size: one that is looked up, or else the assumed one.
pub(super) fn complete_sizes(
    paintings: &mut [&mut Painting<'_>],
    source: &Source<'_>,
    options: &mut Options<'_>,
    findings: &mut Findings,
) -> Result<(), ImportError> {
    let (mut served, mut plain): (Vec<_>, Vec<_>) = (paintings.iter_mut())
        .filter(|painting| painting.lacks_size() && painting.file.medium == Medium::Image)
        .partition(|painting| painting.service.is_some());
    if let Some(look_up) = options.look_up_services.as_mut().filter(|_| !served.is_empty()) {
        let bases = Vec::from_iter(served.iter().flat_map(|painting| &painting.service).map(ImageService::base));
        let is_usable = |info: &ImageService| info.size().is_some() && info.level().is_some();
        for (info, painting) in look_up(&bases).into_iter().zip(&mut served) {
            if let Some(info) = info.filter(is_usable) {
                (painting.is_direct, painting.is_guess) = (false, false);
                painting.set_service(info, None);
            }
        }
    }
    if let Some(look_up) = options.look_up_sizes.as_mut().filter(|_| !plain.is_empty()) {
        let addresses = Vec::from_iter(plain.iter().flat_map(|painting| &painting.file.id).map(|id| id.as_str()));
        for (size, painting) in look_up(&addresses).into_iter().zip(&mut plain) {
            (painting.own.size, painting.extent.size) = (size, size);
        }
    }

    if let Some((first, service)) =
        paintings.iter().find_map(|it| Some((it, it.service.as_ref().filter(|_| it.is_guess)?)))
    {
        let version = if service.version() == Some(Version::V2) { 2 } else { 3 };
        let level = service.level().map_or(1, |level| level as u8);
        let message = format!("the image services were taken to be of version {version} and level {level}");
        let help = "state them with `--image-api` and `--image-level` (`Importer::image_api` and `image_level`)";
        findings.guessed(first.file.node.span(), message, help);
    }
    let mut lacking = paintings.iter().filter(|painting| painting.lacks_size());
    let Some(first) = lacking.next() else { return Ok(()) };
    let what = format!("no width and height are known for {} of {} pages", lacking.count() + 1, paintings.len());
    let size = options.assumed_size.ok_or_else(|| source.error(first.file.node, &what, GIVE_A_SIZE))?;
    let help = "a page of another shape is shown stretched or with a margin; `--fetch` looks up the real sizes";
    findings.guessed(first.file.node.span(), format!("{what}, so their Canvases are {size}"), help);
    Ok(())
}
