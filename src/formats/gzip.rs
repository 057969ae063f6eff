//! Gzip as the `gzip` command reads it: any number of members, perhaps padded with zeros.

use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, BufReader, Read};

/// flate2's `MultiGzDecoder` refuses the padding, which tapes and block devices add.
pub struct Decoder<R> {
    /// `None` after the last one.
    member: Option<GzDecoder<BufReader<R>>>,
}

impl<R: Read> Decoder<R> {
    pub fn new(input: R) -> Self {
        Decoder {
            member: Some(GzDecoder::new(BufReader::new(input))),
        }
    }
}

/// Returns whether anything follows the zeros.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let count = member.read(out)?;
            if count > 0 || out.is_empty() {
                return Ok(count);
            }
            let has_more = skip_zeros(member.get_mut())?;
            let finished = self.member.take().filter(|_| has_more);
            self.member = finished.map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unpack(packed: &[u8]) -> io::Result<String> {
        io::read_to_string(Decoder::new(packed))
    }

    #[test]
    fn it_reads_every_member_and_notices_any_cut_or_a_wrong_checksum_or_length() {
        let text = "Owls hunt mice. ".repeat(5000);
        let mut packed = Vec::new();
        flate2::GzBuilder::new()
            .filename("owls.txt")
            .read(text.as_bytes(), flate2::Compression::fast())
            .read_to_end(&mut packed)
            .unwrap();
        let padded = [&packed[..], &[0; 20_000]].concat();
        assert_eq!(unpack(&padded.repeat(2)).unwrap(), text.repeat(2));
        assert!(unpack(&[&padded[..], b"more words"].concat()).is_err());
        assert!((1..packed.len()).all(|end| unpack(&packed[..end]).is_err()));
        for from_end in 0..8 {
            let mut damaged = packed.clone();
            *damaged.iter_mut().nth_back(from_end).unwrap() ^= 1;
            assert!(unpack(&damaged).is_err());
        }
    }
}
