//! Turns images and runs into answers. Each report is plain data that prints for people and serialises as JSON.

pub mod table;
