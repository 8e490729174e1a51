//! Fills the `<!-- pack: MARK -->` comments of the page.
//!
//! | mark | becomes |
//! |---|---|
//! | `www/x.html` | that file, with its own marks filled |
//! | `www/x.css` | that file, in a `<style>` element |
//! | `www/*.html`, `www/*.css` | every such file, in the order of their names |
//! | `src/x.rs#name` | the lines between `// ANCHOR: name` and `// ANCHOR_END: name`, as text |

use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};

/// `named` gives the text of the marks that are not files.
pub fn fill(template: &str, named: &[(&str, &str)]) -> Result<String> {
    let mut parts = template.split("<!-- pack: ");
    let mut page = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (mark, rest) = part.split_once(" -->").context("a mark is not closed")?;
        match named.iter().find(|(name, _)| *name == mark) {
            Some((_, text)) => page += text,
            None => page += &include(mark).with_context(|| format!("at the mark {mark}"))?,
        }
        page += rest;
    }
    Ok(page)
}

/// With uniform line ends, since a browser makes them so before it hashes a script.
pub fn read_text(path: impl AsRef<Path>) -> Result<String> {
    let path = path.as_ref();
    let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()));
    Ok(text?.replace("\r\n", "\n"))
}

fn include(mark: &str) -> Result<String> {
    if let Some((file, anchor)) = mark.split_once('#') {
        return Ok(escape(&stretch(&read_text(file)?, anchor)?));
    }
    let texts: Result<Vec<_>> = files(mark)?.iter().map(read_text).collect();
    let text = texts?.join("\n");
    if mark.ends_with(".css") {
        Ok(format!("<style>\n{text}</style>"))
    } else {
        fill(&text, &[])
    }
}

fn files(pattern: &str) -> Result<Vec<PathBuf>> {
    let Some((folder, extension)) = pattern.split_once("/*.") else {
        return Ok(vec![pattern.into()]);
    };
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        // Editors leave hidden lock files beside the file that is open.
        let hidden = path
            .file_name()
            .is_some_and(|name| name.as_encoded_bytes()[0] == b'.');
        if !hidden && path.extension().is_some_and(|found| found == extension) {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}

/// The lines inside an anchor, without the anchors within it or the indentation they share.
fn stretch(source: &str, anchor: &str) -> Result<String> {
    let lines: Vec<_> = source.lines().collect();
    let find = |kind: &str| {
        let comment = format!("// {kind}: {anchor}");
        let line = lines.iter().position(|line| line.trim() == comment);
        line.with_context(|| format!("no line says \"{comment}\""))
    };
    let (start, end) = (find("ANCHOR")?, find("ANCHOR_END")?);
    ensure!(start < end, "the anchor ends before it starts");
    let inside = || {
        let lines = lines[start + 1..end].iter();
        lines.filter(|line| !line.trim_start().starts_with("// ANCHOR"))
    };
    let indents = inside().filter_map(|line| line.find(|letter| letter != ' '));
    let indent = indents.min().unwrap_or(0);
    let kept: Vec<_> = inside()
        .map(|line| line.get(indent..).unwrap_or(""))
        .collect();
    Ok(kept.join("\n"))
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
