//! From javac, folders, jars and the JDK to one class model.
//!
//! A [`ClassPath`] says where one domain's classes come from. A [`World`] loads them from it on demand, and links
//! names to members as the JVM would.

mod annotations;
mod body;
mod cache;
mod class_path;
mod container;
pub mod descriptor;
mod file;
mod files;
mod jar;
mod javac;
mod javac_messages;
mod jdk;
mod jimage;
mod load;
mod missing;
mod model;
mod patches;
mod platform;
mod pool;
mod resolve;
mod sources;
mod world;

pub use body::{Body, Lambda, MemoryObject};
pub use cache::root as cache_root;
pub use class_path::ClassPath;
pub use file::{ClassFile, read_attributes, read_list};
pub use jar::pack as pack_jar;
pub use jdk::Jdk;
pub use load::OBJECT;
pub use missing::{LinkError, Missing};
pub use model::{
    Access, Class, ClassId, Field, FieldId, Kind, Marks, Method, MethodId, Nesting, Origin, Shape,
};
pub use platform::{Platform, library_classes};
pub use pool::{Constant, Dynamic, Handle, Invoke, Malformed, MemberRef, Pool};
pub use world::World;
