use super::*;

#[test]
fn the_built_in_weavelets_load() {
    if let Err(errors) = builtin_files() {
        panic!("{errors}");
    }
}
