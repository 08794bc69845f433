namespace NanoPitch.Tests.Voicing;

/// <summary>
/// The rule, on given analyses. A script has a character for each hop: a digit is the probability of speech in tenths,
/// and v a voiced hop. In a result, # is speech.
/// </summary>
public sealed class SpeechDecisionTests
{
    private const int LoudDb = -20;
    private const int FaintDb = -50;

    private readonly PitchSettings _settings =
        new() { SpeechThreshold = 0.7f, SpeechReleaseThreshold = 0.3f, SpeechHangMilliseconds = 30 };
    private readonly List<string> _events = [];
    private readonly FrameMaker _frames;
    private readonly int[] _analysis;

    public SpeechDecisionTests()
    {
        // With a delay of one hop, each hop completes its own frame.
        _frames = new FrameMaker(
            new NativeProbability(), 1, () => { }, at => _events.Add((_frames!.Speech.IsOpen ? "+" : "-") + at));
        _analysis = new int[_frames.AnalysisLength];
        Configure();
        _frames.Restart();
    }

    [Theory]
    [InlineData("0666600", ".......")]
    [InlineData("07000000", ".####...")]
    [InlineData("93332222", "#######.")]
    [InlineData("900030000", "########.")]
    [InlineData("9000066697", "####....##")]
    [InlineData("vvvvv", ".....")]
    public void ItOpensAtOneThresholdHoldsAtTheOtherAndThenHangs(string script, string speech) =>
        Assert.Equal(speech, Play(script));

    [Theory]
    [InlineData("vv0vv0vv", "........")]
    [InlineData("vvvv0000", "..#####.")]
    [InlineData("vvv0vvv0000", "..########.")]
    [InlineData("vvv0v0v0", "..####..")]
    [InlineData("99999", ".....")]
    public void WithoutTheNetworkThreeVoicedFramesCount(string script, string speech)
    {
        Configure(hasNetwork: false);

        Assert.Equal(speech, Play(script));
    }

    [Theory]
    [InlineData(true, "6", 0.6, false)]
    [InlineData(true, "v", 0, true)]
    [InlineData(false, "v", 0.9, true)]
    public void TheConfidenceIsTheNetworksOrElseThatOfVoicing(
        bool hasNetwork, string script, double confidence, bool voiced)
    {
        Configure(hasNetwork);
        Play(script);

        Assert.Equal(confidence, _frames.Frame.SpeechConfidence, 0.001);
        Assert.Equal(voiced, _frames.Frame.IsVoiced);
    }

    [Fact]
    public void AReleaseAboveTheThresholdCountsAsTheThreshold()
    {
        (_settings.SpeechReleaseThreshold, _settings.SpeechHangMilliseconds) = (1, 0);
        Configure();

        Assert.Equal("###.", Play("7776"));
    }

    [Fact]
    public void NewSettingsHoldForATalkUnderWay()
    {
        _settings.SpeechHangMilliseconds = 5000;
        Configure();
        Assert.Equal("######", Play("900000"));
        _settings.SpeechHangMilliseconds = 40;
        Configure();

        Assert.Equal(".", Play("0"));
        Assert.Equal(["+0", "-6"], _events);
    }

    [Theory]
    [InlineData(true, '9', "###")]
    [InlineData(false, 'v', "..#")]
    public void ABystanderNeitherOpensNorHoldsItButTheWearersConsonantDoes(bool hasNetwork, char sound, string start)
    {
        _settings.TalkerLevelDb = LoudDb;
        Configure(hasNetwork);

        Assert.Equal(new string('.', 20), Play(new string(sound, 20), FaintDb));
        Assert.Equal(start, Play(new string(sound, 3)));

        // The gate is open for the rest of a syllable, and then the hang time runs.
        Assert.Equal(new string('#', 11 + 3) + "......", Play(new string(sound, 20), FaintDb));
    }

    [Theory]
    [InlineData(true, "999", "..###")]
    [InlineData(false, "vvv", "....#")]
    public void TheLoudspeakerShutsItAtOnce(bool hasNetwork, string talk, string afterTail)
    {
        _settings.SpeakerTailMilliseconds = 10;
        Configure(hasNetwork);
        Play(talk);
        _frames.Speaker.IsActive = true;

        Assert.Equal("...", Play(talk));
        Assert.Equal((0, "-3"), (_frames.Frame.SpeechConfidence, _events[^1]));
        _frames.Speaker.IsActive = false;
        Assert.Equal(afterTail, Play(talk + talk[..2]));
    }

    [Theory]
    [InlineData(true, "9999999")]
    [InlineData(false, "vvvvvvv")]
    public void ADeadMicrophoneHoldsNothingOpenWhateverTheEstimatorSays(bool hasNetwork, string talk)
    {
        Configure(hasNetwork);
        Play(talk);

        Assert.Equal("###....", Play(talk, swing: 0));
    }

    [Theory]
    [InlineData(2, "#.", "-4")]
    [InlineData(3, "..", "-4")]
    [InlineData(4, "..", "-1")]
    [InlineData(long.MaxValue / 2, "..", "-1")]
    public void LostAudioCountsTowardsTheHangTime(long hops, string after, string end)
    {
        Play("9");
        _frames.Skip(hops);

        Assert.Equal(after, Play("00"));
        Assert.Equal(["+0", end], _events);
    }

    [Fact]
    public void ARestartEndsATalkAndForgetsHalfAStart()
    {
        Configure(hasNetwork: false);
        Play("vvvv");
        _frames.Restart();
        Play("vv");
        _frames.Restart();

        Assert.Equal("..#", Play("vvv"));
        Assert.Equal(["+2", "-4", "+2"], _events);
    }

    private void Configure(bool hasNetwork = true) => _frames.Configure(_settings, hasNetwork);

    private string Play(string script, int levelDb = LoudDb, int swing = 100) => string.Concat(script.Select(hop =>
    {
        static int Q15(int tenths) => (int)((tenths * 3276.8) + 0.5);
        _analysis[Analysis.EvidenceQ15] = hop == 'v' ? Q15(9) : 0;
        _analysis[Analysis.SpeechQ15] = hop == 'v' ? 0 : Q15(hop - '0');
        (_analysis[Analysis.LevelDbQ8], _analysis[Analysis.Swing]) = (levelDb * 256, swing);
        Assert.True(_frames.Take(_analysis));
        return _frames.Frame.IsSpeech ? '#' : '.';
    }));
}
