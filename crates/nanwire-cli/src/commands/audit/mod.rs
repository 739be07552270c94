//! `audit`: what another codec does to each of a fixed list of numbers.

mod answer;
mod cases;
mod child;
mod exchange;
mod known;
mod outcome;
mod report;
mod types;

use std::collections::BTreeSet;

use nanwire_diag::Hex;
use nanwire_profile::{Profile, Rules};
use nanwire_testkit::__private::be_bytes;
use nanwire_testkit::__private::cases::Value;

use self::answer::{Answer, Criteria, Reply};
use self::cases::Case;
use self::outcome::Outcome;
use super::context::Context;
use crate::args::{Audit, Mode};
use crate::failure::{Failure, Result, counted, note};

pub(super) fn run(args: &Audit, context: &mut Context) -> Result {
    if args.mode == Mode::Reject && args.profile.is_some() {
        return Err(Failure::Usage(
            "--mode reject sends what no profile allows, so it takes none".into(),
        ));
    }
    let cases = choose(cases::all(args.mode, context.nan_tag), args)?;
    let Some((program, arguments)) = args.command.split_first() else {
        return cases.iter().try_for_each(|case| list(case, args.mode, context));
    };
    let known = args.known.as_deref().map(known::read).transpose()?;
    let criteria = Criteria {
        mode: args.mode,
        profile: args.profile,
        is_strict: args.strict,
        nan_tag: context.nan_tag,
        max_depth: context.max_depth,
    };
    let answers = exchange::run(program, arguments, &cases, args.timeout, |case, line| {
        criteria.answer(case, line)
    })?;

    let (groups, columns) = (report::by_group(&cases, &answers), report::columns(&criteria));
    let lines = if args.failures {
        let failures = cases.iter().zip(&answers).filter(|(_, answer)| answer.is_failure);
        failures.map(|(case, _)| case.line.clone()).collect()
    } else if args.json {
        report::as_json(&groups, &columns, args.mode)
    } else {
        report::as_table(&groups, &columns)
    };
    let output = &mut context.output;
    // The report is the result whatever the verdict, so a file gets it too.
    let written =
        lines.iter().try_for_each(|line| output.line(line)).and_then(|()| output.commit());
    let verdict = verdict(args.mode, &cases, &answers, known.as_ref());
    match written {
        Err(Failure::ClosedPipe(_)) => Err(Failure::ClosedPipe(verdict.is_err().into())),
        written => written.and(verdict),
    }
}

/// The cases that `--only` and `--skip` leave.
fn choose(mut cases: Vec<Case>, args: &Audit) -> Result<Vec<Case>> {
    let mut groups: Vec<_> = cases.iter().map(|case| case.group).collect();
    groups.dedup();
    if let Some(name) = args.only.iter().chain(&args.skip).find(|name| !groups.contains(&&name[..]))
    {
        let groups = groups.join(", ");
        return Err(Failure::Usage(format!("this mode has no group {name:?}; it has {groups}")));
    }
    let is_in = |names: &[String], case: &Case| names.iter().any(|name| name == case.group);
    cases.retain(|case| {
        (args.only.is_empty() || is_in(&args.only, case)) && !is_in(&args.skip, case)
    });
    if cases.is_empty() {
        return Err(Failure::Usage("--only and --skip leave no case".into()));
    }
    Ok(cases)
}

/// Whether the run passes. It also notes the `known` failures that are none any more.
fn verdict(
    mode: Mode,
    cases: &[Case],
    answers: &[Answer],
    known: Option<&BTreeSet<String>>,
) -> Result {
    let came_back = |answer: &Answer| match answer.reply {
        Reply::Item(_) | Reply::Text(_) => true,
        Reply::Refusal(_) => mode == Mode::Reject,
        Reply::Skip => false,
    };
    if !answers.iter().any(came_back) {
        return Err(Failure::data("no case came back: each was refused or skipped"));
    }
    let mut failures = Vec::new();
    for (case, answer) in cases.iter().zip(answers) {
        match (answer.is_failure, known.is_some_and(|known| known.contains(&case.line))) {
            (true, false) => failures.push((case, answer)),
            (false, true) if answer.outcome != Outcome::Skipped => {
                note(format_args!("now passes: {}", case.line));
            }
            _ => {}
        }
    }
    let Some((first, _)) = failures.first() else { return Ok(()) };
    let count = failures.len() as u64;
    Err(Failure::Data(if known.is_some() {
        format!("{} failed beyond the known ones; the first is {first}", counted(count, "case"))
    } else if failures.iter().all(|(_, answer)| answer.outcome == Outcome::Value) {
        format!("{} changed", counted(count, "value"))
    } else {
        format!("{} failed", counted(count, "case"))
    }))
}

fn list(case: &Case, mode: Mode, context: &mut Context) -> Result {
    let mut entries = report::case_as_json(case, mode);
    if mode == Mode::RoundTrip {
        let rules = Rules::new(Profile::Preferred).with_nan_tag(context.nan_tag);
        let preferred = rules.convert(&case.bytes).map_err(Failure::data)?.into_bytes();
        let bits = match case.value {
            Some(Value::Float(width, bits)) => format!(r#""{}""#, Hex(&be_bytes(width, bits))),
            _ => "null".into(),
        };
        entries += &format!(r#","bits":{bits},"preferred":"{}""#, Hex(&preferred));
    }
    context.output.line(format_args!(r#"{{"group":"{}",{entries}}}"#, case.group))
}
