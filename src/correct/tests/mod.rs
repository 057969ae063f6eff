//! The methods on a toy whose every weight is set by hand, so that a test fails only if a method does.

mod judge;
mod methods;
mod rules;
mod tags;
mod toy;
