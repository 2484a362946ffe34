//! Passes arguments to callees and results back: direct calls, dispatch, roots and hooks.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::evaluate::Body;
use super::state::{Cell, MOST_CLASSES, State, Widening};
use super::{Flow, Outcome, Unit, UnitId, Work};
use crate::classes::{ClassId, MethodId};
use crate::ir::{Classes, Dispatch, Hook, Target, Type};

/// A callee is evaluated on the spot down to this depth, so that its caller goes on past the call in the same pass.
const EAGER_DEPTH: u32 = 24;

/// All sites that make the same call on a summed-up set of receivers. They share the work of visiting its targets.
pub struct Fan {
    dispatch: Arc<Dispatch>,
    receivers: Classes,
}

#[derive(PartialEq, Eq, Hash)]
pub struct FanKey {
    method: MethodId,
    receivers: Classes,
    /// Tells apart calls whose targets an earlier analysis has fixed.
    targets: Option<*const Dispatch>,
}

impl FanKey {
    pub fn new(dispatch: &Arc<Dispatch>, receivers: &Classes) -> Self {
        let targets = (!dispatch.targets.is_empty()).then_some(Arc::as_ptr(dispatch));
        Self { method: dispatch.method, receivers: receivers.clone(), targets }
    }
}

impl Flow<'_> {
    fn add_unit(&mut self, arity: usize, work: Work) -> UnitId {
        let unit = Unit {
            params: vec![Cell::default(); arity],
            work: Some(work),
            reached_from: self.line,
            ..Unit::default()
        };
        let unit = self.units.push(unit);
        self.worklist.push(unit);
        unit
    }

    fn unit_of(&mut self, method: MethodId) -> Option<UnitId> {
        if let Some(&unit) = self.functions.get(&method) {
            return unit;
        }
        let function = self.source.function(method);
        let unit = function.map(|function| {
            self.add_unit(function.params().len(), Work::Function(Box::new(Body::new(function))))
        });
        self.functions.insert(method, unit);
        unit
    }

    fn pass(&mut self, unit: UnitId, args: &[State]) {
        let world = &self.source.program().world;
        for (param, arg) in self.units[unit].params.iter_mut().zip(args) {
            if param.join(arg, Widening::GLOBAL, world, &mut self.newly_pooled) {
                self.worklist.push(unit);
            }
        }
    }

    fn call_unit(&mut self, unit: UnitId, args: &[State]) -> Outcome {
        let is_new = self.units[unit].callers.0.is_empty();
        self.pass(unit, args);
        if is_new && self.depth < EAGER_DEPTH {
            self.evaluate_unit(unit);
        }
        let data = &mut self.units[unit];
        data.callers.0.insert(self.current);
        Outcome { completes: data.completes, value: data.result.state.clone(), thrown: data.thrown.clone() }
    }

    pub(super) fn call(&mut self, method: MethodId, args: &[State]) -> Outcome {
        self.unit_of(method).map(|unit| self.call_unit(unit, args)).unwrap_or_default()
    }

    /// The receivers that a call can have, given what its first argument can be.
    pub(super) fn receivers(&mut self, dispatch: &Dispatch, receiver: &State) -> Option<Classes> {
        self.narrow(receiver.classes()?, dispatch.class)
    }

    pub(super) fn dispatch(
        &mut self,
        dispatch: &Arc<Dispatch>,
        receivers: &Classes,
        args: &[State],
    ) -> Outcome {
        if let Classes::Exact(_) = receivers {
            return self.call_targets(dispatch, receivers, args);
        }
        let key = FanKey::new(dispatch, receivers);
        let unit = self.fans.get(&key).copied().unwrap_or_else(|| {
            self.add_unit(
                args.len(),
                Work::Dispatch(Fan { dispatch: dispatch.clone(), receivers: receivers.clone() }),
            )
        });
        self.fans.insert(key, unit);
        self.call_unit(unit, args)
    }

    pub(super) fn evaluate_fan(&mut self, fan: &Fan, args: &[State]) -> Outcome {
        self.call_targets(&fan.dispatch, &fan.receivers, args)
    }

    pub(super) fn targets(&mut self, dispatch: &Dispatch, receivers: &Classes) -> Vec<Target> {
        if !dispatch.targets.is_empty() {
            // Being evaluated again as the set grows is all that is needed from this call.
            self.members(receivers);
            let possible = |class: &ClassId| {
                self.types.instantiated.contains(class) && receivers.contains(*class, self.world())
            };
            let narrowed = |target: &Target| Target {
                method: target.method,
                receivers: target.receivers.iter().copied().filter(possible).collect(),
            };
            return dispatch
                .targets
                .iter()
                .map(narrowed)
                .filter(|target| !target.receivers.is_empty())
                .collect();
        }
        let mut classes = self.members(receivers).to_vec();
        classes.sort_unstable();
        let mut targets: BTreeMap<MethodId, Vec<ClassId>> = BTreeMap::new();
        for class in classes {
            if self.world().is_subtype(class, dispatch.class) {
                targets.entry(self.source.select(class, dispatch.method)).or_default().push(class);
            }
        }
        targets.into_iter().map(|(method, receivers)| Target { method, receivers }).collect()
    }

    fn call_targets(&mut self, dispatch: &Dispatch, receivers: &Classes, args: &[State]) -> Outcome {
        let refs = args[0].without_null().refs();
        let mut args = args.to_vec();
        let mut outcome = Outcome::default();
        for target in self.targets(dispatch, receivers) {
            let few = target.receivers.len() <= MOST_CLASSES;
            let classes = if few { Classes::Exact(target.receivers.into()) } else { receivers.clone() };
            args[0] = self.restrict(&refs, Some(classes));
            if !args[0].is_empty() {
                let own = self.call(target.method, &args);
                self.join_outcome(&mut outcome, &own);
            }
        }
        outcome
    }

    /// Lets C call a method. The arguments that are not given can be anything.
    pub(super) fn enter_root(&mut self, method: MethodId, args: &[State]) {
        let Some(unit) = self.unit_of(method) else { return };
        if !std::mem::replace(&mut self.units[unit].is_root, true) {
            self.worklist.push(unit);
        }
        let rest =
            self.world()[method].parameters.iter().skip(args.len()).map(|&kind| State::any(Type::from(kind)));
        let args: Vec<_> = args.iter().cloned().chain(rest).collect();
        self.pass(unit, &args);
    }

    pub(super) fn hook(&mut self, hook: Hook) -> Option<MethodId> {
        let method = self.hooks.get(&hook).copied().or_else(|| self.source.hook(hook))?;
        self.hooks.insert(hook, method);
        Some(method)
    }

    pub(super) fn enter_hook(&mut self, hook: Hook, args: &[State]) {
        if args.is_empty() && self.hooks.contains_key(&hook) {
            return;
        }
        if let Some(method) = self.hook(hook) {
            self.enter_root(method, args);
        }
    }
}
