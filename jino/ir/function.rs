//! Functions, blocks and instructions.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use cranelift_entity::{PrimaryMap, entity_impl};
use smallvec::SmallVec;

use super::{Fact, Op, Origins, Type};
use crate::classes::{ClassId, MethodId, World};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(u32);
entity_impl!(Value, "v");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Block(u32);
entity_impl!(Block, "block");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position(u32);
entity_impl!(Position, "position");

pub type Values = SmallVec<[Value; 4]>;

/// The body of one method.
#[derive(Debug, Clone)]
pub struct Function {
    pub method: MethodId,
    pub result: Option<Type>,
    /// Blocks that cannot be reached from [`Self::ENTRY`] mean nothing.
    pub blocks: PrimaryMap<Block, BlockData>,
    pub values: PrimaryMap<Value, ValueData>,
    pub positions: PrimaryMap<Position, PositionData>,
}

#[derive(Debug, Clone)]
pub struct ValueData {
    pub ty: Type,
    pub fact: Fact,
}

/// A line of Java source.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct PositionData {
    pub method: MethodId,
    /// Zero if it is not known.
    pub line: u32,
    /// The call that `method` was inlined at.
    pub caller: Option<Position>,
}

#[derive(Debug, Clone, Default)]
pub struct BlockData {
    pub params: Values,
    pub insts: Vec<Inst>,
    pub terminator: Terminator,
}

#[derive(Debug, Clone)]
pub struct Inst {
    /// Present exactly if the operation yields a value.
    pub result: Option<Value>,
    pub op: Op,
    pub args: Values,
    pub position: Position,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Edge {
    pub block: Block,
    /// One for each parameter of the block.
    pub args: Values,
}

impl From<Block> for Edge {
    fn from(block: Block) -> Self {
        Self { block, args: Values::new() }
    }
}

#[derive(Debug, Clone, Default)]
pub enum Terminator {
    Jump(Edge),
    /// To `then` unless the `Int` is zero.
    Branch {
        condition: Value,
        then: Edge,
        otherwise: Edge,
    },
    /// The keys are distinct.
    Switch {
        value: Value,
        cases: Vec<(i32, Edge)>,
        default: Edge,
    },
    Return(Option<Value>),
    /// Guards the block's last instruction: to `handler` if it throws, else to `next`. The handler sorts throwables
    /// itself and throws again what it does not want, so one that is an instance of none of `catches` may skip it.
    /// What an instruction without a guard throws leaves the function.
    Catch {
        next: Edge,
        handler: Edge,
        catches: Arc<[ClassId]>,
    },
    #[default]
    Unreachable,
}

impl Terminator {
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = &Edge> {
        let (cases, rest): (&[(i32, Edge)], _) = match self {
            Self::Jump(edge) => (&[], [Some(edge), None]),
            Self::Branch { then: first, otherwise: second, .. }
            | Self::Catch { next: first, handler: second, .. } => (&[], [Some(first), Some(second)]),
            Self::Switch { cases, default, .. } => (cases, [Some(default), None]),
            Self::Return(_) | Self::Unreachable => (&[], [None, None]),
        };
        cases.iter().map(|(_, edge)| edge).chain(rest.into_iter().flatten())
    }

    /// In the order of [`Self::edges`].
    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        let (cases, rest): (&mut [(i32, Edge)], _) = match self {
            Self::Jump(edge) => (&mut [], [Some(edge), None]),
            Self::Branch { then: first, otherwise: second, .. }
            | Self::Catch { next: first, handler: second, .. } => (&mut [], [Some(first), Some(second)]),
            Self::Switch { cases, default, .. } => (cases, [Some(default), None]),
            Self::Return(_) | Self::Unreachable => (&mut [], [None, None]),
        };
        cases.iter_mut().map(|(_, edge)| edge).chain(rest.into_iter().flatten())
    }

    pub fn successors(&self) -> impl DoubleEndedIterator<Item = Block> {
        self.edges().map(|edge| edge.block)
    }

    /// The value that it tests or returns.
    pub fn operand(&self) -> Option<Value> {
        match self {
            Self::Branch { condition: value, .. }
            | Self::Switch { value, .. }
            | Self::Return(Some(value)) => Some(*value),
            _ => None,
        }
    }

    /// The operand and the arguments of all edges.
    pub fn uses(&self) -> impl Iterator<Item = Value> {
        self.operand().into_iter().chain(self.edges().flat_map(|edge| edge.args.iter().copied()))
    }

    pub fn map_uses(&mut self, mut map: impl FnMut(Value) -> Value) {
        if let Self::Branch { condition: value, .. }
        | Self::Switch { value, .. }
        | Self::Return(Some(value)) = self
        {
            *value = map(*value);
        }
        for arg in self.edges_mut().flat_map(|edge| &mut edge.args) {
            *arg = map(*arg);
        }
    }
}

impl BlockData {
    /// The instruction that the terminator guards.
    pub fn guarded(&self) -> Option<&Inst> {
        self.insts.last().filter(|_| matches!(self.terminator, Terminator::Catch { .. }))
    }

    /// Whether throwables arrive here.
    pub fn is_handler(&self) -> bool {
        self.insts.first().is_some_and(|inst| inst.op == Op::Caught)
    }
}

impl Function {
    /// Its parameters are the function's. No edge leads to it.
    pub const ENTRY: Block = Block(0);
    /// The method itself, at no particular line.
    pub const START: Position = Position(0);

    /// A function with the method's parameters and an empty entry block.
    pub fn new(method: MethodId, world: &World) -> Self {
        let mut function = Self {
            method,
            result: world[method].result.map(Type::from),
            blocks: PrimaryMap::new(),
            values: PrimaryMap::new(),
            positions: [PositionData { method, line: 0, caller: None }].into_iter().collect(),
        };
        function.add_block(world[method].parameters.iter().map(|&kind| kind.into()));
        function
    }

    pub fn params(&self) -> &[Value] {
        &self[Self::ENTRY].params
    }

    pub fn add_value(&mut self, ty: Type) -> Value {
        self.values.push(ValueData { ty, fact: Fact::default() })
    }

    pub fn add_block(&mut self, params: impl IntoIterator<Item = Type>) -> Block {
        let params = params.into_iter().map(|ty| self.add_value(ty)).collect();
        self.blocks.push(BlockData { params, ..BlockData::default() })
    }

    /// Those of the object, or any for a static, which has none.
    pub fn origins(&self, holder: Option<Value>) -> Origins {
        holder.map_or(Origins::ANY, |object| self[object].fact.origins)
    }

    pub fn insts(&self) -> impl Iterator<Item = &Inst> {
        self.blocks.values().flat_map(|block| &block.insts)
    }

    /// The position itself, then the calls that it was inlined at.
    pub fn trace(&self, position: Position) -> impl Iterator<Item = PositionData> {
        std::iter::successors(Some(self.positions[position]), |data| {
            data.caller.map(|caller| self.positions[caller])
        })
    }
}

impl Index<Block> for Function {
    type Output = BlockData;

    fn index(&self, block: Block) -> &BlockData {
        &self.blocks[block]
    }
}

impl IndexMut<Block> for Function {
    fn index_mut(&mut self, block: Block) -> &mut BlockData {
        &mut self.blocks[block]
    }
}

impl Index<Value> for Function {
    type Output = ValueData;

    fn index(&self, value: Value) -> &ValueData {
        &self.values[value]
    }
}

impl IndexMut<Value> for Function {
    fn index_mut(&mut self, value: Value) -> &mut ValueData {
        &mut self.values[value]
    }
}
