//! Speed against logos, and against re2c and flex.

use crate::cases::{self, Case, Group};
use crate::chart::{self, Bar};
use crate::corpus::Text;
use crate::options::Options;
use crate::peer::{Generator, Peer};
use crate::table::{Table, heading, speed, times};
use crate::timing::{Runner, geometric_mean, race};
use crate::{Result, check, root};
use std::hint::black_box;
use std::time::Instant;

pub fn against_logos(options: &Options) -> Result<()> {
    heading("Speed against logos");
    let mut bars = Vec::new();
    for group in Group::ALL {
        let cases = cases::ALL.iter().filter(|case| case.group == group);
        let mut table = None;
        let mut rows = Vec::new();
        for case in cases.filter(|case| options.selects(case.name)) {
            let text = (case.text)()?;
            let logos = &case.pair.logos;
            let agreed = check::agree(case, &text, "logos", logos.list)?;
            let rival = Runner::on("logos", agreed.digest, &text, logos.run);
            let table = table.get_or_insert_with(|| head(group.title(), "logos"));
            let ratio = compare(table, case, &text, &agreed, rival, options)?;
            rows.push(Bar { case, ratio });
        }
        if group == Group::Real {
            summarise(&rows);
        }
        bars.extend(rows);
    }
    if options.chart {
        let docs = root().with_file_name("docs");
        std::fs::create_dir_all(&docs)?;
        std::fs::write(docs.join("benchmarks.svg"), chart::draw(&bars))?;
    }
    Ok(())
}

pub fn against_peers(options: &Options) -> Result<()> {
    for generator in Generator::ALL {
        let name = generator.name();
        heading(&format!("Speed against {name}"));
        match generator.describe() {
            Ok(tools) => println!("\n{tools}"),
            Err(missing) => {
                println!("\nNot measured: {missing}.");
                continue;
            }
        }
        let table = head("Text", name);
        let mut real = Vec::new();
        for case in cases::with_peers().filter(|case| options.selects(case.name)) {
            let text = (case.text)()?;
            let peer = Peer::build(generator, case.pair.grammar)?;
            let agreed = check::agree(case, &text, name, |input| peer.list(input))?;
            let rival = Runner::new(name, agreed.digest, peer.runner(&text));
            let ratio = compare(&table, case, &text, &agreed, rival, options)?;
            if case.group == Group::Real {
                real.push(Bar { case, ratio });
            }
        }
        summarise(&real);
    }
    Ok(())
}

fn head(title: &str, rival: &str) -> Table {
    let rival = format!("{rival} MB/s");
    let ours = "lexer-kit MB/s";
    Table::new(&[title, "MB", "Tokens", "Errors", ours, &rival, "Ratio"])
}

/// Races our side against a rival, prints the row, and returns how many times as fast we are.
fn compare(
    table: &Table,
    case: &Case,
    text: &Text,
    agreed: &check::Agreed,
    rival: Runner,
    options: &Options,
) -> Result<f64> {
    let kit = Runner::on("lexer-kit", agreed.digest, text, case.pair.kit.run);
    let [ours, theirs] =
        race([kit, rival], options.budget).map_err(|error| format!("{}: {error}", case.name))?;
    let bytes = text.bytes();
    let cells = [
        format!("{:.1}", bytes as f64 / 1e6),
        agreed.tokens.to_string(),
        agreed.errors.to_string(),
        speed(bytes, ours),
        speed(bytes, theirs),
        times(theirs / ours),
    ];
    table.row(case.label, &cells);
    Ok(theirs / ours)
}

fn summarise(real: &[Bar]) {
    let worst = real.iter().min_by(|a, b| a.ratio.total_cmp(&b.ratio));
    if let Some(worst) = worst.filter(|_| real.len() > 1) {
        let ratios: Vec<_> = real.iter().map(|bar| bar.ratio).collect();
        println!(
            "\nOver the {} real texts, the geometric mean is **{}** and the worst is **{}** ({}).",
            real.len(),
            times(geometric_mean(&ratios)),
            times(worst.ratio),
            worst.case.label
        );
    }
}

/// Runs one side alone and unchecked, so that a profile shows little else.
pub fn repeat(side: &str, name: &str, runs: u32) -> Result<()> {
    let case = cases::ALL.iter().find(|case| case.name == name);
    let case = case.ok_or(format!("`run` has no case `{name}`; try --help"))?;
    let text = (case.text)()?;
    let peer;
    let mut run: Box<dyn FnMut() -> u64> = match side {
        "lexer-kit" | "kit" => Box::new(|| text.digest(case.pair.kit.run)),
        "logos" => Box::new(|| text.digest(case.pair.logos.run)),
        _ => {
            let generator = Generator::ALL.into_iter().find(|peer| peer.name() == side);
            let generator = generator.ok_or(format!("no side `{side}`; try --help"))?;
            if !cases::with_peers().any(|case| case.name == name) {
                return Err(format!("{side} does not run `{name}`").into());
            }
            peer = Peer::build(generator, case.pair.grammar)?;
            Box::new(peer.runner(&text))
        }
    };
    let start = Instant::now();
    for _ in 0..runs {
        black_box(run());
    }
    let mean = start.elapsed().as_secs_f64() / f64::from(runs);
    let bytes = text.bytes();
    println!("{runs} runs of {bytes} bytes, {} MB/s", speed(bytes, mean));
    Ok(())
}
