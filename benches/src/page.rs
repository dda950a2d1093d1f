//! Puts the tables that a run printed into `docs/benchmarks.md`, and draws the chart from that page.

use crate::support::chart::{self, Bar};
use crate::support::error::Result;
use crate::support::files;
use std::path::Path;

/// The tables that the chart shows, in order.
const CHARTED: [&str; 4] = [
    "Published grammars",
    "More published grammars",
    "With costly callbacks",
    "Our grammars on real files",
];

/// A table takes the place of the one with the same title, which is its first cell.
pub fn paste(output: &Path) -> Result<()> {
    let docs = files::repository().join("docs");
    let mut page = files::read(docs.join("benchmarks.md"))?;
    let output = files::read(std::path::absolute(output)?)?;
    if tables(&output).next().is_none() {
        return Err("the file holds no table".into());
    }
    for new in tables(&output) {
        let title = title(new);
        let old = find(&page, title)?;
        if new.lines().count() < old.lines().count() {
            return Err(format!("the run has only some rows of `{title}`").into());
        }
        let compact = new.lines().map(|row| {
            let cells = cells(row).map(|cell| match cell.strip_prefix("---") {
                Some(rule) if rule.ends_with(':') => "--:",
                Some(_) => "---",
                None => cell,
            });
            format!("| {} |", cells.collect::<Vec<_>>().join(" | "))
        });
        page = page.replace(old, &compact.collect::<Vec<_>>().join("\n"));
    }
    files::update(&docs.join("benchmarks.svg"), &chart::draw(&bars(&page)?))?;
    files::update(&docs.join("benchmarks.md"), &page)
}

fn bars(page: &str) -> Result<Vec<Bar<'_>>> {
    let mut bars = Vec::new();
    for group in CHARTED {
        // Summaries are in bold.
        for row in find(page, group)?.lines().skip(2).filter(|row| !row.contains("**")) {
            let ratio = cells(row).last().and_then(|cell| cell.strip_suffix('×')?.parse().ok());
            let ratio = ratio.ok_or_else(|| format!("no ratio ends the row {row}"))?;
            bars.push(Bar { group, label: title(row), ratio });
        }
    }
    Ok(bars)
}

fn tables(markdown: &str) -> impl Iterator<Item = &str> {
    markdown.split("\n\n").map(str::trim).filter(|block| block.starts_with('|'))
}

fn find<'a>(page: &'a str, wanted: &str) -> Result<&'a str> {
    let table = tables(page).find(|table| title(table) == wanted);
    Ok(table.ok_or_else(|| format!("the page has no table `{wanted}`"))?)
}

fn title(table: &str) -> &str {
    cells(table).next().unwrap_or_default()
}

fn cells(row: &str) -> impl Iterator<Item = &str> {
    row.trim_matches('|').split('|').map(str::trim)
}
