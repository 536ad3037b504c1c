//! The notices that the licences of bundled crates ask for, from a workspace's lock file.
//!
//! The site gets its own whenever it is built. `pip` runs no task of ours, so those of the Python
//! package are a file in its folder, which `cargo xtask notices` writes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::{Shell, cmd};

pub(crate) const FILE: &str = "third-party-notices.txt";

const OPENING: &str = "\
This software contains the crates below, each under the licence that follows its name. Where a crate
offers a choice, the MIT licence is taken. That includes Rust's standard library, with the notice
\"Copyright (c) The Rust Project Contributors\".
";

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Write nothing, and fail if the file is out of date.
    #[arg(long)]
    check: bool,
}

pub(crate) fn run(sh: &Shell, Options { check }: &Options) -> Result<()> {
    sh.change_dir("crates/python");
    let text = text(sh, "all")?;
    if *check {
        ensure!(sh.read_file(FILE)? == text, "{FILE} is out of date: run `cargo xtask notices`");
        return Ok(());
    }
    Ok(sh.write_file(FILE, text)?)
}

/// The notices for what the package in the current folder links on this `target`.
pub(crate) fn text(sh: &Shell, target: &str) -> Result<String> {
    let tree = cmd!(
        sh,
        "cargo tree --locked --edges normal,no-proc-macro --target {target} --prefix none"
    );
    let tree = tree.read()?;
    let linked: BTreeSet<_> = tree.lines().map(|line| line.trim_end_matches(" (*)")).collect();
    let metadata = cmd!(sh, "cargo metadata --locked --format-version 1").read()?;
    let metadata: Value = serde_json::from_str(&metadata)?;

    // The crates of each text, since many have the same.
    let mut crates: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for package in metadata["packages"].as_array().context("no packages")? {
        let field = |key: &str| package[key].as_str().unwrap_or_default();
        let name = format!("{} v{}", field("name"), field("version"));
        // Our own crates are listed with their folders, and so are not found.
        if linked.contains(name.as_str()) {
            let folder = Path::new(field("manifest_path")).with_file_name("");
            let files = licence_files(sh.read_dir(folder)?, field("license"));
            ensure!(!files.is_empty(), "{name} has no licence file");
            let texts =
                files.iter().map(|file| sh.read_file(file)).collect::<Result<Vec<_>, _>>()?;
            crates.entry(texts.join("\n").replace('\r', "").trim().into()).or_default().push(name);
        }
    }
    let sections =
        crates.iter().map(|(text, names)| format!("\n==== {}\n\n{text}\n", names.join(", ")));
    Ok(OPENING.to_string() + &sections.collect::<String>())
}

/// Those of a crate's `files` that have to be passed on, by its SPDX `expression`.
fn licence_files(mut files: Vec<PathBuf>, expression: &str) -> Vec<PathBuf> {
    let name =
        |file: &PathBuf| file.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
    files.retain(|file| ["LICEN", "COPY", "NOTICE"].iter().any(|it| name(file).starts_with(it)));
    if !expression.contains("AND") && files.iter().any(|file| name(file).contains("MIT")) {
        files.retain(|file| name(file).contains("MIT") || name(file).starts_with("NOTICE"));
    }
    files
}
