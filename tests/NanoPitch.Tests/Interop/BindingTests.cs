namespace NanoPitch.Tests.Interop;

/// <summary>
/// Runs tests/nanoclr: the C++ binding and the STM32 capture against stand-ins for nanoCLR and ChibiOS.
/// </summary>
public class BindingTests
{
    private static readonly CMakeProject Project = new("nanoclr");

    [TheoryNeeding("c++")]
    [InlineData("test_core")]
    [InlineData("test_stm32_capture")]
    public void ProgramPasses(string program) => Project.RunTests("--tests-regex", $"^{program}$");
}
