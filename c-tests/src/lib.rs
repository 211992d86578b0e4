//! Carries the C and C++ test suites in `c/` and `cpp/`, which the build script compiles.
