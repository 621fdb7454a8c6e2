//! The colours of grep's output, and `GREP_COLORS`.

use super::Role;

/// The escape sequences round a part of the output. Both are empty for no colour.
#[derive(Clone, Default)]
pub(crate) struct Color {
    pub(super) on: Vec<u8>,
    pub(super) off: &'static [u8],
}

impl Color {
    pub(super) fn is_set(&self) -> bool {
        !self.on.is_empty()
    }

    #[inline]
    pub(super) fn paint(&self, text: &[u8], out: &mut Vec<u8>) {
        if self.is_set() {
            out.extend_from_slice(&self.on);
            out.extend_from_slice(text);
            out.extend_from_slice(self.off);
        } else {
            out.extend_from_slice(text);
        }
    }
}

/// The default has no colours.
#[derive(Clone, Default)]
pub(crate) struct Palette {
    selected_match: Color,
    context_match: Color,
    selected_line: Color,
    context_line: Color,
    pub(super) name: Color,
    pub(super) line_number: Color,
    pub(super) byte_offset: Color,
    pub(super) separator: Color,
    swaps_when_inverted: bool,
}

impl Palette {
    /// grep's colours, changed by a value of `GREP_COLORS` as far as that is well formed.
    pub(crate) fn new(changes: &str) -> Self {
        let defaults = "mt=01;31:fn=35:ln=32:bn=32:se=36";
        let settings: Vec<_> = (defaults.split(':').chain(changes.split(':')))
            .map(|setting| match setting.split_once('=') {
                Some((name, codes)) => (name, Some(codes)),
                None => (setting, None),
            })
            .take_while(|(name, codes)| {
                codes.is_none_or(|codes| {
                    !name.is_empty() && codes.chars().all(|c| c.is_ascii_digit() || c == ';')
                })
            })
            .collect();
        let has = |flag| settings.iter().any(|&(name, _)| name == flag);
        let (erase, off): (_, &[u8]) = if has("ne") {
            ("", b"\x1b[m")
        } else {
            ("\x1b[K", b"\x1b[m\x1b[K")
        };
        let color = |names: &[&str]| {
            let named = settings.iter().filter(|(name, _)| names.contains(name));
            match named.filter_map(|&(_, codes)| codes).next_back() {
                None | Some("") => Color::default(),
                Some(codes) => Color {
                    on: format!("\x1b[{codes}m{erase}").into(),
                    off,
                },
            }
        };
        Self {
            selected_match: color(&["mt", "ms"]),
            context_match: color(&["mt", "mc"]),
            selected_line: color(&["sl"]),
            context_line: color(&["cx"]),
            name: color(&["fn"]),
            line_number: color(&["ln"]),
            byte_offset: color(&["bn"]),
            separator: color(&["se"]),
            swaps_when_inverted: has("rv"),
        }
    }

    /// Readies the colours for selected lines that are those without a match.
    pub(crate) fn invert(&mut self) {
        if self.swaps_when_inverted {
            std::mem::swap(&mut self.selected_line, &mut self.context_line);
        }
    }

    pub(crate) fn shows_matches_in(&self, role: Role) -> bool {
        self.for_role(role).1.is_set()
    }

    /// The colours of a line and of its matches.
    pub(super) fn for_role(&self, role: Role) -> (&Color, &Color) {
        match role {
            Role::Selected => (&self.selected_line, &self.selected_match),
            Role::Context => (&self.context_line, &self.context_match),
        }
    }
}
