//! The files and folders that a system file names.

use std::collections::HashSet;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::config::syntax::{Node, Problem, abridged, literal};
use crate::config::{InputPath, Value};
use crate::diagnostic::closest;

/// The absolute path of something that exists. A path written on Windows works too.
pub fn resolve(folder: &Path, written: &str) -> Result<PathBuf, Problem> {
    if written.is_empty() {
        return Err(Problem::new("a path can't be empty").help("this file's own folder is `\".\"`"));
    }
    let path = Some(folder.join(written)).filter(|path| path.exists());
    let path = path.unwrap_or_else(|| folder.join(written.replace('\\', "/")));
    absolute(&path).map_err(|error| {
        let shown = abridged(written);
        if error.kind() != ErrorKind::NotFound {
            return Problem::new(format!("cannot read `{shown}`: {error}"));
        }
        let help = match neighbour(&path) {
            _ if written.contains(char::is_control) => {
                "a backslash starts an escape; write paths with `/`".into()
            }
            Some(name) => format!("did you mean `{}`?", Path::new(written).with_file_name(name).display()),
            None => "a path starts from the folder of the file that names it".into(),
        };
        Problem::new(format!("there is no file or folder `{shown}`")).help(help)
    })
}

/// A file keeps its own name even if it is a link, since Java takes a class's name from it.
pub fn absolute(path: &Path) -> std::io::Result<PathBuf> {
    let path = std::path::absolute(path)?;
    match (path.parent(), path.file_name()) {
        (Some(parent), Some(name)) if !path.metadata()?.is_dir() => Ok(parent.canonicalize()?.join(name)),
        _ => path.canonicalize(),
    }
}

/// The entry of the same folder that `path` most likely misspells.
fn neighbour(path: &Path) -> Option<String> {
    let entries = path.parent()?.read_dir().ok()?.flatten();
    let names: Vec<String> = entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    closest(path.file_name()?.to_str()?, names.iter().map(String::as_str)).map(str::to_owned)
}

/// A bare name is left for `PATH`. Whether the program is there matters only once it is needed.
pub fn program(folder: &Path) -> impl literal::Parser<PathBuf> {
    |value: &Value| {
        let written = literal::text(value)?;
        if written.is_empty() || written.contains(char::is_control) {
            return Err(Problem::new("expected the path of a C compiler"));
        }
        Ok(if written.contains('/') { folder.join(written) } else { written.into() })
    }
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|found| extensions.iter().any(|extension| found.eq_ignore_ascii_case(extension)))
}

/// The folders, and the files with one of `extensions`, that the `kind` children of `node` name.
pub fn read(node: &Node, kind: &'static str, extensions: &[&str], folder: &Path) -> Vec<InputPath> {
    let paths = node.child_values(kind, |value| {
        let path = resolve(folder, &literal::text(value)?)?;
        if path.is_dir() || has_extension(&path, extensions) {
            return Ok(path);
        }
        let problem = Problem::new(format!("`{kind}` takes folders and .{} files", extensions.join(" or .")));
        Err(match path.extension().and_then(|extension| extension.to_str()) {
            Some("jar") => problem.help("a jar belongs in `classpath`"),
            Some("class") => problem.help("give the folder of its package's root to `classpath`"),
            Some("java") => problem.help("Java source belongs in `sources`"),
            Some("c") => problem.help("C belongs in `c-sources`"),
            _ => problem,
        })
    });
    distinct(paths.into_iter().map(|(path, span)| InputPath { path, span }))
}

/// As [`read`], with each folder replaced by the files below it, in order of their names.
pub fn read_files(node: &Node, kind: &'static str, extensions: &[&str], folder: &Path) -> Vec<InputPath> {
    let mut files = Vec::new();
    for InputPath { path, span } in read(node, kind, extensions, folder) {
        let before = files.len();
        let is_hidden = |entry: &walkdir::DirEntry| entry.file_name().as_encoded_bytes().starts_with(b".");
        let walk = WalkDir::new(path).sort_by_file_name().into_iter();
        for entry in walk.filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry)) {
            match entry.map(walkdir::DirEntry::into_path) {
                Ok(path) if has_extension(&path, extensions) && path.is_file() => {
                    files.push(InputPath { path, span })
                }
                Ok(_) => {}
                Err(error) => node.log.report(span, Problem::new(error.to_string())),
            }
        }
        if files.len() == before {
            node.log.report(span, Problem::new(format!("this folder has no .{} file", extensions[0])));
        }
    }
    distinct(files)
}

fn distinct(inputs: impl IntoIterator<Item = InputPath>) -> Vec<InputPath> {
    let mut seen = HashSet::new();
    inputs.into_iter().filter(|input| seen.insert(input.path.clone())).collect()
}
