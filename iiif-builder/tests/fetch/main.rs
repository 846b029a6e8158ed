//! The feature `fetch`. Every request goes to a server that the test starts on 127.0.0.1, or nowhere.

mod browsers;
mod documents;
mod files;
mod fixture;
mod folders;
mod getting;
mod guard;
mod manners;
mod memory;
mod server;
mod services;
mod thumbnails;
