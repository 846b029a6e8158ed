//! The one way to write a file, for every command.
