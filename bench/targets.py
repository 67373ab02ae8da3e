"""What a row has to achieve."""

from collections.abc import Callable
from dataclasses import dataclass

from bench.measure import Result


@dataclass(frozen=True)
class Figures:
    ours: Result
    peers: dict[str, Result]
    larger: Result | None  # ours, mostly at ten times the size

    def best_peer(self) -> str:
        return min(self.peers, key=lambda name: (self.peers[name].seconds, self.peers[name].answer is None))

    def speedup(self) -> float:
        return self.peers[self.best_peer()].seconds / self.ours.seconds

    def memory_share(self) -> float | None:
        """Our memory over that of the fastest peer."""
        ours, theirs = self.ours.memory, self.peers[self.best_peer()].memory
        return ours / theirs if ours and theirs else None


@dataclass(frozen=True)
class Target:
    text: str
    holds: Callable[[Figures], bool]


def faster(times: int) -> Target:
    return Target(f"{times}×", lambda figures: figures.speedup() >= times)


def memory_within(text: str, share: float) -> Target:
    return Target(text, lambda figures: (found := figures.memory_share()) is not None and found <= share)


def under(text: str, seconds: float) -> Target:
    return Target(f"under {text}", lambda figures: figures.ours.seconds < seconds)


def at_tenfold(text: str, most_seconds: Callable[[float], float]) -> Target:
    return Target(text, lambda f: f.larger is not None and f.larger.seconds <= most_seconds(f.ours.seconds))


FASTEST = Target("fastest", lambda figures: figures.speedup() > 1)
NO_MORE_MEMORY = memory_within("no more memory", 1)
HALF_THE_MEMORY = memory_within("half the memory", 0.5)
TENFOLD_IN_A_SECOND = at_tenfold("2,000 in 1 s", lambda _: 1)
# Ten times the input also leaves the processor's caches. Quadratic time would be a hundredfold.
LINEAR = at_tenfold("linear", lambda seconds: 20 * seconds)
