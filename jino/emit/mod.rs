//! Turns lowered domains and the system description into a folder of C that builds on its own.

mod domain;
mod output;
mod system;

pub use domain::{c_header, domain_file, object_layouts};
pub use output::{
    CallSite, DomainSummary, File, FunctionSummary, Leftover, MethodSummary, Output, RegionChecks, Site,
    SiteKind, SourceFrame,
};
pub use system::{
    BuildPlan, SaveAreas, Stack, StackLevel, StackSize, SystemOptions, Unit, needs_polls, system_files,
};
