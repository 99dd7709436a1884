using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace FhrrNative.Tests.Kernels;

public sealed class AvailabilityTests
{
    [Fact]
    public void Every_back_end_that_should_be_here_is_tested()
    {
        bool native = Environment.GetEnvironmentVariable("FHRR_REQUIRE_NATIVE") == "1";
        (Backend Backend, bool Expected)[] backends =
        [
            (Backend.Managed, true),
            (Backend.Scalar, native),
            (Backend.Avx2, native && Avx2.IsSupported && Fma.IsSupported),
            (Backend.Avx512, native && Avx512F.IsSupported),
            (Backend.Neon, native && AdvSimd.Arm64.IsSupported),
        ];
        Assert.All(
            backends.Where(entry => entry.Expected),
            entry => Assert.True(TestBackends.Available.Contains(entry.Backend), Backends.Reason));
    }

    [Fact]
    public void A_forced_back_end_runs_or_is_refused_by_name()
    {
        foreach (Backend backend in Enum.GetValues<Backend>().Where(backend => backend != Backend.Auto))
        {
            if (Backends.IsAvailable(backend))
            {
                Assert.Equal(backend, Backends.Get(backend).Backend);
            }
            else
            {
                string message = Assert.Throws<PlatformNotSupportedException>(() => Backends.Get(backend)).Message;
                Assert.Contains(backend.ToString(), message, StringComparison.Ordinal);
            }
        }
    }
}
