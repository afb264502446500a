//! Any text as LaTeX that sets that text, with no package. Both Ipe and TikZ hand their labels to LaTeX.

const SYMBOLS: [(char, &str); 38] = [
    ('\\', r"$\backslash$"),
    ('{', r"$\{$"),
    ('}', r"$\}$"),
    ('$', r"{\char36}"),
    ('^', r"\^{}"),
    ('~', r"\~{}"),
    ('"', r"{\ttfamily\char34}"),
    ('<', "$<$"),
    ('>', "$>$"),
    ('|', "$|$"),
    ('Δ', r"$\Delta$"),
    ('ε', r"$\varepsilon$"),
    ('μ', r"$\mu$"),
    ('α', r"$\alpha$"),
    ('≤', r"$\leq$"),
    ('≥', r"$\geq$"),
    ('×', r"$\times$"),
    ('·', r"$\cdot$"),
    ('−', "$-$"),
    ('–', "--{}"),
    ('→', r"$\rightarrow$"),
    ('′', "$'$"),
    ('⁺', "$^+$"),
    ('₀', "$_0$"),
    ('₁', "$_1$"),
    ('₂', "$_2$"),
    ('₋', "$_-$"),
    ('ᵢ', "$_i$"),
    ('ⁱ', "$^i$"),
    ('ᵇ', "$^b$"),
    ('√', r"$\surd$"),
    ('δ', r"$\delta$"),
    ('↑', r"$\uparrow$"),
    ('▶', r"$\triangleright$"),
    ('›', "$>$"),
    ('°', r"$^\circ$"),
    ('…', r"\dots{}"),
    ('\u{a0}', "~"),
];

/// Of the Latin letters, those that LaTeX's default fonts lack.
const LACKING: &str = "÷ÐðÞþĐđĦħĄąĘęĮįŲųŊŋŦŧĸĿŀŉſ";

pub(super) fn escaped(text: &str) -> String {
    let escape = |c: char| match (c, SYMBOLS.iter().find(|&&(symbol, _)| symbol == c)) {
        (_, Some((_, latex))) => (*latex).to_owned(),
        ('&' | '%' | '#' | '_', _) => format!(r"\{c}"),
        // These would join the next character in a ligature.
        ('-' | '`' | '\'' | '!' | '?', _) => format!("{c}{{}}"),
        (' '..='~' | 'À'..='ſ', _) if !LACKING.contains(c) => c.to_string(),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => format!("[U+{:04X}]", u32::from(c)),
        // pdfLaTeX would stop at the character, so there its number is set in its place.
        _ => format!(r"\ifdefined\Umathchar {c}\else[U+{:04X}]\fi{{}}", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_character_of_a_name_becomes_a_command() {
        assert_eq!(escaped(r"\input{x} 5% a_b #1 $"), r"$\backslash$input$\{$x$\}$ 5\% a\_b \#1 {\char36}");
        assert_eq!(escaped("^^5c é--"), r"\^{}\^{}5c é-{}-{}");
        assert_eq!(escaped("東\n"), r"\ifdefined\Umathchar 東\else[U+6771]\fi{}[U+000A]");
    }
}
