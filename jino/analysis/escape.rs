//! Which objects outlive the function that makes them, and why.
//!
//! Each reference has a *depth* for each [`Fate`]: the objects that lie that many loads behind it, or more, meet that
//! fate. Depths flow backwards from uses to definitions, and through calls by one summary for each parameter. A store
//! into anything but an allocation of the same function counts as an escape, so no aliases need to be tracked.

use cranelift_entity::{EntitySet, SecondaryMap};
use petgraph::graph::NodeIndex;
use smallvec::SmallVec;

use super::call_graph::{CallGraph, Node};
use crate::classes::{FieldId, Kind, MethodId};
use crate::ir::{Block, Cfg, Effects, Function, Inst, Loops, Op, Program, Terminator, Type, Value};

/// Greater depths are rounded down to this one.
const DEEPEST: u8 = 4;
const NEVER: u8 = u8::MAX;

/// Why an object has to be on the heap.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    Stored(FieldId),
    StoredInArray,
    /// It is part of another object that is on the heap.
    Contained,
    Thrown,
    Returned,
    Passed(MethodId),
    /// It can still be in use when its `new` runs again.
    Carried,
    TooLarge,
    UnknownSize,
    Recursive,
    Seldom,
}

#[derive(Clone, Copy)]
enum Fate {
    Escapes,
    Returns,
    /// It is handed from one turn of a loop to the next.
    Carries,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Depths([u8; 3]);

impl Default for Depths {
    fn default() -> Self {
        Self([NEVER; 3])
    }
}

impl Depths {
    fn of(self, fate: Fate) -> u8 {
        self.0[fate as usize]
    }
}

/// The summaries of all functions: the depths of their parameters.
pub struct Escapes<'a> {
    program: &'a Program,
    calls: &'a CallGraph,
    summaries: Vec<SmallVec<[Depths; 4]>>,
    /// Why an allocation cannot be on the stack whatever its uses are.
    obstacle: &'a (dyn Fn(&Function, &Inst) -> Option<Reason> + Sync),
}

impl<'a> Escapes<'a> {
    pub fn new(
        program: &'a Program,
        calls: &'a CallGraph,
        obstacle: &'a (dyn Fn(&Function, &Inst) -> Option<Reason> + Sync),
    ) -> Self {
        let mut escapes =
            Self { program, calls, summaries: vec![SmallVec::new(); calls.graph.node_count()], obstacle };
        let mut pending: std::collections::VecDeque<_> = calls.postorder(program).into();
        let mut queued = vec![true; pending.len()];
        while let Some(node) = pending.pop_front() {
            queued[node.index()] = false;
            let summary = escapes.summarise(node);
            if summary != escapes.summaries[node.index()] {
                escapes.summaries[node.index()] = summary;
                let callers = calls.graph.neighbors_directed(node, petgraph::Incoming);
                pending
                    .extend(callers.filter(|caller| !std::mem::replace(&mut queued[caller.index()], true)));
            }
        }
        escapes
    }

    fn summarise(&self, node: NodeIndex) -> SmallVec<[Depths; 4]> {
        match self.calls.graph[node] {
            Node::Function(method) => {
                let function = &self.program.functions[&method];
                if function.params().iter().all(|&param| function[param].ty != Type::Ref) {
                    return SmallVec::new();
                }
                let solved = Solver::solve(self, function);
                function.params().iter().map(|&param| solved.depths[param]).collect()
            }
            Node::Dispatch(_) => {
                let mut joined = SmallVec::<[Depths; 4]>::new();
                for target in self.calls.graph.neighbors(node) {
                    let summary = &self.summaries[target.index()];
                    joined.resize(joined.len().max(summary.len()), Depths::default());
                    for (own, other) in joined.iter_mut().zip(summary) {
                        own.0 = std::array::from_fn(|fate| own.0[fate].min(other.0[fate]));
                    }
                }
                joined
            }
        }
    }

    /// Each allocation of the function, with the reason if it has to stay on the heap.
    pub fn allocations(&self, function: &Function) -> Vec<(Value, Option<Reason>)> {
        if !function.insts().any(|inst| inst.op.allocates()) {
            return Vec::new();
        }
        let solved = Solver::solve(self, function);
        let allocations = function.insts().filter(|inst| inst.op.allocates()).filter_map(|inst| inst.result);
        let verdict =
            |object| solved.reasons[object].filter(|_| solved.depths[object].of(Fate::Escapes) == 0);
        allocations.map(|object| (object, verdict(object))).collect()
    }
}

struct Solver<'a> {
    function: &'a Function,
    /// For each value, those that it comes from, and how many loads behind them it lies. What an object holds lies
    /// one load in front of it.
    sources: SecondaryMap<Value, SmallVec<[(Value, i8); 2]>>,
    depths: SecondaryMap<Value, Depths>,
    /// For the depth of [`Fate::Escapes`].
    reasons: SecondaryMap<Value, Option<Reason>>,
    /// The block of each allocation.
    homes: SecondaryMap<Value, Option<Block>>,
    /// The allocations that can run more than once in a call.
    repeated: EntitySet<Value>,
    pending: Vec<Value>,
}

impl<'a> Solver<'a> {
    fn solve(escapes: &Escapes<'_>, function: &'a Function) -> Self {
        let mut solver = Self {
            function,
            sources: SecondaryMap::new(),
            depths: SecondaryMap::new(),
            reasons: SecondaryMap::new(),
            homes: SecondaryMap::new(),
            repeated: EntitySet::new(),
            pending: Vec::new(),
        };
        let cfg = Cfg::new(function);
        let loops = Loops::new(&cfg);
        let is_tangled = cfg.order.iter().any(|&block| {
            cfg.predecessors(block)
                .iter()
                .any(|&from| cfg.is_back_edge(from, block) && !cfg.dominates(block, from))
        });
        for &block in &cfg.order {
            for inst in &function[block].insts {
                if let Some(object) = inst.result.filter(|_| inst.op.allocates()) {
                    solver.homes[object] = Some(block);
                    if loops.depth(block) > 0 {
                        solver.repeated.insert(object);
                    }
                    if let Some(reason) =
                        (escapes.obstacle)(function, inst).or(is_tangled.then_some(Reason::Carried))
                    {
                        solver.escape(object, 0, reason);
                    }
                }
                solver.instruction(inst, block, &loops, escapes);
            }
            solver.terminator(block, &cfg);
        }
        solver.propagate();
        solver
    }

    fn instruction(&mut self, inst: &Inst, block: Block, loops: &Loops, escapes: &Escapes<'_>) {
        let args = &inst.args;
        match inst.op {
            Op::New { .. } => args.iter().for_each(|&value| self.flows(inst.result, value, -1)),
            Op::GetField(_) | Op::Load(_) => self.flows(inst.result, args[0], 1),
            Op::PutField(field) => self.store(args[0], args[1], Reason::Stored(field), block, loops),
            Op::Store(Kind::Reference) => self.store(args[0], args[2], Reason::StoredInArray, block, loops),
            Op::PutStatic(field) => self.escape(args[0], 0, Reason::Stored(field)),
            Op::CopyElements => self.escape(args[0], 1, Reason::StoredInArray),
            Op::Clone => self.escape(args[0], 1, Reason::Contained),
            Op::Throw => self.escape(args[0], 0, Reason::Thrown),
            Op::Native(native) => {
                // C that gets an address as a number, or returns a reference, can hand the object to anyone.
                let gives = inst
                    .result
                    .is_some_and(|result| matches!(self.function[result].ty, Type::Ref | Type::Word));
                if gives || native.effects == Effects::All {
                    args.iter().for_each(|&arg| self.escape(arg, 0, Reason::Passed(native.method)));
                }
            }
            Op::Call(method) => self.call(inst, method, escapes),
            Op::Dispatch(ref dispatch) => self.call(inst, dispatch.method, escapes),
            _ => {}
        }
    }

    fn call(&mut self, inst: &Inst, method: MethodId, escapes: &Escapes<'_>) {
        let Some(node) = escapes.calls.callee(&inst.op, escapes.program) else {
            return inst.args.iter().for_each(|&arg| self.escape(arg, 0, Reason::Passed(method)));
        };
        for (&arg, depths) in inst.args.iter().zip(&escapes.summaries[node.index()]) {
            self.escape(arg, depths.of(Fate::Escapes), Reason::Passed(method));
            if depths.of(Fate::Returns) != NEVER {
                self.flows(inst.result, arg, depths.of(Fate::Returns).cast_signed());
            }
        }
    }

    fn store(&mut self, holder: Value, value: Value, reason: Reason, block: Block, loops: &Loops) {
        let Some(home) = self.homes[holder] else { return self.escape(value, 0, reason) };
        self.flows(Some(holder), value, -1);
        if loops.innermost(home) != loops.innermost(block) {
            self.lower(value, Fate::Carries, 0);
        }
    }

    fn terminator(&mut self, block: Block, cfg: &Cfg) {
        let function = self.function;
        if let Terminator::Return(Some(result)) = function[block].terminator {
            self.lower(result, Fate::Returns, 0);
        }
        for edge in function[block].terminator.edges() {
            for (&param, &arg) in function[edge.block].params.iter().zip(&edge.args) {
                self.flows(Some(param), arg, 0);
                if cfg.is_back_edge(block, edge.block) {
                    self.lower(arg, Fate::Carries, 0);
                }
            }
        }
    }

    fn flows(&mut self, target: Option<Value>, source: Value, loads: i8) {
        let is_reference = |value: Value| self.function[value].ty == Type::Ref;
        if let Some(target) = target.filter(|&target| is_reference(target) && is_reference(source)) {
            self.sources[target].push((source, loads));
        }
    }

    fn lower(&mut self, value: Value, fate: Fate, depth: u8) -> bool {
        let lowers = self.function[value].ty == Type::Ref && depth < self.depths[value].of(fate);
        if lowers {
            self.depths[value].0[fate as usize] = depth;
            self.pending.push(value);
        }
        lowers
    }

    fn escape(&mut self, value: Value, depth: u8, reason: Reason) {
        if self.lower(value, Fate::Escapes, depth) {
            self.reasons[value] = Some(reason);
        }
    }

    fn propagate(&mut self) {
        while let Some(value) = self.pending.pop() {
            let depths = self.depths[value];
            if self.homes[value].is_some() && depths.of(Fate::Returns) == 0 {
                self.escape(value, 0, Reason::Returned);
            } else if self.repeated.contains(value) && depths.of(Fate::Carries) == 0 {
                self.escape(value, 0, Reason::Carried);
            }
            for (source, loads) in self.sources[value].clone() {
                let behind = |fate| match depths.of(fate) {
                    NEVER => NEVER,
                    depth => depth.saturating_add_signed(loads).min(DEEPEST),
                };
                if let Some(reason) = self.reasons[value] {
                    let holder_escapes = loads < 0 && depths.of(Fate::Escapes) == 0;
                    self.escape(
                        source,
                        behind(Fate::Escapes),
                        if holder_escapes { Reason::Contained } else { reason },
                    );
                }
                self.lower(source, Fate::Returns, behind(Fate::Returns));
                self.lower(source, Fate::Carries, behind(Fate::Carries));
            }
        }
    }
}
