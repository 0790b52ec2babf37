"""Print "N passed, N failed" from Meson's testlog.json and the exit status of `meson test`.

A doctest program or a pytest run counts case by case, and any other test as one.
"""

import json
import re
import sys
from pathlib import Path

DOCTEST_SUMMARY = re.compile(r"\[doctest\] test cases: *\d+ \| *(\d+) passed \| *(\d+) failed")
PYTEST_SUMMARY = re.compile(r"^(?:(\d+) failed, )?(\d+) passed.* in [\d.]+s", re.MULTILINE)


def count(succeeded: bool, output: str) -> tuple[int, int]:
    """Return how many cases of one Meson test passed, and how many failed."""
    if summary := DOCTEST_SUMMARY.search(output):
        passed, failed = int(summary[1]), int(summary[2])
    elif summary := PYTEST_SUMMARY.search(output):
        passed, failed = int(summary[2]), int(summary[1] or 0)
    else:
        passed, failed = int(succeeded), 0
    # A program can fail after its summary, as when a sanitizer finds a leak, or run no case.
    if failed == 0 and not (succeeded and passed > 0):
        failed = 1
    return passed, failed


def main(log: Path, meson_status: int) -> int:
    passed = failed = 0
    for line in log.read_text(encoding="utf-8").splitlines():
        test = json.loads(line)
        if test["result"] == "SKIP":
            print(f"Skipped: {test['name']}")
            continue
        cases = count(test["result"] in ("OK", "EXPECTEDFAIL"), test.get("stdout") or "")
        passed += cases[0]
        failed += cases[1]
    # An interrupted run logs only the tests that ended.
    if failed == 0 and (meson_status != 0 or passed == 0):
        failed = 1
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), int(sys.argv[2])))
