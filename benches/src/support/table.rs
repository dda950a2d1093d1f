//! Markdown tables, printed a row at a time and padded to read in a terminal too.

const FIRST_WIDTH: usize = 42;
const MIN_WIDTH: usize = 9;

pub struct Table {
    widths: Vec<usize>,
}

impl Table {
    /// Prints the head. The first column holds labels, and the rest are aligned right.
    pub fn new(head: &[&str]) -> Table {
        let widths = head[1..].iter().map(|title| title.chars().count().max(MIN_WIDTH));
        let table = Table { widths: widths.collect() };
        println!();
        table.row(head[0], &head[1..]);
        let rules = table.widths.iter().map(|width| "-".repeat(width - 1) + ":");
        table.row(&"-".repeat(FIRST_WIDTH), &rules.collect::<Vec<_>>());
        table
    }

    pub fn row(&self, label: &str, cells: &[impl AsRef<str>]) {
        print!("| {label:FIRST_WIDTH$} |");
        for (cell, width) in cells.iter().zip(&self.widths) {
            print!(" {:>width$} |", cell.as_ref());
        }
        println!();
    }
}

pub fn heading(title: &str) {
    println!("\n## {title}");
}

pub fn times(ratio: f64) -> String {
    format!("{ratio:.2}×")
}

/// Megabytes (10⁶ bytes) a second.
pub fn speed(bytes: usize, seconds: f64) -> String {
    match bytes as f64 / seconds / 1e6 {
        slow @ ..99.95 => format!("{slow:.1}"),
        fast => count(fast.round() as usize),
    }
}

/// A number with commas between its thousands.
pub fn count(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", count(thousands), number % 1000),
    }
}
