"""The benchmark's input: excerpts of recorded or synthetic speech, in each format that the module reads."""

import math
import os
import random
import struct
import wave
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .catalog import HOP_SAMPLES, BenchmarkError
from .synthetic import RATE_HZ, noise, talker


def read_wav(path: Path) -> Sequence[int]:
    try:
        with wave.open(str(path)) as file:
            if (file.getframerate(), file.getsampwidth(), file.getnchannels()) != (RATE_HZ, 2, 1):
                raise BenchmarkError(f"{path} is not 8 kHz 16-bit mono")
            return array("h", file.readframes(file.getnframes()))
    except (OSError, EOFError, wave.Error) as error:
        raise BenchmarkError(f"{path} cannot be read: {error}") from error


def clipped(samples: Iterable[float]) -> list[int]:
    return [max(-32768, min(32767, round(sample))) for sample in samples]


def rms(samples: Sequence[int]) -> float:
    return math.sqrt(sum(sample * sample for sample in samples) / len(samples))


def looped(samples: Sequence[int], start: int, count: int) -> list[int]:
    return [samples[(start + n) % len(samples)] for n in range(count)]


def usual_corpus(root: Path) -> Path | None:
    """The corpus that the environment names, or the one beside the checkout if it is there."""
    if named := os.environ.get("NANOPITCH_CORPUS"):
        return Path(named)
    beside = Path(os.environ.get("NANOPITCH_SHARED") or root.parent / "shared") / "corpus"
    return beside if beside.is_dir() else None


def talkers_and_noises(corpus: Path | None) -> tuple[list[Sequence[int]], list[Sequence[int]]]:
    if corpus is None:
        return [talker(pitch_hz) for pitch_hz in (85, 110, 140, 190, 240, 330)], [noise(0), noise(0.9)]
    talkers = sorted((corpus / "dev").glob("*.wav"))
    noises = sorted((corpus / "noise").glob("*.wav"))
    if not talkers or not noises:
        raise BenchmarkError(f"{corpus} has no dev/*.wav or no noise/*.wav; name the corpus with --corpus")
    return list(map(read_wav, talkers)), list(map(read_wav, noises))


def excerpts(corpus: Path | None, seconds: float) -> list[int]:
    """Each talker in turn: clean, then at 0 dB in one of the noises, then briefly driven into clipping."""
    talkers, noises = talkers_and_noises(corpus)
    count = max(1, round(seconds * 100 / len(talkers) / 2.1)) * HOP_SAMPLES
    result: list[int] = []
    for index, recording in enumerate(talkers):
        loudest = max(range(len(recording)), key=recording.__getitem__)
        speech = looped(recording, loudest - count // 2, count)
        added = looped(noises[index % len(noises)], 0, count)
        gain = rms(speech) / max(rms(added), 1)
        result += speech
        result += clipped(voice + gain * other for voice, other in zip(speech, added, strict=True))
        result += clipped(30 * sample for sample in looped(recording, loudest, count // 10))
    return result


def quiet_room(hops: int) -> list[int]:
    """Hiss at about -70 dBFS."""
    generator = random.Random(1)
    return [generator.randint(-17, 17) for _ in range(hops * HOP_SAMPLES)]


def windowed_frames(samples: Sequence[int], size: int) -> bytes:
    """Hann frames, each scaled to the 2^14 that the FFT takes."""
    window = [0.5 - 0.5 * math.cos(2 * math.pi * n / size) for n in range(size)]
    frames = array("h")
    for start in range(0, len(samples) - size + 1, size):
        frame = samples[start : start + size]
        gain = 2**14 / max(1, max(frame), -min(frame))
        frames.extend(round(gain * sample * weight) for sample, weight in zip(frame, window, strict=True))
    return frames.tobytes()


@dataclass(frozen=True)
class Format:
    """A layout of raw audio. Of two slots, the second holds the speech."""

    rate_hz: int = RATE_HZ
    slot_bits: int = 16
    slot_count: int = 1

    def __str__(self) -> str:
        return f"{self.rate_hz // 1000} kHz {self.slot_bits}-bit {'mono' if self.slot_count == 1 else 'stereo'}"

    def job(self, method: int, options: int, samples: Sequence[int], block_samples: int = 0) -> bytes:
        """A nanopitch_config_t, the size of a block and the audio, as guest/track.c reads them."""
        config = (method, self.rate_hz, self.slot_bits, self.slot_count, self.slot_count - 1, 50, 500, options)
        if self.rate_hz != RATE_HZ:
            samples = [value for a, b in zip(samples, samples[1:], strict=False) for value in (a, (a + b) // 2)]
        width = self.slot_bits // 8
        generator = random.Random(1)
        audio = bytearray()
        for sample in samples:
            audio += generator.randbytes(width * self.slot_count - 2)  # the other slot, and the low bits
            audio += sample.to_bytes(2, "little", signed=True)
        return struct.pack("<9i", *config, block_samples) + audio


I2S = Format(RATE_HZ, 32, 2)  # what the boards capture by default
I2S_AT_16_KHZ = Format(2 * RATE_HZ, 32, 2)  # and from an SPH0645
OTHER_FORMATS = (I2S_AT_16_KHZ, Format(), Format(2 * RATE_HZ), Format(RATE_HZ, 24, 1))
