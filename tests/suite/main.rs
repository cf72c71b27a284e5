//! Tests of `transpile`, all through the binary. Those marked `ignore` need tools beyond a C compiler;
//! `.ci/run` installs the tools and runs them.

mod caps;
mod cells;
mod classroom;
mod command_line;
mod compilers;
mod docs;
mod effects;
mod fast;
mod grading;
mod input;
mod interpreter;
mod machine;
mod messages;
mod mistakes;
mod numbers;
mod passes;
mod programs;
mod random;
mod readable;
mod signals;
mod sources;
mod support;
mod trace;
mod typing_rules;
mod windows;
mod years;
