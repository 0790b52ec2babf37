"""Results against their tolerances. A NaN fails every check."""


class Checks:
    """Prints each check as it is made, and keeps them all for the exit status."""

    def __init__(self) -> None:
        self.rows: list[tuple[str, float, str, bool]] = []

    def at_most(self, what: str, value: float, limit: float) -> None:
        self._record(what, value, f"at most {limit:g}", value <= limit)

    def at_least(self, what: str, value: float, limit: float) -> None:
        self._record(what, value, f"at least {limit:g}", value >= limit)

    def between(self, what: str, value: float, low: float, high: float) -> None:
        self._record(what, value, f"{low:g} to {high:g}", low <= value <= high)

    def near(self, what: str, value: float, expected: float, relative: float) -> None:
        passed = abs(value - expected) <= relative * abs(expected)
        self._record(what, value, f"{expected:.5g} within {100 * relative:g} %", passed)

    def failures(self) -> int:
        return sum(not passed for *_, passed in self.rows)

    def _record(self, what: str, value: float, tolerance: str, passed: bool) -> None:
        self.rows.append((what, float(value), tolerance, bool(passed)))
        print(f"  {'ok  ' if passed else 'FAIL'}  {what}: {value:.5g}  ({tolerance})", flush=True)
