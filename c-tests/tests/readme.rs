//! The README's C example is the one that `c/readme.c` compiles and runs.

#[test]
fn readme_example_is_tested() {
    let example = include_str!("../../README.md").split("```").find_map(|block| block.strip_prefix("c\n"));
    assert!(include_str!("../c/readme.c").contains(example.unwrap()));
}
