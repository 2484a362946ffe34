//! Jino compiles Java classes and one KDL system file into microcontroller firmware.
//!
//! Data flows down the list of modules below, and imports point up it.

pub mod assets;

pub mod diagnostic;

pub mod config;

pub mod classes;

pub mod ir;

pub mod translate;

pub mod weave;

pub mod analysis;

pub mod optimize;

pub mod lower;

pub mod emit;

pub mod pipeline;

pub mod toolchain;

pub mod report;

pub mod cli;
