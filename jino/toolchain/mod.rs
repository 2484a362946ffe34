//! Drives the outside tools: the C compiler, the linker and the emulator.
//!
//! Every result of a tool is kept in a [`Store`] under a digest of its inputs, so a build that changes nothing runs
//! none of them. The files that users see are replaced whole, and only once the entire build has succeeded.

mod build;
mod callgraph;
mod compile;
pub mod console;
pub mod counter;
pub mod debug_info;
mod depth;
mod disassembly;
pub mod elf;
pub mod fault;
pub mod files;
mod float_context;
mod folder;
mod image;
mod link;
pub mod process;
pub mod run;
mod save_areas;
mod stacks;
mod store;
pub mod tools;
mod unwind;

pub use build::build;
pub use compile::ambient_flags;
pub use image::{ChainLink, Description, Image, SaveAreaUse, StackUse};
pub use store::{Key, Store};
