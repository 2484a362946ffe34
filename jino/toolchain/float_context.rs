//! A Cortex-M saves its floating-point registers only for a task that has used them, so the others need no room.

use super::callgraph::Function;
use crate::emit::Stack;

/// The stack, with its float registers among the saved ones if any code on it can touch them.
pub fn counted(stack: &Stack, functions: &[Function]) -> Stack {
    let roots: Vec<_> = stack.levels.iter().flat_map(|level| &level.roots).collect();
    let is_root =
        |function: &Function| roots.iter().any(|root| function.symbol.split('.').next() == Some(root));
    let mut seen: Vec<_> = functions.iter().map(is_root).collect();
    let mut pending: Vec<_> = functions.iter().filter(|function| is_root(function)).collect();
    let mut stack = stack.clone();
    while let Some(function) = pending.pop() {
        if function.uses_floats {
            stack.levels[0].overhead += stack.float_overhead;
            break;
        }
        let unseen = function.calls.iter().filter(|call| !std::mem::replace(&mut seen[call.callee], true));
        pending.extend(unseen.map(|call| &functions[call.callee]));
    }
    stack
}
