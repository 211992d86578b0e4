//! Carries the C test suite in `c/`, which the build script compiles.
