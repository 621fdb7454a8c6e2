//! Prints the name, the length and the kind of each record of a FASTA text.

use keysift_seq::{Error, Reader, is_mostly_bases};

const TEXT: &str = ">gene\nATGGCCATTG\nTAATGGGCCG\n>protein\nMAIVMGRLE\n";

fn main() -> Result<(), Error> {
    let mut reader = Reader::new(TEXT.as_bytes());
    while let Some(record) = reader.next_record()? {
        let mut sequence = Vec::new();
        record.append_sequence(&mut sequence)?;
        let unit = match is_mostly_bases(&sequence) {
            true => "bases",
            false => "residues",
        };
        let name = record.name().escape_ascii();
        println!("{name}: {} {unit}", sequence.len());
    }
    Ok(())
}
