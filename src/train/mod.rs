//! Makes packs from treebanks. Native only.

mod corpus;
mod correctors;
mod linear;
mod decision_list;
mod lemmatizer;
mod tokenizer;
