//! Which addresses someone else's document may lead to.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use url::Url;

/// Whether an address is on the public internet.
///
/// Loopback, private, link-local, shared, multicast and reserved addresses are not, also when an
/// IPv6 address wraps them.
///
/// ```
/// use iiif_builder::fetch::is_public;
///
/// assert!(!is_public("192.168.0.1".parse()?));
/// assert!(!is_public("::ffff:127.0.0.1".parse()?));
/// assert!(is_public("193.0.0.1".parse()?));
/// # Ok::<(), std::net::AddrParseError>(())
/// ```
pub fn is_public(address: IpAddr) -> bool {
    match address {
        IpAddr::V4(address) => is_public_v4(address),
        IpAddr::V6(address) => is_public_v6(address),
    }
}

fn is_public_v4(address: Ipv4Addr) -> bool {
    let is_reserved = matches!(
        address.octets(),
        // "This network", carrier-grade NAT, protocol assignments, benchmarking, and multicast and above.
        [0, ..] | [100, 64..=127, ..] | [192, 0, 0, _] | [198, 18 | 19, ..] | [224..=255, ..]
    );
    !(is_reserved
        || address.is_loopback()
        || address.is_private()
        || address.is_link_local()
        || address.is_documentation())
}

fn is_public_v6(address: Ipv6Addr) -> bool {
    match address.segments() {
        // Mapped, NAT64 and 6to4 addresses end up at the IPv4 address inside them.
        [0, 0, 0, 0, 0, 0xffff, high, low] | [0x64, 0xff9b, 0, 0, 0, 0, high, low] | [0x2002, high, low, ..] => {
            is_public_v4(Ipv4Addr::from(u32::from(high) << 16 | u32::from(low)))
        }
        // Protocol assignments, Teredo among them, and documentation.
        [0x2001, 0..=0x1ff | 0xdb8, ..] | [0x3fff, 0..=0xfff, ..] => false,
        [first, ..] => matches!(first, 0x2000..=0x3fff),
    }
}

/// A server, as its URL names it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct HostAndPort(String, Option<u16>);

impl HostAndPort {
    pub fn of(url: &Url) -> Self {
        Self(url.host_str().unwrap_or_default().to_owned(), url.port_or_known_default())
    }
}

/// The URL to request for an id, which only an HTTP(S) id has.
pub(super) fn http_url(id: &str) -> Option<Url> {
    let mut url = Url::parse(id).ok().filter(|url| matches!(url.scheme(), "http" | "https"))?;
    url.set_fragment(None);
    Some(url)
}
