//! Carries the C and C++ snippets of the manual, which the build script compiles.
