//! Runs every `stepfit` command that the README and the manual show.
//!
//! After `$ stepfit ...` comes its whole output, where a line of `...` stands for any lines. After
//! a bare `stepfit ...`, each `# text` line is part of its output. A command on a file that is not
//! in the repository has only its options checked.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

#[test]
fn the_manuals_commands_print_what_it_shows() {
    let pages = fs::read_dir("docs")
        .unwrap()
        .map(|page| page.unwrap().path());
    let pages = pages.filter(|page| page.extension().is_some_and(|end| end == "md"));
    let mut compared = 0;
    for page in pages.chain(["README.md".into()]) {
        let text = fs::read_to_string(&page).unwrap();
        for block in code_blocks(&text) {
            for (index, line) in block.iter().enumerate() {
                compared += usize::from(check(line, &block[index + 1..], &page));
            }
        }
    }
    assert!(compared >= 2, "only {compared} outputs were compared");
}

/// Says whether `line` is a command with some output to compare.
fn check(line: &str, after: &[&str], page: &Path) -> bool {
    let arguments = line.trim_start_matches("$ ").strip_prefix("stepfit ");
    // With an equals sign it is a line of Cargo.toml.
    let Some(arguments) = arguments.filter(|rest| !rest.starts_with('=')) else {
        return false;
    };
    let arguments = words(arguments);
    let output = Command::new(env!("CARGO_BIN_EXE_stepfit"))
        .args(&arguments)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    let errors = String::from_utf8(output.stderr).unwrap();
    let printed = errors + &String::from_utf8(output.stdout).unwrap();
    let context = format!("{}: {line}\nprints\n{printed}", page.display());
    assert_ne!(output.status.code(), Some(2), "{context}");
    if !arguments.iter().any(|word| Path::new(word).is_file()) {
        return false;
    }
    assert!(output.status.success(), "{context}");

    if line.starts_with('$') {
        let shown = after.iter().take_while(|line| !line.starts_with("$ "));
        let shown = shown.copied().collect::<Vec<_>>().join("\n");
        assert!(matches(printed.trim(), shown.trim()), "{context}");
        return true;
    }
    let shown: Vec<_> = after
        .iter()
        .map_while(|line| line.strip_prefix("# "))
        .collect();
    assert!(shown.iter().all(|text| printed.contains(text)), "{context}");
    !shown.is_empty()
}

fn matches(printed: &str, shown: &str) -> bool {
    let printed: Vec<_> = printed.lines().map(str::trim_end).collect();
    lines_match(&printed, &shown.lines().collect::<Vec<_>>())
}

fn lines_match(printed: &[&str], shown: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skip| lines_match(&printed[skip..], rest)),
        [line, rest @ ..] => printed.first() == Some(line) && lines_match(&printed[1..], rest),
    }
}

/// The lines of each fenced or indented block of Markdown.
fn code_blocks(text: &str) -> Vec<Vec<&str>> {
    let mut blocks = vec![Vec::new()];
    let mut fenced = false;
    for line in text.lines() {
        let code = if line.starts_with("```") {
            fenced = !fenced;
            None
        } else if fenced || line.is_empty() {
            Some(line)
        } else {
            line.strip_prefix("    ")
        };
        match code {
            Some(code) => blocks.last_mut().unwrap().push(code),
            None => blocks.push(Vec::new()),
        }
    }
    blocks
}

/// A command's words, as a shell would split them, up to any comment, pipe or redirection.
fn words(command: &str) -> Vec<String> {
    let words = shlex::split(command)
        .expect("the quotes are closed")
        .into_iter();
    words
        .take_while(|word| word != "|" && !word.starts_with('>'))
        .collect()
}
