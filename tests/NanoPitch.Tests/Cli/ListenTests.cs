using System.Diagnostics;
using System.Globalization;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Synthesis;

namespace NanoPitch.Tests.Cli;

/// <summary>
/// <c>listen</c> against a PulseAudio server of its own, with two null sinks whose monitors are inputs.
/// </summary>
public sealed class ListenTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<Process> _running = [];

    // With no configuration, ALSA cannot stand in with a real sound card.
    private string[] Settings =>
        [$"PULSE_SERVER=unix:{_folder.PathOf("socket")}", $"HOME={_folder.Path}", "ALSA_CONFIG_PATH=/dev/null"];

    public void Dispose()
    {
        foreach (Process process in _running)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        _folder.Dispose();
    }

    [FactNeeding("pulseaudio", "paplay")]
    public void ItTracksTheChosenDeviceAndItsRecordingGivesTheSameRows()
    {
        StartServer();
        string tone = _folder.PathOf("tone.wav"), recording = _folder.PathOf("recording.wav");
        WavWriter.Write(tone, Tones.Harmonic(new SeededRandom(1), 120, _ => 210, Tones.Sawtooth()).Samples);
        _running.Add(ExternalProgram.Start("env", [.. Settings, "paplay", "--device=headset", tone]));
        string[] options = ["--method", "fused-lite", "--low-delay", "--keep-unvoiced", "--speech"];
        string[][] rows =
        [
            .. Listen(["--device", "HEADSET", "--seconds", "3", "--record", recording, .. options]).Succeeded()
                .OutputLines.Select(line => line.Split(',')),
        ];

        Assert.Equal(302, rows.Length);
        Assert.Equal(210, double.Parse(rows[^20][1], CultureInfo.InvariantCulture), 1.0);
        Assert.Equal("1", rows[^20][3]);
        Assert.Equal(
            Tool.Run(["track", recording, .. options]).Succeeded().OutputLines,
            rows.Select(row => string.Join(',', [.. row[..4], .. row[^2..]])));
    }

    [FactNeeding("pulseaudio")]
    public void ItListsTheDevicesAndTellsOfAMutedOne()
    {
        StartServer();

        Assert.Equal(["1  Monitor of desk (default)", "2  Monitor of headset"], Listen("--list-devices").OutputLines);
        Listen("--device", "monitor").FailedWith("several devices fit");
        Listen("--device", "3").FailedWith("no device fits");
        Assert.Contains("no signal from the microphone", Listen("--seconds", "0.5").Succeeded().Error);
    }

    [FactNeeding("pulseaudio")]
    public void WhenTheServerDiesItSaysSoAndTheRecordingIsKept()
    {
        StartServer();
        string recording = _folder.PathOf("recording.wav");
        Process listener =
            ExternalProgram.Start("env", [.. Settings, Tool.Executable, "listen", "--record", recording]);
        _running.Add(listener);
        Assert.StartsWith("time,", listener.StandardOutput.ReadLine());
        _running[0].Kill();

        Assert.True(listener.WaitForExit(TimeSpan.FromSeconds(60)));
        Assert.Contains("gives no audio", listener.StandardError.ReadToEnd());
        Assert.NotEmpty(AudioFile.ReadAll(recording));
    }

    [FactNeeding("pulseaudio")]
    public void WithNoSoundSystemItSaysSoInOneLineAndKeepsAnOlderRecording()
    {
        string recording = _folder.Write("recording.wav", "older");
        Listen("--record", recording).FailedWith("no microphone was found");

        Assert.Equal("older", File.ReadAllText(recording));
    }

    private RunResult Listen(params string[] options) => Tool.RunAsProcess(Settings, ["listen", .. options]);

    private void StartServer()
    {
        string socket = _folder.PathOf("socket");
        _running.Add(ExternalProgram.Start(
            "env",
            [
                $"HOME={_folder.Path}", $"XDG_RUNTIME_DIR={_folder.Path}", "pulseaudio", "-n", "--exit-idle-time=-1",
                .. ((string[])["desk", "headset"]).Select(name =>
                    $"--load=module-null-sink sink_name={name} norewinds=1 sink_properties=device.description={name}"),
                $"--load=module-native-protocol-unix auth-anonymous=1 socket={socket}",
            ]));
        Assert.True(SpinWait.SpinUntil(() => File.Exists(socket), TimeSpan.FromSeconds(60)));
    }
}
