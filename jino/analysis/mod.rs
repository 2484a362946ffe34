//! Whole-program analyses: what is reachable, what values can be, who calls whom, and what code can touch.

pub mod chain;
pub mod constants;
pub mod flow;
pub mod handlers;
pub mod link;
