//! The feature `fetch`. Every request goes to a server that the test starts on 127.0.0.1, or nowhere.

mod documents;
mod files;
mod fixture;
mod folders;
mod getting;
mod guard;
mod manners;
mod server;
mod services;
mod thumbnails;
