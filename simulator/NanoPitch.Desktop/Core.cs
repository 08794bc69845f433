using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

[assembly: DefaultDllImportSearchPaths(DllImportSearchPath.AssemblyDirectory | DllImportSearchPath.SafeDirectories)]

namespace NanoPitch.Native;

/// <summary>The externs of firmware/NanoPitch.Native, bound to the C library built for this computer.</summary>
internal static partial class Core
{
    private const string Library = "nanopitch";
    private const int ConfigFields = 8;
    private const int FrameFields = 8;

    [ThreadStatic]
    private static long chipId;

    static Core() => NativeLibrary.SetDllImportResolver(typeof(Core).Assembly, (name, _, _) => Load(name));

    /// <summary>That of the board which this thread simulates; a computer has none.</summary>
    public static long ChipId
    {
        get => chipId;
        set => chipId = value;
    }

    public static int StateBytes(int method)
    {
        // Every tracker begins with this call, so a missing library shows here.
        try
        {
            return (int)NativeStateBytes(method);
        }
        catch (Exception cause) when (cause is DllNotFoundException or BadImageFormatException)
        {
            throw new DllNotFoundException(
                $"The native library '{Library}' for {RuntimeInformation.RuntimeIdentifier} is missing from "
                + $"{AppContext.BaseDirectory} or cannot be loaded. Install CMake and a C compiler, then build or "
                + "pack nanoPitch on this computer.",
                cause);
        }
    }

    [LibraryImport(Library, EntryPoint = "nanopitch_delay_hops")]
    public static partial int DelayHops(int method);

    public static int Setup(int[] state, int[] config)
    {
        ReadOnlySpan<int> facts = [NativeVersion(), (int)(ChipId >> 24), (int)ChipId & 0xFFFFFF];
        Span<int> room = config.AsSpan(ConfigFields);
        facts[..Math.Min(facts.Length, room.Length)].CopyTo(room);
        return NativeSetup(state, Bytes(state), config);
    }

    public static int Reset(int[] state) => NativeReset(state, Bytes(state));

    public static int SetRange(int[] state, int minHz, int maxHz) => NativeSetRange(state, Bytes(state), minHz, maxHz);

    public static int SelectSlot(int[] state, int slot) => NativeSelectSlot(state, Bytes(state), slot);

    // Called for every hop, so with pointers: marshalling spans is slow until the runtime has optimised it.
    public static unsafe int Process(int[] state, byte[] hop, bool wasVoiced, int[] frame)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(frame.Length, FrameFields);
        if (frame.Length > FrameFields)
        {
            return ProcessRequest(state, hop, wasVoiced, frame);
        }

        fixed (void* stateStart = state, hopStart = hop, frameStart = frame)
        {
            return NativeProcess(stateStart, Bytes(state), hopStart, (nuint)hop.Length, wasVoiced, frameStart);
        }
    }

    public static int CopyAudio(int[] state, byte[] pcm, int offset) =>
        NativeCopyAudio(state, Bytes(state), pcm.AsSpan(offset), (nuint)(pcm.Length - offset));

    public static int Crc16(byte[] bytes, int offset, int count) =>
        NativeCrc16(bytes.AsSpan(offset, count), (nuint)count);

    private static unsafe int ProcessRequest(int[] state, byte[] audio, bool wasVoiced, int[] frames)
    {
        (int audioAt, int hops, int fieldsPerHop, int pcmAt) = (frames[0], frames[1], frames[2], frames[3]);
        int audioEnd = pcmAt < 0 ? audio.Length : pcmAt;
        if (hops < 1 || fieldsPerHop < 1 || Analysis.First + ((long)hops * fieldsPerHop) > frames.Length
            || (uint)audioAt > audioEnd || (pcmAt >= 0 && pcmAt + ((long)hops * Analyser.PcmBytes) > audio.Length))
        {
            throw new ArgumentException("The request does not fit its arrays.");
        }

        fixed (int* stateStart = state, framesStart = frames)
        fixed (byte* audioStart = audio)
        {
            return NativeProcessHops(
                stateStart, Bytes(state), audioStart + audioAt, (nuint)(audioEnd - audioAt), wasVoiced,
                framesStart + Analysis.First, (nuint)fieldsPerHop, (nuint)hops,
                pcmAt < 0 ? null : audioStart + pcmAt);
        }
    }

    /// <summary>The two libraries give the same frames. Where neither is found, the usual search reports it.</summary>
    private static nint Load(string name)
    {
        (string system, string prefix, string suffix) = OperatingSystem.IsWindows() ? ("win", "", ".dll")
            : OperatingSystem.IsMacOS() ? ("osx", "lib", ".dylib")
            : ("linux", "lib", ".so");
        string processor = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        bool hasAvx2 = Avx2.IsSupported && Lzcnt.IsSupported && Bmi2.IsSupported;
        foreach (string folder in (ReadOnlySpan<string>)[$"runtimes/{system}-{processor}/native", ""])
        {
            string stem = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, folder, prefix + name));
            if ((hasAvx2 && NativeLibrary.TryLoad($"{stem}_avx2{suffix}", out nint library))
                || NativeLibrary.TryLoad(stem + suffix, out library))
            {
                return library;
            }
        }

        return 0;
    }

    private static nuint Bytes(int[] state) => (nuint)state.Length * sizeof(int);

    [LibraryImport(Library, EntryPoint = "nanopitch_version")]
    private static partial int NativeVersion();

    [LibraryImport(Library, EntryPoint = "nanopitch_state_bytes")]
    private static partial nuint NativeStateBytes(int method);

    [LibraryImport(Library, EntryPoint = "nanopitch_setup")]
    private static partial int NativeSetup(Span<int> state, nuint stateBytes, ReadOnlySpan<int> config);

    [LibraryImport(Library, EntryPoint = "nanopitch_reset")]
    private static partial int NativeReset(Span<int> state, nuint stateBytes);

    [LibraryImport(Library, EntryPoint = "nanopitch_set_range")]
    private static partial int NativeSetRange(Span<int> state, nuint stateBytes, int minHz, int maxHz);

    [LibraryImport(Library, EntryPoint = "nanopitch_select_slot")]
    private static partial int NativeSelectSlot(Span<int> state, nuint stateBytes, int slot);

    [LibraryImport(Library, EntryPoint = "nanopitch_process")]
    private static unsafe partial int NativeProcess(
        void* state, nuint stateBytes, void* audio, nuint audioBytes, [MarshalAs(UnmanagedType.U1)] bool wasVoiced,
        void* frame);

    [LibraryImport(Library, EntryPoint = "nanopitch_process_hops")]
    private static unsafe partial int NativeProcessHops(
        void* state, nuint stateBytes, void* audio, nuint audioBytes, [MarshalAs(UnmanagedType.U1)] bool wasVoiced,
        void* fields, nuint fieldsPerHop, nuint hopCount, void* pcm);

    [LibraryImport(Library, EntryPoint = "nanopitch_copy_audio")]
    private static partial int NativeCopyAudio(
        ReadOnlySpan<int> state, nuint stateBytes, Span<byte> pcm, nuint pcmBytes);

    [LibraryImport(Library, EntryPoint = "nanopitch_crc16")]
    private static partial ushort NativeCrc16(ReadOnlySpan<byte> bytes, nuint count);
}
