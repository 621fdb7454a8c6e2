//! Prints the divisors of 60, ordered by divisibility, as SVG.

use hasse_diagram::{Diagram, Order, Side};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let divisors = [60, 30, 20, 15, 12, 10, 6, 5, 4, 3, 2, 1];
    let count = divisors.len();
    let pairs = (0..count).flat_map(|upper| (upper + 1..count).map(move |lower| (upper, lower)));
    let divides = |&(upper, lower): &(usize, usize)| divisors[upper] % divisors[lower] == 0;
    let order = Order::new(count, pairs.filter(divides))?;

    let mut builder = Diagram::builder(&order);
    for (node, divisor) in divisors.iter().enumerate() {
        builder.label(node, Side::Beside, [divisor.to_string()]);
    }
    builder.caption("The divisors of 60");
    builder.build()?.write_svg(std::io::stdout().lock())?;
    Ok(())
}
