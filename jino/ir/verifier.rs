//! Checks the invariants that every pass may rely on and must keep. In the reachable blocks:
//!
//! - Each value has one definition, which dominates its uses.
//! - Arguments, results and edges have the types that their operations and blocks ask for.
//! - No edge leads to the entry block.
//! - A block that ends in `Catch` has at most one instruction that can throw, and that is its last. Its result exists
//!   only along `next`, and the handler is another block than `next`.
//! - Exactly the blocks that `handler` edges lead to start with `Caught`, and no other edge leads to them.

use cranelift_entity::EntitySet;

use super::{
    Binary, Block, Cfg, Definition, Definitions, Function, Inst, Op, Terminator, Type, Unary, Value,
};
use crate::classes::{FieldId, MethodId, World};

/// The first broken invariant, in words.
pub fn verify(function: &Function, world: &World) -> Result<(), String> {
    let verifier =
        Verifier { function, world, cfg: Cfg::new(function), definitions: Definitions::new(function) };
    let mut defined = EntitySet::new();
    for &block in &verifier.cfg.order {
        let data = &function[block];
        let mut values = data.params.iter().copied().chain(data.insts.iter().filter_map(|inst| inst.result));
        if let Some(value) = values.find(|&value| !defined.insert(value)) {
            return Err(format!("{value} is defined twice"));
        }
        verifier.block(block).map_err(|problem| format!("{block}: {problem}"))?;
    }
    Ok(())
}

struct Verifier<'a> {
    function: &'a Function,
    world: &'a World,
    cfg: Cfg,
    definitions: Definitions,
}

fn require(holds: bool, problem: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(problem()) }
}

impl Verifier<'_> {
    fn block(&self, block: Block) -> Result<(), String> {
        let data = &self.function[block];
        let guarded = data.guarded().is_some();
        for (index, inst) in data.insts.iter().enumerate() {
            inst.args.iter().try_for_each(|&arg| self.available(arg, block, index))?;
            require(self.is_well_typed(inst), || {
                format!("{:?} has wrong types in {:?}", inst.op, inst.args)
            })?;
            require(inst.op != Op::Caught || index == 0, || "`caught` is not first".into())?;
            require(!guarded || !inst.op.can_throw() || index + 1 == data.insts.len(), || {
                format!("{:?} can throw but is not the guarded instruction", inst.op)
            })?;
        }
        data.terminator.uses().try_for_each(|value| self.available(value, block, data.insts.len()))?;
        let operand = data.terminator.operand().map(|value| self.function[value].ty);
        let expected = if let Terminator::Return(_) = data.terminator {
            self.function.result
        } else {
            operand.and(Some(Type::Int))
        };
        require(operand == expected, || "the terminator's operand has the wrong type".into())?;
        for (index, edge) in data.terminator.edges().enumerate() {
            let target = &self.function[edge.block];
            require(edge.block != Function::ENTRY, || "an edge leads to the entry".into())?;
            require(self.types(&edge.args) == self.types(&target.params), || {
                format!("wrong arguments for {}", edge.block)
            })?;
            let throws = matches!(data.terminator, Terminator::Catch { .. }) && index == 1;
            require(target.is_handler() == throws, || {
                format!("the wrong kind of edge leads to {}", edge.block)
            })?;
            let result = data.guarded().and_then(|inst| inst.result).filter(|_| throws);
            require(result.is_none_or(|result| !edge.args.contains(&result)), || {
                "a handler gets a guarded result".into()
            })?;
        }
        Ok(())
    }

    fn available(&self, value: Value, block: Block, index: usize) -> Result<(), String> {
        let available = match self.definitions.get(value) {
            None => false,
            Some(Definition::Inst(home, defined)) if home == block => (defined as usize) < index,
            Some(Definition::Inst(home, defined)) => match &self.function[home].terminator {
                Terminator::Catch { next, .. }
                    if self.function[home].insts[defined as usize].op.can_throw() =>
                {
                    self.cfg.dominates(home, block) && self.cfg.dominates(next.block, block)
                }
                _ => self.cfg.dominates(home, block),
            },
            Some(Definition::Param(home, _)) => self.cfg.dominates(home, block),
        };
        require(available, || format!("{value} is used where its definition does not dominate"))
    }

    fn types(&self, values: &[Value]) -> Vec<Type> {
        values.iter().map(|&value| self.function[value].ty).collect()
    }

    fn is_well_typed(&self, inst: &Inst) -> bool {
        use Type::{Double, Float, Int, Long, Ref, Word};
        let args = self.types(&inst.args);
        let result = inst.result.map(|value| self.function[value].ty);
        let is = |expected: &[Type], yields: Option<Type>| args == expected && result == yields;
        let calls = |method: MethodId| {
            let method = &self.world[method];
            is(
                &method.parameters.iter().map(|&kind| kind.into()).collect::<Vec<_>>(),
                method.result.map(Type::from),
            )
        };
        let field = |field: FieldId| Type::from(self.world[field].kind);
        let first = args.first().copied().unwrap_or(Ref);
        let numeric = !matches!(first, Ref | Word);
        let integral = matches!(first, Int | Long);
        match &inst.op {
            Op::Const(constant) => is(&[], Some(constant.ty())),
            Op::String(_) | Op::Class(_) | Op::Literals | Op::Caught => is(&[], Some(Ref)),
            Op::Site(_) => is(&[], Some(Int)),
            Op::Unary(Unary::Neg) => numeric && is(&[first], Some(first)),
            Op::Unary(Unary::Abs | Unary::Sqrt) => {
                matches!(first, Float | Double) && is(&[first], Some(first))
            }
            Op::Unary(_) => is(&[Int], Some(Int)),
            Op::Binary(op) if op.is_shift() => integral && is(&[first, Int], Some(first)),
            Op::Binary(Binary::And | Binary::Or | Binary::Xor) => {
                integral && is(&[first, first], Some(first))
            }
            Op::Binary(_) => numeric && is(&[first, first], Some(first)),
            Op::Compare(_) | Op::Order { .. } => is(&[first, first], Some(Int)),
            Op::Convert(ty) | Op::Reinterpret(ty) => numeric && first != *ty && is(&[first], Some(*ty)),
            Op::NullCheck | Op::CastCheck(_) | Op::MonitorEnter | Op::MonitorExit | Op::Throw => {
                is(&[Ref], None)
            }
            Op::BoundsCheck => is(&[Int, Int], None),
            Op::ZeroCheck => integral && is(&[first], None),
            Op::SizeCheck => is(&[Int], None),
            Op::StoreCheck => is(&[Ref, Ref], None),
            Op::InstanceOf(_) | Op::ClassIs(_) | Op::Length => is(&[Ref], Some(Int)),
            Op::ClassOf | Op::Clone => is(&[Ref], Some(Ref)),
            Op::CanCopy => is(&[Ref, Ref], Some(Int)),
            Op::New { fields, .. } => is(&fields.iter().copied().map(field).collect::<Vec<_>>(), Some(Ref)),
            Op::Emplace { fields, .. } => is(
                &[Word].into_iter().chain(fields.iter().copied().map(field)).collect::<Vec<_>>(),
                Some(Ref),
            ),
            Op::NewArray { .. } => is(&[Int], Some(Ref)),
            Op::NewArrayLike => is(&[Ref, Int], Some(Ref)),
            Op::GetField(id) => is(&[Ref], Some(field(*id))),
            Op::PutField(id) => is(&[Ref, field(*id)], None),
            Op::GetStatic(id) => is(&[], Some(field(*id))),
            Op::PutStatic(id) => is(&[field(*id)], None),
            Op::Load(kind) => is(&[Ref, Int], Some((*kind).into())),
            Op::Store(kind) => is(&[Ref, Int, (*kind).into()], None),
            Op::CopyElements => is(&[Ref, Int, Ref, Int, Int], None),
            Op::Call(method) => calls(*method),
            Op::Dispatch(dispatch) => calls(dispatch.method),
            Op::Native(native) => calls(native.method),
            Op::Initialize(_) | Op::Missing(_) | Op::Fault(_) | Op::Seldom | Op::UsesHeap => is(&[], None),
            Op::Local(_) => is(&[first], None),
            Op::AddressOf(load) => {
                let place: &[Type] = match **load {
                    Op::GetStatic(_) => &[],
                    Op::GetField(_) => &[Ref],
                    _ => &[Ref, Int],
                };
                is(place, Some(Word))
            }
            Op::Fails(check) => {
                let check = Inst { result: None, op: Op::clone(check), ..inst.clone() };
                result == Some(Int) && check.op.is_check() && self.is_well_typed(&check)
            }
            Op::Raise(_) => first == Int && result.is_none(),
        }
    }
}
