"""The time that a board's model gives to the mean hop of a run."""

from dataclasses import dataclass

from .build import Image
from .emulate import Heap, Run


@dataclass(frozen=True)
class Timing:
    image: Image
    run: Run
    hops: int

    def cycles_with(self, heap: Heap) -> float:
        return sum(call[heap] for call in self.run.call_cycles) / self.hops

    @property
    def worse_heap(self) -> Heap:
        return max(Heap, key=self.cycles_with) if self.image.target.has_psram else Heap.INTERNAL

    @property
    def cycles(self) -> int:
        return round(self.cycles_with(self.worse_heap))

    @property
    def core_cycles(self) -> float:
        return self.run.core_cycles.total() / self.hops

    @property
    def flash_wait_cycles(self) -> float:
        heap_start = self.image.address_of("heap_start")
        waits = self.run.wait_cycles[self.worse_heap]
        return sum(cycles for address, cycles in waits.items() if address < heap_start) / self.hops

    @property
    def worst_call_cycles(self) -> int:
        return max(call[self.worse_heap] for call in self.run.call_cycles)

    def microseconds(self, cycles: float) -> int:
        return round(cycles / self.image.target.clock_mhz)
