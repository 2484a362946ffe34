//! Columns and numbers as the reports print them.

use std::fmt;

/// Text in aligned columns.
pub struct Table {
    right_aligned: Vec<bool>,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A heading that starts with `>` aligns its column to the right.
    pub fn new<'a>(headings: impl IntoIterator<Item = &'a str>) -> Self {
        let (right_aligned, headings) = headings
            .into_iter()
            .map(|heading| (heading.starts_with('>'), heading.trim_start_matches('>').to_owned()))
            .unzip();
        Self { right_aligned, rows: vec![headings] }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column| {
            self.rows
                .iter()
                .filter_map(|row: &Vec<String>| row.get(column))
                .map(|cell: &String| cell.chars().count())
                .max()
        };
        let widths: Vec<_> = (0..self.right_aligned.len()).map(|column| width(column).unwrap_or(0)).collect();
        for row in &self.rows {
            let pad = |((cell, &width), &right): ((&String, &usize), &bool)| {
                if right { format!("{cell:>width$}") } else { format!("{cell:<width$}") }
            };
            let cells: Vec<_> = row.iter().zip(&widths).zip(&self.right_aligned).map(pad).collect();
            writeln!(f, "{}", cells.join("  ").trim_end())?;
        }
        Ok(())
    }
}

/// As `1,234,567`.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// The difference between two numbers, as `+1,024`, or nothing if they are equal.
pub fn change(new: u64, old: u64) -> String {
    if new == old {
        String::new()
    } else {
        format!("{}{}", if new > old { '+' } else { '-' }, grouped(new.abs_diff(old)))
    }
}

/// How much larger `new` is than `old`, as `+2.5%`, or nothing if they are equal.
pub fn relative_change(new: u64, old: u64) -> String {
    if new == old || old == 0 { String::new() } else { format!("{:+.1}%", percent(new, old) - 100.0) }
}

pub fn percent(part: u64, whole: u64) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}

/// A size in the largest unit that divides it, as a system file takes it.
pub fn round_size(bytes: u64) -> String {
    let unit = [(1 << 20, "MiB"), (1 << 10, "KiB")]
        .into_iter()
        .find(|(size, _)| bytes > 0 && bytes.is_multiple_of(*size));
    unit.map_or(format!("{bytes}B"), |(size, name)| format!("{}{name}", bytes / size))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up() {
        let mut table = Table::new(["name", ">bytes", ""]);
        table.row(["größe".into(), grouped(1_002_003), round_size(65536)]);
        assert_eq!(table.to_string(), "name       bytes\ngröße  1,002,003  64KiB\n");
    }
}
