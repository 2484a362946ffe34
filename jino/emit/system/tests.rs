use super::timing::Timing;

const MILLISECOND: u64 = 1_000_000;
const SYSTICK: u64 = 1 << 24;

fn period(hertz: u64, ticks: &[u64], budget: Option<u64>) -> (u64, u64) {
    let timing = Timing::choose(hertz, SYSTICK, ticks, budget);
    (timing.cycles, timing.nanoseconds)
}

#[test]
fn the_period_divides_every_tick() {
    assert_eq!(period(25_000_000, &[MILLISECOND], None), (25_000, MILLISECOND));
    assert_eq!(period(25_000_000, &[4 * MILLISECOND, 6 * MILLISECOND], None), (50_000, 2 * MILLISECOND));
    assert_eq!(period(168_000_000, &[1000 * MILLISECOND], None), (14_000_000, 83_333_334));
}

#[test]
fn ticks_with_a_tiny_common_divisor_share_the_shortest() {
    assert_eq!(period(25_000_000, &[MILLISECOND, 333_000], None), (8325, 333_000));
}

#[test]
fn a_budget_is_checked_several_times() {
    assert_eq!(period(25_000_000, &[10 * MILLISECOND], Some(2 * MILLISECOND)), (12_500, 500_000));
    assert_eq!(period(25_000_000, &[], Some(1000)), (1000, 40_000));
}

#[test]
fn a_bare_clock_has_a_period_of_whole_nanoseconds() {
    assert_eq!(period(168_000_000, &[], None), (16_777_215, 99_864_375));
}
