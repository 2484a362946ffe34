//! One driver for each kind of test, and what they share.

pub mod commands;
pub mod diagnostics;
pub mod java;
mod jvm;
mod options;
mod runs;
pub mod support;
pub mod systems;
pub mod tricore;
