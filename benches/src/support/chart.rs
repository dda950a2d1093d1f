//! The speed ratios as an SVG bar chart. It brings its own background, so it reads on any page, and
//! turns dark where the reader prefers that.

use crate::support::table::times;

const WIDTH: f64 = 720.0;
const MARGIN: f64 = 20.0;
const PLOT_LEFT: f64 = 250.0;
const PLOT_WIDTH: f64 = 410.0;
const PLOT_TOP: f64 = 50.0;
const ROW: f64 = 22.0;

const STYLE: &str = "\
text{font:13px Helvetica,Arial,sans-serif;fill:#1f2328}
.bold{font-weight:bold}.title{font-size:16px;font-weight:bold}
.page{fill:#fff}.faster{fill:#3b82d6}.slower{fill:#d9822b}.grid{stroke:#d8dee4}.par{stroke:#1f2328}
@media(prefers-color-scheme:dark){
text{fill:#e6edf3}.page{fill:#0d1117}.grid{stroke:#30363d}.par{stroke:#e6edf3}}";

pub struct Bar<'a> {
    pub group: &'a str,
    pub label: &'a str,
    /// How many times as fast as the rival we are.
    pub ratio: f64,
}

pub fn draw(bars: &[Bar]) -> String {
    let largest = bars.iter().map(|bar| bar.ratio).fold(1.0, f64::max);
    let x = |ratio: f64| PLOT_LEFT + ratio / largest * PLOT_WIDTH;

    let mut rows = String::new();
    let mut y = PLOT_TOP - ROW / 2.0;
    for group in bars.chunk_by(|a, b| a.group == b.group) {
        y += ROW * 1.3;
        rows += &text(MARGIN, y, r#"class="bold""#, group[0].group);
        for bar in group {
            y += ROW;
            let class = if bar.ratio < 1.0 { "slower" } else { "faster" };
            let (top, width) = (y - 12.0, x(bar.ratio) - PLOT_LEFT);
            rows += &text(MARGIN + 10.0, y, "", bar.label);
            rows += &format!(
                r#"<rect class="{class}" x="{PLOT_LEFT}" y="{top:.1}" width="{width:.1}" height="15"/>"#
            );
            // A short bar's figure stands clear of the line at 1.
            rows += &text(x(bar.ratio.max(1.0)) + 6.0, y, "", &times(bar.ratio));
        }
    }

    let bottom = y + ROW / 2.0;
    let line = |class: &str, ratio: f64| {
        format!(r#"<path class="{class}" d="M{:.1} {PLOT_TOP}V{bottom:.1}"/>"#, x(ratio))
    };
    let mut grid = String::new();
    for tick in (1..=largest as u32).step_by(largest as usize / 8 + 1) {
        let label = if tick == 1 { "logos".into() } else { format!("{tick}×") };
        grid += &line("grid", tick.into());
        grid += &text(x(tick.into()), bottom + 16.0, r#"text-anchor="middle""#, &label);
    }

    let title = "Speed of lexer-kit, as a multiple of logos's";
    let (heading, par) = (text(MARGIN, 32.0, r#"class="title""#, title), line("par", 1.0));
    let height = (bottom + 32.0).ceil();
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img">
<title>{title}</title>
<style>{STYLE}</style>
<rect class="page" width="{WIDTH}" height="{height}" rx="8"/>
{heading}{grid}{rows}{par}
</svg>
"#
    )
}

fn text(x: f64, y: f64, attributes: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {attributes}>{content}</text>\n")
}
