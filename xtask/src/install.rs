//! `cargo xtask check-install`: installs and uses the Rust packages as a stranger would.
//! `.ci/python` does the same for the Python package.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::layers::{COMMAND, libraries, packages};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let (checkout, temporary) = (sh.current_dir().canonicalize()?, sh.create_temp_dir()?);
    let scratch = temporary.path();
    let _target = sh.push_env("CARGO_TARGET_DIR", scratch.join("target"));
    // What is checked is what gets installed. Optimising it would take most of the time.
    let _quick = [("DEV_DEBUG", "false"), ("DEV_OPT_LEVEL", "0")]
        .map(|(setting, value)| sh.push_env(format!("CARGO_PROFILE_{setting}"), value));
    let _once = sh.push_env("CARGO_INCREMENTAL", "0");
    // Each package is built below.
    cmd!(sh, "cargo package --quiet --workspace --allow-dirty --no-verify").run()?;
    let _outside = sh.push_dir(scratch);

    // As in the command's release build.
    let _abort = sh.push_env("CARGO_PROFILE_DEV_PANIC", "abort");
    // Git serves the last commit, and the packages hold the working tree.
    let url = format!("file://{}", checkout.display());
    cmd!(sh, "cargo install --quiet --debug --locked --root from-git --git {url} {COMMAND}")
        .run()?;
    solves(sh, &scratch.join("from-git"))?;

    unpack(sh, scratch, &checkout)?;
    let command = unpacked(scratch, COMMAND);
    cmd!(sh, "cargo install --quiet --debug --root from-packages --path {command}").run()?;
    solves(sh, &scratch.join("from-packages"))?;

    for package in libraries() {
        use_alone(sh, scratch, package)?;
    }
    println!("the command installs from git and from the packages, and each library works alone");
    Ok(())
}

fn unpacked(scratch: &Path, package: &str) -> PathBuf {
    scratch.join(format!("{package}-{VERSION}"))
}

/// Unpacks the packages, and makes them stand in for the published ones below `scratch`.
fn unpack(sh: &Shell, scratch: &Path, checkout: &Path) -> Result<()> {
    let mut config = String::from("[patch.crates-io]\n");
    for package in packages() {
        let archive = format!("target/package/{package}-{VERSION}.crate");
        // One that is missing fails the installation that needs it.
        if !sh.path_exists(&archive) {
            continue;
        }
        cmd!(sh, "tar -xzf {archive}").quiet().run()?;
        let folder = unpacked(scratch, package);
        ensure!(sh.path_exists(folder.join("README.md")), "{package} has no README");
        // Each crate has copies, since a checkout on Windows makes stubs of links.
        for file in ["LICENSE-MIT", "LICENSE-APACHE"] {
            let is_copy = sh.read_file(folder.join(file))? == sh.read_file(checkout.join(file))?;
            ensure!(is_copy, "the {file} of {package} is not the workspace's");
        }
        if package != COMMAND {
            writeln!(config, "{package} = {{ path = {folder:?} }}")?;
        }
    }
    Ok(sh.write_file(".cargo/config.toml", config)?)
}

fn solves(sh: &Shell, root: &Path) -> Result<()> {
    let command = root.join("bin/cornacchia");
    let answer = cmd!(sh, "{command} solve 5 435629").read()?;
    ensure!(answer == "123 290\n228 277", "{} answered {answer:?}", command.display());
    Ok(())
}

/// Runs the example of a library's README in a new project that has no other dependency.
fn use_alone(sh: &Shell, scratch: &Path, package: &str) -> Result<()> {
    let readme = sh.read_file(unpacked(scratch, package).join("README.md"))?;
    let (_, rest) =
        readme.split_once("```rust\n").with_context(|| format!("{package}: no example"))?;
    let example = rest.lines().take_while(|line| *line != "```");
    let body: Vec<_> = example.filter(|line| !line.starts_with("# Ok")).collect();
    let body = body.join("\n");

    let name = format!("uses-{package}");
    let _project = sh.push_dir(sh.create_dir(&name)?);
    sh.write_file(
        "Cargo.toml",
        format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n\
             {package} = \"{VERSION}\"\n"
        ),
    )?;
    sh.write_file(
        "src/main.rs",
        format!("fn main() -> Result<(), Box<dyn std::error::Error>> {{\n{body}\nOk(())\n}}\n"),
    )?;
    // Cargo warns about each patch that a project does not need, so its output is shown on failure.
    let output = cmd!(sh, "cargo run --quiet").ignore_status().output()?;
    ensure!(output.status.success(), "{name}: {}", String::from_utf8_lossy(&output.stderr));
    println!("{package} works alone");
    Ok(())
}
