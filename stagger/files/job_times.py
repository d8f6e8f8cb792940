"""Times in a file of jobs, such as 90, "1h30" or "Sat 02:00". We count them in whole seconds.

An offset counts from a midnight, which for a weekly job is the one at the start of Monday.
"""

import datetime
import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from stagger.files.cells import WEEKDAY_OF_WORD
from stagger.files.numbers import DECIMAL_POINT, NumberStyle, read_number
from stagger.files.order_wording import count_text
from stagger.files.rows import is_empty
from stagger.files.words import plain

MINUTE = 60
HOUR = 60 * MINUTE
DAY = 24 * HOUR
WEEK = 7 * DAY
LONGEST_TIME = 520 * WEEK  # a larger number is something else, such as a timestamp
DECIMALS_OF_A_SECOND = 3  # kept at first, so that 0.1 hours is 360 seconds and not a little more

UNIT_NAMES = {WEEK: "week", DAY: "day", HOUR: "hour", MINUTE: "minute", 1: "second"}
UNIT_WORDS = {
    WEEK: "w wk wks week weeks",
    DAY: "d day days",
    HOUR: "h hr hrs hour hours",
    MINUTE: "m min mins minute minutes",
    1: "s sec secs second seconds",
}
SECONDS_IN = {word: unit for unit, words in UNIT_WORDS.items() for word in words.split()}
NAMED_PERIODS = {"hourly": HOUR, "daily": DAY, "nightly": DAY, "weekly": WEEK}
WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")

_UNIT = "|".join(sorted(SECONDS_IN, key=len, reverse=True))
_AMOUNT = re.compile(rf"(\d[\d.,]*) ?({_UNIT})(?![a-z]) ?")  # "90 min", or each half of "1h 30m"
_CLOCK = re.compile(r"(?:([a-z]+) ?)?(\d{1,3}):([0-5]\d)(?::([0-5]\d))? ?([ap]m)?")
_CLOCK_WITHOUT_COLON = re.compile(r"0\d[0-5]\d")  # 0230 is hardly meant as 230 minutes


class Window(NamedTuple):
    """A stretch of a job's period in which it may start. Both ends count."""

    start: int
    length: int

    def holds(self, offset: int, period: int) -> bool:
        return (offset - self.start) % period <= self.length


class TimeReader(NamedTuple):
    """Reads the cells of one column of times."""

    unit: int  # the seconds that a plain 1 stands for
    styles: Sequence[NumberStyle] = (DECIMAL_POINT,)

    def seconds(self, cell: Any) -> int:
        """A time that must be exact, such as a period."""
        seconds = self._time(cell)
        if seconds != int(seconds):
            raise ValueError(f"{cell} is no whole number of seconds. Write it like 20 min or 45 s")
        return int(seconds)

    def duration(self, cell: Any) -> int:
        """A time that may be rounded up."""
        return math.ceil(self._time(cell))

    def offset(self, cell: Any, period: int) -> int | None:
        """The first start, from the time of any start. None for an empty cell."""
        if is_empty(cell):
            return None
        if _has_weekday(cell) and period % WEEK != 0:
            raise ValueError(_no_weekday(period))
        return self.seconds(cell) % period

    def windows(self, cell: Any, period: int) -> tuple[Window, ...]:
        """The windows in a cell such as "22:00-04:00, 12:30". No windows means any time."""
        text = _as_text(cell)
        if text in ("", "any", "all"):
            return ()
        if not isinstance(cell, str):
            return tuple(self._windows(cell, cell, period))
        windows = []
        for entry in self._entries(text):
            ends = entry.split("-")
            if len(ends) > 2 or not all(ends):
                raise ValueError(f"{entry!r} is no time, and no range such as 22:00-04:00")
            self._check_ends(ends[0], ends[-1])
            windows += self._windows(ends[0], ends[-1], period)
        return tuple(dict.fromkeys(windows))

    def _check_ends(self, first: str, last: str) -> None:
        """Refuse "9:00-11:00 pm" and "2-5 h", where a word may be meant for both ends."""
        if _has_half_of_day(first) != _has_half_of_day(last):
            raise ValueError(f"in {first}-{last}, write am or pm at both ends, or at neither")
        amount = _AMOUNT.fullmatch(last)
        if amount and SECONDS_IN[amount[2]] != self.unit:
            is_plain = re.fullmatch(r"[\d.,]+", first)
            if is_plain and self.seconds(first) > 0:
                raise ValueError(f"in {first}-{last}, write a unit at both ends")

    def _entries(self, text: str) -> list[str]:
        text = re.sub(r" ?(?:[-–—]|\bto\b) ?", "-", text)
        # Close the spaces within a time, as in "90 min", "1h 30m" and "sat 02:00".
        text = re.sub(rf"(?<=\d) (?=(?:{_UNIT}|[ap]m)\b)", "", text)
        text = re.sub(r"(\d(?:h|hr|hrs|hour|hours)) (?=\d+(?:m|min|mins|minutes)\b)", r"\1", text)
        text = re.sub(r"\b([a-z]+) (?=\d+:)", r"\1", text)
        if DECIMAL_POINT in self.styles:
            return re.findall(r"[^\s,;|]+", text)
        return [entry for entry in re.split(r"[\s;|]|,(?!\d+(?![\d:]))", text) if entry]

    def _windows(self, first: Any, last: Any, period: int) -> list[Window]:
        """One range, which may run past midnight, or past the end of the period."""
        start = self.seconds(first)
        length = self.seconds(last) - start
        if _has_weekday(first):
            return self._weekly_windows(first, last, period)
        if _has_weekday(last):
            raise ValueError("a range that ends on a weekday must start on one: Sat 22:00-Sun 4:00")
        if not is_clock(first):
            return [Window(start % period, length if length >= 0 else length % period)]
        if DAY % period != 0 and period % DAY != 0:
            raise ValueError(
                f"a job that runs every {length_text(period)} starts at other clock times each "
                "day. Count its allowed offsets in minutes"
            )
        if length < 0:
            length %= DAY
        return [Window((day + start) % period, length) for day in range(0, period, DAY)]

    def _weekly_windows(self, first: Any, last: Any, period: int) -> list[Window]:
        """A range that starts on a weekday. An end with no weekday is on that day or the next."""
        if period % WEEK != 0:
            raise ValueError(_no_weekday(period))
        start = self.seconds(first)
        repeat = WEEK if _has_weekday(last) else DAY
        length = self.seconds(last) - start % repeat
        if length < 0:
            length %= repeat
        return [Window(week + start, length) for week in range(0, period, WEEK)]

    def _time(self, cell: Any) -> float:
        seconds = self._unrounded(cell)
        if seconds < 0:
            raise ValueError(f"{cell} is negative")
        if seconds > LONGEST_TIME:
            raise ValueError(f"{cell} is past the limit of {length_text(LONGEST_TIME)}")
        return round(seconds, DECIMALS_OF_A_SECOND)

    def _unrounded(self, cell: Any) -> float:
        if isinstance(cell, datetime.timedelta):  # a workbook's 36:00
            return cell.total_seconds()
        text = _as_text(cell).removeprefix("every ")
        if text in NAMED_PERIODS:
            return NAMED_PERIODS[text]
        clock = _CLOCK.fullmatch(text)
        if clock:
            return _clock_seconds(clock)
        if _CLOCK_WITHOUT_COLON.fullmatch(text) and text != "0000":
            raise ValueError(f"write {text} as {text[:2]}:{text[2:]}, or with no 0 in front")
        text = re.sub(r"^(\d+h[0-5]\d)$", r"\1m", text)  # 1h30
        amounts = _AMOUNT.findall(text)
        if amounts and not _AMOUNT.sub("", text):
            return sum(read_number(n, self.styles) * SECONDS_IN[unit] for n, unit in amounts)
        if isinstance(cell, str) and re.search(r"[:*a-df-z]", text):  # e may be in 1.5e3
            raise ValueError(f"{cell!r:.40} is no time. Write it like 90, 90 min, 1.5 h or 01:30")
        return read_number(cell, self.styles) * self.unit


def is_clock(cell: Any) -> bool:
    """Whether a cell is written like 01:30."""
    return _CLOCK.fullmatch(_as_text(cell)) is not None


def _as_text(cell: Any) -> str:
    return " ".join(plain(str(cell)).split())


def _has_weekday(cell: Any) -> bool:
    clock = _CLOCK.fullmatch(_as_text(cell))
    return clock is not None and clock[1] in WEEKDAY_OF_WORD


def _has_half_of_day(text: str) -> bool:
    return text.endswith(("am", "pm"))


def _no_weekday(period: int) -> str:
    return f"a job that runs every {length_text(period)} has no fixed weekday. Leave the day out"


def _clock_seconds(clock: re.Match[str]) -> int:
    weekday, hours, minutes, seconds, half_of_day = clock.groups()
    if weekday and weekday not in WEEKDAY_OF_WORD:
        raise ValueError(f"{weekday!r} is no weekday. Write a time like Sat 02:00")
    hour = int(hours)
    if half_of_day:
        hour %= 12  # 12:30 am is 00:30
    if half_of_day == "pm":
        hour += 12
    day = WEEKDAY_OF_WORD[weekday] if weekday else 0
    return day * DAY + hour * HOUR + int(minutes) * MINUTE + int(seconds or 0)


def length_text(seconds: int) -> str:
    """Such as "6 hours" or "90 minutes", in the largest unit that gives a whole number."""
    unit = next(unit for unit in UNIT_NAMES if seconds % unit == 0)
    return count_text(seconds // unit, UNIT_NAMES[unit])


def clock_text(seconds: int) -> str:
    """The time of day, such as 02:30, with its seconds only if it has any."""
    time = datetime.datetime.min + datetime.timedelta(seconds=seconds % DAY)
    return f"{time:%H:%M:%S}" if time.second else f"{time:%H:%M}"


def offset_text(offset: int, period: int) -> str:
    """A clock time if the job keeps to one, and otherwise such as "95 min"."""
    if DAY % period == 0:
        return clock_text(offset)
    if period == WEEK:
        return f"{WEEKDAYS[offset % WEEK // DAY]} {clock_text(offset)}"
    if offset % MINUTE == 0:
        return f"{offset // MINUTE} min"
    return f"{offset} s"


def windows_text(windows: Sequence[Window], period: int) -> str:
    """A cell that `TimeReader.windows` reads as the same starts."""
    entries = []
    for start, length in windows:
        if length >= period:
            return ""
        entry = offset_text(start, period)
        if length > 0:
            entry += "-" + offset_text(start + length, period)
        entries.append(entry)
    return ", ".join(entries)
