//! The `toString`, `hashCode` and `equals` of records, as `java.lang.runtime.ObjectMethods` defines them.

use super::dynamic::Piece;
use super::emitter::Emitter;
use super::{Result, malformed};
use crate::classes::{Constant, Dynamic, Handle, Invoke, MemberRef, OBJECT, descriptor};
use crate::ir::{Binary, Condition, Value};

const HASH_MULTIPLIER: i32 = 31;

impl Emitter<'_> {
    pub fn record_method(&mut self, site: &Dynamic, constants: &[Constant], args: &[Value]) -> Result<Value> {
        let [Constant::Class(record), Constant::String(names), getters @ ..] = constants else {
            return malformed("a record's method does not name its class and components");
        };
        let field = |getter| {
            if let &Constant::Handle(Handle::Field(ref field)) = getter { Some(field) } else { None }
        };
        let Some(fields) = getters.iter().map(field).collect::<Option<Vec<_>>>() else {
            return malformed("a record's component is not a field");
        };
        match (&*site.name, args) {
            ("toString", &[this]) => {
                self.record_text(record, &String::from_utf16_lossy(names), &fields, this)
            }
            ("hashCode", &[this]) => self.record_hash(&fields, this),
            ("equals", &[this, other]) => self.record_equals(record, &fields, this, other),
            (name, _) => malformed(format!("records have no generated method {name}")),
        }
    }

    fn record_text(
        &mut self,
        record: &str,
        names: &str,
        fields: &[&MemberRef],
        this: Value,
    ) -> Result<Value> {
        let nesting = self.optional_class(record)?.and_then(|class| self.world[class].nesting.as_ref());
        let unqualified = record.rsplit('/').next().unwrap_or(record);
        let mut text = format!("{}[", nesting.map_or(unqualified, |nesting| &nesting.simple_name));
        let mut pieces = Vec::new();
        for (name, field) in names.split(';').zip(fields) {
            pieces.push(Piece::text(&format!("{text}{name}=")));
            pieces.push(Piece::Value(self.get(field, Some(this))?, &field.descriptor));
            text = ", ".into();
        }
        if pieces.is_empty() {
            return Ok(self.string(&(text + "]")));
        }
        pieces.push(Piece::text("]"));
        self.concatenate(&pieces)
    }

    fn record_hash(&mut self, fields: &[&MemberRef], this: Value) -> Result<Value> {
        let mut hash = self.int(0);
        for field in fields {
            let value = self.get(field, Some(this))?;
            let own = match descriptor::box_class(&field.descriptor) {
                Some(class) => self.call(
                    Invoke::Static,
                    [class, "hashCode", &format!("({})I", field.descriptor)],
                    &[value],
                )?,
                None => self.int_with_exits(|this, exit| {
                    let (is_null, zero) = (this.is_null(value), this.int(0));
                    this.leave_if(is_null, exit, &[zero]);
                    this.call(Invoke::Virtual, [OBJECT, "hashCode", "()I"], &[value])
                })?,
            };
            let multiplier = self.int(HASH_MULTIPLIER);
            let scaled = self.binary(Binary::Mul, [hash, multiplier]);
            hash = self.binary(Binary::Add, [scaled, own]);
        }
        Ok(hash)
    }

    fn record_equals(
        &mut self,
        record: &str,
        fields: &[&MemberRef],
        this: Value,
        other: Value,
    ) -> Result<Value> {
        self.int_with_exits(|emitter, exit| {
            let (no, yes) = (emitter.int(0), emitter.int(1));
            let is_same = emitter.compare(Condition::Eq, this, other);
            emitter.leave_if(is_same, exit, &[yes]);
            let is_alike = emitter.instance_of(other, record)?;
            emitter.leave_unless(is_alike, exit, &[no]);
            // It cannot fail, but it tells analysis what `other` is.
            let other = emitter.cast(other, record)?;
            // JDK 17 compares the last component first.
            for field in fields.iter().rev() {
                let (ours, theirs) = (emitter.get(field, Some(this))?, emitter.get(field, Some(other))?);
                let are_equal = emitter.components_equal(&field.descriptor, ours, theirs)?;
                emitter.leave_unless(are_equal, exit, &[no]);
            }
            Ok(yes)
        })
    }

    fn components_equal(&mut self, ty: &str, ours: Value, theirs: Value) -> Result<Value> {
        match descriptor::box_class(ty) {
            Some(class) if ty == "F" || ty == "D" => {
                let order =
                    self.call(Invoke::Static, [class, "compare", &format!("({ty}{ty})I")], &[ours, theirs])?;
                let zero = self.int(0);
                Ok(self.compare(Condition::Eq, order, zero))
            }
            Some(_) => Ok(self.compare(Condition::Eq, ours, theirs)),
            // Written out, so that each component keeps its own types in analysis.
            None => self.int_with_exits(|this, exit| {
                let is_same = this.compare(Condition::Eq, ours, theirs);
                let is_null = this.is_null(ours);
                let is_decided = this.binary(Binary::Or, [is_same, is_null]);
                this.leave_if(is_decided, exit, &[is_same]);
                this.call(Invoke::Virtual, [OBJECT, "equals", "(Ljava/lang/Object;)Z"], &[ours, theirs])
            }),
        }
    }
}
