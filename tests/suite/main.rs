//! Tests of `transpile`, all through the binary. Those marked `ignore` need tools beyond a C compiler;
//! `.ci/run` installs the tools and runs them.

mod random;
mod support;
