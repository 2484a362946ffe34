//! From javac, folders, jars and the JDK to one class model.

mod model;
mod world;

pub use model::{
    Access, Class, ClassId, Field, FieldId, Kind, Marks, Method, MethodId, Nesting, Origin, Shape,
};
pub use world::World;
