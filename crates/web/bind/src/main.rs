//! `bind SOLVER.wasm FOLDER`: writes the module and its JavaScript, as `wasm-bindgen --target web`.
//!
//! That command must have the very version of the crate `wasm-bindgen`. This program shares the
//! crate's lock file, so it always has, and nothing needs to be installed.
//!
//! It also packs the module with xz, which leaves a quarter less than a server's gzip would.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use anyhow::{Result, bail};
use lzma_rust2::{XzOptions, XzWriter};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { bail!("usage: bind SOLVER.wasm FOLDER") };
    Bindgen::new()
        .input_path(module)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)?;

    let folder = Path::new(folder);
    let mut packed = XzWriter::new(File::create(folder.join("solver.xz"))?, XzOptions::default())?;
    packed.write_all(&fs::read(folder.join("solver_bg.wasm"))?)?;
    packed.finish()?;
    Ok(())
}
