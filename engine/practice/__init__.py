"""Timed practice: the stopwatch, averages, the store of times, other timers' files, the coach and drills."""
