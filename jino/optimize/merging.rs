//! Merges functions that have come out identical, which can leave a dispatch with fewer targets.
//!
//! A function that can report a place in its source keeps its own body, so that traces stay true.

use std::collections::BTreeMap;
use std::sync::Arc;

use cranelift_entity::SecondaryMap;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::analysis::call_graph::CallGraph;
use crate::classes::{ClassId, Marks, MethodId};
use crate::ir::{Block, Dispatch, Fact, Function, Op, Program, Target, Terminator, Type, Value, Values};

#[derive(PartialEq, Eq, Hash)]
enum Token<'a> {
    Signature(Option<Type>, u16),
    Block(Vec<Type>),
    Inst(&'a Op, &'a Values),
    End(std::mem::Discriminant<Terminator>, Option<Value>),
    Edge(Block, &'a Values),
    Key(i32),
    Catches(&'a [ClassId]),
}

/// Flow analysis has to run afterwards: it gives the merged functions their facts, and drops the others.
pub fn run(program: &mut Program) {
    program.functions.par_iter_mut().for_each(|(_, function)| function.compact_values());
    let calls = CallGraph::new(program);
    let mut survivors: SecondaryMap<MethodId, Option<MethodId>> = SecondaryMap::new();
    let mut seen = FxHashMap::default();
    for (&method, function) in &program.functions {
        let marks = program.world[method].marks;
        let has_site = function.insts().any(|inst| {
            inst.op.raises().is_some() || matches!(inst.op, Op::Site(_) | Op::Throw | Op::Fault(_))
        });
        if !has_site
            && !calls.is_recursive(method)
            && !marks.intersects(Marks::BOXES | Marks::NO_HEAP_ALLOCATION | Marks::NO_INLINE)
        {
            survivors[method] =
                Some(*seen.entry(tokens(function, marks)).or_insert(method)).filter(|&first| first != method);
        }
    }
    drop(seen);
    for survivor in survivors.values().flatten() {
        let values =
            program.functions.get_mut(survivor).into_iter().flat_map(|function| function.values.values_mut());
        values.for_each(|data| data.fact = Fact::default());
    }
    let redirected: FxHashMap<_, _> = calls
        .dispatches()
        .map(|dispatch| (calls.dispatch(dispatch), redirect(dispatch, &survivors)))
        .collect();
    for inst in program
        .functions
        .values_mut()
        .flat_map(|function| function.blocks.values_mut())
        .flat_map(|data| &mut data.insts)
    {
        match &mut inst.op {
            Op::Call(callee) => *callee = survivors[*callee].unwrap_or(*callee),
            Op::Dispatch(dispatch) => inst.op = redirected[&calls.dispatch(dispatch)].clone(),
            _ => {}
        }
    }
}

fn tokens(function: &Function, marks: Marks) -> Vec<Token<'_>> {
    let mut tokens = vec![Token::Signature(function.result, marks.bits())];
    for data in function.blocks.values() {
        tokens.push(Token::Block(data.params.iter().map(|&param| function[param].ty).collect()));
        tokens.extend(data.insts.iter().map(|inst| Token::Inst(&inst.op, &inst.args)));
        tokens.push(Token::End(std::mem::discriminant(&data.terminator), data.terminator.operand()));
        tokens.extend(data.terminator.edges().map(|edge| Token::Edge(edge.block, &edge.args)));
        match &data.terminator {
            Terminator::Switch { cases, .. } => tokens.extend(cases.iter().map(|&(key, _)| Token::Key(key))),
            Terminator::Catch { catches, .. } => tokens.push(Token::Catches(catches)),
            _ => {}
        }
    }
    tokens
}

fn redirect(dispatch: &Arc<Dispatch>, survivors: &SecondaryMap<MethodId, Option<MethodId>>) -> Op {
    let mut receivers: BTreeMap<MethodId, Vec<ClassId>> = BTreeMap::new();
    for target in &dispatch.targets {
        receivers
            .entry(survivors[target.method].unwrap_or(target.method))
            .or_default()
            .extend(&target.receivers);
    }
    receivers.values_mut().for_each(|classes| classes.sort_unstable());
    let targets: Vec<_> =
        receivers.into_iter().map(|(method, receivers)| Target { method, receivers }).collect();
    match &targets[..] {
        [only] => Op::Call(only.method),
        _ => Op::Dispatch(Arc::new(Dispatch { class: dispatch.class, method: dispatch.method, targets })),
    }
}
