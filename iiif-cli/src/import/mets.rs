//! `iiif import` for a METS file.

use crate::args::Network;
use crate::input::Input;
use crate::load::{self, Loader};
use crate::output::{self, Palette, Payload, Status};
use crate::report::{self, Text};
use clap::{ArgGroup, Args, value_parser};
use iiif_builder::fetch::{FetchError, Fetcher};
use iiif_builder::image::{Level, Version, base_uri};
use iiif_builder::service::ImageService;
use iiif_builder::{Finding, Id, Size, Url};
use iiif_import::mets::{File, Importer};

#[derive(Args)]
#[group(id = "mets")]
#[command(group(ArgGroup::new("online").arg("fetch")), next_help_heading = "METS")]
pub struct Options {
    /// Each page's image service, with {stem} or {name} for its file, as in 'https://example.org/iiif/{stem}'
    #[arg(long, value_name = "TEMPLATE", value_parser = Template::parse)]
    image_service: Option<Template>,
    /// The Image API version of the services; 3 for --image-service, and otherwise guessed
    #[arg(long, value_name = "2|3", value_parser = value_parser!(u8).range(2..=3))]
    image_api: Option<u8>,
    /// Their compliance level; 1 for --image-service, and otherwise guessed
    #[arg(long, value_name = "0|1|2", value_parser = value_parser!(u8).range(0..=2))]
    image_level: Option<u8>,
    /// The id of another volume or of the series, with {stem} or {name} for its METS file
    #[arg(long, value_name = "TEMPLATE", value_parser = Template::parse)]
    manifest_id: Option<Template>,
    /// Where the METS file is on the web, for its relative links; the input, if that is a URL
    #[arg(long, value_name = "URL", value_parser = parse_address)]
    address: Option<Url>,
    /// Request an info.json, or an image's first bytes, for each page whose size the file does not give
    #[arg(long)]
    fetch: bool,
    #[command(flatten)]
    network: Network,
}

pub fn run(options: &Options, id: &Id, size: Option<Size>, input: &Input, bytes: &[u8], max_bytes: usize) -> Status {
    let own_address = match input {
        Input::Url(url) => Url::parse(url).ok(),
        _ => None,
    };
    let fetcher = match Loader::with_network(max_bytes, &options.network) {
        Ok(loader) => options.guarded(loader.fetcher().clone(), own_address.as_ref()),
        Err(message) => return output::complain(&message),
    };
    // An input's password is for us, and not for the document's readers.
    let public_address = own_address.filter(|url| url.username().is_empty() && url.password().is_none());
    let mut importer = options.importer(id, &fetcher);
    importer = options.address.clone().or(public_address).into_iter().fold(importer, Importer::address);
    importer = size.into_iter().fold(importer, |importer, size| importer.size(size.width, size.height));

    let show =
        |findings: &[Finding]| output::to_stderr(&Text::new(report::OUTPUT, Palette::of_stderr()).render(findings));
    let imported = match importer.import(bytes) {
        Ok(imported) => imported,
        Err(error) => {
            super::report(input, [error.finding()]);
            return Status::Failed;
        }
    };
    super::report(input, imported.findings());
    match imported.build() {
        Ok(built) => {
            show(built.warnings());
            Payload::Indented(built.document()).print()
        }
        Err(error) => {
            show(error.errors());
            Status::Failed
        }
    }
}

impl Options {
    pub fn is_given(&self) -> bool {
        let has_text = self.image_service.is_some() || self.manifest_id.is_some() || self.address.is_some();
        has_text || self.image_api.or(self.image_level).is_some() || self.fetch
    }

    /// The addresses in a METS file are someone else's data. Only the hosts that the user named may be private.
    fn guarded(&self, fetcher: Fetcher, input: Option<&Url>) -> Fetcher {
        let of_template = self.image_service.as_ref().and_then(Template::fixed_host);
        let fetcher =
            of_template.iter().chain(input).chain(&self.address).fold(fetcher.public_only(), Fetcher::allow_host);
        if self.network.allow_private { fetcher.allow_private() } else { fetcher }
    }

    fn importer<'a>(&'a self, id: &Id, fetcher: &'a Fetcher) -> Importer<'a> {
        let version = self.image_api.map(|number| if number == 2 { Version::V2 } else { Version::V3 });
        let level = self.image_level.map(|number| [Level::Zero, Level::One, Level::Two][usize::from(number)]);
        let mut importer = version.into_iter().fold(Importer::new(id), Importer::image_api);
        importer = level.into_iter().fold(importer, Importer::image_level);
        if let Some(template) = &self.image_service {
            let service = if version == Some(Version::V2) { ImageService::v2 } else { ImageService::v3 };
            importer =
                importer.image_service(move |file| Some(service(template.fill(file), level.unwrap_or(Level::One))));
        }
        if let Some(template) = &self.manifest_id {
            importer = importer.manifest_id(|file| Some(template.fill(file)));
        }
        if self.fetch {
            importer = importer.look_up_services(|bases| answers(fetcher.image_services(bases), "info.json file"));
            importer = importer.look_up_sizes(|addresses| {
                let headers = answers(fetcher.image_headers(addresses), "image");
                headers.into_iter().map(|header| Some(header?.size())).collect()
            });
        }
        importer
    }
}

/// Prints the failures.
fn answers<T>(results: Vec<Result<T, FetchError>>, noun: &str) -> Vec<Option<T>> {
    let mut failures = Vec::new();
    let answers = results.into_iter().map(|result| result.map_err(|failure| failures.push(failure)).ok()).collect();
    output::to_stderr(&load::warnings(&failures, noun));
    answers
}

/// An address with a place for a file's name.
#[derive(Clone)]
struct Template(String);

impl Template {
    fn parse(text: &str) -> Result<Self, String> {
        let template = Self(text.to_owned());
        let example = template.with("a", "a.tif");
        if example == text || example.contains(['{', '}']) {
            return Err("put {stem} or {name} into it, and nothing else in braces".into());
        }
        parse_address(&example).map(|_| template)
    }

    /// The host and port, unless a file's name is part of them.
    fn fixed_host(&self) -> Option<Url> {
        let [one, other] = ["1", "2"].map(|name| Url::parse(&self.with(name, name)).ok());
        one.filter(|one| other.is_some_and(|other| other.origin() == one.origin()))
    }

    fn fill(&self, file: &File<'_>) -> Id {
        self.with(file.stem(), file.name()).into()
    }

    fn with(&self, stem: &str, name: &str) -> String {
        let in_query = self.0.split('{').next().is_some_and(|start| start.contains('?'));
        let encoded = |text: &str| {
            let segment = base_uri("", text).as_str()[1..].to_owned();
            if in_query { segment.replace('&', "%26").replace('+', "%2B").replace('=', "%3D") } else { segment }
        };
        self.0.replace("{stem}", &encoded(stem)).replace("{name}", &encoded(name))
    }
}

fn parse_address(text: &str) -> Result<Url, String> {
    let url = text.parse::<Id>().and_then(|id| id.to_url()).map_err(|error| error.to_string())?;
    matches!(url.scheme(), "http" | "https").then_some(url).ok_or_else(|| "write an http(s) address".into())
}
