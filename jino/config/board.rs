//! A board: what its file says, on top of the files that it inherits from.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Value;
use super::drivers::DriverKind;

#[derive(Debug, Clone, Serialize)]
pub struct Board {
    pub name: String,
    pub description: String,
    pub arch: Arch,
    /// As `cortex-m4` or `tc1796`.
    pub cpu: String,
    pub pointer_bytes: u32,
    /// The names under which to look for the C compiler, in order.
    pub compilers: Vec<String>,
    /// For compiling and for linking.
    pub cpu_flags: Vec<String>,
    pub link_flags: Vec<String>,
    /// The host has none, and neither has a board that runs from RAM alone.
    pub flash: Option<Region>,
    /// On the host only the size counts: it is what heaps without a size share.
    pub ram: Region,
    /// Hertz.
    pub clock: u64,
    /// How many interrupt lines there are.
    pub irqs: u32,
    pub devices: Vec<Device>,
    /// Register writes, as address and value, that reset makes before anything else.
    pub setup: Vec<(u64, u64)>,
    pub console: Driver,
    pub timer: Driver,
    /// Whether time advances only when the running code lets it, for want of a timer interrupt.
    pub software_time: bool,
    pub emulator: Option<Emulator>,
    /// Empty if there is none. `{elf}`, `{bin}` and `{hex}` in a word stand for the image.
    pub flash_command: Vec<String>,
    /// The `setting` nodes, which are for the port to read.
    pub settings: BTreeMap<String, Value>,
    /// Present exactly on TriCore boards.
    pub tricore: Option<TriCore>,
}

#[derive(Debug, Clone, Default, Serialize)]
pub struct TriCore {
    /// The RAM in which calls save registers.
    pub save_areas: Region,
    /// Whether float arithmetic is left to the FPU, which takes denormals for zero.
    pub flush_denormals: bool,
    /// The control registers of the watchdogs that start-up switches off.
    pub watchdog: Option<u64>,
    pub safety_watchdog: Option<u64>,
    /// The service request node of each interrupt line.
    pub irq_nodes: BTreeMap<u32, u64>,
}

impl TriCore {
    pub const SAVE_AREA_BYTES: u64 = 64;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Arch {
    Host,
    #[serde(rename = "cortex-m")]
    CortexM,
    TriCore,
}

impl Arch {
    /// As board files spell it, and the name of its folder in `targets/arch/`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Host => "host",
            Self::CortexM => "cortex-m",
            Self::TriCore => "tricore",
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub struct Region {
    pub start: u64,
    pub size: u64,
}

impl Region {
    pub fn end(self) -> u64 {
        self.start + self.size
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.start < other.end() && other.start < self.end()
    }
}

/// A range of memory-mapped registers.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Device {
    /// A range that a domain gives without a name is called by its address, as `0x40004000`.
    pub name: String,
    pub start: u64,
    pub size: u64,
}

/// Which of a port's drivers a board uses, as in `timer "nrf51" address=0x40008000 irq=8`.
#[derive(Debug, Clone, Serialize)]
pub struct Driver {
    #[serde(skip)]
    pub kind: &'static DriverKind,
    pub settings: BTreeMap<&'static str, u64>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Emulator {
    /// The program and its arguments. `{elf}` in a word stands for the image.
    pub command: Vec<String>,
    /// The oldest major version that runs this board's code correctly.
    pub min_version: Option<u32>,
}
