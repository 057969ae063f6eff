//! Neighborhood correction, after Anguiano and Candito (2011): each word in turn moves to the best
//! head near its present one. `maxent` and the labeller look at a tree through the same atoms.

pub mod atoms;
pub mod context;
pub mod moves;
pub mod rankers;
pub mod reasons;
pub mod revision;
pub mod scorer;
pub mod view;
