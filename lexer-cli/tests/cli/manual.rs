//! The manual shows what the command prints.

use std::fs;

use anstyle::{AnsiColor, RgbColor};

use crate::program::{Folder, Run, checkout};

fn page(name: &str) -> String {
    fs::read_to_string(checkout().join("docs").join(name)).unwrap()
}

fn blocks<'p>(page: &'p str, label: &str) -> Vec<&'p str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(label)?.strip_prefix('\n')).collect()
}

/// With the two files that the page starts with.
fn folder() -> Folder {
    let page = page("command.md");
    Folder::with(&[("token.rs", blocks(&page, "rust")[0]), ("input.txt", blocks(&page, "text")[0])])
}

fn words(line: &str) -> Vec<&str> {
    let words = |(index, part): (usize, _)| match index % 2 {
        0 => Vec::from_iter(str::split_whitespace(part)),
        _ => vec![part],
    };
    line.split('\'').enumerate().flat_map(words).collect()
}

#[test]
fn each_session_is_real() {
    let (folder, pages) = (folder(), page("command.md") + &page("toolkit.md"));
    let sessions = blocks(&pages, "console");
    let commands = Vec::from_iter(sessions.iter().flat_map(|it| it.split("$ lexer-kit ").skip(1)));
    assert!(commands.len() >= 5);
    for (line, expected) in commands.iter().map(|text| text.split_once('\n').unwrap()) {
        let Run { stdout, stderr, .. } = folder.run(&words(line));
        // The size of the code follows every change to the generator.
        let steady = |text: &str| {
            String::from_iter(text.split_inclusive('\n').map(|line| {
                match line.starts_with("code size") {
                    true => line.replace(char::is_numeric, ""),
                    false => line.to_owned(),
                }
            }))
        };
        assert_eq!(steady(&(stderr + &stdout)), steady(expected), "{line}");
    }
}

/// `REDRAW=1 cargo test -p lexer-cli picture` writes it again.
#[test]
fn the_picture_is_real() {
    let line = "explain token.rs input.txt --at 1:10";
    let shown = folder().run(&words(&format!("{line} --color always"))).success();
    let mut palette = anstyle_svg::VGA;
    palette.0[AnsiColor::Green as usize] = RgbColor(0x7E, 0xE7, 0x87);
    palette.0[AnsiColor::BrightBlue as usize] = RgbColor(0x79, 0xC0, 0xFF);
    let terminal = anstyle_svg::Term::new()
        .palette(palette)
        .fg_color(RgbColor(0xE6, 0xED, 0xF3).into())
        .bg_color(RgbColor(0x16, 0x1B, 0x22).into())
        .min_width_px(660);
    let picture = terminal.render_svg(&format!("$ lexer-kit {line}\n{shown}"));
    if std::env::var_os("REDRAW").is_some() {
        fs::write(checkout().join("docs/explain.svg"), &picture).unwrap();
    }
    assert_eq!(page("explain.svg"), picture);
}
