//! The console and timer drivers that board files can name. Each is `targets/drivers/<role>-<kind>.c`,
//! and gets its settings as macros, as `JINO_CONSOLE_DATA`.

use super::Arch;

#[derive(Debug)]
pub struct DriverKind {
    /// `console` or `timer`.
    pub role: &'static str,
    pub name: &'static str,
    pub arches: &'static [Arch],
    /// Settings. All are 32-bit numbers.
    pub required: &'static [&'static str],
    pub optional: &'static [&'static str],
    /// A timer's longest period, in cycles.
    pub max_cycles: u64,
    /// A timer's hertz, if it does not count the board's clock.
    pub clock: Option<u64>,
}

const fn driver(role: &'static str, name: &'static str, arches: &'static [Arch]) -> DriverKind {
    DriverKind { role, name, arches, required: &[], optional: &[], max_cycles: 1 << 30, clock: None }
}

/// The timer that makes time in software.
pub const VIRTUAL_TIMER: &str = "virtual";

pub const DRIVERS: &[DriverKind] = &[
    driver("console", "stdout", &[Arch::Host]),
    driver("console", "semihosting", &[Arch::CortexM]),
    DriverKind {
        required: &["data", "status"],
        optional: &["ready", "busy", "sent"],
        ..driver("console", "uart", &[Arch::CortexM, Arch::TriCore])
    },
    DriverKind {
        required: &["address"],
        optional: &["exit"],
        ..driver("console", "qemu-log", &[Arch::TriCore])
    },
    DriverKind { clock: Some(100_000_000), ..driver("timer", VIRTUAL_TIMER, &[Arch::Host, Arch::TriCore]) },
    DriverKind { required: &["address", "node"], ..driver("timer", "stm", &[Arch::TriCore]) },
    DriverKind { max_cycles: 1 << 24, ..driver("timer", "systick", &[Arch::CortexM]) },
    DriverKind {
        required: &["address", "irq"],
        clock: Some(16_000_000),
        ..driver("timer", "nrf51", &[Arch::CortexM])
    },
];
