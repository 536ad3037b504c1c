//! The four ways to install the Python package, each into a fresh environment.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

/// It solves, ships its types, and brings nothing else.
const USE: &str = "
import cornacchia, importlib.metadata, importlib.resources
files = importlib.resources.files('cornacchia')
assert (files / 'py.typed').is_file() and (files / '_native.pyi').is_file()
assert not importlib.metadata.requires('cornacchia')
print(cornacchia.solve(5, 435629))
";

/// Runs in a folder outside the `checkout`. All the builds share one target folder.
pub(super) fn run(sh: &Shell, checkout: &Path) -> Result<()> {
    let package = checkout.join("crates/python");
    let manifest = package.join("Cargo.toml");
    cmd!(sh, "python3 -m venv builder").run()?;
    cmd!(sh, "builder/bin/pip install --quiet --disable-pip-version-check maturin").run()?;
    cmd!(sh, "builder/bin/maturin build --release --quiet -m {manifest} --out wheel").run()?;
    cmd!(sh, "builder/bin/maturin sdist -m {manifest} --out sdist").run()?;
    let wheel = only_file(sh, "wheel")?;
    ensure!(
        wheel.to_string_lossy().contains("-cp310-abi3-"),
        "{wheel:?} is not for 3.10 and later"
    );

    let git = format!("git+file://{}#subdirectory=crates/python", checkout.display());
    for source in [wheel, package, git.into(), only_file(sh, "sdist")?] {
        cmd!(sh, "python3 -m venv --clear --without-pip fresh").quiet().run()?;
        // A cached wheel would prove nothing about the source.
        let options = ["--quiet", "--disable-pip-version-check", "--no-cache-dir"];
        cmd!(sh, "builder/bin/pip --python fresh install {options...} {source}").run()?;
        let answer = cmd!(sh, "fresh/bin/python -c {USE}").read()?;
        ensure!(answer == "[(123, 290), (228, 277)]", "from {source:?} it answered {answer:?}");
    }
    println!("the Python package installs from the wheel, the folder, git and the source archive");
    Ok(())
}

fn only_file(sh: &Shell, folder: &str) -> Result<PathBuf> {
    let [file] = sh.read_dir(folder)?.try_into().ok().context("there is not exactly one file")?;
    Ok(file)
}
