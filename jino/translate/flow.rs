//! The basic blocks of a method's bytecode, the handlers around each, and the locals that are live in each.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::bytecode::{Bytecode, Local, Target};
use super::code::Code;
use super::{Result, malformed};

/// Limits the work on one method, far above what any compiler's output needs.
pub const MAX_STEPS: usize = 20_000_000;

pub struct Flow {
    /// In the order of the code.
    pub blocks: Vec<CodeBlock>,
    pub guards: Vec<Guard>,
}

pub struct CodeBlock {
    /// The same handlers cover all of these.
    pub instructions: Range<usize>,
    pub guard: Option<usize>,
    /// Whether more than one edge can lead here.
    pub is_merge: bool,
    /// The locals that may be read before they are written, apart from those that the method never writes.
    pub live: BTreeSet<Local>,
}

/// The handlers around a block.
pub struct Guard {
    /// Indices into the code's handlers. Empty in a synchronized method that has only its monitor to release.
    pub handlers: Vec<usize>,
    pub live: BTreeSet<Local>,
}

impl Flow {
    /// With `has_monitors` false, handlers that do nothing but release a monitor are left out. With
    /// `is_synchronized`, every block has a guard.
    pub fn new(code: &Code, has_monitors: bool, is_synchronized: bool) -> Result<Self> {
        let mut flow = Self { blocks: split(code), guards: Vec::new() };
        let successors = flow.successors(code)?;
        if flow.blocks.len() * code.handlers.len() > MAX_STEPS {
            return too_complex();
        }
        flow.find_guards(code, has_monitors, is_synchronized);
        flow.find_merges(code, &successors);
        flow.find_live_locals(code, &successors)?;
        Ok(flow)
    }

    /// The block that starts at an instruction.
    pub fn block_at(&self, target: Target) -> usize {
        self.blocks.partition_point(|block| block.instructions.start < target)
    }

    /// For each block, with one entry for each edge. A subroutine is taken to return to any caller.
    fn successors(&self, code: &Code) -> Result<Vec<Vec<usize>>> {
        let last = |block: &CodeBlock| &code.instructions[block.instructions.end - 1];
        let calls = self.blocks.iter().filter(|block| matches!(last(block), Bytecode::Subroutine(_)));
        let returns: Vec<_> = calls.map(|block| block.instructions.end).collect();
        if returns.len() * self.blocks.len() > MAX_STEPS {
            return too_complex();
        }
        let of_block = |block: &CodeBlock| {
            let mut targets = last(block).targets();
            targets.extend(last(block).falls_through().then_some(block.instructions.end));
            if let Bytecode::SubroutineReturn(_) = last(block) {
                targets.extend(&returns);
            }
            let blocks = targets.into_iter().map(|target| self.block_at(target));
            blocks.filter(|&block| block < self.blocks.len()).collect()
        };
        Ok(self.blocks.iter().map(of_block).collect())
    }

    fn find_guards(&mut self, code: &Code, has_monitors: bool, is_synchronized: bool) {
        let mut known = FxHashMap::default();
        for block in &mut self.blocks {
            let mut handlers: Vec<_> = covering(code, block.instructions.start).collect();
            if !has_monitors {
                drop_monitor_handlers(&mut handlers, code);
            }
            if is_synchronized || !handlers.is_empty() {
                block.guard = Some(*known.entry(handlers).or_insert_with_key(|handlers| {
                    self.guards.push(Guard { handlers: handlers.clone(), live: BTreeSet::new() });
                    self.guards.len() - 1
                }));
            }
        }
    }

    fn find_merges(&mut self, code: &Code, successors: &[Vec<usize>]) {
        let mut edges = vec![0; self.blocks.len()];
        edges[0] = 1;
        for &block in successors.iter().flatten() {
            edges[block] += 1;
        }
        for handler in &code.handlers {
            edges[self.block_at(handler.target)] += 2;
        }
        for (block, edges) in self.blocks.iter_mut().zip(edges) {
            block.is_merge = edges > 1;
        }
    }

    fn find_live_locals(&mut self, code: &Code, successors: &[Vec<usize>]) -> Result<()> {
        let variable: BTreeSet<_> = code.instructions.iter().filter_map(Bytecode::written_local).collect();
        let (mut changed, mut steps) = (!variable.is_empty(), 0);
        while std::mem::take(&mut changed) {
            for index in (0..self.blocks.len()).rev() {
                let mut live = BTreeSet::new();
                for &next in &successors[index] {
                    live.extend(&self.blocks[next].live);
                    steps += self.blocks[next].live.len();
                }
                for instruction in code.instructions[self.blocks[index].instructions.clone()].iter().rev() {
                    instruction.written_local().map(|local| live.remove(&local));
                    live.extend(instruction.read_local().filter(|local| variable.contains(local)));
                    steps += 1;
                }
                if let Some(guard) = self.blocks[index].guard {
                    let handlers = self.guards[guard].handlers.iter();
                    let targets =
                        handlers.map(|&handler| &self.blocks[self.block_at(code.handlers[handler].target)]);
                    self.guards[guard].live =
                        targets.flat_map(|block| &block.live).inspect(|_| steps += 1).copied().collect();
                    live.extend(&self.guards[guard].live);
                }
                if steps > MAX_STEPS {
                    return too_complex();
                }
                changed |= live.len() != self.blocks[index].live.len();
                self.blocks[index].live = live;
            }
        }
        Ok(())
    }
}

pub fn too_complex<T>() -> Result<T> {
    malformed("the control flow is too complex")
}

fn split(code: &Code) -> Vec<CodeBlock> {
    let mut starts = vec![0, code.instructions.len()];
    for (index, instruction) in code.instructions.iter().enumerate().filter(|(_, it)| it.ends_block()) {
        starts.push(index + 1);
        starts.extend(instruction.targets());
    }
    starts.extend(
        code.handlers.iter().flat_map(|handler| [handler.covers.start, handler.covers.end, handler.target]),
    );
    starts.sort_unstable();
    starts.dedup();
    let block = |ends: &[usize]| CodeBlock {
        instructions: ends[0]..ends[1],
        guard: None,
        is_merge: false,
        live: BTreeSet::new(),
    };
    starts.windows(2).map(block).collect()
}

fn covering(code: &Code, instruction: usize) -> impl Iterator<Item = usize> {
    (0..code.handlers.len()).filter(move |&handler| code.handlers[handler].covers.contains(&instruction))
}

/// A `synchronized` block catches everything, which would make every failed check inside it build its exception.
fn drop_monitor_handlers(handlers: &mut Vec<usize>, code: &Code) {
    let mut position = 0;
    while let Some(handler) = handlers.get(position).map(|&handler| &code.handlers[handler]) {
        use Bytecode::{Load, MonitorExit, Store, Throw};
        let only_rethrows = matches!(
            code.instructions[handler.target..],
            [Store(_, stored), Load(..), MonitorExit, Load(_, thrown), Throw, ..] if stored == thrown
        );
        if only_rethrows && covering(code, handler.target + 4).eq(handlers[position + 1..].iter().copied()) {
            handlers.remove(position);
        } else {
            position += 1;
        }
    }
}
