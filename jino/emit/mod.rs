//! Turns lowered domains and the system description into a folder of C that builds on its own.

mod output;

pub use output::{DomainSummary, File, FunctionSummary, Output, Site, SiteKind, SourceFrame};
