"""Has nanwire convert documents with references, and cbor2 check whether they mean the same.

Usage: references.py NANWIRE [BASELINE]

BASELINE is a nanwire that converts without regard for references. Where its output is right all
the same, a refusal was needless.
"""

import math
import re
import struct
import subprocess
import sys
import unicodedata
from collections import Counter
from dataclasses import dataclass

import cbor2

from documents import document
from survey import Survey

DOCUMENTS = 300
NAN_TAG = 102
REFUSAL = re.compile(r"at \$.*, offset (\d+): .*reference at offset (\d+)")


@dataclass
class Conversion:
    """Options of `convert`, and what they ask for."""

    options: str
    sorts: bool = False
    tags_nans: bool = False
    # Whole floats become integers, and text becomes NFC.
    reduces: bool = False

    def may_mislead(self, survey: Survey) -> bool:
        """Whether it may have to move, add or resize something that a reference counts on."""
        return bool(survey.reference_offsets) and (
            (self.sorts and survey.has_unsorted_map)
            or (self.reduces and survey.has_text_not_in_nfc)
            or (self.tags_nans and survey.has_nan_to_tag and survey.has_string_reference)
        )


CONVERSIONS = [
    Conversion("--profile valid"),
    Conversion("--profile preferred"),
    Conversion("--profile cde", sorts=True),
    Conversion("--profile preferred-plus", tags_nans=True),
    Conversion("--profile deterministic", sorts=True, tags_nans=True),
    Conversion("--profile dcbor", sorts=True, tags_nans=True, reduces=True),
    Conversion("--nan tag", tags_nans=True),
]


def leaf_meaning(value: object, conversion: Conversion) -> str:
    if isinstance(value, cbor2.CBORTag) and value.tag == NAN_TAG and conversion.tags_nans:
        return f"NaN {value.value!r}"
    if isinstance(value, float) and math.isnan(value):
        return f"NaN {struct.pack('>d', value)!r}"
    if isinstance(value, float) and conversion.reduces and value.is_integer():
        return repr(int(value))
    if isinstance(value, str) and conversion.reduces:
        return repr(unicodedata.normalize("NFC", value))
    return repr(value)


def meaning(encoded: bytes, conversion: Conversion) -> object:
    """What cbor2 reads, in a form that is equal where only what `conversion` asks for differs."""
    numbers: dict[int, int] = {}

    def describe(value: object) -> object:
        if not isinstance(value, (list, dict)):
            return leaf_meaning(value, conversion)
        # Lists and dicts are numbered as they are met, which tells a shared one from a copy.
        if id(value) in numbers:
            return numbers[id(value)]
        numbers[id(value)] = len(numbers)
        if isinstance(value, list):
            return [describe(element) for element in value]
        entries = [(leaf_meaning(key, conversion), inner) for key, inner in value.items()]
        if conversion.sorts:
            entries.sort(key=lambda entry: entry[0])
        return tuple((key, describe(inner)) for key, inner in entries)

    return describe(cbor2.loads(encoded))


def run(nanwire: str, line: str, encoded: bytes) -> subprocess.CompletedProcess[bytes]:
    command = [nanwire, *line.split(), "--from", "bin"]
    return subprocess.run(command, input=encoded, capture_output=True, check=False)


def outcome_of(nanwire: str, conversion: Conversion, survey: Survey) -> str:
    """Returns "passed", "refused", or what is wrong."""
    result = run(nanwire, f"convert {conversion.options}", survey.document)
    if result.returncode != 0:
        return check_refusal(result, conversion, survey)
    expected = meaning(survey.document, conversion)
    try:
        is_same = meaning(result.stdout, conversion) == expected
    except cbor2.CBORDecodeError as error:
        return f"cbor2 cannot read the output: {error}"
    return "passed" if is_same else "the meaning changed"


def check_refusal(
    result: subprocess.CompletedProcess[bytes], conversion: Conversion, survey: Survey
) -> str:
    message = result.stderr.decode()
    named = REFUSAL.search(message)
    if result.returncode != 1 or named is None:
        return f"refused without naming a reference: {message}"
    if int(named[1]) not in survey.item_offsets or int(named[2]) not in survey.reference_offsets:
        return f"refused with a wrong offset: {message}"
    return "refused" if conversion.may_mislead(survey) else f"refused for no cause: {message}"


def main(nanwire: str, baseline: str | None = None) -> None:
    surveys = [Survey(document(seed)) for seed in range(DOCUMENTS)]
    faults = [
        f"seed {seed}, check: not accepted"
        for seed, survey in enumerate(surveys)
        if run(nanwire, "check", survey.document).returncode != 0
    ]
    for conversion in CONVERSIONS:
        counts: Counter[str] = Counter()
        for seed, survey in enumerate(surveys):
            outcome = outcome_of(nanwire, conversion, survey)
            counts[outcome] += 1
            if outcome not in ("passed", "refused"):
                faults.append(f"seed {seed}, {conversion.options}: {outcome}")
            if outcome == "refused" and baseline:
                counts["needless"] += outcome_of(baseline, conversion, survey) == "passed"
        needless = f", {counts['needless']} of which the baseline gets right" if baseline else ""
        print(
            f"Python cbor2, references, {conversion.options}: of {DOCUMENTS} documents "
            f"{counts['passed']} pass and {counts['refused']} are refused{needless}"
        )
    if faults:
        sys.exit("\n".join([f"{len(faults)} faults, starting with:", *faults[:20]]))


if __name__ == "__main__":
    main(*sys.argv[1:])
