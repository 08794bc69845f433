using System;

namespace NanoPitch
{
    /// <summary>Hears that something about a device has changed.</summary>
    public delegate void DeviceHandler(PitchDevice device);

    /// <summary>Hears of a failure that the firmware has survived.</summary>
    /// <param name="subject">What failed, such as "an output".</param>
    /// <param name="failure">The cause.</param>
    public delegate void FailureHandler(string subject, Exception failure);
}
