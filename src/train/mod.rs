//! Makes packs from treebanks. Native only.

mod corpus;
mod correctors;
mod linear;
