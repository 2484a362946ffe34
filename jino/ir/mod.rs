//! The one SSA form that every stage from translation to emission works on.
//!
//! Values are typed, blocks take parameters in place of phi nodes, and Java's checks are instructions of their own,
//! so that passes can prove them away. [`verify`] lists the invariants.

mod builder;
mod c_interface;
mod cfg;
mod constant;
mod edit;
mod fact;
pub mod fold;
mod function;
mod inline;
mod liveness;
mod op;
mod origins;
mod parse;
mod print;
mod program;
mod snapshot;
mod verifier;

pub use crate::classes::Missing;
pub use builder::Builder;
pub use c_interface::{CFunction, CInterface, Operation, Timing};
pub use cfg::{Cfg, Loop, Loops};
pub use constant::{Const, Type};
pub use edit::{Definition, Definitions, Substitution};
pub use fact::{Classes, Fact, Range};
pub use function::{
    Block, BlockData, Edge, Function, Inst, Position, PositionData, Terminator, Value, ValueData, Values,
};
pub use inline::inline_call;
pub use liveness::Liveness;
pub use op::{
    Binary, Condition, Dispatch, Effects, Fault, Implicit, Native, Op, Place, Safepoint, Target, Unary,
};
pub use origins::Origins;
pub use parse::parse;
pub use print::print;
pub use program::{AreaCheck, AreaChecks, Barrier, HeapAllocation, Hook, Initializer, Program};
pub use snapshot::{Contents, Object, ObjectId, Snapshot};
pub use verifier::verify;
