using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Audio.Decoding;
using NanoPitch.Simulator.Tracking;
using static NanoPitch.Tests.Audio.TestAudio;

namespace NanoPitch.Tests.Audio;

/// <summary>Telephony files and voice notes, which ffmpeg decodes.</summary>
public sealed class FfmpegTests : IDisposable
{
    private const string Picture = "-f lavfi -i color=size=32x32:duration=1";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryNeeding("ffmpeg")]
    [InlineData("call.wav", "-c:a libgsm_ms")]
    [InlineData("call.wav", "-c:a adpcm_ima_wav")]
    [InlineData("call.wav", "-c:a adpcm_ms")]
    [InlineData("call.wav", "-c:a libmp3lame")]
    [InlineData("call.gsm", "-c:a libgsm")]
    [InlineData("call.g722", "-ar 16000")]
    [InlineData("note.opus", "-c:a libopus")]
    [InlineData("note.webm", "-c:a libopus")]
    [InlineData("note.m4a", "-c:a aac")]
    [InlineData("note.aac", "-c:a aac")]
    [InlineData("note.aac", "-c:a aac -write_id3v2 1")]
    [InlineData("it's $(a) note: 1.m4a", "-c:a alac")]
    public void ItKeepsItsPitchAndTimeFromDiskAndFromAPipe(string name, string options)
    {
        string path = Encode(name, options);
        (float[] samples, string[] warnings) = Read(File.OpenRead(path), name: path);

        Assert.Empty(warnings);
        AssertIsTheGlide(samples);
        Assert.Equal(samples, Read(new Pipe(File.ReadAllBytes(path)), name: name == "call.g722" ? name : "-").Samples);
    }

    [TheoryNeeding("ffmpeg")]
    [InlineData("video.ogv", $"{Picture} -c:v libtheora -c:a libvorbis")]
    [InlineData("video.avi", $"{Picture} -c:v mpeg4 -c:a pcm_mulaw")]
    [InlineData("video.flv", $"{Picture} -c:v flv -c:a pcm_s16le -ar 11025")]
    [InlineData("video.ts", $"{Picture} -c:v mpeg4 -c:a mp2 -ar 48000")]
    [InlineData("video.mpg", $"{Picture} -c:a mp2 -ar 48000")]
    [InlineData("sound.voc", "-c:a pcm_s16le")]
    [InlineData("sound.m2ts", "-c:a mp2 -ar 48000")]
    public void WhateverFfmpegKnowsIsReadAndFoundInAFolder(string name, string options)
    {
        string path = Encode(name, options);
        (float[] samples, string[] warnings) = Read(File.OpenRead(path), name: path);

        Assert.Empty(warnings);
        Assert.Equal(150, Voiced(samples).Single(row => row.TimeSeconds == 0.5).FrequencyHz, 2.0);
        Assert.Equal(samples, Read(new Pipe(File.ReadAllBytes(path))).Samples);
        Assert.True(AudioFormats.LooksLikeAudio(path));
    }

    [TheoryNeeding("ffmpeg")]
    [InlineData("two.mkv", "-c:a flac -disposition:a:0 0 -disposition:a:1 default", 2)]
    [InlineData("two.ogg", "-c:a libvorbis", 1)]
    public void TheDefaultTrackIsReadAndTheOthersAreNamed(string name, string options, int defaultTrack)
    {
        string path = Encode(name, $"-f lavfi -i anullsrc=r=8000:cl=mono:d=1 -map 1 -map 0 {options}");
        bool HasVoice(AudioOptions choice) => Voiced(AudioFile.ReadAll(path, choice)).Length > 0;

        Assert.Equal(
            (defaultTrack == 2, false, true),
            (HasVoice(new()), HasVoice(new() { Track = 1 }), HasVoice(new() { Track = 2 })));
        Assert.Contains($"track {defaultTrack} of 2 audio tracks", Tool.Run("track", path, "--end", "0.1").Error);
        Assert.Empty(Tool.Run("track", path, "--audio-track", "2").Succeeded().Error);
        Tool.Run("track", path, "--audio-track", "3").FailedWith("there is no audio track 3; it has 2");
        Tool.Run("track", _folder.PathOf("in.wav"), "--audio-track", "2").FailedWith("no audio track 2; it has 1");
    }

    [FactNeeding("ffmpeg")]
    public void AnOpusFileCutAnywhereGetsAWarning()
    {
        byte[] file = File.ReadAllBytes(Encode("note.opus", "-c:a libopus -page_duration 100000"));
        int lastPage = file.AsSpan().LastIndexOf("OggS"u8);

        Assert.All((int[])[file.Length / 2, lastPage, lastPage + 10, file.Length - 1], length =>
            Assert.Contains("cut short", Assert.Single(Read(file[..length]).Warnings)));
    }

    [TheoryNeeding("ffmpeg")]
    [InlineData("note.caf", "-c:a pcm_s16le")]
    [InlineData("note.w64", "-c:a pcm_s16le")]
    [InlineData("note.avi", "-c:a pcm_s16le")]
    [InlineData("note.webm", "-c:a libopus")]
    public void SoDoOtherContainersButOnlyWhenCut(string name, string options)
    {
        byte[] file = File.ReadAllBytes(Encode(name, options));

        Assert.Empty(Read(file).Warnings);
        Assert.Contains("cut short", Assert.Single(Read(file[..(file.Length * 3 / 4)]).Warnings));
    }

    [FactNeeding(Needs.Shared, "ffmpeg")]
    public void TheReportedVideosHaveTheirVoice() =>
        Assert.All((string[])["second-track.mkv", "video.avi", "video.ogv"], name => Assert.Equal(
            150,
            Voiced(AudioFile.ReadAll(Path.Combine(Repository.Shared, "cases", "files", name)))[50].FrequencyHz,
            1.0));

    [FactNeeding("ffmpeg", "sox")]
    public void ThePausesOfAmrKeepTheirLength()
    {
        string path = _folder.PathOf("note.amr");
        ExternalProgram.Run("sox", _folder.Write("in.wav", Wav(Glide())), "-t", "amr-nb", "-C", "7", path, "pad", "2")
            .Succeeded();
        (float[] samples, string[] warnings) = Read(File.ReadAllBytes(path));

        Assert.Empty(warnings);
        AssertIsTheGlide(samples[16_000..]);
    }

    [FactNeeding("ffmpeg")]
    public void ADamagedFileGetsOneLine()
    {
        byte[] file = File.ReadAllBytes(Encode("note.m4a", "-c:a aac"));

        Tool.Run("track", _folder.Write("cut.m4a", file[..(file.Length / 2)]))
            .FailedWith("cut.m4a: ffmpeg cannot read");
    }

    [FactNeeding("ffmpeg")]
    public void APlaylistIsNotFollowed()
    {
        Encode("other.wav", "-c:a pcm_s16le");

        Tool.Run("track", _folder.Write("list.m4a", "ffconcat version 1.0\nfile other.wav\n")).FailedWith("not WAV");
    }

    [FactNeeding("ffmpeg")]
    public void WithoutFfmpegTheCommandThatIsPrintedConvertsTheFile()
    {
        string path = Encode("a caller's call.gsm", "-c:a libgsm");
        string error = Tool.RunAsProcess(["PATH="], "track", path).FailedWith("GSM 6.10 needs ffmpeg").Error;
        ExternalProgram.Run("sh", "-c", error.Split("with: ")[1]).Succeeded();

        AssertIsTheGlide(Read(File.ReadAllBytes(_folder.PathOf("a caller's call-pcm.wav"))).Samples);
    }

    [Theory]
    [InlineData("call.vox")]
    [InlineData("call.g726-32")]
    [InlineData("call.xyz")]
    [InlineData("call.wav")]
    public void AnEncodingIsNotAdvisedWhereItMayMisread(string name) => Assert.DoesNotContain(
        "--encoding", Tool.Run("track", _folder.Write(name, new byte[800])).FailedWith(name).Error);

    [FactNeeding(Needs.Shared, "ffmpeg")]
    public void TheReportedFilesHaveTheirVoiceFromHalfASecond()
    {
        string[] paths = Directory.GetFiles(Path.Combine(Repository.Shared, "cases"), "vowel-150*");
        Assert.NotEmpty(paths);
        Assert.All(paths, path =>
        {
            TrackRow[] voiced = Voiced(AudioFile.ReadAll(path));
            Assert.Equal(0.5, voiced[0].TimeSeconds, 0.021);
            Assert.Equal(1.5, voiced[^1].TimeSeconds, 0.021);
            Assert.Equal(150, voiced[50].FrequencyHz, 1.0);
        });
    }

    private static TrackRow[] Voiced(float[] samples) =>
        [.. AudioTracker.Track(samples, new()).Where(row => row.Voiced)];

    /// <summary>The glide rises 1 Hz in 10 ms.</summary>
    private static void AssertIsTheGlide(float[] samples)
    {
        TrackRow[] middle = [.. Voiced(samples).Where(row => row.TimeSeconds is > 0.295 and < 0.705)];
        Assert.Equal(41, middle.Length);
        Assert.Equal(0, middle.Average(row => row.FrequencyHz - GlideHz(row.TimeSeconds)), 1.0);
    }

    private string Encode(string name, string options)
    {
        string path = _folder.PathOf(name);
        ExternalProgram.Run("ffmpeg", ["-i", _folder.Write("in.wav", Wav(Glide())), .. options.Split(' '), path])
            .Succeeded();
        return path;
    }
}
