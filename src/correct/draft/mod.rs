//! A tree on its way through a method's steps, and how it is then assessed and explained.

mod finish;
mod reasons;
mod tree;

pub use tree::Draft;
