//! `cargo xtask web`: builds the web page into a folder of static files.

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::notices;
use crate::tools::Tools;

const TARGET: &str = "wasm32-unknown-unknown";
/// On Windows it is a script, which is found only by its whole name.
const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };
const OLDEST_NODE: u32 = 20;

/// The one package of npm's whose code is in the site. It comes without a licence file.
const UNPACKER_NOTICE: &str = "
==== xz-decompress, by Tim Perry

Under the MIT licence, as above. It is based on xzwasm, (c) Steve Sanderson, and contains walloc,
(c) 2020 Igalia, S.L., both under that licence, and xz-embedded, which is in the public domain.
";

#[derive(Debug, clap::Args)]
pub(crate) struct Options {
    /// Also serve the site, to this machine alone.
    #[arg(long)]
    serve: bool,
    /// For the `cargo build` of the solver, where rustup cannot add the target: see `.ci/web`.
    #[arg(last = true)]
    cargo_options: Vec<String>,
}

pub(crate) fn run(Options { serve, cargo_options }: &Options) -> Result<()> {
    let tools = Tools::new()?;
    let (sh, site) = (&tools.shell, tools.target.join("web"));
    sh.change_dir("crates/web");
    need_node(sh)?;
    if cargo_options.is_empty() {
        need_target(sh)?;
    }

    if !has_packages(&sh.current_dir()) {
        cmd!(sh, "{NPM} ci --ignore-scripts --no-audit --no-fund").run()?;
    }
    let cargo = ["--locked", "--target-dir", "target"];
    cmd!(sh, "cargo build {cargo...} --release --target {TARGET} {cargo_options...}").run()?;
    let solver = format!("target/{TARGET}/release/solver.wasm");
    cmd!(sh, "cargo run {cargo...} --package bind -- {solver} generated").run()?;
    cmd!(sh, "node scripts/bundle.mjs {site}").run()?;
    sh.write_file(site.join(notices::FILE), notices::text(sh, TARGET)? + UNPACKER_NOTICE)?;
    println!("The site is in {}", site.display());
    if *serve {
        cmd!(sh, "node scripts/serve.mjs {site}").quiet().run()?;
    }
    Ok(())
}

fn need_node(sh: &Shell) -> Result<()> {
    let version = |program: &str| cmd!(sh, "{program} --version").read().ok();
    let major = version("node").and_then(|text| text.split(['v', '.']).nth(1)?.parse().ok());
    ensure!(
        major >= Some(OLDEST_NODE) && version(NPM).is_some(),
        "the page needs Node.js {OLDEST_NODE} or later, with npm: install it from https://nodejs.org"
    );
    Ok(())
}

fn need_target(sh: &Shell) -> Result<()> {
    let library = cmd!(sh, "rustc --print target-libdir --target {TARGET}").read()?;
    ensure!(
        sh.path_exists(library),
        "the page needs Rust's WebAssembly target: run `rustup target add {TARGET}`"
    );
    Ok(())
}

/// Whether npm's packages were installed after their lock file last changed.
fn has_packages(folder: &Path) -> bool {
    let changed = |file| folder.join(file).metadata().and_then(|it| it.modified()).ok();
    changed("node_modules/.package-lock.json") >= changed("package-lock.json")
}
