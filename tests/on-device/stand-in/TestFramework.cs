using System;

// The part of nanoFramework.TestFramework that the on-device tests use, for building and running them without it.
namespace nanoFramework.TestFramework
{
    [AttributeUsage(AttributeTargets.Class)]
    internal sealed class TestClassAttribute : Attribute
    {
    }

    [AttributeUsage(AttributeTargets.Method)]
    internal sealed class TestMethodAttribute : Attribute
    {
    }

    internal static class OutputHelper
    {
        public static void WriteLine(string message) => Console.WriteLine(message);
    }

    internal static class Assert
    {
        public static void IsTrue(bool condition, string message)
        {
            if (!condition)
            {
                throw new InvalidOperationException(message);
            }
        }

        public static void AreEqual(int expected, int actual, string message) =>
            IsTrue(expected == actual, $"{message}: expected {expected}, but found {actual}");

        public static void ThrowsException(Type exception, Action action, string message)
        {
            try
            {
                action();
            }
            catch (Exception thrown) when (thrown.GetType() == exception)
            {
                return;
            }

            IsTrue(false, $"{message}: nothing was thrown");
        }
    }
}
