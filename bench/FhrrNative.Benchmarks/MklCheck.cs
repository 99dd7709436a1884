using System.Runtime.CompilerServices;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace FhrrNative.Benchmarks;

/// <summary>Left alone, Math.NET falls back to its managed provider, whose timings would pass for MKL's.</summary>
internal static class MklCheck
{
    [ModuleInitializer]
    internal static void StopIfMissing()
    {
        // Mkl.targets sets the switch.
        if (AppContext.TryGetSwitch("FhrrNative.Benchmarks.UseMkl", out bool wanted) && wanted
            && !LinearAlgebraControl.TryUseNativeMKL())
        {
            Console.Error.WriteLine(
                "UseMkl is set, but Math.NET could not load MKL. It needs libMathNetNumericsMKL of revision 15 or "
                + $"later, and the libraries that it uses, in {AppContext.BaseDirectory}.");
            Environment.Exit(1);
        }
    }
}
