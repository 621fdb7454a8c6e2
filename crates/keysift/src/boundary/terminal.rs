//! The codes that colour a terminal's text. One ends in a letter, which is no part of the word after it.

/// No more than this many bytes before an offset are looked at.
const CONTEXT: usize = super::chars::CONTEXT;

/// Whether a code such as `ESC [ 1;31m` ends at an offset. The longest codes start beyond the context, and
/// are known by numbers and semicolons that fill it.
#[inline]
pub(super) fn code_ends_at(text: &[u8], at: usize) -> bool {
    // The text may have been put in lower case.
    let [before @ .., b'm' | b'K' | b'k'] = &text[at.saturating_sub(CONTEXT)..at] else {
        return false;
    };
    let is_parameter = |it: &&u8| it.is_ascii_digit() || **it == b';';
    let len = before.iter().rev().take_while(is_parameter).count();
    match before[..before.len() - len] {
        [.., 0x1b, b'['] => true,
        [] | [b'['] => at >= CONTEXT && before.contains(&b';'),
        _ => false,
    }
}
