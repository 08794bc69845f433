using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio.Decoding;
using static NanoPitch.Tests.Audio.TestAudio;

namespace NanoPitch.Tests.Audio;

/// <summary>Headers that are unusual, wrong or hostile.</summary>
public class HeaderTests
{
    private static readonly float[] Sound = Glide();
    private static readonly byte[] Samples = Pcm.ToInt16(Sound);
    private static readonly byte[] Mono = Format(1, 1, 8000, 16);
    private static readonly byte[] Data = Chunk("data", Samples);
    private static readonly byte[] Comments = Chunk("LIST", [.. "INFO"u8, .. new byte[2001]]);

    private static readonly Dictionary<string, byte[]> Unusual = new()
    {
        ["odd chunks around the audio"] = Riff(Chunk("JUNK", [1, 2, 3]), Mono, Comments, Data, Comments),
        ["an odd chunk with no padding"] = Riff(Mono, Chunk("note", [1, 2, 3], padded: false), Data),
        ["an ID3 tag at the end"] = [.. Riff(Mono, Data), .. "TAG"u8, .. Enumerable.Repeat((byte)'x', 125)],
        ["a length of zero"] = Riff(Mono, Chunk("data", Samples, 0)),
        ["an unknown length"] = Riff(Mono, Chunk("data", Samples, uint.MaxValue)),
        ["RF64"] =
            [.. "RF64"u8, .. Riff(
                Chunk("ds64", [.. new byte[8], .. BitConverter.GetBytes((long)Samples.Length), .. new byte[12]]), Mono,
                Chunk("data", Samples, uint.MaxValue), Comments)[4..]],
        ["little-endian AIFF-C with an offset"] =
            Aiff(Common("sowt"), Chunk("SSND", [0, 0, 0, 2, 0, 0, 0, 0, 9, 9, .. Samples], bigEndian: true)),
        ["SPHERE as TIMIT has it"] =
        [
            .. System.Text.Encoding.ASCII.GetBytes(
                ("NIST_1A\n   1024\ndatabase_id -s5 TIMIT\nchannel_count -i 1\nsample_count -i 8000\n"
                + "sample_rate -i 8000\nsample_n_bytes -i 2\nsample_byte_format -s2 01\nend_head\n").PadRight(1024)),
            .. Samples,
        ],
        ["AU of unknown length"] =
            [.. "dns."u8, .. new[] { 28, -1, 3, 8000, 1, 0 }.SelectMany(BitConverter.GetBytes), .. Samples],
    };

    private static readonly Dictionary<string, byte[]> Refused = new()
    {
        ["is empty"] = [],
        ["no samples"] = Riff(Mono, Chunk("data", []), Comments),
        ["ends inside its header"] = Riff(Mono, Data)[..30],
        ["no 'data' chunk"] = Riff(Mono),
        ["no 'fmt ' chunk"] = Riff(Data),
        ["too short, at 4 bytes"] = Riff(Chunk("fmt ", Mono[8..], 4), Data),
        ["rate of 0 Hz"] = Riff(Format(1, 1, 0, 16), Data),
        ["rate of 7999 Hz"] = Riff(Format(1, 1, 7999, 16), Data),
        ["rate of 2147483647 Hz"] = Riff(Format(1, 1, int.MaxValue, 16), Data),
        ["0 channels"] = Riff(Format(1, 0, 8000, 16), Data),
        ["65535 channels"] = Riff(Format(1, 65535, 8000, 16), Data),
        ["0-bit"] = Riff(Format(1, 1, 8000, 0), Data),
        ["16-bit Float"] = Riff(Format(3, 1, 8000, 16), Data),
        ["claims 4000000000 bytes"] = Riff(Mono, Chunk("LIST", [], 4_000_000_000), Data),
        ["codec 0x1234"] = Riff(Format(0x1234, 1, 8000, 16), Data),
        ["'MAC6' in AIFF-C"] = Aiff(Common("MAC6")),
        ["holds 'ACON'"] = Chunk("RIFF", [.. "ACON"u8]),
        ["Opus"] = [.. "OggS"u8, .. new byte[24], .. "OpusHead"u8],
        ["MP4"] = [0, 0, 0, 24, .. "ftypM4A "u8],
        ["FLAC stream is damaged"] = [.. "fLaC"u8, .. new byte[100]],
        ["Vorbis stream is damaged"] = [.. "OggS"u8, .. new byte[24], .. "\u0001vorbis"u8, .. new byte[100]],
        ["not WAV, FLAC"] = [.. "time,frequency\n0,0\n"u8],
    };

    public static TheoryData<string> UnusualNames => [.. Unusual.Keys];

    public static TheoryData<string> Causes => [.. Refused.Keys];

    [Theory]
    [MemberData(nameof(UnusualNames))]
    public void AnUnusualFileIsReadExactlyFromDiskAndFromAPipe(string name)
    {
        foreach (Stream stream in new[] { new MemoryStream(Unusual[name]), new Pipe(Unusual[name], bytesPerRead: 7) })
        {
            (float[] samples, string[] warnings) = Read(stream);
            Assert.Equal(Sound, samples);
            Assert.Empty(warnings);
        }
    }

    [Fact]
    public void TheFormatMayFollowTheAudioInAFile() => Assert.Equal(Sound, Read(Riff(Data, Mono)).Samples);

    [Theory]
    [InlineData(0x80000000u)]
    [InlineData(0x7FFFF000u)]
    [InlineData(4001u)]
    public void APipeIsReadToItsEndWhateverItsHeaderClaims(uint claimedBytes)
    {
        (float[] samples, string[] warnings) = Read(new Pipe(Riff(Mono, Chunk("data", Samples, claimedBytes))));
        Assert.Equal(Sound, samples);
        Assert.Empty(warnings);
    }

    [Fact]
    public void AFileLongerThanItsHeaderClaimsGetsAWarning() =>
        Assert.Contains("ignored 12000 bytes", Assert.Single(Read(Riff(Mono, Chunk("data", Samples, 4000))).Warnings));

    [Theory]
    [MemberData(nameof(Causes))]
    public void ABadFileIsRefusedWithItsCauseAndNoLargeAllocation(string cause)
    {
        byte[] file = Refused[cause];
        long before = GC.GetAllocatedBytesForCurrentThread();
        string message = Assert.Throws<InvalidDataException>(() => Read(file, name: "bad.wav")).Message;
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 20);
        Assert.StartsWith("bad.wav: ", message);
        Assert.Contains(cause, message);
    }

    /// <summary>Set NANOPITCH_FUZZ_ROUNDS for a longer run.</summary>
    [Fact]
    public void AMutatedFileIsReadOrRefusedCleanly()
    {
        byte[] mp3 =
            [.. "ID3"u8, 4, 0, 0, 0, 0, 0, 2, 0, 0,
                .. Enumerable.Repeat<byte[]>([0xFF, 0xE3, 0x18, 0xC4, .. new byte[68]], 8).SelectMany(frame => frame)];
        byte[] extensible =
            Chunk("fmt ", [.. Format(0xFFFE, 2, 8000, 32)[8..], 22, 0, 32, 0, 3, 0, 0, 0, 3, 0, .. new byte[14]]);

        // Seeds that are ffmpeg's would start it in most rounds, and test it instead of us.
        string[] foreign = ["codec 0x1234", "'MAC6' in AIFF-C", "Opus", "MP4"];
        byte[][] seeds =
        [
            .. Unusual.Values.Concat(Refused.ExceptBy(foreign, bad => bad.Key).Select(bad => bad.Value))
                .Append(mp3).Append(Riff(extensible, Data)).Where(file => file.Length > 0),
        ];
        int rounds = int.Parse(Environment.GetEnvironmentVariable("NANOPITCH_FUZZ_ROUNDS") ?? "3000", null);
        var random = new Random(1);
        int read = 0;
        for (int round = 0; round < rounds; round++)
        {
            byte[] seed = seeds[random.Next(seeds.Length)];
            byte[] file = seed[..Math.Min(seed.Length, random.Next(1, 3000))];
            for (int changes = random.Next(1, 5); changes > 0; changes--)
            {
                int start = random.Next(Math.Min(file.Length, 90));
                byte value = random.GetItems<byte>([0, 1, 0x7F, 0x80, 0xFF, (byte)random.Next(256)], 1)[0];
                file.AsSpan(start, Math.Min(random.Next(2) == 0 ? 1 : random.Next(1, 9), file.Length - start))
                    .Fill(value);
            }

            // So would a damaged signature. A few of those rounds are enough.
            if (round % 25 != 0 && IsLeftToFfmpeg(file))
            {
                continue;
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? failure = Record.Exception(() =>
                Assert.DoesNotContain(
                    Read(round % 2 == 0 ? new MemoryStream(file) : new Pipe(file)).Samples,
                    sample => !float.IsFinite(sample)));
            Assert.True(failure is null or InvalidDataException, $"Round {round}: {failure}");
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
            read += failure is null ? 1 : 0;
        }

        Assert.InRange(read, rounds / 50, rounds - (rounds / 50));
    }

    private static bool IsLeftToFfmpeg(byte[] file)
    {
        using var reader = new ByteReader(new MemoryStream(file));
        return Record.Exception(() => (AudioFormats.OpenOurselves(reader, "", new()) as IDisposable)?.Dispose())
            is ForeignFormatException;
    }

    private static byte[] Aiff(params byte[][] chunks) =>
        Chunk("FORM", [.. "AIFC"u8, .. chunks.SelectMany(chunk => chunk)], bigEndian: true);

    // One channel of 8,000 16-bit samples at 8 kHz.
    private static byte[] Common(string codec) => Chunk(
        "COMM",
        [0, 1, 0, 0, 0x1F, 0x40, 0, 16, 0x40, 0x0B, 0xFA, .. new byte[7], .. codec.Select(letter => (byte)letter), 0,
            0],
        bigEndian: true);
}
