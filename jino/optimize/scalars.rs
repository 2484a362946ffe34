//! Scalar replacement: an object that is only read and written where it is made becomes a value for each field.
//!
//! Short arrays with constant indices count as objects. [`super::merged_objects`] prepares those that pass through
//! block parameters.

use cranelift_entity::{EntityRef, SecondaryMap};

use super::Context;
use super::ssa::Variables;
use crate::classes::{FieldId, Kind};
use crate::ir::{
    Block, Builder, Cfg, Condition, Const, Fact, Function, Inst, Op, Substitution, Type, Unary, Value,
    ValueData, Values,
};

const LONGEST_ARRAY: i32 = 16;

/// An object, and the index of one of its fields or elements.
type Part = (Value, usize);

pub fn run(function: &mut Function, _: &Context<'_>) -> bool {
    let parts = find_candidates(function);
    if parts.values().all(Option::is_none) {
        return false;
    }
    let mut replacer = Replacer {
        parts,
        variables: Variables::new(),
        substitution: Substitution::default(),
        reads: Vec::new(),
    };
    for block in function.blocks.keys() {
        let insts = std::mem::take(&mut function[block].insts);
        let mut builder = Builder { block, ..Builder::new(function) };
        for inst in insts {
            builder.position = inst.position;
            replacer.inst(&mut builder, inst);
        }
    }
    // Guards whose allocation is gone still have their edges, which does no harm here.
    let cfg = Cfg::new(function);
    for (part, block, result) in replacer.reads {
        let like = ValueData { ty: function[result].ty, fact: Fact::default() };
        let value = replacer.variables.read(function, &cfg, part, block, &like);
        replacer.substitution.replace(result, value);
    }
    replacer.variables.finish(function, &cfg);
    replacer.substitution.apply(function);
    function.tidy();
    true
}

/// The part that an instruction reads or writes, if its first argument is an object or an array of known length.
fn accessed(inst: &Inst, function: &Function) -> Option<usize> {
    match inst.op {
        Op::GetField(field) | Op::PutField(field) => Some(field.index()),
        Op::Load(_) | Op::Store(_) => {
            let index = function[inst.args[1]].fact.range.single()?;
            usize::try_from(index).ok().filter(|_| index < function[inst.args[0]].fact.range.low)
        }
        _ => None,
    }
}

/// For each object that can be replaced, the parts that are read, with their types.
fn find_candidates(function: &Function) -> SecondaryMap<Value, Option<Vec<(usize, Type)>>> {
    let mut parts: SecondaryMap<Value, Option<Vec<(usize, Type)>>> = SecondaryMap::new();
    for inst in function.insts() {
        let fits = |object: &Value| match inst.op {
            Op::New { .. } => true,
            Op::NewArray { .. } => {
                function[*object].fact.range.single().is_some_and(|length| length <= LONGEST_ARRAY)
            }
            _ => false,
        };
        if let Some(object) = inst.result.filter(fits) {
            parts[object] = Some(Vec::new());
        }
    }
    for data in function.blocks.values() {
        for inst in data.insts.iter().filter(|inst| !matches!(inst.op, Op::Compare(_))) {
            let part = accessed(inst, function);
            for &arg in &inst.args[usize::from(part.is_some())..] {
                rule_out(&mut parts, arg);
            }
            if let (Some(part), Some(result)) = (part, inst.result)
                && let Some(Some(read)) = parts.get_mut(inst.args[0])
            {
                let ty = function[result].ty;
                match read.iter().find(|(known, _)| *known == part) {
                    None => read.push((part, ty)),
                    Some(&(_, known)) if known != ty => rule_out(&mut parts, inst.args[0]),
                    Some(_) => {}
                }
            }
        }
        data.terminator.uses().for_each(|value| rule_out(&mut parts, value));
    }
    parts
}

fn rule_out<T: Clone>(parts: &mut SecondaryMap<Value, Option<T>>, value: Value) {
    if let Some(entry) = parts.get_mut(value) {
        *entry = None;
    }
}

struct Replacer {
    parts: SecondaryMap<Value, Option<Vec<(usize, Type)>>>,
    variables: Variables<Part>,
    substitution: Substitution,
    /// The reads of what an earlier block has written.
    reads: Vec<(Part, Block, Value)>,
}

impl Replacer {
    fn inst(&mut self, builder: &mut Builder<'_>, mut inst: Inst) {
        let block = builder.block;
        let is_replaced = |value: &Value| self.parts.get(*value).is_some_and(Option::is_some);
        if let Some(object) = inst.result.filter(is_replaced) {
            for &(part, ty) in self.parts[object].iter().flatten() {
                let listed = if let Op::New { fields, .. } = &inst.op { &fields[..] } else { &[] };
                let given = listed
                    .iter()
                    .position(|&field| field == FieldId::new(part))
                    .map(|index| inst.args[index]);
                self.variables.assign(
                    (object, part),
                    block,
                    given.unwrap_or_else(|| builder.constant(Const::zero(ty))),
                );
            }
        } else if let Op::Compare(condition) = inst.op
            && inst.args.iter().any(is_replaced)
        {
            let holds = (inst.args[0] == inst.args[1]) == (condition == Condition::Eq);
            (inst.op, inst.args) = (Op::Const(Const::Int(holds.into())), Values::new());
            builder.push(inst);
        } else if let Some(object) = inst.args.first().copied().filter(is_replaced)
            && let Some(part) = accessed(&inst, builder.function)
        {
            match (inst.result, self.variables.assigned((object, part), block)) {
                (Some(result), Some(value)) => self.substitution.replace(result, value),
                (Some(result), None) => self.reads.push(((object, part), block, result)),
                (None, _) => self.store(builder, &inst, (object, part)),
            }
        } else {
            builder.push(inst);
        }
    }

    fn store(&mut self, builder: &mut Builder<'_>, inst: &Inst, part: Part) {
        let value = inst.args[inst.args.len() - 1];
        let narrowing = match inst.op {
            Op::Store(Kind::Byte | Kind::Boolean) => Some(Unary::ToByte),
            Op::Store(Kind::Char) => Some(Unary::ToChar),
            Op::Store(Kind::Short) => Some(Unary::ToShort),
            _ => None,
        };
        let value = narrowing.map_or(value, |op| builder.value(Type::Int, Op::Unary(op), &[value]));
        if self.parts[part.0].iter().flatten().any(|&read| read == (part.1, builder.function[value].ty)) {
            self.variables.assign(part, builder.block, value);
        }
    }
}
