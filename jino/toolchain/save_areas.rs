//! Divides a TriCore board's save areas among the stacks. A call takes one until it returns.

use std::fmt::Write;

use super::image::{SaveAreaUse, StackUse};
use crate::config::TriCore;
use crate::diagnostic::Diagnostic;
use crate::emit::SaveAreas;

/// Gives each stack what it needs, and those that can recurse equal shares of the rest.
pub fn share(areas: SaveAreas, stacks: &mut [StackUse], board: &str) -> Result<(), Diagnostic> {
    let uses = || stacks.iter().filter_map(|stack| stack.save_areas.as_ref());
    let needed: u64 = uses().map(|used| used.needed).sum();
    let Some(spare) = areas.capacity.checked_sub(needed) else {
        return Err(too_few(areas, needed, stacks, board));
    };
    let share = spare / uses().filter(|used| used.recurses).count().max(1) as u64;
    for used in stacks.iter_mut().filter_map(|stack| stack.save_areas.as_mut()) {
        used.count = used.needed + if used.recurses { share } else { 0 };
    }
    Ok(())
}

fn too_few(areas: SaveAreas, needed: u64, stacks: &[StackUse], board: &str) -> Diagnostic {
    let mut message = format!(
        "the image does not fit {board}\nit has {} save areas and needs {needed}; the largest needs are:",
        areas.capacity
    );
    let mut needs: Vec<(&SaveAreaUse, &str)> =
        stacks.iter().filter_map(|stack| Some((stack.save_areas.as_ref()?, &*stack.name))).collect();
    needs.sort_by_key(|(used, _)| std::cmp::Reverse(used.needed));
    for (used, name) in needs.iter().take(8) {
        write!(message, "\n{:>10}  {name}", used.needed).ok();
    }
    let bytes = needed * TriCore::SAVE_AREA_BYTES;
    Diagnostic::error(message).with_help(format!("give `save-areas` at least {bytes} bytes in a board file"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shares(capacity: u64, needs: &[(u64, bool)]) -> Result<Vec<u64>, String> {
        let stack = |&(needed, recurses)| StackUse {
            name: format!("needs {needed}"),
            save_areas: Some(SaveAreaUse { needed, recurses, ..SaveAreaUse::default() }),
            ..StackUse::default()
        };
        let mut stacks: Vec<_> = needs.iter().map(stack).collect();
        share(SaveAreas { capacity, guards: 2 }, &mut stacks, "chip").map_err(|error| error.message)?;
        Ok(stacks.into_iter().filter_map(|stack| Some(stack.save_areas?.count)).collect())
    }

    #[test]
    fn only_recursion_gets_more_than_it_needs() {
        assert_eq!(shares(100, &[(10, false), (5, false)]), Ok(vec![10, 5]));
        assert_eq!(shares(100, &[(10, true), (5, false), (20, true)]), Ok(vec![42, 5, 52]));
        assert_eq!(shares(15, &[(10, true), (5, false)]), Ok(vec![10, 5]));
    }

    #[test]
    fn a_shortage_names_the_largest_need_first() {
        let message = shares(14, &[(5, false), (10, false)]).unwrap_err();
        assert!(message.ends_with(
            "14 save areas and needs 15; the largest needs are:\n        10  needs 10\n         5  needs 5"
        ));
    }
}
