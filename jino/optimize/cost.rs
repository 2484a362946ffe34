//! Estimates for the passes that trade size for speed: how large code is, and how often it runs.

use cranelift_entity::{EntitySet, SecondaryMap};

use crate::analysis::call_graph::{CallGraph, Node};
use crate::classes::{MethodId, World};
use crate::ir::{Block, BlockData, Cfg, Function, Hook, Inst, Loops, Op, Program, Terminator};

/// Roughly in machine instructions.
pub fn of_inst(inst: &Inst) -> u32 {
    let args = inst.args.len() as u32;
    match inst.op {
        Op::Const(_) | Op::Caught | Op::UsesHeap | Op::Seldom => 0,
        Op::Call(_) | Op::Dispatch(_) | Op::CopyElements | Op::Raise(_) => of_call(inst.args.len()),
        Op::New { .. } => 6 + args,
        Op::NewArray { .. } | Op::NewArrayLike | Op::Clone => 6,
        Op::InstanceOf(_) | Op::ClassIs(_) | Op::Initialize(_) | Op::CastCheck(_) | Op::StoreCheck => 3,
        _ if inst.op.is_check() => 2,
        _ => 1,
    }
}

pub fn of_call(args: usize) -> u32 {
    2 + args as u32
}

pub fn of_block(data: &BlockData) -> u32 {
    let terminator = match &data.terminator {
        Terminator::Branch { .. } => 1,
        Terminator::Catch { .. } => 2,
        Terminator::Switch { cases, .. } => 3 + cases.len() as u32,
        _ => 0,
    };
    terminator + data.insts.iter().map(of_inst).sum::<u32>()
}

pub fn of_function(function: &Function) -> u32 {
    function.blocks.values().map(of_block).sum()
}

/// Whether the function is large and has a loop. Inside a caller it would compete with that one's loops for registers.
pub fn is_better_apart(function: &Function) -> bool {
    function.has_cycles() && of_function(function) > 70
}

/// How often code runs, as the number of loops around it, those of its callers included.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Heat {
    /// Only on the way to an error, or in a slow path.
    #[default]
    Cold,
    Once,
    Warm,
    Hot,
}

impl Heat {
    fn in_loops(self, depth: u32) -> Self {
        match (self, depth) {
            (_, 0) => self,
            (Self::Cold | Self::Once, 1) => Self::Warm,
            _ => Self::Hot,
        }
    }
}

/// The heat of each block of one function.
pub struct BlockHeat {
    function: Heat,
    cold: EntitySet<Block>,
    pub loops: Loops,
}

impl BlockHeat {
    pub fn new(function: &Function, heat: Heat, world: &World) -> Self {
        let cfg = Cfg::new(function);
        Self { function: heat, cold: function.cold_blocks(&cfg, world), loops: Loops::new(&cfg) }
    }

    pub fn of(&self, block: Block) -> Heat {
        if self.cold.contains(block) { Heat::Cold } else { self.function.in_loops(self.loops.depth(block)) }
    }
}

/// The heat of each function: that of its hottest call.
pub fn function_heat(program: &Program, calls: &CallGraph) -> SecondaryMap<MethodId, Heat> {
    let mut nodes = vec![Heat::Cold; calls.graph.node_count()];
    let exports = program.exports.values().map(|&method| (method, Heat::Once));
    let hooks = program.hooks.iter().map(|(hook, &method)| match hook {
        Hook::Allocate | Hook::AllocateArray | Hook::AllocateArrayLike | Hook::Poll => (method, Heat::Hot),
        Hook::Clone | Hook::Idle => (method, Heat::Warm),
        _ => (method, Heat::Cold),
    });
    for (node, heat) in
        exports.chain(hooks).filter_map(|(method, heat)| Some((calls.function(method)?, heat)))
    {
        nodes[node.index()] = nodes[node.index()].max(heat);
    }
    let mut heats = SecondaryMap::new();
    for node in calls.postorder(program).into_iter().rev() {
        let own = nodes[node.index()];
        let mut warm = |callee: petgraph::graph::NodeIndex, heat: Heat| {
            nodes[callee.index()] = nodes[callee.index()].max(heat)
        };
        let Node::Function(method) = calls.graph[node] else {
            calls.graph.neighbors(node).for_each(|target| warm(target, own));
            continue;
        };
        heats[method] = if own == Heat::Cold { own } else { own.in_loops(calls.is_recursive(method).into()) };
        if calls.graph.neighbors(node).next().is_none() {
            continue;
        }
        let function = &program.functions[&method];
        let blocks = BlockHeat::new(function, heats[method], &program.world);
        for (block, data) in &function.blocks {
            let callees = data.insts.iter().filter_map(|inst| calls.callee(&inst.op, program));
            callees.for_each(|callee| warm(callee, blocks.of(block)));
        }
    }
    heats
}
