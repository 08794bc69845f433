using System;

namespace NanoPitch
{
    /// <summary>Lists as arrays. nanoFramework has no generics, so the caller makes the new array.</summary>
    internal static class Arrays
    {
        public static int IndexOf(object[] items, object item)
        {
            int at = items.Length - 1;
            while (at >= 0 && items[at] != item)
            {
                at--;
            }

            return at;
        }

        public static object[] With(object[] items, object item, object[] longer)
        {
            Array.Copy(items, longer, items.Length);
            longer[items.Length] = item;
            return longer;
        }

        public static object[] Without(object[] items, int at, object[] shorter)
        {
            for (int i = 0; i < shorter.Length; i++)
            {
                shorter[i] = items[i < at ? i : i + 1];
            }

            return shorter;
        }
    }
}
