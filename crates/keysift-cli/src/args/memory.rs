//! The flag for a searcher's memory budget.

#[derive(clap::Args)]
#[command(next_help_heading = "Keywords")]
pub(crate) struct MemoryArgs {
    /// Keep the keywords and their tables within SIZE bytes, such as 500M or 2G
    #[arg(long, value_name = "SIZE", value_parser = size)]
    pub(crate) max_memory: Option<usize>,
}

/// A number of bytes, or of their multiples by powers of 1,024.
pub(super) fn size(text: &str) -> Result<usize, String> {
    let (digits, unit) = text.split_at(
        text.find(|it: char| !it.is_ascii_digit())
            .unwrap_or(text.len()),
    );
    let shift = match unit.trim_start().to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        _ => None,
    };
    let bytes = shift.and_then(|shift| digits.parse::<usize>().ok()?.checked_mul(1 << shift));
    bytes.ok_or_else(|| "expected a whole number of bytes, perhaps followed by K, M or G".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_have_binary_units_and_nothing_else_is_taken() {
        assert_eq!(
            ["7", "2k", "3 MiB", "1G"].map(size),
            [7, 2048, 3 << 20, 1 << 30].map(Ok)
        );
        for wrong in ["", "M", "1.5G", "-1", "2X", "99999999999999999999G"] {
            assert!(size(wrong).is_err(), "{wrong}");
        }
    }
}
