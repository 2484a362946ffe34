//! The Java types that random programs use, and literals that favour the edges of each.

use std::fmt;

use super::random::Random;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Boolean,
    Byte,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
    /// A class or an interface, by its index in the outline.
    Class(usize),
    Array(Box<Type>),
    /// The functional interface of the program template.
    Operator,
}

use Type::{Array, Boolean, Byte, Char, Class, Double, Float, Int, Long, Operator, Short};

/// Repeats make the common types likelier.
pub const NUMERIC: [Type; 11] = [Byte, Char, Short, Int, Int, Int, Int, Long, Long, Float, Double];
pub const INTEGRAL: [Type; 6] = [Byte, Char, Short, Int, Int, Long];

const INT_EDGES: [i32; 16] =
    [0, 1, -1, 2, 31, 32, 63, 64, 127, -128, 255, 32767, 65535, 1 << 30, i32::MAX, i32::MIN];
const LONG_EDGES: [i64; 7] = [1 << 31, (1 << 32) - 1, 1 << 32, -(1 << 32), (1 << 53) + 1, i64::MAX, i64::MIN];
const REAL_EDGES: [&str; 9] =
    ["0.0", "-0.0", "1.0", "-1.0", "0.1", "16777217.0", "2147483648.0", "-9.3e18", "1e-40"];
const REAL_CONSTANTS: [&str; 5] = ["NaN", "POSITIVE_INFINITY", "NEGATIVE_INFINITY", "MAX_VALUE", "MIN_VALUE"];

impl Type {
    pub fn array(&self) -> Type {
        Array(Box::new(self.clone()))
    }

    pub fn is_integral(&self) -> bool {
        INTEGRAL.contains(self)
    }

    pub fn is_primitive(&self) -> bool {
        !matches!(self, Class(_) | Array(_) | Operator)
    }

    /// A constant expression of exactly this type.
    pub fn literal(&self, random: &mut Random) -> String {
        match self {
            Boolean => random.one_in(2).to_string(),
            Byte | Char | Short => format!("(({self}) {})", Int.literal(random)),
            Int => match random.below(4) {
                0 => format!("({})", random.pick(&INT_EDGES)),
                1 => format!("({})", random.bits() as i32),
                _ => format!("({})", random.below(20) as i32 - 4),
            },
            Long => match random.below(3) {
                0 => format!("({}L)", random.pick(&LONG_EDGES)),
                1 => format!("({}L)", random.bits() as i64),
                _ => format!("((long) {})", Int.literal(random)),
            },
            Float | Double => {
                let (class, suffix) = if *self == Float { ("Float", 'f') } else { ("Double", 'd') };
                match random.below(12) {
                    0 => format!("{class}.{}", random.pick(&REAL_CONSTANTS)),
                    1..=3 => format!("({}{suffix})", random.pick(&REAL_EDGES)),
                    _ => format!("({}e-2{suffix})", random.bits() as i16),
                }
            }
            Class(_) | Array(_) | Operator => format!("(({self}) null)"),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Boolean => f.write_str("boolean"),
            Byte => f.write_str("byte"),
            Char => f.write_str("char"),
            Short => f.write_str("short"),
            Int => f.write_str("int"),
            Long => f.write_str("long"),
            Float => f.write_str("float"),
            Double => f.write_str("double"),
            Class(index) => write!(f, "T{index}"),
            Array(element) => write!(f, "{element}[]"),
            Operator => f.write_str("Operator"),
        }
    }
}
