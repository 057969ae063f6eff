//! Tree revision: the models that see the input's tree and tags alone, and never the network.
//!
//! A [`View`](view::View) holds the atoms of one word under one possible head. The neighborhood
//! ranker, the maxent model and the labeller all score such views, and the [`Reviser`] joins them.

pub mod atoms;
pub mod context;
pub mod head_choice;
pub mod labeller;
pub mod maxent;
pub mod moves;
pub mod neighborhood;
mod reasons;
pub mod reviser;
pub mod scorer;
pub mod view;

pub use neighborhood::NeighborhoodRanker;
pub use reviser::{HeadModel, Reviser};
