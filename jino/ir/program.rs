//! One domain as a whole: its functions, its first objects, and what flow analysis found out about them.

use std::collections::{BTreeMap, BTreeSet};

use super::{CInterface, Function, Implicit, ObjectId, PositionData, Snapshot, Value};
use crate::classes::{ClassId, FieldId, MethodId, World};

#[derive(Default)]
pub struct Program {
    pub world: World,
    pub functions: BTreeMap<MethodId, Function>,
    pub snapshot: Snapshot,
    /// The functions that C calls, by their C names. Their signatures are fixed.
    pub exports: BTreeMap<String, MethodId>,
    pub c_interface: CInterface,
    /// The functions that lowering will add calls to. Their signatures are fixed.
    pub hooks: BTreeMap<Hook, MethodId>,
    /// The exports that another domain runs as its own code. They, and all that they call, get no polls.
    pub uninterrupted: BTreeSet<MethodId>,
    /// The exports that a call out of the domain can lead back to, which makes them recursive.
    pub reentered: BTreeSet<MethodId>,
    /// What the compiler tells the weavelets of some methods.
    pub bindings: BTreeMap<MethodId, serde_json::Value>,
    /// The classes that are initialised at run time. Every `Op::Initialize` names one of them after flow analysis.
    pub initializers: BTreeMap<ClassId, Initializer>,
    /// Those of them that are initialised before any task or handler runs.
    pub initialized_at_start: BTreeSet<ClassId>,

    /// The classes that an object can have.
    pub instantiated: BTreeSet<ClassId>,
    /// The fields and statics whose values matter. The others get no storage.
    pub live_fields: BTreeSet<FieldId>,
    /// The objects of the snapshot that the program can come across.
    pub live_objects: BTreeSet<ObjectId>,
    /// Those of them that it may write.
    pub written_objects: BTreeSet<ObjectId>,
    /// For each method that linking came to, the source line that first called it. Roots have none.
    pub reached_from: BTreeMap<MethodId, (MethodId, u32)>,
    /// The allocations that the optimiser had to leave on the heap.
    pub heap_allocations: Vec<HeapAllocation>,
    /// Present under `heap "regions"`.
    pub area_checks: Option<AreaChecks>,
    /// The values through which their function neither stores nor overwrites a reference to the collected heap.
    pub unguarded_holders: rustc_hash::FxHashSet<(MethodId, Value)>,
}

/// How many loads and stores of references were linked, and the checks of the RTSJ's rules that they keep.
#[derive(Debug, Clone, Default)]
pub struct AreaChecks {
    pub loads: u32,
    pub stores: u32,
    pub kept: Vec<AreaCheck>,
}

#[derive(Debug, Clone)]
pub struct AreaCheck {
    pub is_load: bool,
    pub trace: Vec<PositionData>,
    pub reason: &'static str,
}

#[derive(Debug, Clone)]
pub struct HeapAllocation {
    /// Absent for a copy whose class is not known.
    pub class: Option<ClassId>,
    pub function: MethodId,
    /// The place, then the calls that it was inlined at.
    pub trace: Vec<PositionData>,
    /// A clause such as "it is thrown".
    pub reason: String,
}

/// How a class is initialised at run time.
#[derive(Debug, Clone, Copy)]
pub struct Initializer {
    /// A static that is not zero once the class is initialised.
    pub done: FieldId,
    /// To be called while `done` is zero. Its signature is fixed.
    pub run: MethodId,
}

/// A Java method that carries out part of an operation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Hook {
    /// `(int bytes, int site) -> Address`
    Allocate,
    /// `(int classId, int elementShift, int length, int site) -> Object`
    AllocateArray,
    /// `(Object, int length, int site) -> Object`
    AllocateArrayLike,
    /// `(Object, int site) -> Object`
    Clone,
    /// As `Allocate`, in domain zero.
    ZeroAllocate,
    /// `(int classId, int length, int site) -> Object`, in domain zero.
    ZeroArray,
    /// As `AllocateArrayLike`, in domain zero.
    ZeroArrayLike,
    /// `()`; prepares the heap.
    BootHeap,
    /// `() -> boolean`; some collector work, and whether more is left.
    Idle,
    /// `()`; lets the domain's other tasks in.
    Poll,
    /// `(int site)`; throws unless the stack has room for another round of recursion.
    CheckStack,
    /// `(int site)`; does what `CheckStack` and `Poll` do, behind one test.
    CheckStackAndPoll,
    /// `(int site, detail…) -> Throwable`; makes the object for a handler.
    Make(Implicit),
    /// `(int site, detail…)`; throws that object. Lowering writes it.
    Throw(Implicit),
    /// `(Throwable)`; reports it and never returns.
    Uncaught,
    Barrier(Barrier),
}

/// A hook that exists only if the collector overrides the method of that name. `jino.gc.Collector` describes each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Barrier {
    /// `(Object holder, Address slot, Object stored) -> Object`
    Read,
    /// `(Object holder, Address slot, Object value) -> Object`
    Write,
    /// `(Object holder, Address slot, Object value)`
    Initialize,
    /// The arguments of `CopyElements`.
    Copy,
    /// `(Object array, int index, int elementShift, int longest) -> Object`; a stand-in whose element 0 is that one.
    LocateElement,
    /// `(Object, int offset) -> Object`; a stand-in that has the field at this offset.
    LocateField,
    /// `(int classId, int site) -> Object`
    NewInPieces,
    /// `()`
    Resume,
    /// As [`Hook::Allocate`].
    AllocateOffHeap,
}

impl Barrier {
    /// Each with the name of its method, in `jino.vm.Heap` and in the collector.
    pub const ALL: [(Self, &'static str); 9] = [
        (Self::Read, "read"),
        (Self::Write, "write"),
        (Self::Initialize, "initialize"),
        (Self::Copy, "copyElements"),
        (Self::LocateElement, "locateElement"),
        (Self::LocateField, "locateField"),
        (Self::NewInPieces, "newInPieces"),
        (Self::Resume, "resume"),
        (Self::AllocateOffHeap, "allocateOffHeap"),
    ];
}

impl Program {
    /// The functions that the domain's own C can call.
    pub fn callbacks(&self) -> impl Iterator<Item = MethodId> {
        self.c_interface.operations.iter().map(|operation| self.exports[&operation.export])
    }

    /// The functions that must stay, with the signatures that they have, even though no instruction calls them.
    pub fn roots(&self) -> impl Iterator<Item = MethodId> {
        let initializers = self.initializers.values().map(|initializer| initializer.run);
        self.exports.values().chain(self.hooks.values()).copied().chain(initializers)
    }
}
