using NanoPitch.Native;

namespace NanoPitch.OnDevice
{
    /// <summary>What the firmware image under test was built with.</summary>
    internal static class Image
    {
        public static string NameOf(PitchMethod method) => KnownDigests.MethodNames[(int)method];

        /// <summary>The methods that it holds; an image cannot be built with none.</summary>
        public static PitchMethod[] Methods()
        {
            var held = new PitchMethod[KnownDigests.MethodNames.Length];
            int count = 0;
            for (int method = 0; method < KnownDigests.MethodNames.Length; method++)
            {
                if (Core.StateBytes(method) > 0)
                {
                    held[count++] = (PitchMethod)method;
                }
            }

            var methods = new PitchMethod[count];
            System.Array.Copy(held, methods, count);
            return count > 0 ? methods : throw new System.InvalidOperationException("The image holds no method.");
        }
    }
}
