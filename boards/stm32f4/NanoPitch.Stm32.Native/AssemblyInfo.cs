using System.Reflection;
using System.Runtime.CompilerServices;

// Not the release's number: it changes only with the table of externs, and an image must have the same.
[assembly: AssemblyNativeVersion("1.0.0.0")]
[assembly: InternalsVisibleTo("NanoPitch.Stm32")]
