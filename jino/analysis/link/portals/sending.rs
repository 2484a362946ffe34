//! For each class that can leave the domain, the methods that read an object of it word by word.

use super::{Item, Outline, copied_fields};
use crate::analysis::constants::{self, core_class};
use crate::analysis::link::Linker;
use crate::classes::{Access, ClassId, FieldId, Kind, Origin, World, descriptor};
use crate::ir::{Binary, Block, Builder, Condition, Const, Op, Terminator, Type, Value};

/// The slot and the code that `Cargo` and `Peer` name.
const CODE: i32 = -1;
const LOST: i32 = -1;

/// Ends the block with a switch to a new block for each key, and moves on to the default.
pub fn switch(builder: &mut Builder<'_>, value: Value, keys: impl IntoIterator<Item = i32>) -> Vec<Block> {
    let cases: Vec<_> = keys.into_iter().map(|key| (key, builder.function.add_block([]))).collect();
    let default = builder.function.add_block([]);
    builder.finish(Terminator::Switch {
        value,
        cases: cases.iter().map(|&(key, block)| (key, block.into())).collect(),
        default: default.into(),
    });
    builder.block = default;
    cases.into_iter().map(|(_, block)| block).collect()
}

fn give(builder: &mut Builder<'_>, constant: Const) {
    let value = builder.constant(constant);
    builder.finish(Terminator::Return(Some(value)));
}

/// The enum that an object of this class is a constant of.
fn enum_of(world: &World, class: ClassId) -> Option<ClassId> {
    world
        .lineage(class)
        .find(|&own| world[own].superclass.is_some_and(|parent| world[parent].name == "java/lang/Enum"))
}

/// Whether the objects of a class are never copied, since each domain has its own.
fn is_canonical(world: &World, class: ClassId) -> bool {
    enum_of(world, class).is_some() || world[class].name == "java/lang/Class"
}

/// The fields that are sent: the references, and the numbers.
pub fn split_fields(world: &World, class: ClassId) -> (Vec<FieldId>, Vec<FieldId>) {
    let fields = if is_canonical(world, class) { Vec::new() } else { copied_fields(world, class) };
    fields.into_iter().partition(|&field| world[field].kind == Kind::Reference)
}

/// How many words of 32 bits carry the field.
pub fn words_of(world: &World, field: FieldId) -> i32 {
    if matches!(world[field].kind, Kind::Long | Kind::Double) { 2 } else { 1 }
}

impl Linker<'_> {
    fn code(&mut self, item: Item) -> i32 {
        let (index, _) = self.portals.shipment.items.insert_full(item);
        self.portals.shipment.items[index].code(self.domain.index, index)
    }

    pub(super) fn write_references(&mut self, builder: &mut Builder<'_>, class: ClassId) -> Option<()> {
        let &[object, slot] = builder.function.params() else { return None };
        let (fields, _) = split_fields(&self.program.world, class);
        let blocks = switch(builder, slot, 0..fields.len() as i32);
        give(builder, Const::Null);
        for (block, field) in blocks.into_iter().zip(fields) {
            builder.block = block;
            let value = builder.value(Type::Ref, Op::GetField(field), &[object]);
            builder.finish(Terminator::Return(Some(value)));
        }
        Some(())
    }

    pub(super) fn write_words(&mut self, builder: &mut Builder<'_>, class: ClassId) -> Option<()> {
        let &[object, slot] = builder.function.params() else { return None };
        let world = &self.program.world;
        let (references, numbers) = split_fields(world, class);
        let words: Vec<_> = numbers
            .iter()
            .flat_map(|&field| (0..words_of(world, field)).map(move |word| (field, word)))
            .collect();
        let blocks = switch(builder, slot, [CODE].into_iter().chain(0..words.len() as i32));
        // The only other slot is `Cargo.LENGTH`.
        give(builder, Const::Int(references.len() as i32));
        for (&block, (field, word)) in blocks[1..].iter().zip(words) {
            builder.block = block;
            let value = builder.value(world[field].kind.into(), Op::GetField(field), &[object]);
            let value = to_word(builder, value, word);
            builder.finish(Terminator::Return(Some(value)));
        }
        builder.block = blocks[0];
        self.write_code(builder, object, class);
        Some(())
    }

    fn write_code(&mut self, builder: &mut Builder<'_>, object: Value, class: ClassId) {
        self.portals.sent.insert(class);
        for (item, load) in self.constants_of(class) {
            let constant = builder.value(Type::Ref, load, &[]);
            let is_same = builder.value(Type::Int, Op::Compare(Condition::Eq), &[object, constant]);
            let (same, other) = builder.branch(is_same);
            builder.block = same;
            give(builder, Const::Int(self.code(item)));
            builder.block = other;
        }
        let world = &self.program.world;
        if is_canonical(world, class) {
            return give(builder, Const::Int(LOST));
        }
        let is_throwable = world.is_subtype(class, core_class(world, "java/lang/Throwable"));
        let outlines = world
            .lineage(class)
            .take(if is_throwable { usize::MAX } else { 1 })
            .map(|own| Outline::of(world, own));
        let item = Item::Instance(outlines.collect());
        give(builder, Const::Int(self.code(item)));
    }

    /// The objects of this class that the receiver has its own of, each with the operation that yields it here.
    fn constants_of(&mut self, class: ClassId) -> Vec<(Item, Op)> {
        let world = &self.program.world;
        if let Some(own) = enum_of(world, class) {
            let constants =
                world[own].fields.iter().copied().filter(|&field| world[field].access.contains(Access::ENUM));
            return constants.map(|field| (static_item(world, field), Op::GetStatic(field))).collect();
        }
        let known: Vec<_> = self.portals.shipment.constants().cloned().collect();
        let mut found = Vec::new();
        for item in known {
            let object = match &item {
                Item::Mirror(name) => {
                    self.load_any(name).map(|mirrored| constants::mirror(&mut self.program, mirrored))
                }
                Item::Static { class, field } => self.built_static(class, field),
                Item::Instance(_) => None,
            };
            found.extend(
                object
                    .filter(|&object| self.program.snapshot[object].class == class)
                    .map(|object| (item, Op::Const(Const::Object(object)))),
            );
        }
        found
    }

    fn built_static(&mut self, class: &str, field: &str) -> Option<crate::ir::ObjectId> {
        let class = self.program.world.load(class).ok()?;
        self.initialize(class);
        self.program.snapshot.statics.get(&self.program.world.declared_field(class, field)?)?.as_object()
    }

    /// A class by its name, even a primitive type.
    pub(super) fn load_any(&mut self, name: &str) -> Option<ClassId> {
        let world = &mut self.program.world;
        match descriptor::primitive_named(name) {
            Some(kind) => Some(world.primitive(Some(kind))),
            None => world.load(name).ok(),
        }
    }

    /// Adds to the shipment the constants that may be among what is sent. The JDK compares its marker objects by
    /// identity, so a copied collection works only if they arrive as the receiver's own.
    pub(in crate::analysis::link) fn finish_shipment(&mut self) {
        let program = &self.program;
        let world = &program.world;
        let is_sent = |object| {
            program.live_objects.contains(&object)
                && self.portals.sent.contains(&program.snapshot[object].class)
        };
        let is_marker = |field: FieldId, object| {
            let (holder, data) = (&world[world[field].class], &program.snapshot[object]);
            world[field].access.contains(Access::FINAL)
                && (holder.origin == Origin::Jdk || holder.name == "java/lang/Boolean")
                && data.elements().is_empty()
                && !program.snapshot.texts.contains_key(&object)
                && !is_canonical(world, data.class)
        };
        let statics =
            program.snapshot.statics.iter().filter_map(|(&field, value)| Some((field, value.as_object()?)));
        let markers = statics
            .filter(|&(field, object)| is_sent(object) && is_marker(field, object))
            .map(|(field, object)| (object, static_item(world, field)));
        let mirrors = program
            .snapshot
            .mirrors
            .iter()
            .filter(|(class, object)| is_sent(**object) && !world[**class].name.contains("$$"));
        let mut found: Vec<_> = markers
            .chain(mirrors.map(|(&class, &object)| (object, Item::Mirror(world[class].name.clone()))))
            .collect();
        found.sort_by_key(|(object, _)| *object);
        self.portals.shipment.items.extend(found.into_iter().map(|(_, item)| item));
    }
}

fn static_item(world: &World, field: FieldId) -> Item {
    Item::Static { class: world[world[field].class].name.clone(), field: world[field].name.clone() }
}

/// The low or the high word of a number.
fn to_word(builder: &mut Builder<'_>, value: Value, word: i32) -> Value {
    match builder.function[value].ty {
        Type::Float => builder.value(Type::Int, Op::Reinterpret(Type::Int), &[value]),
        Type::Double => {
            let bits = builder.value(Type::Long, Op::Reinterpret(Type::Long), &[value]);
            to_word(builder, bits, word)
        }
        Type::Long => {
            let count = builder.int(32 * word);
            let shifted = builder.value(Type::Long, Op::Binary(Binary::Shr), &[value, count]);
            builder.value(Type::Int, Op::Convert(Type::Int), &[shifted])
        }
        _ => value,
    }
}
