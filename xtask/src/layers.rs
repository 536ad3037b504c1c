//! `cargo xtask check-layers`: holds each crate to the dependencies that its layer allows.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

const ARITH: &str = "cornacchia-arith";
const FACTOR: &str = "cornacchia-factor";

/// The published packages, each with the ones that it may reach. `docs/architecture.md` says why.
pub(crate) const LAYERS: [(&str, &[&str]); 9] = [
    (ARITH, &[]),
    ("contfrac", &[ARITH]),
    ("modsqrt", &[ARITH]),
    (FACTOR, &[ARITH, "modsqrt"]),
    ("cornacchia", &[ARITH, "contfrac", "modsqrt"]),
    ("represent", &[ARITH, "contfrac", "modsqrt", FACTOR, "cornacchia"]),
    ("pell", &[ARITH, "contfrac", "modsqrt", FACTOR]),
    ("conic", &[ARITH, "contfrac", "modsqrt", FACTOR, "cornacchia", "represent", "pell"]),
    (
        "cornacchia-cli",
        &[ARITH, "contfrac", "modsqrt", FACTOR, "cornacchia", "represent", "pell", "conic"],
    ),
];

/// The package of the command; the others are libraries.
pub(crate) const COMMAND: &str = "cornacchia-cli";

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let mut faults = Vec::new();
    // The Python package may reach any library, and the workspace must not reach it.
    if sh.read_file("Cargo.lock")?.contains("name = \"pyo3\"") {
        faults.push("the workspace must build without Python".into());
    }
    for folder in sh.read_dir("crates")?.iter().filter(|folder| !folder.ends_with("python")) {
        let manifest = sh.read_file(folder.join("Cargo.toml"))?;
        if !LAYERS.iter().any(|(package, _)| manifest.contains(&format!("name = \"{package}\""))) {
            faults.push(format!("{} has no layer", folder.display()));
        }
    }
    for (package, allowed) in LAYERS {
        let all = dependencies(sh, package, "--all-features")?;
        let least = dependencies(sh, package, "--no-default-features")?;
        faults.extend(violations(package, allowed, &all, &least));
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    println!("all {} crates keep to their layers", LAYERS.len());
    Ok(())
}

/// Every package that `package` is built from, directly or not.
fn dependencies(sh: &Shell, package: &str, features: &str) -> Result<BTreeSet<String>> {
    let tree =
        cmd!(sh, "cargo tree -p {package} {features} --edges normal,build --prefix none").read()?;
    Ok(tree.lines().skip(1).filter_map(|line| line.split(' ').next()).map(String::from).collect())
}

/// The rules that a package breaks, given its dependencies with `all` and with the `least` features.
fn violations(
    package: &str,
    allowed: &[&str],
    all: &BTreeSet<String>,
    least: &BTreeSet<String>,
) -> Vec<String> {
    let library = package != COMMAND;
    let may_be_parallel = package == FACTOR || allowed.contains(&FACTOR);
    let forbidden = |name: &str| match name {
        "rayon" => library && (!may_be_parallel || least.contains(name)),
        _ if LAYERS.iter().any(|(layer, _)| *layer == name) => !allowed.contains(&name),
        // The libraries are pure Rust.
        _ => library && (name == "cc" || name.ends_with("-sys")),
    };
    let fault = |name| format!("{package} must not depend on {name}");
    all.iter().filter(|name| forbidden(name)).map(fault).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_violation_is_reported() {
        let set = |names: &[&str]| names.iter().map(|name| name.to_string()).collect();
        let all = set(&[ARITH, FACTOR, "gmp-mpfr-sys", "ibig", "rayon"]);
        assert_eq!(violations("cornacchia", &[ARITH], &all, &set(&[])).len(), 3);
        let all = set(&[ARITH, "rayon"]);
        assert_eq!(violations(FACTOR, &[ARITH], &all, &set(&[])).len(), 0);
        assert_eq!(violations(FACTOR, &[ARITH], &all, &all).len(), 1);
    }
}
