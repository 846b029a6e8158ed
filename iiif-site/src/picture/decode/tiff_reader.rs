//! Lets the TIFF decoder read two common forms that it does not know, by changing the bytes on their way to it.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

pub struct Reader {
    file: BufReader<File>,
    position: u64,
    /// For pixel data with a `FillOrder` of 2, which fax software and many scanners write.
    pub reverses_bits: bool,
    /// A byte that reads as 1. That turns a palette image into a grey one, whose samples are the indices.
    pub patch: Option<u64>,
}

impl Reader {
    pub fn new(file: BufReader<File>) -> Self {
        Self { file, position: 0, reverses_bits: false, patch: None }
    }

    /// Where the first image's `PhotometricInterpretation` of 3 stands, which means "palette".
    pub fn find_palette_mark(&mut self) -> io::Result<Option<u64>> {
        let mut start = [0; 4];
        self.rewind().and_then(|()| self.read_exact(&mut start))?;
        let (is_little_endian, is_big_tiff) = (start[0] == b'I', start.contains(&43));
        let number = |bytes: &[u8]| {
            let push = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
            if is_little_endian { bytes.iter().rfold(0, push) } else { bytes.iter().fold(0, push) }
        };
        let (word, count_length) = if is_big_tiff { (8, 8) } else { (4, 2) };
        let mut buffer = [0; 20];
        self.seek(SeekFrom::Start(word as u64)).and_then(|_| self.read_exact(&mut buffer[..word]))?;
        self.seek(SeekFrom::Start(number(&buffer[..word])))
            .and_then(|_| self.read_exact(&mut buffer[..count_length]))?;
        for _ in 0..number(&buffer[..count_length]) {
            let entry = &mut buffer[..4 + 2 * word];
            self.read_exact(entry)?;
            if number(&entry[..2]) == u64::from(tiff::tags::Tag::PhotometricInterpretation.to_u16()) {
                let mark = entry[4 + word..].iter().position(|byte| *byte == 3);
                return Ok(mark.map(|offset| self.position - (word - offset) as u64));
            }
        }
        Ok(None)
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.file.read(buffer)?;
        let bytes = &mut buffer[..length];
        let offset = self.patch.and_then(|patch| usize::try_from(patch.checked_sub(self.position)?).ok());
        if let Some(byte) = offset.and_then(|offset| bytes.get_mut(offset)) {
            *byte = 1;
        }
        if self.reverses_bits {
            bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
        self.position += length as u64;
        Ok(length)
    }
}

impl Seek for Reader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        // The decoder seeks to each strip, which mostly follows the last one. A real seek would empty the buffer.
        match to {
            SeekFrom::Start(to) if to < 1 << 62 => {
                self.file.seek_relative(to as i64 - self.position as i64)?;
                self.position = to;
            }
            _ => self.position = self.file.seek(to)?,
        }
        Ok(self.position)
    }
}
