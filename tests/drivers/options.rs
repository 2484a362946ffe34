//! The `// jino:` lines of a test case.

use std::path::{Path, PathBuf};

use kdl::{KdlDocument, KdlNode, KdlValue};

/// Those that every runnable case takes.
pub const RUN_OPTIONS: &[&str] = &["targets", "gc-stress", "unoptimized", "large", "timeout", "lint"];

#[derive(Clone)]
pub struct Options {
    folder: PathBuf,
    nodes: Vec<KdlNode>,
}

impl Options {
    /// Panics on a mistake, as a misspelt option would silently weaken a test.
    pub fn read(file: &Path, known: &[&[&str]]) -> Self {
        let bytes = std::fs::read(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        let text = String::from_utf8_lossy(&bytes);
        let lines: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("// jino:")).collect();
        let document = KdlDocument::parse(&lines.join("\n"));
        let nodes = document.unwrap_or_else(|error| panic!("{}: {error:?}", file.display())).nodes().to_vec();
        for name in nodes.iter().map(|node| node.name().value()) {
            assert!(known.concat().contains(&name), "{}: unknown option `{name}`", file.display());
        }
        Self { folder: file.parent().unwrap().into(), nodes }
    }

    pub fn nodes<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a KdlNode> {
        self.nodes.iter().filter(move |node| node.name().value() == name)
    }

    pub fn has(&self, name: &str) -> bool {
        self.nodes(name).next().is_some()
    }

    pub fn texts(&self, name: &str) -> Vec<String> {
        self.nodes(name).flat_map(KdlNode::entries).map(|entry| text_of(entry.value())).collect()
    }

    pub fn paths(&self, name: &str) -> Vec<PathBuf> {
        self.texts(name).iter().map(|path| self.folder.join(path)).collect()
    }

    pub fn number(&self, name: &str) -> Option<u64> {
        self.texts(name).first().map(|text| text.parse().unwrap())
    }

    /// All that follows the name, as KDL text.
    pub fn settings(&self, name: &str) -> String {
        self.nodes(name).flat_map(KdlNode::entries).map(ToString::to_string).collect()
    }

    pub fn lints(&self) -> bool {
        self.texts("lint") != ["false"]
    }
}

pub fn text_of(value: &KdlValue) -> String {
    match value {
        KdlValue::String(text) => text.clone(),
        other => other.to_string().trim_start_matches('#').into(),
    }
}
