//! Writes the tables that the crate includes.

mod code_pages;
#[cfg(feature = "packs")]
mod languages;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
    std::fs::write(folder.join("pages.rs"), code_pages::source()?)?;
    #[cfg(feature = "packs")]
    std::fs::write(folder.join("languages.rs"), languages::source()?)?;
    if cfg!(feature = "cli") {
        // build.sh writes them. The folder is watched, since a missing file would count as always changed.
        let notices = std::fs::read("licences/crates.txt").unwrap_or_default();
        std::fs::write(folder.join("crates.txt"), notices)?;
        println!("cargo::rerun-if-changed=licences");
    }
    println!("cargo::rerun-if-changed=build");
    Ok(())
}
