//! The `transpile` command.

fn main() -> std::process::ExitCode {
    transpile::run(std::env::args_os())
}
