//! The parts of the library that a program gets only once a link has shown that it needs them.
//!
//! Flow analysis cannot tell which formats or patterns a program uses, and a monitor must be recorded before the code
//! that asks about it is reached. So a domain is linked without these, and again if it turns out to want one.
//! Demands only grow, which bounds the repetition.

use std::collections::BTreeSet;

use crate::classes::Origin;
use crate::ir::{Function, Op, Program};

#[derive(Default, Clone, PartialEq, Eq)]
pub struct Demands {
    /// Whether anything asks who holds a monitor. Otherwise a domain of one task keeps no record of them.
    pub monitors: bool,
    /// Whether anything asks for a stack trace. Otherwise the image holds no names of methods.
    pub traces: bool,
    /// The arguments of `VM.mentions` for which the answer is yes.
    pub mentioned: BTreeSet<String>,
}

/// What one link has come across.
#[derive(Default)]
pub struct Evidence {
    /// The arguments of `VM.mentions`: texts that are separated by spaces.
    pub questions: BTreeSet<String>,
    literals: BTreeSet<String>,
}

impl Evidence {
    pub fn note_literals(&mut self, function: &Function, program: &Program) {
        if program.world[function.method].origin != Origin::Application {
            return;
        }
        for inst in function.insts() {
            if let Op::String(text) = &inst.op {
                let is_width = |letter: char| letter.is_ascii_digit() || letter == '-';
                self.literals.insert(String::from_utf16_lossy(text).replace(is_width, ""));
            }
        }
    }

    pub fn add_to(&self, demands: &mut Demands, program: &Program) {
        let occurs = |text: &str| self.literals.iter().any(|literal| literal.contains(text));
        demands.mentioned.extend(self.questions.iter().filter(|texts| texts.split(' ').any(occurs)).cloned());
        demands.monitors |= reaches(program, "jino/vm/Monitors", "isHeld");
        demands.traces |= reaches(program, "jino/vm/Traces", "demand");
    }
}

fn reaches(program: &Program, class: &str, name: &str) -> bool {
    let world = &program.world;
    let mut methods = world.find(class).into_iter().flat_map(|class| &world[class].methods);
    methods.any(|method| world[*method].name == name && program.reached_from.contains_key(method))
}
