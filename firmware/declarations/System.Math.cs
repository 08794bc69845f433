[assembly: System.Reflection.AssemblyVersion("1.5.116.0")]

namespace System
{
    public static class Math
    {
        public static extern double Log(double d);
        public static extern double Pow(double x, double y);
    }
}
