//! Finds the fields of a new object that are written before anything can read them.
//!
//! Such a field is never seen to be zero, which is what makes a reference non-null or fixes an array's length. The
//! object is followed along every path until it is handed to anything but a constructor.

use std::sync::Arc;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use super::Flow;
use super::evaluate::Body;
use crate::classes::{FieldId, MethodId};
use crate::ir::{Block, Definition, Function, Inst, Op, Terminator, Value};

/// Constructors are followed this deep, and an object through this many blocks.
const DEEPEST: u32 = 16;
const MOST_BLOCKS: u32 = 200;

type Fields = Vec<FieldId>;

#[derive(Clone, Default)]
struct Summary {
    /// The fields that can be read before they are written.
    read_early: Fields,
    /// The fields that are written wherever the object is handed on. Absent if it never is.
    on_escape: Option<Fields>,
    /// The fields that are written on every return that comes before an escape. Absent if there is none.
    on_return: Option<Fields>,
}

#[derive(Default)]
pub struct Summaries(FxHashMap<MethodId, Summary>);

/// Keeps only the fields that are in both, and tells whether `common` changed.
fn meet(common: &mut Option<Fields>, fields: &[FieldId]) -> bool {
    let before = common.as_ref().map(Vec::len);
    let common = common.get_or_insert_with(|| fields.to_vec());
    common.retain(|field| fields.contains(field));
    before != Some(common.len())
}

impl Flow<'_> {
    pub(super) fn unassigned_fields(&mut self, body: &mut Body, inst: &Inst) -> Arc<[FieldId]> {
        let (Op::New { class, fields, .. }, Some(object)) = (&inst.op, inst.result) else {
            return Arc::default();
        };
        if let Some(known) = body.unassigned.get(&object) {
            return known.clone();
        }
        let Some(Definition::Inst(block, index)) = body.definitions.get(object) else {
            return Arc::default();
        };
        let summary = self.follow(&body.function, object, (block, index as usize + 1), fields.clone(), 0);
        let is_unassigned = |field: &FieldId| {
            summary.read_early.contains(field)
                || summary.on_escape.as_ref().is_some_and(|written| !written.contains(field))
        };
        let unassigned: Arc<[_]> =
            self.world().instance_fields(*class).into_iter().filter(is_unassigned).collect();
        body.unassigned.insert(object, unassigned.clone());
        unassigned
    }

    fn constructor_summary(&mut self, method: MethodId, depth: u32) -> Summary {
        if let Some(summary) = self.assignments.0.get(&method) {
            return summary.clone();
        }
        let unknown = Summary { on_escape: Some(Fields::new()), ..Summary::default() };
        self.assignments.0.insert(method, unknown.clone());
        let summary = match self.source.function(method).filter(|_| depth < DEEPEST) {
            Some(function) => {
                self.follow(&function, function.params()[0], (Function::ENTRY, 0), Fields::new(), depth + 1)
            }
            None => unknown,
        };
        self.assignments.0.insert(method, summary.clone());
        summary
    }

    fn follow(
        &mut self,
        function: &Function,
        object: Value,
        start: (Block, usize),
        written: Fields,
        depth: u32,
    ) -> Summary {
        let mut summary = Summary::default();
        let mut entering: SecondaryMap<Block, Option<Fields>> = SecondaryMap::new();
        let mut pending = vec![(start, written)];
        let mut budget = MOST_BLOCKS;
        'paths: while let Some(((block, first), mut written)) = pending.pop() {
            let data = &function[block];
            let mut before_last = written.clone();
            let mut completes = true;
            for inst in &data.insts[first..] {
                if inst.result == Some(object) {
                    continue 'paths;
                }
                before_last.clone_from(&written);
                if !completes {
                    continue 'paths;
                }
                if inst.args.contains(&object) {
                    completes = self.step(inst, object, &mut written, &mut summary, depth);
                }
            }
            budget = budget.saturating_sub(1);
            if budget == 0 || data.terminator.uses().any(|value| value == object) {
                meet(&mut summary.on_escape, &before_last);
                continue;
            }
            if completes && matches!(data.terminator, Terminator::Return(_)) {
                meet(&mut summary.on_return, &written);
            }
            for successor in data.terminator.successors() {
                let throws = function[successor].is_handler();
                if (throws || completes)
                    && meet(&mut entering[successor], if throws { &before_last } else { &written })
                {
                    pending.push(((successor, 0), entering[successor].clone().unwrap_or_default()));
                }
            }
        }
        summary
    }

    /// Notes one use of the object, and tells whether it is worth following further.
    fn step(
        &mut self,
        inst: &Inst,
        object: Value,
        written: &mut Fields,
        summary: &mut Summary,
        depth: u32,
    ) -> bool {
        let only_first = !inst.args[1..].contains(&object);
        match inst.op {
            Op::NullCheck
            | Op::CastCheck(_)
            | Op::InstanceOf(_)
            | Op::ClassIs(_)
            | Op::ClassOf
            | Op::Compare(_) => {}
            Op::PutField(field) if only_first => written.extend((!written.contains(&field)).then_some(field)),
            Op::GetField(field) => summary.read_early.extend((!written.contains(&field)).then_some(field)),
            Op::Call(method) if only_first && self.is_plain_constructor(method) => {
                let callee = self.constructor_summary(method, depth);
                summary.read_early.extend(callee.read_early.iter().filter(|field| !written.contains(field)));
                if let Some(also) = callee.on_escape {
                    meet(&mut summary.on_escape, &[&written[..], &also].concat());
                }
                let Some(also) = callee.on_return else { return false };
                written.extend(also);
            }
            _ => {
                meet(&mut summary.on_escape, written);
                return false;
            }
        }
        true
    }

    fn is_plain_constructor(&self, method: MethodId) -> bool {
        let method = &self.world()[method];
        method.is_constructor() && !method.is_static()
    }
}
