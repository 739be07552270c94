//! The CBOR working group's vector files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use nanwire::diag::{Hex, Printer, View, parse};
use nanwire::preferred::{Reader, Type};
use nanwire::profile::{NanPolicy, Profile, Rules};
use nanwire::walk::Walker;

const TRUE: &[u8] = &[0xf5];

pub(crate) fn run(folder: &Path) -> Result<()> {
    let files = cbor_files(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    ensure!(!files.is_empty(), "{} holds no .cbor file", folder.display());
    let mut failures = Vec::new();
    let mut cases = 0;
    // The vectors nest about 500 deep.
    nanwire_testkit::__private::on_small_stack(|| {
        for file in &files {
            let results = check_file(file).unwrap_or_else(|error| vec![Err(error)]);
            cases += results.len();
            failures.extend(
                results
                    .into_iter()
                    .filter_map(Result::err)
                    .map(|error| format!("{}: {error:#}", file.display())),
            );
        }
    });
    ensure!(
        failures.is_empty(),
        "{} of {cases} cases fail:\n{}",
        failures.len(),
        failures.join("\n")
    );
    println!("conformance: all {cases} cases in {} files pass", files.len());
    Ok(())
}

fn cbor_files(path: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(path)? {
        match entry?.path() {
            folder if folder.is_dir() => files.extend(cbor_files(&folder)?),
            file => files.extend(
                Some(file).filter(|file| file.extension().is_some_and(|end| end == "cbor")),
            ),
        }
    }
    files.sort();
    Ok(files)
}

fn convert(rules: Rules, bytes: &[u8]) -> Result<Vec<u8>> {
    Ok(rules.convert(bytes)?.into_bytes())
}

fn check_file(file: &Path) -> Result<Vec<Result<()>>> {
    let bytes = fs::read(file)?;
    if file.with_extension("edn").exists() {
        ensure!(
            parse(&fs::read_to_string(file.with_extension("edn"))?)? == bytes,
            "the .edn file encodes differently"
        );
    }
    let tagged = convert(Rules::nans_only(NanPolicy::TagAll), &bytes)?;
    ensure!(
        convert(Rules::nans_only(NanPolicy::Untag), &tagged)? == bytes,
        "tag-all and untag change the file"
    );
    check_text(&bytes)?;
    let all_fail = field(&bytes, "fail")? == Some(TRUE);
    let cases = inside(field(&bytes, "tests")?.context("there are no tests")?)?;
    Ok(cases.into_iter().map(|case| check_case(case, all_fail)).collect())
}

fn check_case(case: &[u8], all_fail: bool) -> Result<()> {
    let mut reader = Reader::new(field(case, "encoded")?.context("a case lacks `encoded`")?);
    let encoded =
        reader.read_head_of(Type::Bytes).and_then(|head| reader.read_content(head))?.to_cow();
    let name = Hex(&encoded[..encoded.len().min(40)]);
    let is_one_item =
        Walker::new(&encoded).skip_item().is_ok_and(|item| item.len() == encoded.len());
    let is_valid = is_one_item && Rules::new(Profile::Valid).check(&encoded).is_ok();
    let must_fail = all_fail || field(case, "fail")? == Some(TRUE);
    ensure!(
        is_valid != must_fail,
        "{name} is taken for {}",
        if is_valid { "valid" } else { "invalid" }
    );
    if must_fail {
        return Ok(());
    }
    check_text(&encoded)?;
    if field(case, "roundtrip")?.is_none_or(|value| value == TRUE) {
        Rules::new(Profile::Preferred)
            .check(&encoded)
            .with_context(|| format!("{name} should be preferred"))?;
    }
    if let Some(decoded) = field(case, "decoded")? {
        let [left, right] = [&encoded, decoded].map(|item| convert(Rules::new(Profile::Cde), item));
        ensure!(left? == right?, "{name} does not have the value of `decoded`");
    }
    Ok(())
}

fn check_text(bytes: &[u8]) -> Result<()> {
    for view in [View::Line, View::Pretty] {
        ensure!(
            parse(&Printer::new().with_view(view).print(bytes)?)? == bytes,
            "{} changes as text",
            Hex(bytes)
        );
    }
    Ok(())
}

/// The items in an array or a map.
fn inside(container: &[u8]) -> Result<Vec<&[u8]>> {
    let mut walker = Walker::new(container);
    let mut items = Vec::new();
    walker.next_event()?;
    while let Some(event) = walker.next_event()?.filter(|event| !event.is_end) {
        items.push(walker.finish_item(&event)?);
    }
    Ok(items)
}

fn field<'a>(map: &'a [u8], name: &str) -> Result<Option<&'a [u8]>> {
    let key = parse(&format!("{name:?}"))?;
    Ok(inside(map)?.as_chunks().0.iter().find(|[found, _]| *found == key).map(|[_, value]| *value))
}
