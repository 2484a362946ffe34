//! The shape of a function: block order, predecessors, dominators and loops.

use cranelift_entity::{EntitySet, SecondaryMap};
use smallvec::SmallVec;

use super::{Block, Function};

const UNREACHED: u32 = u32::MAX;

/// Describes the reachable blocks at the time it was made.
pub struct Cfg {
    /// Reverse postorder: a block comes after its dominators, and only back edges point backwards.
    pub order: Vec<Block>,
    rank: SecondaryMap<Block, u32>,
    predecessors: SecondaryMap<Block, SmallVec<[Block; 2]>>,
    dominator: SecondaryMap<Block, Option<Block>>,
    children: SecondaryMap<Block, SmallVec<[Block; 2]>>,
    /// Each block's place in a preorder walk of the dominator tree, and the size of its subtree.
    subtree: SecondaryMap<Block, (u32, u32)>,
}

impl Cfg {
    pub fn new(function: &Function) -> Self {
        let mut cfg = Self {
            order: function.reverse_postorder(),
            rank: SecondaryMap::with_default(UNREACHED),
            predecessors: SecondaryMap::new(),
            dominator: SecondaryMap::new(),
            children: SecondaryMap::new(),
            subtree: SecondaryMap::with_default((UNREACHED, 1)),
        };
        for (rank, &block) in (0..).zip(&cfg.order) {
            cfg.rank[block] = rank;
            for successor in function[block].terminator.successors() {
                cfg.predecessors[successor].push(block);
            }
        }
        cfg.find_dominators();
        cfg.number_tree();
        cfg
    }

    /// Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm". It reuses the order that passes need anyway.
    fn find_dominators(&mut self) {
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &block in &self.order[1..] {
                let seen = |block: &Block| *block == Function::ENTRY || self.dominator[*block].is_some();
                let found = self.predecessors[block]
                    .iter()
                    .copied()
                    .filter(seen)
                    .reduce(|a, b| self.common_dominator(a, b));
                changed |= std::mem::replace(&mut self.dominator[block], found) != found;
            }
        }
    }

    fn number_tree(&mut self) {
        for &block in self.order.iter().rev() {
            if let Some(parent) = self.dominator[block] {
                self.subtree[parent].1 += self.subtree[block].1;
                self.children[parent].push(block);
            }
        }
        self.subtree[Function::ENTRY].0 = 0;
        for &block in &self.order {
            self.children[block].reverse();
            let mut next = self.subtree[block].0 + 1;
            for &child in &self.children[block] {
                self.subtree[child].0 = next;
                next += self.subtree[child].1;
            }
        }
    }

    /// The nearest block that dominates both.
    pub fn common_dominator(&self, mut a: Block, mut b: Block) -> Block {
        while a != b {
            let later = if self.rank[a] > self.rank[b] { &mut a } else { &mut b };
            *later = self.dominator[*later].unwrap_or(Function::ENTRY);
        }
        a
    }

    pub fn is_reachable(&self, block: Block) -> bool {
        self.rank[block] != UNREACHED
    }

    /// The block's index in [`Self::order`].
    pub fn rank(&self, block: Block) -> u32 {
        self.rank[block]
    }

    /// One entry for each edge, so a block can be listed twice.
    pub fn predecessors(&self, block: Block) -> &[Block] {
        &self.predecessors[block]
    }

    pub fn immediate_dominator(&self, block: Block) -> Option<Block> {
        self.dominator[block]
    }

    /// The blocks that `block` immediately dominates, in the order of [`Self::order`].
    pub fn children(&self, block: Block) -> &[Block] {
        &self.children[block]
    }

    /// A block dominates itself.
    pub fn dominates(&self, dominator: Block, block: Block) -> bool {
        let (start, size) = self.subtree[dominator];
        self.subtree[block].0.wrapping_sub(start) < size
    }

    /// The blocks in a preorder walk of the dominator tree. As in [`Self::order`], only back edges point backwards.
    pub fn preorder(&self) -> Vec<Block> {
        let mut blocks = self.order.clone();
        for &block in &self.order {
            blocks[self.subtree[block].0 as usize] = block;
        }
        blocks
    }

    /// Whether the edge closes a cycle. Every cycle, irreducible ones too, has such an edge.
    pub fn is_back_edge(&self, from: Block, to: Block) -> bool {
        self.rank[to] <= self.rank[from]
    }
}

impl Function {
    /// Of a tidy function.
    pub fn has_cycles(&self) -> bool {
        self.blocks
            .iter()
            .any(|(block, data)| data.terminator.successors().any(|successor| successor <= block))
    }

    pub fn reverse_postorder(&self) -> Vec<Block> {
        let mut order = Vec::with_capacity(self.blocks.len());
        let mut seen = EntitySet::with_capacity(self.blocks.len());
        seen.insert(Self::ENTRY);
        let mut stack = vec![(Self::ENTRY, self[Self::ENTRY].terminator.successors())];
        while let Some((block, successors)) = stack.last_mut() {
            match successors.next_back() {
                Some(next) if seen.insert(next) => stack.push((next, self[next].terminator.successors())),
                Some(_) => {}
                None => {
                    order.push(*block);
                    stack.pop();
                }
            }
        }
        order.reverse();
        order
    }
}

/// A natural loop.
pub struct Loop {
    pub header: Block,
    /// With the header first and the blocks of inner loops included, in the order of [`Cfg::order`].
    pub blocks: Vec<Block>,
    /// An index into [`Loops::all`].
    pub parent: Option<usize>,
    /// 1 for an outermost loop.
    pub depth: u32,
}

pub struct Loops {
    /// A loop comes before those inside it.
    pub all: Vec<Loop>,
    innermost: SecondaryMap<Block, Option<usize>>,
}

impl Loops {
    pub fn new(cfg: &Cfg) -> Self {
        let mut loops = Self { all: Vec::new(), innermost: SecondaryMap::new() };
        for &header in &cfg.order {
            let latches =
                cfg.predecessors(header).iter().copied().filter(|&latch| cfg.dominates(header, latch));
            let mut pending: Vec<_> = latches.collect();
            if pending.is_empty() {
                continue;
            }
            let index = Some(loops.all.len());
            let parent = std::mem::replace(&mut loops.innermost[header], index);
            let mut blocks = vec![header];
            while let Some(block) = pending.pop() {
                if std::mem::replace(&mut loops.innermost[block], index) != index {
                    blocks.push(block);
                    pending.extend(cfg.predecessors(block));
                }
            }
            blocks.sort_unstable_by_key(|&block| cfg.rank(block));
            let depth = parent.map_or(1, |parent| loops.all[parent].depth + 1);
            loops.all.push(Loop { header, blocks, parent, depth });
        }
        loops
    }

    /// The index of the innermost loop around the block.
    pub fn innermost(&self, block: Block) -> Option<usize> {
        self.innermost[block]
    }

    pub fn depth(&self, block: Block) -> u32 {
        self.innermost[block].map_or(0, |index| self.all[index].depth)
    }

    pub fn contains(&self, index: usize, block: Block) -> bool {
        std::iter::successors(self.innermost[block], |&inner| self.all[inner].parent)
            .any(|around| around == index)
    }
}
