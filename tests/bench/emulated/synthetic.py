"""Speech and noise for a checkout with no recordings: enough to take the analysis through its branches."""

import itertools
import math
import random

RATE_HZ = 8000
SYLLABLES = 12
VOWEL_FORMANTS_HZ = ((700, 1200, 2500), (300, 2200, 2900), (350, 800, 2400), (500, 1800, 2500))
BANDWIDTH_HZ = 90
PEAK = 9000


def resonate(samples: list[float], hz: float) -> list[float]:
    radius = math.exp(-math.pi * BANDWIDTH_HZ / RATE_HZ)
    feedback = 2 * radius * math.cos(math.tau * hz / RATE_HZ)
    result = [0.0, 0.0]
    for sample in samples:
        result.append(sample + feedback * result[-1] - radius * radius * result[-2])
    return result[2:]


def vowel(generator: random.Random, pitch_hz: float) -> list[float]:
    """A sawtooth that glides through three formants, and swells and fades."""
    count = generator.randint(1000, 2400)
    first, last = (pitch_hz * generator.uniform(0.8, 1.25) for _ in range(2))
    cycles = [n * (first + (last - first) * n / count / 2) / RATE_HZ for n in range(count)]
    samples = [cycle % 1 - 0.5 for cycle in cycles]
    for hz in generator.choice(VOWEL_FORMANTS_HZ):
        samples = resonate(samples, hz)
    gain = PEAK * generator.uniform(0.3, 1) / max(abs(sample) for sample in samples)
    return [gain * sample * math.sqrt(math.sin(math.pi * n / count)) for n, sample in enumerate(samples)]


def talker(pitch_hz: int) -> list[int]:
    """Vowels, with a hiss or a pause before each."""
    generator = random.Random(pitch_hz)
    samples: list[float] = []
    for _ in range(SYLLABLES):
        level = generator.choice((0, PEAK / 20))
        samples += [generator.gauss(0, level) for _ in range(generator.randint(300, 900))]
        samples += vowel(generator, pitch_hz)
    return [round(sample + generator.gauss(0, 10)) for sample in samples]


def noise(pole: float) -> list[int]:
    """White for a pole of 0, and a rumble for one near 1."""
    generator = random.Random(1)
    white = (generator.gauss(0, 500) for _ in range(2 * RATE_HZ))
    return [round(level) for level in itertools.accumulate(white, lambda last, step: pole * last + step)]
