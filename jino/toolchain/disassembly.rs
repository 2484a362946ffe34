//! What `objdump -d` tells about calls and stack frames, for code that GCC did not describe.

/// The part of one instruction's effect that stack sizes depend on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Call(u64),
    Jump(u64),
    /// A call or jump to an address in a register.
    Indirect {
        returns: bool,
    },
    /// Grows the stack by this many bytes.
    Push(u64),
}

/// The instructions that matter, with their addresses. Arm and TriCore mnemonics do not clash, so one reader serves.
pub fn effects(listing: &str) -> impl Iterator<Item = (u64, Effect)> {
    listing.lines().filter_map(|line| {
        let (address, instruction) = line.split_once(":\t")?;
        let (mnemonic, operands) = instruction.trim().split_once(char::is_whitespace)?;
        let operands = operands.split(['@', ';']).next()?.trim();
        Some((u64::from_str_radix(address.trim(), 16).ok()?, effect(mnemonic.split('.').next()?, operands)?))
    })
}

/// The addresses of Arm's floating-point instructions, whose mnemonics all start with `v`.
pub fn float_instructions(listing: &str) -> impl Iterator<Item = u64> {
    listing.lines().filter_map(|line| u64::from_str_radix(line.split_once(":\tv")?.0.trim(), 16).ok())
}

fn effect(mnemonic: &str, operands: &str) -> Option<Effect> {
    let is = |stem: &str| mnemonic.strip_prefix(stem).is_some_and(is_condition);
    let is_call = is("bl") || is("blx") || matches!(mnemonic, "call" | "calla" | "fcall" | "jl" | "jla");
    let is_jump = is("b") || matches!(mnemonic, "cbz" | "cbnz") || mnemonic.starts_with('j');

    if let Some((before, _)) = operands.split_once(" <").filter(|_| is_call || is_jump) {
        let target =
            u64::from_str_radix(before.rsplit([' ', ',']).next()?.trim_start_matches("0x"), 16).ok()?;
        return Some(if is_call { Effect::Call(target) } else { Effect::Jump(target) });
    }
    if is("blx") || matches!(mnemonic, "calli" | "fcalli" | "jli") {
        return Some(Effect::Indirect { returns: true });
    }
    if is("bx") && operands != "lr" || mnemonic == "ji" && operands != "%a11" {
        return Some(Effect::Indirect { returns: false });
    }

    let bytes = if is("push") || is("vpush") || (is("stmdb") || is("vstmdb")) && operands.starts_with("sp!") {
        register_bytes(operands.split_once('{')?.1.trim_end_matches('}'))
    } else if (is("sub") || is("subw")) && operands.starts_with("sp,") {
        operands.rsplit_once('#')?.1.parse().ok()?
    } else if mnemonic.starts_with("str") {
        operands.split_once("[sp, #-")?.1.strip_suffix("]!")?.parse().ok()?
    } else if mnemonic == "sub" {
        operands.strip_prefix("%sp,")?.parse().ok()?
    } else if mnemonic == "lea" {
        operands.strip_prefix("%sp,[%sp]-")?.split_whitespace().next()?.parse().ok()?
    } else {
        return None;
    };
    Some(Effect::Push(bytes))
}

fn is_condition(suffix: &str) -> bool {
    ["", "eq", "ne", "cs", "cc", "mi", "pl", "vs", "vc", "hi", "ls", "ge", "lt", "gt", "le"].contains(&suffix)
}

/// The size of a list such as `r4, r5, lr` or `d8-d10`.
fn register_bytes(list: &str) -> u64 {
    let size = |item: &str| {
        let number = |register: &str| register.get(1..)?.parse::<u64>().ok();
        let count = item.split_once('-').and_then(|(first, last)| number(last)?.checked_sub(number(first)?));
        (count.unwrap_or(0) + 1) * if item.starts_with('d') { 8 } else { 4 }
    };
    list.split(", ").map(size).sum()
}

#[cfg(test)]
mod tests {
    use super::Effect::{Call, Indirect, Jump, Push};

    #[test]
    fn calls_and_pushes_are_found_and_nothing_else() {
        let cases = [
            ("push\t{r4, r5, lr}", Some(Push(12))),
            ("stmdb\tsp!, {r4, r8, lr}", Some(Push(12))),
            ("vpush\t{d8-d10}", Some(Push(24))),
            ("sub.w\tsp, sp, #520\t@ 0x208", Some(Push(520))),
            ("strd\tip, lr, [sp, #-16]!", Some(Push(16))),
            ("bl\t1a4 <callee>", Some(Call(0x1a4))),
            ("bleq\t1a4 <callee>", Some(Call(0x1a4))),
            ("ble.n\t5c <self+0x1c>", Some(Jump(0x5c))),
            ("cbz\tr0, 5c <self+0x1c>", Some(Jump(0x5c))),
            ("blx\tr3", Some(Indirect { returns: true })),
            ("bx\tlr", None),
            ("ldr\tr0, [pc, #4]\t@ (4c <self+0xc>)", None),
            ("bic.w\tr0, r0, #1", None),
            ("call 80000120 <callee>", Some(Call(0x8000_0120))),
            ("jeq %d4,0,80000120 <self+0x8>", Some(Jump(0x8000_0120))),
            ("sub.a %sp,24", Some(Push(24))),
            ("lea %sp,[%sp]-400", Some(Push(400))),
        ];
        for (instruction, expected) in cases {
            let found = super::effects(&format!("  40:\t{instruction}")).next();
            assert_eq!(found, expected.map(|effect| (0x40, effect)), "{instruction}");
        }
    }
}
