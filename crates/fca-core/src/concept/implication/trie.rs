//! Premises in a trie, which finds those within a set in time that depends on the set, and hardly
//! on how many premises there are.

use std::ops::ControlFlow;

use hashbrown::HashMap;

use super::watch::Rank;
use crate::table::NoMemory;

const ROOT: u32 = 0;
const NONE: u32 = u32::MAX;

/// What follows a node under one attribute. Either part may be `NONE`.
#[derive(Clone, Copy)]
struct Edge {
    /// The node of the longer premises.
    node: u32,
    /// The implication whose premise ends here.
    implication: u32,
}

const NO_EDGE: Edge = Edge {
    node: NONE,
    implication: NONE,
};

pub(super) struct PremiseTrie {
    /// The root's edges by attribute, since most look-ups end there, and the others by [`key`].
    first: Vec<Edge>,
    edges: HashMap<u64, Edge>,
    /// How many nodes there are besides the root.
    nodes: u32,
    /// Nodes to visit, each with the least attribute that can follow it.
    pending: Vec<(u32, Rank)>,
}

impl PremiseTrie {
    pub(super) fn new(attributes: usize) -> Self {
        Self {
            first: vec![NO_EDGE; attributes],
            edges: HashMap::new(),
            nodes: 0,
            pending: Vec::new(),
        }
    }

    /// The premise's attributes rise.
    pub(super) fn insert(&mut self, premise: &[Rank], implication: u32) -> Result<(), NoMemory> {
        let Some((&last, start)) = premise.split_last() else {
            return Ok(());
        };
        let is_numbered = self.nodes as usize + premise.len() < NONE as usize;
        if !is_numbered || self.edges.try_reserve(premise.len()).is_err() {
            return Err(NoMemory::Refused);
        }
        let mut node = ROOT;
        for &attribute in start {
            let fresh = self.nodes + 1;
            let edge = self.edge(node, attribute);
            edge.node = edge.node.min(fresh);
            node = edge.node;
            self.nodes = self.nodes.max(node);
        }
        self.edge(node, last).implication = implication;
        Ok(())
    }

    fn edge(&mut self, node: u32, attribute: Rank) -> &mut Edge {
        match node {
            ROOT => &mut self.first[attribute as usize],
            _ => self.edges.entry(key(node, attribute)).or_insert(NO_EDGE),
        }
    }

    /// Visits the implications whose premises are within the set, and hold `required` if it is given.
    pub(super) fn within(
        &mut self,
        set: &[Rank],
        required: Option<Rank>,
        mut visit: impl FnMut(u32) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.pending.clear();
        self.pending.push((ROOT, 0));
        while let Some((node, least)) = self.pending.pop() {
            let most = required.filter(|&it| it >= least).unwrap_or(Rank::MAX);
            for &attribute in set.iter().filter(|&&it| least <= it && it <= most) {
                let edge = match node {
                    ROOT => &self.first[attribute as usize],
                    _ => self.edges.get(&key(node, attribute)).unwrap_or(&NO_EDGE),
                };
                if edge.implication != NONE && required.is_none_or(|it| it <= attribute) {
                    visit(edge.implication)?;
                }
                if edge.node != NONE {
                    self.pending.push((edge.node, attribute + 1));
                }
            }
        }
        ControlFlow::Continue(())
    }
}

#[inline]
fn key(node: u32, attribute: Rank) -> u64 {
    u64::from(node) << 32 | u64::from(attribute)
}
