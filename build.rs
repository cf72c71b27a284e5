//! Generates the parsers, and tells the compiler which machine it was built for.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Outside a build script the `cc` crate has to be told the target.
    println!("cargo::rustc-env=TRANSPILE_TARGET={}", std::env::var("TARGET")?);
    lalrpop::Configuration::new().use_cargo_dir_conventions().emit_rerun_directives(true).process()
}
