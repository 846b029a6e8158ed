//! `iiif serve`.

use crate::output::{self, Payload, Status};
use iiif_site::serve::Server;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Options {
    /// A folder that `iiif publish` wrote
    folder: PathBuf,
    /// Where to listen; port 0 takes a free one
    #[arg(long, value_name = "HOST:PORT", default_value = "127.0.0.1:8080")]
    address: String,
    /// The URL at which readers reach the server, and with which all ids start [default: http://HOST:PORT]
    #[arg(long, value_name = "URL")]
    base_url: Option<String>,
}

pub fn run(options: &Options) -> Status {
    let served = Server::bind(&options.folder, &options.address, options.base_url.as_deref()).and_then(|server| {
        Payload::Bytes(format!("listening on http://{}\n", server.address()).as_bytes()).print();
        output::to_stderr(&format!("open {0}/ in a browser, or {0}/collection.json in a viewer\n", server.base_url()));
        server.run()
    });
    served.map_or_else(|error| output::complain(&error.to_string()), |()| Status::Passed)
}
