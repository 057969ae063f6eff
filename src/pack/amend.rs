//! Adds a section to a finished pack.

use super::{MAGIC, Reader, Writer};

/// The pack with this section in place of any of its name. The others, and so the version, stay as they are.
pub fn with_section(
    pack: &[u8],
    name: &str,
    section: &impl serde::Serialize,
) -> anyhow::Result<Vec<u8>> {
    let (reader, mut writer) = (Reader::new(pack)?, Writer::default());
    for (other, range) in reader.sections.iter().filter(|(other, _)| other != name) {
        let bytes = reader.body[range.clone()].to_vec();
        writer.sections.push((other.clone(), bytes));
    }
    writer.add(name, section)?;
    let (mut amended, version) = (writer.finish()?, MAGIC.len()..MAGIC.len() + 4);
    amended[version.clone()].copy_from_slice(&pack[version]);
    Ok(amended)
}
