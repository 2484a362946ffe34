//! How the C folder becomes an image: the data behind its Makefile.
//!
//! Every path is relative to the C folder, which is where the commands run.

use std::fmt::Write;

use crate::config::Span;

/// The commands that build one system.
#[derive(Debug, Clone, Default)]
pub struct BuildPlan {
    /// The names or paths under which to look for the C compiler, in order.
    pub compilers: Vec<String>,
    pub units: Vec<Unit>,
    /// For `compiler <link_flags> <objects> <libraries> -o <image>`.
    pub link_flags: Vec<String>,
    pub libraries: Vec<String>,
    /// The stacks that [`BuildPlan::STACK_FILE`] sizes. The host has none: its stacks are ample.
    pub stacks: Vec<Stack>,
    /// Functions whose calls add nothing to the caller's depth, as they are roots of a level of their
    /// own. The kernel never enters one of them twice on one stack.
    pub detached: Vec<String>,
    /// Present if each call also takes one save area, apart from the stack.
    pub save_areas: Option<SaveAreas>,
    /// The bytes to add to a computed stack whose code is recursive.
    pub recursion_allowance: u64,
}

/// The save areas that the stacks divide among them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct SaveAreas {
    pub capacity: u64,
    /// How many each stack needs beyond those of its levels.
    pub guards: u64,
}

/// One run of `compiler <flags> -c <source>`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Unit {
    pub source: String,
    pub flags: Vec<String>,
}

/// One stack. It needs the sum of its levels.
#[derive(Debug, Clone)]
pub struct Stack {
    /// For people, as `task control.loop` or `interrupts`.
    pub name: String,
    /// The stem of its linker symbols: `<symbol>_bottom` and `<symbol>_top` are its ends.
    pub symbol: String,
    /// Code that can run on top of each other. The first is the stack's main user.
    pub levels: Vec<StackLevel>,
    /// What the first level's overhead grows by if any code on the stack uses the floating-point unit.
    pub float_overhead: u64,
    /// The size that the system file gives, and where.
    pub declared: Option<(u64, Span)>,
}

/// One layer of a stack. It needs its overhead and the depth of its deepest root.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StackLevel {
    /// C functions. One that the linker dropped needs nothing.
    pub roots: Vec<String>,
    /// The bytes of saved registers that come with it.
    pub overhead: u64,
    /// The save areas that come with it.
    pub save_areas: u64,
}

/// The room that one stack gets.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct StackSize {
    pub bytes: u64,
    /// A recursive function throws `StackOverflowError` when fewer bytes than this are left below its
    /// frame. So it covers the deepest chain from there that passes no check, and all further levels.
    pub reserve: u64,
    /// The same two, in save areas.
    pub areas: u64,
    pub reserved_areas: u64,
}

impl BuildPlan {
    /// The part of the linker script that holds the stack sizes. It is emitted with rough sizes, and
    /// the toolchain rewrites it once it knows the C compiler's frames. It changes no instruction's size.
    pub const STACK_FILE: &str = "jino_stacks.ld";

    /// The text of [`Self::STACK_FILE`], from one size for each of [`Self::stacks`].
    pub fn stack_file(&self, sizes: &[StackSize]) -> String {
        let mut text =
            String::from("/* The bytes of each stack, and how many of them recursion must leave free. */\n");
        for (Stack { symbol, .. }, size) in self.stacks.iter().zip(sizes) {
            let bytes = size.bytes.next_multiple_of(8);
            let _ = writeln!(text, "{symbol}_size = {bytes};\n{symbol}_reserve = {};", size.reserve);
            if self.save_areas.is_some() {
                let StackSize { areas, reserved_areas, .. } = size;
                let _ =
                    writeln!(text, "{symbol}_areas = {areas};\n{symbol}_reserved_areas = {reserved_areas};");
            }
        }
        text
    }
}
