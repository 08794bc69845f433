"""The time that a board's model gives to a run."""

from dataclasses import dataclass

from .build import Image
from .emulate import Heap, Run


@dataclass(frozen=True)
class Timing:
    image: Image
    run: Run
    hops: int

    @property
    def worse_heap(self) -> Heap:
        return max(Heap, key=self.cycles_with)

    def cycles_with(self, heap: Heap) -> float:
        return sum(call[heap] for call in self.run.call_cycles) / self.hops

    def lines_with(self, heap: Heap) -> float:
        return self.run.lines[heap].total() / self.hops

    @property
    def cycles(self) -> int:
        """Of the mean hop."""
        return round(self.cycles_with(self.worse_heap))

    @property
    def core_cycles(self) -> int:
        return round(self.run.core_cycles.total() / self.hops)

    def microseconds(self, cycles: float) -> int:
        return round(cycles / self.image.target.clock_mhz)
