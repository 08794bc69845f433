namespace NanoPitch
{
    /// <summary>nanoFramework keeps its text encodings in a package that the firmware has no other use for.</summary>
    internal static class Ascii
    {
        /// <summary>Allocates, so it is for start-up and failures only.</summary>
        public static byte[] Bytes(string text)
        {
            var bytes = new byte[text.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)text[i];
            }

            return bytes;
        }

        /// <summary>Adds CR LF to a line of this length, and returns the new length.</summary>
        public static int EndLine(byte[] line, int length)
        {
            line[length] = (byte)'\r';
            line[length + 1] = (byte)'\n';
            return length + 2;
        }
    }
}
