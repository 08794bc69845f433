using System;

namespace NanoPitch
{
    /// <summary>Puts the C library's refusals (nanopitch_status_t) into words.</summary>
    internal static class NativeStatus
    {
        public const int Ok = 0;
        public const int BadMethod = -2;
        public const int BadRange = -5;
        public const int BadOptions = -6;
        private const int BadRate = -3;
        private const int BadFormat = -4;

        public static void Check(int status)
        {
            if (status != Ok)
            {
                throw Failure(status);
            }
        }

        public static Exception Failure(int status) => status switch
        {
            BadMethod => new ArgumentException("The method is unknown, or this build of the C library leaves it out."),
            BadRate => new ArgumentException("The sample rate must be 8000 or 16000 Hz."),
            BadFormat => new ArgumentException(
                "The audio must have 1 or 2 slots of 16, 24 or 32 bits, and the slot chosen must be one of them."),
            BadRange => new ArgumentException(
                "The pitch range must lie within 50 to 500 Hz, with the minimum below the maximum."),
            BadOptions => new ArgumentException("The options do not belong to this method, or exclude each other."),
            _ => new InvalidOperationException("The C library does not match this version of the managed library."),
        };
    }
}
