//! Rewrites the program by what the analysis found: dead code, needless checks and unread fields go, constants are
//! put in, calls get their targets, and values get their facts.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::calls::FanKey;
use super::evaluate::{Body, Verdict};
use super::memory::Location;
use super::state::{MOST_CLASSES, State};
use super::{Flow, Work};
use crate::classes::{FieldId, MethodId};
use crate::ir::{
    Block, Classes, Dispatch, Edge, Fact, Function, Inst, Missing, Op, PositionData, Range, Terminator, Value,
};

/// A place that can run and that needs something missing.
pub struct Unlinked {
    pub missing: Arc<Missing>,
    /// The method that is called here, if the need arises somewhere inside it.
    pub inside: Option<MethodId>,
    /// The place, then the calls that it was inlined at.
    pub trace: Vec<PositionData>,
}

impl Flow<'_> {
    pub fn apply(mut self) -> Vec<Unlinked> {
        let mut unlinked = Vec::new();
        let mut shared_calls = FxHashMap::default();
        let mut functions = Vec::new();
        for unit in self.units.keys() {
            let Some(Work::Function(body)) = self.units[unit].work.take() else { continue };
            if let Some(line) = self.units[unit].reached_from {
                self.source.program_mut().reached_from.entry(body.function.method).or_insert(line);
            }
            let mut function = Function::clone(&body.function);
            for block in body.reached.iter() {
                self.rewrite_block(&mut function, &body, block, &mut shared_calls, &mut unlinked);
            }
            function.tidy();
            functions.push(function);
        }

        let mut live_fields: BTreeSet<_> = functions.par_iter().flat_map_iter(fields_read).collect();
        live_fields.extend(&self.memory.exposed);
        live_fields.extend(self.initializers.iter().map(|class| self.program().initializers[class].done));
        functions.par_iter_mut().for_each(|function| drop_dead_fields(function, &live_fields));

        let is_written = |&object: &_| {
            let fields = self.world().instance_fields(self.program().snapshot[object].class);
            let mut locations = fields
                .into_iter()
                .filter(|field| live_fields.contains(field))
                .map(|field| Location::Field(object, field));
            self.may_write(Location::Elements(object)) || locations.any(|location| self.may_write(location))
        };
        let written_objects = self.memory.live.iter().copied().filter(is_written).collect();
        let program = self.source.program_mut();
        program.functions = functions.into_iter().map(|function| (function.method, function)).collect();
        program.hooks = self.hooks;
        program.hooks.retain(|_, method| program.functions.contains_key(method));
        program.initializers.retain(|class, _| self.initializers.contains(class));
        program.instantiated = self.types.instantiated.into_iter().collect();
        program.live_objects = self.memory.live.into_iter().collect();
        program.live_fields = live_fields;
        program.written_objects = written_objects;
        unlinked
    }

    fn rewrite_block(
        &mut self,
        function: &mut Function,
        body: &Body,
        block: Block,
        shared_calls: &mut FxHashMap<FanKey, Option<Op>>,
        unlinked: &mut Vec<Unlinked>,
    ) {
        let findings = &body.findings[block];
        let mut insts = Vec::new();
        for index in 0..function[block].params.len() {
            let param = function[block].params[index];
            function[block].params[index] = self.describe(function, body, param, &mut insts);
        }
        for (mut inst, verdict) in
            std::mem::take(&mut function[block].insts).into_iter().zip(&findings.verdicts)
        {
            let mut report = |missing: &Arc<Missing>, inside| {
                unlinked.push(Unlinked {
                    missing: missing.clone(),
                    inside,
                    trace: function.trace(inst.position).collect(),
                });
            };
            match (verdict, &inst.op) {
                (Verdict::Remove, _) => continue,
                (Verdict::Initialize(class), _) => inst.op = Op::Initialize(*class),
                (Verdict::Receivers(receivers), Op::Dispatch(dispatch)) => {
                    let call = shared_calls
                        .entry(FanKey::new(dispatch, receivers))
                        .or_insert_with(|| self.narrowed_call(dispatch, receivers));
                    let Some(call) = call else { continue };
                    inst.op = call.clone();
                }
                (Verdict::Doomed(missing), &Op::Call(callee)) => report(missing, Some(callee)),
                (_, Op::Missing(missing)) => report(missing, None),
                _ => {}
            }
            if let Op::Call(callee) = inst.op
                && self.functions.get(&callee).is_none_or(Option::is_none)
            {
                continue;
            }
            if let Some(result) = inst.result {
                inst.result = Some(self.describe(function, body, result, &mut insts));
                if inst.result != Some(result) && is_removable(&inst.op) {
                    continue;
                }
            }
            insts.insert(if inst.op == Op::Caught { 0 } else { insts.len() }, inst);
        }
        function[block].insts = insts;
        let terminator = std::mem::take(&mut function[block].terminator);
        function[block].terminator = prune(function, terminator, findings.completes, &findings.edges);
    }

    /// Records the fact of a value. If it is a constant, `insts` gets its definition, and a new value takes its place.
    fn describe(
        &mut self,
        function: &mut Function,
        body: &Body,
        value: Value,
        insts: &mut Vec<Inst>,
    ) -> Value {
        let state = &body.values[value];
        function[value].fact = self.fact(state, &function[value].fact);
        let Some(constant) = state.constant() else { return value };
        insts.push(Inst {
            result: Some(value),
            op: Op::Const(constant),
            args: Default::default(),
            position: Function::START,
        });
        function.values.push(function[value].clone())
    }

    fn fact(&mut self, state: &State, earlier: &Fact) -> Fact {
        let within_earlier = |range: Range| range.intersection(earlier.range).unwrap_or(range);
        let State::Ref(refs) = state else {
            return Fact { range: within_earlier(state.range()), ..Fact::default() };
        };
        let classes = match (&refs.classes, &earlier.classes) {
            (None, _) => Classes::Any,
            (Some(Classes::Exact(now)), Classes::Exact(before)) if before.len() < now.len() => {
                earlier.classes.clone()
            }
            (Some(exact @ Classes::Exact(_)), _) | (Some(_), exact @ Classes::Exact(_)) => exact.clone(),
            (Some(summed_up), _) => {
                let exact = self.narrow(summed_up, self.top_of(summed_up));
                exact
                    .filter(|classes| !matches!(classes, Classes::Exact(all) if all.len() > MOST_CLASSES))
                    .unwrap_or(Classes::Any)
            }
        };
        Fact {
            range: within_earlier(refs.length.unwrap_or(Range::NATURAL)),
            non_null: !refs.null || earlier.non_null,
            classes,
            may_be_allocated: refs.allocated && earlier.may_be_allocated,
            origins: refs.origins,
            off_heap: false,
        }
    }

    fn narrowed_call(&mut self, dispatch: &Dispatch, receivers: &Classes) -> Option<Op> {
        let mut targets = self.targets(dispatch, receivers);
        targets.retain(|target| self.functions.get(&target.method).is_some_and(Option::is_some));
        match &targets[..] {
            [] => None,
            [only] => Some(Op::Call(only.method)),
            _ => Some(Op::Dispatch(Arc::new(Dispatch {
                class: dispatch.class,
                method: dispatch.method,
                targets,
            }))),
        }
    }
}

fn is_removable(op: &Op) -> bool {
    op.is_pure() || matches!(op, Op::GetField(_) | Op::GetStatic(_) | Op::Load(_))
}

/// The terminator with only the edges that can be taken.
fn prune(function: &mut Function, terminator: Terminator, completes: bool, taken: &[bool]) -> Terminator {
    let mut live = terminator.edges().zip(taken).filter(|(_, taken)| **taken).map(|(edge, _)| edge.clone());
    let (first, second) = (live.next(), live.next());
    drop(live);
    match (terminator, first, second) {
        (Terminator::Catch { next, handler, catches }, ..) if taken[1] => Terminator::Catch {
            next: if taken[0] { next } else { Edge::from(function.add_block([])) },
            handler,
            catches,
        },
        (terminator @ Terminator::Return(_), ..) if completes => terminator,
        (_, None, _) => Terminator::Unreachable,
        (_, Some(only), None) => Terminator::Jump(only),
        (Terminator::Switch { value, cases, default }, ..) => {
            let has_default = taken[cases.len()];
            let mut cases: Vec<_> =
                cases.into_iter().zip(taken).filter(|(_, taken)| **taken).map(|(case, _)| case).collect();
            let default = cases.pop_if(|_| !has_default).map_or(default, |(_, edge)| edge);
            Terminator::Switch { value, cases, default }
        }
        (terminator, ..) => terminator,
    }
}

/// The fields whose values are used.
fn fields_read(function: &Function) -> Vec<FieldId> {
    let uses = function.use_counts();
    let read = |inst: &Inst| match inst.op {
        Op::GetField(field) | Op::GetStatic(field) if inst.result.is_some_and(|value| uses[value] > 0) => {
            Some(field)
        }
        _ => None,
    };
    function.insts().filter_map(read).collect()
}

fn drop_dead_fields(function: &mut Function, live: &BTreeSet<FieldId>) {
    for block in function.blocks.values_mut() {
        block.insts.retain_mut(|inst| match &mut inst.op {
            Op::GetField(field) | Op::GetStatic(field) | Op::PutField(field) | Op::PutStatic(field) => {
                live.contains(field)
            }
            Op::New { fields, .. } => {
                let pairs = fields.iter().copied().zip(inst.args.iter().copied());
                (*fields, inst.args) = pairs.filter(|(field, _)| live.contains(field)).unzip();
                true
            }
            _ => true,
        });
    }
}
