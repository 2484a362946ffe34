//! `jino stack`: the worst chain of calls on each stack.

use std::fmt;

use serde::Serialize;

use super::table::{Table, grouped};
use crate::toolchain::{Description, SaveAreaUse, StackUse};

#[derive(Serialize)]
pub struct Stacks<'a> {
    pub version: u32,
    pub board: &'a str,
    pub stacks: &'a [StackUse],
}

impl<'a> Stacks<'a> {
    pub fn new(description: &'a Description) -> Self {
        Self { version: super::VERSION, board: &description.board, stacks: &description.stacks }
    }
}

impl fmt::Display for Stacks<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.stacks.is_empty() {
            return writeln!(
                f,
                "Stacks on {} are ample and not computed. Try --target mps2-an386.",
                self.board
            );
        }
        for stack in self.stacks {
            let origin = if stack.declared { "declared" } else { "computed" };
            writeln!(
                f,
                "{}: {} bytes ({origin}), of which the deepest chain needs {}",
                stack.name,
                grouped(stack.bytes),
                grouped(stack.needed)
            )?;
            if let Some(SaveAreaUse { count, needed, .. }) = stack.save_areas {
                writeln!(
                    f,
                    "It has {count} save areas, of which the longest chain of calls needs {needed}."
                )?;
            }
            if stack.reserve.is_some() {
                writeln!(f, "It can recurse, and the rest is for that.")?;
            }
            let mut table = Table::new([">   frame", ">depth", "function"]);
            let mut depth = 0;
            for link in &stack.chain {
                depth += link.bytes;
                table.row([grouped(link.bytes), grouped(depth), link.name.clone()]);
            }
            writeln!(f, "{table}")?;
        }
        Ok(())
    }
}
