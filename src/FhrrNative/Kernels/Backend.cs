namespace FhrrNative;

/// <summary>The code that runs the numerical loops. All back ends agree to rounding error.</summary>
public enum Backend
{
    /// <summary>The fastest one that this machine has.</summary>
    Auto,

    /// <summary>C# on <c>Vector256</c>. It needs no native library and runs everywhere.</summary>
    Managed,

    /// <summary>The native library without SIMD.</summary>
    Scalar,

    /// <summary>The native library on AVX2 and FMA.</summary>
    Avx2,

    /// <summary>The native library on AVX-512.</summary>
    Avx512,

    /// <summary>The native library on Arm NEON.</summary>
    Neon,
}
