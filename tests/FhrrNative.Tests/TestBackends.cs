namespace FhrrNative.Tests;

/// <summary>The back ends that this machine can run.</summary>
public static class TestBackends
{
    public static IEnumerable<Backend> Available =>
        Enum.GetValues<Backend>().Where(backend => backend != Backend.Auto && Backends.IsAvailable(backend));

    public static TheoryData<Backend> All => [.. Available];
}
