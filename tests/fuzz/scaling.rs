//! Programs of any number of classes, all reachable, for measuring how the compiler's time and memory grow.
//!
//! A program is a binary tree of modules. Each has its own small hierarchy, and all meet in one shared interface,
//! so that some call sites and fields see a number of types that grows with the program.

use super::random::Random;

const PROGRAM: &str = include_str!("templates/scaling_program.txt");
const MODULE: &str = include_str!("templates/scaling_module.txt");
const CLASSES_PER_MODULE: usize = 10;

/// The source of the class `name` and of about so many others.
pub fn generate(name: &str, classes: usize) -> String {
    let modules = classes.div_ceil(CLASSES_PER_MODULE).max(1);
    // Different constants keep the compiler from merging the modules' functions.
    let mut random = Random::new(0);
    let mut source = PROGRAM.replace("@NAME@", name);
    for index in 0..modules {
        let children = (2 * index + 1..modules).take(2).map(|child| format!(" + Module{child}.run(value)"));
        source += &MODULE
            .replace("@INDEX@", &index.to_string())
            .replace("@PARENT@", &(index.saturating_sub(1) / 2).to_string())
            .replace("@CHILDREN@", &children.collect::<String>())
            .replace("@A@", &(random.bits() as i32 | 1).to_string())
            .replace("@B@", &(2 + random.below(1000)).to_string());
    }
    source
}
