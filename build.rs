//! Rebuilds the compiler when a file that it embeds changes.

fn main() {
    for folder in ["domains/lib", "gc-java", "weavelets", "targets"] {
        println!("cargo:rerun-if-changed={folder}");
    }
}
