//! Prints the cells of a table whose separator is not known.

use keysift_table::{Rows, Sample, Separator};

fn main() -> Result<(), keysift_table::Error> {
    let text = "city;share\r\n\"Washington, D.C.\";0,2\r\nLyon;0,8\r\n";
    let separator = Sample::new(text).separator(|_| false);
    for row in Rows::new(text.as_bytes(), separator.unwrap_or(Separator::None)) {
        println!("{:?}", Vec::from_iter(row?.cells()));
    }
    Ok(())
}
