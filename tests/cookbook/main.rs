//! The Cookbook examples against the published recipes.
