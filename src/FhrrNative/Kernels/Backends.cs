using FhrrNative.Kernels;
using static FhrrNative.Kernels.NativeMethods;

namespace FhrrNative;

/// <summary>Which back ends this machine has. The native library is loaded on first use.</summary>
public static class Backends
{
    private static readonly Kernel[] Available = Find(out Report);
    private static readonly string Report;
    private static readonly Kernel Fastest = Available[0];

    /// <summary>The back end that <see cref="Backend.Auto"/> stands for.</summary>
    public static Backend Default => Fastest.Backend;

    /// <summary>Why <see cref="Default"/> was chosen: the library that was loaded, or what was tried.</summary>
    public static string Reason => Report;

    /// <summary>Whether <paramref name="backend"/> can run on this machine.</summary>
    public static bool IsAvailable(Backend backend) => Lookup(backend) is not null;

    internal static Kernel Get(Backend backend) => Lookup(backend) ?? throw Unavailable(backend);

    private static Kernel? Lookup(Backend backend)
    {
        if (backend == Backend.Auto)
        {
            return Fastest;
        }

        foreach (Kernel kernel in Available)
        {
            if (kernel.Backend == backend)
            {
                return kernel;
            }
        }

        return null;
    }

    private static Exception Unavailable(Backend backend) => Enum.IsDefined(backend)
        ? new PlatformNotSupportedException(
            $"The {backend} back end is not available here; choose from "
            + $"{string.Join(", ", Available.Select(kernel => kernel.Backend))}. {Reason}")
        : new ArgumentOutOfRangeException(nameof(backend), backend, "There is no such back end.");

    /// <summary>The kernels that can run, fastest first.</summary>
    private static Kernel[] Find(out string reason)
    {
        if (!KernelLibrary.TryBind(out string report))
        {
            reason = $"The native library is unavailable: {report}.";
            return [ManagedKernel.Instance];
        }

        NativeKernel[] simd =
        [
            new(Backend.Avx512, fhrr_isa.FHRR_ISA_AVX512),
            new(Backend.Avx2, fhrr_isa.FHRR_ISA_AVX2),
            new(Backend.Neon, fhrr_isa.FHRR_ISA_NEON),
        ];
        Kernel[] kernels =
        [
            .. simd.Where(kernel => kernel.IsSupported),
            new NativeKernel(Backend.Scalar, fhrr_isa.FHRR_ISA_SCALAR),
            ManagedKernel.Instance,
        ];
        reason = $"{kernels[0].Backend} is the best instruction set that the processor and system report; {report}.";
        return kernels;
    }
}
