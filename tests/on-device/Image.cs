using NanoPitch.Native;

namespace NanoPitch.OnDevice
{
    /// <summary>What the firmware image under test was built with.</summary>
    internal static class Image
    {
        /// <summary>In the order of <see cref="PitchMethod"/>, whose values print as numbers on a board.</summary>
        private static readonly string[] MethodNames =
        {
            "fused", "fused-lite", "complex", "cep", "hps", "srh", "cep-phase", "hps-phase", "srh-phase",
            "acf-short", "acf-refined", "acf-adaptive",
        };

        public static string NameOf(PitchMethod method) => MethodNames[(int)method];

        /// <summary>The methods that it holds; an image cannot be built with none.</summary>
        public static PitchMethod[] Methods()
        {
            var held = new PitchMethod[MethodNames.Length];
            int count = 0;
            for (int method = 0; method < MethodNames.Length; method++)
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
