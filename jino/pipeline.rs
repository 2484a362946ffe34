//! The whole compiler, from a checked system to the files of its C folder.

/// What the command line can change about a compilation.
#[derive(Debug, Clone, Default)]
pub struct Options {
    /// Collect at every safepoint, and verify the heap after each collection.
    pub gc_stress: bool,
    /// Run the optimiser, unless the system file turns it off.
    pub optimize: bool,
    /// Verify the IR after each pass.
    pub verify: bool,
    /// Build a host program with the address and undefined-behaviour sanitizers.
    pub sanitize: bool,
    /// Add the optimised IR of each domain to the C folder.
    pub dump_ir: bool,
}

pub fn compile(
    system: &crate::config::System,
    _options: &Options,
) -> Result<crate::emit::Output, crate::diagnostic::Errors> {
    Err(crate::diagnostic::Diagnostic::error(format!("no code generator for `{}`", system.name)).into())
}
