using System.Buffers.Binary;
using System.Text;
using NanoPitch.Desktop;
using NanoPitch.Simulator.Audio;

namespace NanoPitch.Tests.Audio;

/// <summary>A known sound, and audio files built byte by byte.</summary>
internal static class TestAudio
{
    /// <summary>
    /// 0.2 s of silence, 0.6 s of a harmonic glide from 120 to 180 Hz, and 0.2 s of silence, on the 16-bit grid.
    /// </summary>
    public static float[] Glide(int rateHz = 8000) =>
    [
        .. Enumerable.Range(0, rateHz).Select(n =>
        {
            double t = ((double)n / rateHz) - 0.2;
            double cycles = (120 * t) + (50 * t * t);
            double fade = Math.Clamp(Math.Min(t, 0.6 - t) / 0.02, 0, 1);
            return MathF.Round(
                (float)(6000 * fade * Enumerable.Range(1, 16).Sum(h => double.SinPi(2 * h * cycles) / h))) / 32768;
        }),
    ];

    public static double GlideHz(double seconds) => 120 + (100 * (seconds - 0.2));

    public static byte[] Wav(float[] interleaved, int rateHz = 8000, int channels = 1) =>
        Riff(Format(1, channels, rateHz, 16), Chunk("data", Pcm.ToInt16(interleaved)));

    public static byte[] FloatWav(float[] samples) =>
        Riff(Format(3, 1, 8000, 32), Chunk("data", [.. samples.SelectMany(BitConverter.GetBytes)]));

    public static byte[] Riff(params byte[][] chunks) =>
        Chunk("RIFF", [.. "WAVE"u8, .. chunks.SelectMany(chunk => chunk)]);

    public static byte[] Format(int codec, int channels, int rateHz, int bits) => Chunk(
        "fmt ",
        [
            .. BitConverter.GetBytes((ushort)codec), .. BitConverter.GetBytes((ushort)channels),
            .. BitConverter.GetBytes(rateHz),
            .. BitConverter.GetBytes(rateHz * channels * bits / 8),
            .. BitConverter.GetBytes((ushort)(channels * bits / 8)),
            .. BitConverter.GetBytes((ushort)bits),
        ]);

    public static byte[] Chunk(
        string tag, byte[] content, uint? claimedBytes = null, bool padded = true, bool bigEndian = false)
    {
        uint bytes = claimedBytes ?? (uint)content.Length;
        return
        [
            .. Encoding.ASCII.GetBytes(tag),
            .. BitConverter.GetBytes(bigEndian ? BinaryPrimitives.ReverseEndianness(bytes) : bytes),
            .. content, .. new byte[padded ? content.Length % 2 : 0],
        ];
    }

    public static (float[] Samples, string[] Warnings) Read(
        byte[] file, AudioOptions? options = null, string name = "test") =>
        Read(new MemoryStream(file), options, name);

    public static (float[] Samples, string[] Warnings) Read(
        Stream stream, AudioOptions? options = null, string name = "test")
    {
        using AudioFile audio = AudioFile.Open(stream, name, options);
        return (audio.ReadToEnd(), [.. audio.Warnings]);
    }

    /// <summary>Whatever its name, and from a pipe too, the file holds the glide at its true time.</summary>
    public static void AssertIsTheSound(byte[] file, double leastSnrDb, int extraSamples)
    {
        float[] sound = Glide();
        (float[] samples, string[] warnings) = Read(file, name: "Wrong Näme.TXT");
        Assert.Empty(warnings);
        Assert.InRange(samples.Length, sound.Length, sound.Length + extraSamples);
        Assert.InRange(SnrDb(sound, samples), leastSnrDb, double.PositiveInfinity);
        Assert.Equal(samples, Read(new Pipe(file)).Samples);
    }

    /// <summary>How far the difference lies below the expected sound, over the expected sound's length.</summary>
    public static double SnrDb(float[] expected, float[] actual) => 10 * Math.Log10(
        expected.Sum(x => (double)x * x) / expected.Select((x, i) => Math.Pow(x - actual[i], 2)).Sum());
}
