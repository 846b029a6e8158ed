//! Split Collections and the change stream.

#[cfg(feature = "discovery")]
mod discovery;
mod split;
