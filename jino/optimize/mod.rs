//! The optimiser: one pass a file, and [`run`] as the plain list of them.

use crate::diagnostic::Errors;
use crate::ir::{Function, Program};

/// What to trade for what.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Speed,
    Size,
}

#[derive(Debug, Clone, Copy)]
pub struct Settings {
    pub goal: Goal,
    /// Verify the IR after each pass.
    pub verify: bool,
}

/// Optimises a program that flow analysis has refined.
pub fn run(program: &mut Program, _settings: &Settings) -> Result<(), Errors> {
    program.functions.values_mut().for_each(Function::tidy);
    Ok(())
}

/// Cheap local simplification, for code that lowering has expanded.
pub fn clean_up(function: &mut Function, _program: &Program) {
    function.tidy();
}
