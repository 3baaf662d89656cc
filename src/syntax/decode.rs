//! Byte-order marks. A UTF-8 mark is skipped, UTF-16 becomes UTF-8, and all else passes as it is.

const MARKS: [(&[u8], Encoding); 3] = [
    (b"\xEF\xBB\xBF", Encoding::Bytes),
    (b"\xFF\xFE", Encoding::Utf16(u16::from_le_bytes)),
    (b"\xFE\xFF", Encoding::Utf16(u16::from_be_bytes)),
];

#[derive(Clone, Copy, Default)]
enum Encoding {
    #[default]
    Unknown,
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

#[derive(Default)]
pub struct Decoder {
    encoding: Encoding,
    /// The start of a mark or a character whose rest has not been read.
    held: Vec<u8>,
}

impl Decoder {
    /// Whether bytes come out as they went in.
    pub fn is_plain(&self) -> bool {
        matches!(self.encoding, Encoding::Bytes)
    }

    /// Decodes `buffer[start..]`, which has just been read. If that is empty, the source has ended.
    pub fn decode(&mut self, buffer: &mut Vec<u8>, start: usize) {
        if self.is_plain() {
            return;
        }
        let ended = start == buffer.len();
        self.held.extend(buffer.drain(start..));
        if let Encoding::Unknown = self.encoding {
            if let Some(&(mark, encoding)) =
                MARKS.iter().find(|(mark, _)| self.held.starts_with(mark))
            {
                self.held.drain(..mark.len());
                self.encoding = encoding;
            } else if ended || !MARKS.iter().any(|(mark, _)| mark.starts_with(&self.held)) {
                self.encoding = Encoding::Bytes;
            }
        }
        match self.encoding {
            Encoding::Unknown => {}
            Encoding::Bytes => buffer.append(&mut self.held),
            Encoding::Utf16(unit) => self.decode_utf16(unit, buffer, ended),
        }
    }

    /// What is not valid becomes U+FFFD.
    fn decode_utf16(&mut self, unit: fn([u8; 2]) -> u16, buffer: &mut Vec<u8>, ended: bool) {
        let mut units: Vec<_> =
            self.held.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        if !ended && matches!(units.last(), Some(0xD800..0xDC00)) {
            units.pop();
        }
        self.held.drain(..2 * units.len());
        buffer.extend(String::from_utf16_lossy(&units).bytes());
        if ended && self.held.pop().is_some() {
            buffer.extend("\u{FFFD}".bytes());
        }
    }
}
