//! Byte-order marks. A UTF-8 mark is skipped, UTF-16 becomes UTF-8, and all else passes as it is.

const MARKS: [(&[u8], Encoding); 3] = [
    (b"\xEF\xBB\xBF", Encoding::Bytes),
    (b"\xFF\xFE", Encoding::Utf16(u16::from_le_bytes)),
    (b"\xFE\xFF", Encoding::Utf16(u16::from_be_bytes)),
];

#[derive(Clone, Copy)]
pub enum Encoding {
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

#[derive(Default)]
pub struct Decoder {
    /// `None` while the bytes so far may be the start of a mark.
    pub encoding: Option<Encoding>,
    /// What has been read and not decoded. Between reads, the start of a mark or of a character.
    pub pending: Vec<u8>,
}

impl Decoder {
    /// Moves all that is whole from `pending` to `out`. What is not valid UTF-16 becomes U+FFFD.
    pub fn decode(&mut self, out: &mut Vec<u8>, has_ended: bool) {
        let pending = &mut self.pending;
        if self.encoding.is_none() {
            if let Some((mark, encoding)) = MARKS.iter().find(|row| pending.starts_with(row.0)) {
                pending.drain(..mark.len());
                self.encoding = Some(*encoding);
            } else if !has_ended && MARKS.iter().any(|(mark, _)| mark.starts_with(pending)) {
                return;
            }
        }
        let Encoding::Utf16(unit) = *self.encoding.get_or_insert(Encoding::Bytes) else {
            return out.append(pending);
        };
        let mut units: Vec<_> = pending.chunks_exact(2).map(|two| unit([two[0], two[1]])).collect();
        // The first half of a surrogate pair waits for the second.
        if !has_ended && matches!(units.last(), Some(0xD800..0xDC00)) {
            units.pop();
        }
        pending.drain(..2 * units.len());
        if has_ended && pending.pop().is_some() {
            units.push(0xFFFD);
        }
        out.extend(String::from_utf16_lossy(&units).bytes());
    }
}
