//! The kinds of record.

use std::fmt;

/// The third byte of a record. The fourth, its data type, follows from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Kind(pub(super) u8);

macro_rules! kinds {
    ($($name:ident = $code:literal,)*) => {
        impl Kind {
            $(pub(super) const $name: Self = Self($code);)*
        }

        impl fmt::Display for Kind {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match *self {
                    $(Self::$name => f.write_str(stringify!($name)),)*
                    Self(code) => write!(f, "record type {code:#04x}"),
                }
            }
        }
    };
}

kinds! {
    HEADER = 0x00,
    BGNLIB = 0x01,
    LIBNAME = 0x02,
    UNITS = 0x03,
    ENDLIB = 0x04,
    BGNSTR = 0x05,
    STRNAME = 0x06,
    ENDSTR = 0x07,
    BOUNDARY = 0x08,
    PATH = 0x09,
    SREF = 0x0a,
    AREF = 0x0b,
    TEXT = 0x0c,
    LAYER = 0x0d,
    DATATYPE = 0x0e,
    WIDTH = 0x0f,
    XY = 0x10,
    ENDEL = 0x11,
    SNAME = 0x12,
    COLROW = 0x13,
    NODE = 0x15,
    TEXTTYPE = 0x16,
    PRESENTATION = 0x17,
    STRING = 0x19,
    STRANS = 0x1a,
    MAG = 0x1b,
    ANGLE = 0x1c,
    REFLIBS = 0x1f,
    FONTS = 0x20,
    PATHTYPE = 0x21,
    GENERATIONS = 0x22,
    ATTRTABLE = 0x23,
    ELFLAGS = 0x26,
    NODETYPE = 0x2a,
    PROPATTR = 0x2b,
    PROPVALUE = 0x2c,
    BOX = 0x2d,
    BOXTYPE = 0x2e,
    PLEX = 0x2f,
    BGNEXTN = 0x30,
    ENDEXTN = 0x31,
    TAPENUM = 0x32,
    TAPECODE = 0x33,
    STRCLASS = 0x34,
    FORMAT = 0x36,
    MASK = 0x37,
    ENDMASKS = 0x38,
    LIBDIRSIZE = 0x39,
    SRFNAME = 0x3a,
    LIBSECUR = 0x3b,
}
