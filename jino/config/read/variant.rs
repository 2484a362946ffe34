//! `variant` nodes: the changes with which `jino bench` builds one system in several ways.
//!
//! Every variant is checked on every load, and not only the one that is chosen.

use std::path::Path;

use super::heap::HeapNode;
use super::{OPTIMIZE, board, marked_one, reference};
use crate::config::syntax::{Node, Problem, literal};
use crate::config::{Board, Optimize, Overrides, Value, Variant};
use crate::diagnostic::Diagnostic;

pub struct Variants<'a> {
    pub all: Vec<VariantNode<'a>>,
    chosen: Option<usize>,
}

pub struct VariantNode<'a> {
    summary: Variant,
    pub board: Option<Board>,
    pub optimize: Option<Optimize>,
    pub mode: Option<usize>,
    /// First those for every domain, then those for single ones.
    changes: Vec<DomainChanges<'a>>,
}

pub struct DomainChanges<'a> {
    domain: Option<usize>,
    pub heap: Option<HeapNode<'a>>,
    pub properties: Vec<(String, Value)>,
    /// For the tasks that have a `main`.
    pub args: Option<Vec<String>>,
}

impl<'a> Variants<'a> {
    pub fn read(
        root: &'a Node,
        folder: &Path,
        domains: &[(String, &Node)],
        modes: &[String],
        overrides: &Overrides,
    ) -> Self {
        let declared = root.declarations("variant", literal::name);
        let baseline = marked_one(&declared, "baseline");
        let report_unplaced = |problem: Problem| root.log.push(root.span(), Diagnostic::from(problem));
        for (name, _) in
            overrides.heap_sizes.iter().filter(|(name, _)| domains.iter().all(|(known, _)| known != name))
        {
            report_unplaced(Problem::unknown(
                "domain",
                name,
                domains.iter().map(|(known, _)| known.as_str()),
            ));
        }
        let chosen = overrides.variant.as_ref().and_then(|name| {
            reference("variant", &declared, |(name, _)| name)(&Value::Text(name.clone()))
                .map_err(report_unplaced)
                .ok()
        });

        let variant = |(index, (name, node)): (usize, (String, &'a Node))| {
            let single = node.children("domain").filter_map(|child| {
                let domain = child.argument("a name", reference("domain", domains, |(name, _)| name));
                if domain.is_none() {
                    child.ignore();
                }
                Some(DomainChanges::read(child, Some(domain?)))
            });
            VariantNode {
                summary: Variant { name, baseline: index == baseline, span: node.span() },
                board: node.child("target").and_then(|target| board::read_target(target, folder)),
                optimize: node.child_value("optimize", literal::choice("goal", &OPTIMIZE)),
                mode: node.child_value("mode", reference("mode", modes, |mode| mode)),
                changes: std::iter::once(DomainChanges::read(node, None)).chain(single).collect(),
            }
        };
        Self { all: declared.into_iter().enumerate().map(variant).collect(), chosen }
    }

    pub fn chosen(&self) -> Option<&VariantNode<'a>> {
        self.chosen.map(|index| &self.all[index])
    }

    /// What the chosen variant changes in one domain. Later changes win.
    pub fn chosen_changes(&self, domain: usize) -> impl Iterator<Item = &DomainChanges<'a>> {
        self.chosen().into_iter().flat_map(move |variant| variant.changes(domain))
    }

    pub fn summaries(&self) -> Vec<Variant> {
        self.all.iter().map(|variant| variant.summary.clone()).collect()
    }
}

impl<'a> VariantNode<'a> {
    pub fn changes(&self, domain: usize) -> impl Iterator<Item = &DomainChanges<'a>> {
        self.changes.iter().filter(move |changes| changes.domain.is_none_or(|only| only == domain))
    }
}

impl<'a> DomainChanges<'a> {
    fn read(node: &'a Node, domain: Option<usize>) -> Self {
        Self {
            domain,
            heap: node.child("heap").map(HeapNode::read),
            properties: super::domain::read_properties(node),
            args: super::tasks::read_args(node),
        }
    }
}
