//! Makes packs from treebanks. Native only.

mod cache;
mod corpus;
mod correctors;
mod linear;
mod decision_list;
mod lemmatizer;
mod tokenizer;
mod network;
