"""A large parser that labels text, so that arcmend's small packs can learn from it."""
