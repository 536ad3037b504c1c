//! `cargo xtask check-layers`: holds each crate to the dependencies that its layer allows.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

const ARITH: &str = "cornacchia-arith";
const FACTOR: &str = "cornacchia-factor";

/// The front end that the command shares with Python and the page. It has no public API.
const CALCULATOR: &str = "cornacchia-calculator";
/// The package of the command.
pub(crate) const COMMAND: &str = "cornacchia-cli";
const PYTHON: &str = "cornacchia-python";
const WEB: &str = "cornacchia-web";

/// The libraries, each with the ones that it may reach. `docs/architecture.md` says why.
const LIBRARIES: [(&str, &[&str]); 10] = [
    (ARITH, &[]),
    ("contfrac", &[ARITH]),
    ("modsqrt", &[ARITH]),
    (FACTOR, &[ARITH, "modsqrt"]),
    ("cornacchia", &[ARITH, "contfrac", "modsqrt"]),
    ("represent", &[ARITH, "contfrac", "modsqrt", FACTOR, "cornacchia"]),
    ("pell", &[ARITH, "contfrac", "modsqrt", FACTOR]),
    (
        "cornacchia-values",
        &[ARITH, "contfrac", "modsqrt", FACTOR, "cornacchia", "represent", "pell"],
    ),
    ("conic", &[ARITH, "contfrac", "modsqrt", FACTOR, "cornacchia", "represent", "pell"]),
    (
        "cornacchia-ternary",
        &[ARITH, "contfrac", "modsqrt", FACTOR, "cornacchia", "represent", "pell", "conic"],
    ),
];

/// The packages that users meet. Each may reach the calculator and every library.
const INTERFACES: [&str; 3] = [COMMAND, PYTHON, WEB];

pub(crate) fn libraries() -> impl Iterator<Item = &'static str> {
    LIBRARIES.into_iter().map(|(package, _)| package)
}

/// The published packages of the main workspace, from the lowest layer up.
pub(crate) fn packages() -> impl Iterator<Item = &'static str> {
    libraries().chain([CALCULATOR, COMMAND])
}

fn has_layer(package: &str) -> bool {
    packages().chain(INTERFACES).any(|it| it == package)
}

/// The packages that `package` may reach.
fn below(package: &str) -> Vec<&'static str> {
    match LIBRARIES.iter().find(|(library, _)| *library == package) {
        Some((_, allowed)) => allowed.to_vec(),
        None if package == CALCULATOR => libraries().collect(),
        None => libraries().chain([CALCULATOR]).collect(),
    }
}

pub(crate) fn run(sh: &Shell) -> Result<()> {
    let mut faults = Vec::new();
    // The README's two commands need only Rust.
    let locked = sh.read_file("Cargo.lock")?;
    for package in [PYTHON, WEB, "pyo3"] {
        if locked.contains(&format!("name = \"{package}\"")) {
            faults.push(format!("{package} must stay out of the main workspace"));
        }
    }
    for folder in sh.read_dir("crates")? {
        let (package, all) = dependencies(sh, &folder, "--all-features")?;
        let (_, least) = dependencies(sh, &folder, "--no-default-features")?;
        if has_layer(&package) {
            faults.extend(violations(&package, &all, &least));
        } else {
            faults.push(format!("{package} has no layer"));
        }
    }
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    println!("every crate keeps to its layer");
    Ok(())
}

/// The package in `folder`, and every package that it is built from, directly or not.
fn dependencies(sh: &Shell, folder: &Path, features: &str) -> Result<(String, BTreeSet<String>)> {
    let _folder = sh.push_dir(folder);
    let tree = cmd!(sh, "cargo tree {features} --edges normal,build --prefix none").read()?;
    let mut names = tree.lines().filter_map(|line| line.split(' ').next()).map(String::from);
    Ok((names.next().context("cargo tree printed nothing")?, names.collect()))
}

/// The rules that a package breaks, given its dependencies with `all` and with the `least` features.
fn violations(package: &str, all: &BTreeSet<String>, least: &BTreeSet<String>) -> Vec<String> {
    let (allowed, library) = (below(package), !INTERFACES.contains(&package));
    let may_be_parallel = package == FACTOR || allowed.contains(&FACTOR);
    let forbidden = |name: &str| match name {
        // A page has no threads.
        "rayon" if package == WEB => true,
        "rayon" => library && (!may_be_parallel || least.contains(name)),
        _ if has_layer(name) => !allowed.contains(&name),
        // What lies below the interfaces is pure Rust.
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
        assert_eq!(violations("cornacchia", &all, &set(&[])).len(), 3);
        let all = set(&[ARITH, "rayon"]);
        assert_eq!(violations(FACTOR, &all, &set(&[])).len(), 0);
        assert_eq!(violations(FACTOR, &all, &all).len(), 1);
        let all = set(&["conic", CALCULATOR]);
        assert_eq!(violations(COMMAND, &all, &all).len(), 0);
        assert_eq!(violations("pell", &all, &all).len(), 2);
        let all = set(&[CALCULATOR, COMMAND, "rayon"]);
        assert_eq!(violations(PYTHON, &all, &all).len(), 1);
        assert_eq!(violations(WEB, &all, &all).len(), 2);
    }
}
