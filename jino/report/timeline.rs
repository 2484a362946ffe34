//! Frames and collector pauses, from the marks that a run passed. Time is counted in instructions.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::toolchain::counter::{Counts, MarkKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct Interval {
    pub start: u64,
    pub length: u64,
}

impl Interval {
    fn end(self) -> u64 {
        self.start + self.length
    }
}

#[derive(Debug, Clone, Default)]
pub struct Timeline {
    pub total: u64,
    /// Never empty: a run without marks is one frame.
    pub frames: Vec<Interval>,
    pub pauses: Vec<Interval>,
    pub collections: u64,
}

impl Timeline {
    /// Of one domain, or of all.
    pub fn new(counts: &Counts, domain: Option<usize>) -> Self {
        let marks =
            || counts.timeline.iter().filter(|(_, mark)| domain.is_none_or(|domain| mark.domain == domain));
        // Pairs may nest, as when a full collection finishes an incremental one. The outermost counts.
        let intervals = |begin, end| {
            let mut open = BTreeMap::<usize, Vec<u64>>::new();
            let mut intervals = Vec::new();
            for &(time, mark) in marks() {
                let starts = open.entry(mark.domain).or_default();
                if mark.kind == begin {
                    // A frame that an exception cut short has no end.
                    starts.retain(|_| begin != MarkKind::FrameBegin);
                    starts.push(time + 1);
                } else if mark.kind == end
                    && let Some(start) = starts.pop().filter(|_| starts.is_empty())
                {
                    intervals.push(Interval { start, length: time.saturating_sub(start) });
                }
            }
            intervals
        };
        let mut frames = intervals(MarkKind::FrameBegin, MarkKind::FrameEnd);
        if frames.is_empty() {
            frames.push(Interval { start: 0, length: counts.total });
        }
        Self {
            total: counts.total,
            frames,
            pauses: intervals(MarkKind::PauseBegin, MarkKind::PauseEnd),
            collections: marks().filter(|(_, mark)| mark.kind == MarkKind::CycleEnd).count() as u64,
        }
    }

    pub fn collecting(&self) -> u64 {
        self.pauses.iter().map(|pause| pause.length).sum()
    }

    pub fn longest_pause(&self) -> u64 {
        longest(&self.pauses)
    }

    pub fn worst_frame(&self) -> u64 {
        longest(&self.frames)
    }

    /// Collections count even where they fall between frames, so that none is free.
    pub fn mean_frame(&self) -> u64 {
        let busy = Cover::new(self.frames.iter().chain(&self.pauses));
        let between = busy.before(u64::MAX) - Cover::new(self.frames.iter()).before(u64::MAX);
        (self.frames.iter().map(|frame| frame.length).sum::<u64>() + between) / self.frames.len() as u64
    }

    /// For windows of growing length, the least share of any such window that the collector leaves to the application.
    pub fn minimum_utilisation(&self) -> Vec<(u64, f64)> {
        let paused = Cover::new(self.pauses.iter());
        let windows = (8..)
            .map(|step| 10f64.powf(f64::from(step) / 4.0).round() as u64)
            .take_while(|&window| window <= self.total);
        let utilisation = |window: u64| {
            // Some worst window starts where a pause does, unless that would reach past the end of the run.
            let starts = self.pauses.iter().map(|pause| pause.start.min(self.total - window));
            let worst = starts.map(|start| paused.before(start + window) - paused.before(start)).max();
            (window, 1.0 - worst.unwrap_or(0) as f64 / window as f64)
        };
        windows.map(utilisation).collect()
    }
}

fn longest(intervals: &[Interval]) -> u64 {
    intervals.iter().map(|interval| interval.length).max().unwrap_or(0)
}

/// The union of intervals: disjoint ones in order, each with the length of all before it.
struct Cover(Vec<(Interval, u64)>);

impl Cover {
    fn new<'a>(intervals: impl Iterator<Item = &'a Interval>) -> Self {
        let mut sorted: Vec<_> = intervals.copied().collect();
        sorted.sort_by_key(|interval| interval.start);
        let (mut parts, mut reached, mut sum) = (Vec::new(), 0, 0);
        for interval in sorted {
            let start = interval.start.max(reached);
            reached = reached.max(interval.end());
            parts.push((Interval { start, length: reached - start }, sum));
            sum += reached - start;
        }
        Self(parts)
    }

    /// How much of the time before `time` is covered.
    fn before(&self, time: u64) -> u64 {
        let last = self.0[..self.0.partition_point(|(part, _)| part.start < time)].last();
        last.map_or(0, |(part, earlier)| earlier + part.length.min(time - part.start))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn intervals(list: &[(u64, u64)]) -> Vec<Interval> {
        list.iter().map(|&(start, length)| Interval { start, length }).collect()
    }

    #[test]
    fn a_pause_counts_once_wherever_it_falls() {
        let (frames, pauses) = (intervals(&[(0, 100), (200, 100)]), intervals(&[(10, 50), (120, 40)]));
        assert_eq!(Timeline { total: 300, frames, pauses, collections: 2 }.mean_frame(), 120);
    }

    #[test]
    fn the_worst_window_holds_the_closest_pauses() {
        let timeline = Timeline {
            total: 10_000,
            pauses: intervals(&[(0, 150), (9_000, 100), (9_800, 150)]),
            ..Timeline::default()
        };
        let curve = timeline.minimum_utilisation();
        assert_eq!([curve[0], curve[4], curve[8]], [(100, 0.0), (1_000, 0.75), (10_000, 0.96)]);
    }
}
