//! Serves a published folder, so that viewers can open and search it before it is uploaded.

mod folder;
mod rebase;
mod respond;
mod search;

use crate::Error;
use axum::body::Body;
use axum::extract::Request;
use axum::http::StatusCode;
use folder::Folder;
use respond::Site;
use std::fmt;
use std::net::{SocketAddr, TcpListener};
use std::path::Path;
use std::sync::Arc;

/// Each request reads a whole file, so this also bounds the memory.
const REQUESTS_AT_ONCE: usize = 16;

/// A server for one published folder, which it puts at `/`.
///
/// It changes no file: the ids in each document are moved to the server's own address as they go out.
///
/// ```no_run
/// let server = iiif_site::serve::Server::bind("site", "127.0.0.1:8080", None)?;
/// println!("open {}/", server.base_url());
/// server.run()?;
/// # Ok::<(), iiif_site::Error>(())
/// ```
pub struct Server {
    listener: TcpListener,
    address: SocketAddr,
    site: Site,
}

impl Server {
    /// Listens at `address`, which is `HOST:PORT`. Port 0 takes a free one.
    /// Give a `base_url` if readers reach the server at another address, as through a proxy.
    ///
    /// # Errors
    ///
    /// If the folder is no published site, `base_url` is no URL, or the address cannot be used.
    /// An address such as `0.0.0.0` needs a `base_url`.
    pub fn bind(folder: impl AsRef<Path>, address: &str, base_url: Option<&str>) -> Result<Self, Error> {
        let (folder, base_url) = (Folder::open(folder.as_ref())?, base_url.map(crate::tiler::base_url).transpose()?);
        let refused = |cause| Error::new(format!("cannot listen on {}: {cause}", iiif_builder::quoted(address)));
        let listener = TcpListener::bind(address).map_err(refused)?;
        let address = listener.local_addr().map_err(refused)?;
        if address.ip().is_unspecified() && base_url.is_none() {
            return Err(Error::new(format!("readers cannot reach {address}, so give a base URL too")));
        }
        let site = Site::new(folder, base_url.unwrap_or_else(|| format!("http://{address}")));
        Ok(Self { listener, address, site })
    }

    /// Where it listens.
    pub fn address(&self) -> SocketAddr {
        self.address
    }

    /// The start of every id that it gives out, without a last slash.
    pub fn base_url(&self) -> &str {
        &self.site.base_url
    }

    /// Answers requests until the program ends. It blocks, so an async program gives it a thread.
    ///
    /// # Errors
    ///
    /// If the system refuses what a server needs.
    pub fn run(self) -> Result<(), Error> {
        let site = Arc::new(self.site);
        let answer = move |request: Request| async move {
            let request = request.into_parts().0;
            let response = tokio::task::spawn_blocking(move || site.respond(&request)).await;
            response.unwrap_or_else(|_| respond::status(StatusCode::INTERNAL_SERVER_ERROR)).map(Body::from)
        };
        let serve = async {
            self.listener.set_nonblocking(true)?;
            axum::serve(tokio::net::TcpListener::from_std(self.listener)?, axum::Router::new().fallback(answer)).await
        };
        let runtime =
            tokio::runtime::Builder::new_current_thread().enable_all().max_blocking_threads(REQUESTS_AT_ONCE).build();
        runtime
            .and_then(|runtime| runtime.block_on(serve))
            .map_err(|cause| Error::new(format!("cannot serve: {cause}")))
    }
}

impl fmt::Debug for Server {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Server").field("address", &self.address).finish_non_exhaustive()
    }
}
