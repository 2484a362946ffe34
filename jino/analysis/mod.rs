//! Whole-program analyses: what is reachable, what values can be, who calls whom, and what code can touch.

pub mod call_graph;
pub mod chain;
pub mod conditions;
pub mod constants;
pub mod domain_zero;
pub mod effects;
pub mod escape;
pub mod flow;
mod formats;
pub mod handlers;
pub mod link;
pub mod ranges;
pub mod scopes;
