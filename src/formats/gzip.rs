//! Gzip's framing (RFC 1952) around flate2's inflater, whose own gzip reader would bring its checksum tables.

use crate::checksum::crc32;
use flate2::bufread::DeflateDecoder;
use std::io::{self, BufRead, BufReader, Read};

const HAS_HEADER_CHECKSUM: u8 = 2;
const HAS_EXTRA: u8 = 4;
const HAS_NAME: u8 = 8;
const HAS_COMMENT: u8 = 16;

/// Unpacks every member of a file, since `cat a.gz b.gz` is gzip too.
pub struct Decoder<R> {
    inflater: DeflateDecoder<BufReader<R>>,
    /// Of what the present member has given so far. `None` between members.
    checksum: Option<u32>,
}

fn bytes<const N: usize>(input: &mut impl Read) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes).map(|()| bytes)
}

fn invalid(cause: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause)
}

fn skip_header(input: &mut impl Read) -> io::Result<()> {
    let [0x1f, 0x8b, 8, flags @ 0..32, ..] = bytes::<10>(input)? else {
        return Err(invalid("a bad gzip header"));
    };
    let extra = if flags & HAS_EXTRA != 0 {
        u16::from_le_bytes(bytes(input)?)
    } else {
        0
    };
    for _ in 0..extra {
        bytes::<1>(input)?;
    }
    for text in [HAS_NAME, HAS_COMMENT] {
        while flags & text != 0 && bytes(input)? != [0] {}
    }
    if flags & HAS_HEADER_CHECKSUM != 0 {
        bytes::<2>(input)?;
    }
    Ok(())
}

impl<R: Read> Decoder<R> {
    pub fn new(input: R) -> Self {
        Decoder {
            inflater: DeflateDecoder::new(BufReader::new(input)),
            checksum: None,
        }
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let Some(checksum) = self.checksum else {
                if self.inflater.get_mut().fill_buf()?.is_empty() {
                    return Ok(0);
                }
                skip_header(self.inflater.get_mut())?;
                self.inflater.reset_data();
                self.checksum = Some(0);
                continue;
            };
            let count = self.inflater.read(out)?;
            if count > 0 || out.is_empty() {
                self.checksum = Some(crc32(checksum, &out[..count]));
                return Ok(count);
            }
            let [a, b, c, d, ..] = bytes::<8>(self.inflater.get_mut())?;
            if u32::from_le_bytes([a, b, c, d]) != checksum {
                return Err(invalid("its checksum does not match"));
            }
            self.checksum = None;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unpack(packed: &[u8]) -> io::Result<String> {
        io::read_to_string(Decoder::new(packed))
    }

    #[test]
    fn it_reads_what_flate2_writes_and_notices_any_cut_or_a_wrong_checksum() {
        let text = "Owls hunt mice. ".repeat(5000);
        let header = flate2::GzBuilder::new()
            .extra([0, 1, 2])
            .filename("owls.txt")
            .comment("at night");
        let mut packed = Vec::new();
        header
            .read(text.as_bytes(), flate2::Compression::fast())
            .read_to_end(&mut packed)
            .unwrap();
        assert_eq!(unpack(&packed.repeat(2)).unwrap(), text.repeat(2));
        assert!((1..packed.len()).all(|end| unpack(&packed[..end]).is_err()));
        *packed.iter_mut().nth_back(7).unwrap() ^= 1;
        assert!(
            unpack(&packed)
                .unwrap_err()
                .to_string()
                .contains("checksum")
        );
    }
}
