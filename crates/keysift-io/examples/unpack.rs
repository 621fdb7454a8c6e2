//! Packs a text that is in UTF-16, and reads it back without being told either fact.

use std::io::{self, BufRead, Write};

use keysift_io::{Compression, Packer, decode, unpack};

fn main() -> io::Result<()> {
    let mut packer = Packer::new(Some(Compression::Zstd), Vec::new())?;
    for unit in "\u{feff}Jiří\nMüller\n".encode_utf16() {
        packer.write_all(&unit.to_le_bytes())?;
    }
    let file = packer.finish()?;
    for line in decode(unpack(&file[..])?, None).lines() {
        println!("{}", line?);
    }
    Ok(())
}
