//! The methods that make and link a copy of everything that the domain's peers can send.

use super::sending::{split_fields, switch, words_of};
use super::{CARGO, INBOX, Item, Outline, PEER, peers};
use crate::analysis::constants;
use crate::analysis::link::Linker;
use crate::classes::{Access, ClassId, Kind};
use crate::ir::{Binary, Builder, Const, Op, Place, Terminator, Type, Unary, Value};

impl Linker<'_> {
    fn incoming(&self) -> Vec<(i32, Item)> {
        let items = |peer: usize| {
            self.shipments[peer]
                .items
                .iter()
                .enumerate()
                .map(move |(index, item)| (item.code(peer, index), item.clone()))
        };
        peers(self.system, self.domain).flat_map(|peer| items(peer.index)).collect()
    }

    /// The class that stands here for the first of these that has one.
    fn own_class(&mut self, outlines: &[Outline]) -> Option<ClassId> {
        let world = &mut self.program.world;
        outlines.iter().filter(|outline| !outline.name.contains("$$")).find_map(|outline| {
            let class = world.load(&outline.name).ok()?;
            let is_concrete =
                world[class].element().is_some() || !world[class].access.contains(Access::ABSTRACT);
            (is_concrete && Outline::of(world, class) == *outline).then_some(class)
        })
    }

    pub(super) fn write_create(&mut self, builder: &mut Builder<'_>) -> Option<()> {
        let &[code, index] = builder.function.params() else { return None };
        let incoming = self.incoming();
        let null = builder.constant(Const::Null);
        let blocks = switch(builder, code, incoming.iter().map(|(code, _)| *code));
        builder.finish(Terminator::Return(Some(null)));
        for (block, (_, item)) in blocks.into_iter().zip(incoming) {
            builder.block = block;
            let copy = self.create(builder, &item, index).unwrap_or_else(|| {
                let name = match &item {
                    Item::Instance(outlines) => outlines[0].name.clone(),
                    Item::Static { class, field } => format!("{class}.{field}"),
                    Item::Mirror(name) => format!("{name}.class"),
                };
                let why = format!(
                    "{} cannot be passed to domain {}, which lacks it or declares it otherwise",
                    name.replace('/', "."),
                    self.domain.name
                );
                let why = builder.constant(constants::string(&mut self.program, &why));
                self.call_library(builder, CARGO, "refuse", &[why]);
                null
            });
            builder.finish(Terminator::Return(Some(copy)));
        }
        Some(())
    }

    fn create(&mut self, builder: &mut Builder<'_>, item: &Item, index: Value) -> Option<Value> {
        match item {
            Item::Mirror(name) => {
                self.load_any(name).map(|class| builder.value(Type::Ref, Op::Class(class), &[]))
            }
            Item::Static { class, field } => {
                let world = &mut self.program.world;
                let class = world.load(class).ok()?;
                let field = world
                    .declared_field(class, field)
                    .filter(|&field| world[field].is_static() && world[field].kind == Kind::Reference)?;
                builder.effect(Op::Initialize(class), &[]);
                Some(builder.value(Type::Ref, Op::GetStatic(field), &[]))
            }
            Item::Instance(outlines) => {
                let class = self.own_class(outlines)?;
                match self.program.world[class].element() {
                    Some((kind, _)) => self.create_array(builder, class, kind, index),
                    None => self.create_instance(builder, class, index),
                }
            }
        }
    }

    fn create_array(
        &mut self,
        builder: &mut Builder<'_>,
        class: ClassId,
        kind: Kind,
        index: Value,
    ) -> Option<Value> {
        let length = self.call_library(builder, PEER, "length", &[index])?;
        let array = builder.value(Type::Ref, Op::NewArray { class, place: Place::Heap }, &[length]);
        if kind != Kind::Reference {
            self.call_library(builder, CARGO, "fill", &[array, index]);
        }
        Some(array)
    }

    fn create_instance(&mut self, builder: &mut Builder<'_>, class: ClassId, index: Value) -> Option<Value> {
        builder.effect(Op::Initialize(class), &[]);
        let object = builder.value(Type::Ref, Op::New { class, fields: Vec::new(), place: Place::Heap }, &[]);
        let mut next = 0;
        for field in split_fields(&self.program.world, class).1 {
            let (kind, words) = (self.program.world[field].kind, words_of(&self.program.world, field));
            let slot = builder.int(next);
            let bits = self.call_library(
                builder,
                PEER,
                if words == 1 { "word" } else { "twoWords" },
                &[index, slot],
            )?;
            let value = from_bits(builder, bits, kind);
            builder.effect(Op::PutField(field), &[object, value]);
            next += words;
        }
        Some(object)
    }

    pub(super) fn write_link_fields(&mut self, builder: &mut Builder<'_>) -> Option<()> {
        let &[object, code, index, inbox] = builder.function.params() else { return None };
        let mut cases = Vec::new();
        for (code, item) in self.incoming() {
            if let Some(class) =
                if let Item::Instance(outlines) = item { self.own_class(&outlines) } else { None }
            {
                cases.push((code, class, split_fields(&self.program.world, class).0));
            }
        }
        cases.retain(|(_, _, fields)| !fields.is_empty());
        let blocks = switch(builder, code, cases.iter().map(|(code, ..)| *code));
        let exit = builder.block;
        builder.finish(Terminator::Return(None));
        for (block, (_, class, fields)) in blocks.into_iter().zip(cases) {
            builder.block = block;
            let (is_copy, linking) =
                (builder.value(Type::Int, Op::InstanceOf(class), &[object]), builder.function.add_block([]));
            builder.finish(Terminator::Branch {
                condition: is_copy,
                then: linking.into(),
                otherwise: exit.into(),
            });
            builder.block = linking;
            for (slot, field) in (0..).zip(fields) {
                let slot = builder.int(slot);
                let referent = self.call_library(builder, INBOX, "referent", &[inbox, index, slot])?;
                let referent = self.of_type(builder, referent, &self.program.world[field].descriptor.clone());
                builder.effect(Op::PutField(field), &[object, referent]);
            }
            builder.jump(exit, &[]);
        }
        Some(())
    }
}

fn from_bits(builder: &mut Builder<'_>, bits: Value, kind: Kind) -> Value {
    let op = match kind {
        Kind::Boolean => {
            let one = builder.int(1);
            return builder.value(Type::Int, Op::Binary(Binary::And), &[bits, one]);
        }
        Kind::Byte => Op::Unary(Unary::ToByte),
        Kind::Char => Op::Unary(Unary::ToChar),
        Kind::Short => Op::Unary(Unary::ToShort),
        Kind::Float | Kind::Double => Op::Reinterpret(kind.into()),
        _ => return bits,
    };
    builder.value(kind.into(), op, &[bits])
}
